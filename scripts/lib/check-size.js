// Fails if a module is over its budget. A browser test checks that only the first two files come before a link's answer.

import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const release = readdirSync("dist").find((name) => /^[0-9a-f]{12}$/.test(name));

/** @type {[string, string[], number][]} what, its files, and its budget in kB */
const BUDGETS = [
  ["Before a link's answer", ["index.html", `${release}/answer.wasm`], 140],
  ["The page's module", [`${release}/page.wasm`], 400],
  ["The desk module", [`${release}/desk.wasm`], Infinity],
  ["The file module", [`${release}/files.wasm`], Infinity],
  ["The PDF module", [`${release}/pdf.wasm`], Infinity],
];

for (const [what, paths, budget] of BUDGETS) {
  const sizes = paths.map((path) => gzipSync(readFileSync(`dist/${path}`)).length / 1000);
  const total = sizes.reduce((sum, size) => sum + size);
  const parts = sizes.length > 1 ? `${sizes.map((size) => size.toFixed(1)).join(" + ")} = ` : "";
  console.log(`${what}, gzip: ${parts}${total.toFixed(1)} kB${budget < Infinity ? ` of ${budget}` : ""}${total > budget ? " MISSED" : ""}`);
  if (total > budget) process.exitCode = 1;
}
