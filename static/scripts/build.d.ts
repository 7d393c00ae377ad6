// What the build gives the scripts: see scripts/lib/finish-site.js.

declare const RELEASE: string;
declare const RELEASE_FILES: string[];
declare const PAGE_WASM: string;
declare const FILES_WASM: string;
declare const FILES_WORKER: string;

type WorkerReply = { output: Uint8Array } | { refusal: string } | { failure: "fetch" | "panic" };

declare module "trunk:page" {
  export default function init(options: { module_or_path: string }): Promise<unknown>;
}

declare module "trunk:files" {
  export default function init(options: { module_or_path: string }): Promise<unknown>;
  export function answer(task: string, argument: string, input: Uint8Array): Uint8Array;
}
