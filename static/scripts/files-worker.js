// Runs the file module and the PDF module, off the page's thread.

import initFiles, { carryOut, isPdf } from "trunk:files";
import initPdf, { paintPdf, readPdf } from "trunk:pdf";

const UNFETCHED = Symbol();
const PROGRESS_EVERY_MS = 100;

/**
 * Each correction in the preview sends the file again, and must not read it again.
 * @type {{ file: Uint8Array, document: Uint8Array } | undefined}
 */
let lastPdf;
let queue = Promise.resolve();

/** @param {WorkerReply} message */
function reply(message) {
  postMessage(message);
}

/**
 * Does nothing once the module runs.
 * @param {Init} init
 * @param {string} path
 */
async function start(init, path) {
  await init({ module_or_path: path }).catch(() => Promise.reject(UNFETCHED));
}

/**
 * @param {Uint8Array} file
 * @returns {Promise<Uint8Array>}
 */
async function documentOf(file) {
  if (lastPdf?.file.length === file.length && lastPdf.file.every((byte, index) => byte === file[index])) return lastPdf.document;
  await start(initPdf, PDF_WASM);
  let due = 0;
  const document = readPdf(file, (done, pages) => {
    if (performance.now() < due && done < pages) return;
    due = performance.now() + PROGRESS_EVERY_MS;
    reply({ progress: Uint32Array.of(done, pages) });
  });
  lastPdf = { file, document };
  return document;
}

/** @param {WorkerRequest} request */
async function serve([task, input]) {
  try {
    const { kind, with: page } = JSON.parse(task);
    await start(initFiles, FILES_WASM);
    if (kind === "fetch-everything" || kind === "paint") await start(initPdf, PDF_WASM);
    if (kind === "paint") return reply({ output: paintPdf(input, page) });
    const isDocument = kind === "read" && isPdf(input.subarray(0, 1024));
    reply({ output: carryOut(task, isDocument ? await documentOf(input) : input, isDocument) });
  } catch (thrown) {
    if (thrown === UNFETCHED) reply({ unfetched: true });
    else reply(typeof thrown === "string" ? { refusal: thrown } : { panic: thrown instanceof Error ? thrown.message : "" });
  }
}

onmessage = (/** @type {MessageEvent<WorkerRequest>} */ { data }) => {
  queue = queue.then(() => serve(data));
};
