// Trunk's last step. Puts the first styles and scripts inside the page, names each file by its release, and writes the policy.

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { buildSync } from "esbuild";

const MODULES = ["answer", "page", "desk", "files", "pdf"];
/** In order of their names, the functions of one crate lie together and compress better. */
const FOR_SIZE = ["-Oz", "--one-caller-inline-max-function-size=30", "--reorder-functions-by-name"];
/**
 * The others load in the background, and optimising them would slow every build.
 * @type {Record<string, string[]>}
 */
const PASSES = { answer: ["-Oz", "--flatten", "--rereloop", "-Oz", ...FOR_SIZE, "--strip-producers", "--strip-target-features"], page: FOR_SIZE };
const WASM_FEATURES = ["bulk-memory", "multivalue", "nontrapping-float-to-int", "reference-types"].map((name) => `--enable-${name}`);

const site = process.env.TRUNK_STAGING_DIR;
if (!site) throw new Error("Trunk runs this script: use scripts/build");

/**
 * @param {string} folder
 * @returns {string[]}
 */
function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.map((entry) => join(entry.parentPath ?? entry.path, entry.name)).sort();
}

/** @param {string} text */
function allowed(text) {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

/**
 * Trunk's own step cannot use the wasm-opt that npm installs. With no passes, only the names go.
 * @param {string} module
 */
function optimise(module) {
  const path = `${site}/${module}_bg.wasm`;
  return promisify(execFile)("node_modules/.bin/wasm-opt", [...WASM_FEATURES, ...(PASSES[module] ?? []), path, "-o", path]);
}

if (process.env.TRUNK_PROFILE === "release") await Promise.all(MODULES.map(optimise));

const digest = createHash("sha256");
for (const path of [...filesIn(site), ...filesIn("static"), "scripts/lib/finish-site.js"]) digest.update(readFileSync(path));
const release = digest.digest("hex").slice(0, 12);
const inRelease = (/** @type {string} */ name) => `${release}/${name}`;
const constants = {
  RELEASE: release,
  ANSWER_WASM: inRelease("answer.wasm"),
  PAGE_WASM: inRelease("page.wasm"),
  PAGE_SCRIPT: inRelease("page.js"),
  PAGE_STYLES: inRelease("page.css"),
  DESK_WASM: inRelease("desk.wasm"),
  // The worker fetches these from beside itself.
  FILES_WASM: "files.wasm",
  PDF_WASM: "pdf.wasm",
  RELEASE_FILES: [...["answer.wasm", "page.wasm", "page.js", "page.css", "desk.wasm", "files.js", "files.wasm"].map(inRelease), ...readdirSync("static/app")],
  ON_DEMAND_FILES: [inRelease("pdf.wasm")],
};

/**
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} [options]
 */
function bundle(entry, options) {
  const { outputFiles } = buildSync({
    entryPoints: [`static/${entry}`],
    alias: Object.fromEntries(MODULES.map((module) => [`trunk:${module}`, `${site}/${module}.js`])),
    define: { "import.meta.url": "location.href", ...Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])) },
    bundle: true,
    minify: true,
    charset: "utf8",
    write: false,
    // wasm-bindgen repeats a key of its import table, to no harm.
    logOverride: { "duplicate-object-key": "silent" },
    ...options,
  });
  return outputFiles[0].text.trim();
}

const [style, first, script] = [bundle("styles/first.css"), bundle("scripts/first.js", { target: "es5" }), bundle("scripts/boot.js")];
const policy = [
  "default-src 'none'",
  `script-src 'self' ${allowed(first)} ${allowed(script)} 'wasm-unsafe-eval'`,
  `style-src 'self' ${allowed(style)}`,
  "connect-src 'self'",
  "worker-src 'self'",
  "manifest-src 'self'",
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
];
const head = [
  `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">`,
  `<script>${first}</script>`,
  `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(readFileSync("static/app/icon.svg", "utf8"))}">`,
  '<link rel="manifest" href="manifest.webmanifest">',
  `<style>${style}</style>`,
];
const page = readFileSync(`${site}/index.html`, "utf8")
  .replace(/\s*<!--[^]*?-->/g, "")
  .replace(/\s*<link rel="(module)?preload"[^>]*>/g, "")
  .replace(/\n\s+/g, "\n")
  .replace("FILES_WORKER", inRelease("files.js"))
  .replace('<meta name="build" content="head">', () => head.join("\n"))
  .replace('<meta name="build" content="script">', () => `<script>${script}</script>`);

mkdirSync(`${site}/${release}`);
writeFileSync(`${site}/${inRelease("files.js")}`, bundle("scripts/files-worker.js"));
writeFileSync(`${site}/${constants.PAGE_SCRIPT}`, bundle("scripts/page.js", { format: "esm" }));
writeFileSync(`${site}/${constants.PAGE_STYLES}`, bundle("styles/page.css"));
writeFileSync(`${site}/sw.js`, bundle("scripts/sw.js"));
writeFileSync(`${site}/index.html`, page);
cpSync("static/app", site, { recursive: true });
for (const module of MODULES) {
  renameSync(`${site}/${module}_bg.wasm`, `${site}/${inRelease(`${module}.wasm`)}`);
  rmSync(`${site}/${module}.js`);
}
