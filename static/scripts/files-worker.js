// Runs the second wasm module, off the page's thread.

import init, { answer } from "trunk:files";

const started = init({ module_or_path: FILES_WASM });

/** @param {WorkerReply} message */
function reply(message) {
  postMessage(message);
}

onmessage = (/** @type {MessageEvent<{ task: string, argument: string, input: Uint8Array }>} */ { data }) => {
  started.then(
    () => {
      try {
        reply({ output: answer(data.task, data.argument, data.input) });
      } catch (thrown) {
        reply(typeof thrown === "string" ? { refusal: thrown } : { failure: "panic" });
      }
    },
    () => reply({ failure: "fetch" }),
  );
};
