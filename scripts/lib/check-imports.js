// Fails if the modules of one folder import each other in a circle. A folder counts as one module, with all that it holds.

import { readdirSync, readFileSync } from "node:fs";

/** @type {Map<string, string>} each module's source without its comments, by its path from `crate` */
const sources = new Map();
for (const file of readdirSync("src", { recursive: true, encoding: "utf8" })) {
  if (!file.endsWith(".rs") || file.startsWith("bin/")) continue;
  const path = `crate/${file}`.replace(/(\/mod|\/lib)?\.rs$/, "").replaceAll("/", "::");
  sources.set(path, readFileSync(`src/${file}`, "utf8").replace(/^\s*\/\/.*/gm, "").replace(/^mod tests \{[^]*/m, ""));
}

/**
 * `a::{b, c::d}` gives `a::b` and `a::c::d`.
 * @param {string} tree
 * @returns {string[]}
 */
function flatten(tree) {
  const group = /([\w:]*)\{([^{}]*)\}/;
  let flat = tree.replace(/ as \w+/g, "").replace(/\s/g, "");
  while (group.test(flat)) flat = flat.replace(group, (_, stem, items) => items.split(",").filter(Boolean).map((/** @type {string} */ item) => stem + item).join(","));
  return flat.split(",");
}

/**
 * @param {string} module
 * @returns {string[]} every path that it names, from `crate`
 */
function pathsIn(module) {
  const source = sources.get(module) ?? "";
  const used = [...source.matchAll(/\buse ([^;"]+);/g)].flatMap(([, tree]) => flatten(tree));
  return [...used, ...(source.match(/\b(crate|super)(::\w+)+/g) ?? [])].map((path) => {
    const [steps, home] = [path.split("::"), module.split("::")];
    if (steps[0] === "crate") return path;
    for (; steps[0] === "super"; steps.shift()) home.pop();
    return [...home, ...steps].join("::");
  });
}

const paths = new Map([...sources.keys()].map((module) => [module, pathsIn(module)]));

/**
 * The module that defines what a path names, through any re-export.
 * @param {string} path
 * @returns {string}
 */
function definer(path) {
  const steps = path.split("::");
  let length = steps.length;
  while (!sources.has(steps.slice(0, length).join("::"))) length -= 1;
  const module = steps.slice(0, length).join("::");
  const isFromChild = (/** @type {string} */ other) => sources.has(other.split("::").slice(0, length + 1).join("::")) && other.startsWith(`${module}::`);
  const exported = paths.get(module)?.find((other) => other.endsWith(`::${steps[length]}`) && isFromChild(other));
  return exported ? definer(exported) : module;
}

/** @type {Map<string, Set<string>>} */
const imports = new Map();
for (const [module, named] of paths) {
  const from = module.split("::");
  for (const to of named.map((path) => definer(path).split("::"))) {
    const fork = from.findIndex((step, index) => step !== to[index]);
    if (fork < 0 || fork >= to.length) continue;
    const [importer, imported] = [from, to].map((steps) => steps.slice(0, fork + 1).join("::"));
    imports.set(importer, (imports.get(importer) ?? new Set()).add(imported));
  }
}

const finished = new Set();

/** @param {string[]} trail */
function walk(trail) {
  const last = trail[trail.length - 1];
  if (finished.has(last)) return;
  for (const next of imports.get(last) ?? []) {
    if (trail.includes(next)) {
      console.error(`A circle of imports: ${[...trail.slice(trail.indexOf(next)), next].join(" → ")}`);
      process.exitCode = 1;
    } else {
      walk([...trail, next]);
    }
  }
  finished.add(last);
}

for (const module of imports.keys()) walk([module]);
