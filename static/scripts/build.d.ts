// What the build gives the scripts: see scripts/lib/finish-site.js.

declare const RELEASE: string;
declare const RELEASE_FILES: string[];
declare const ON_DEMAND_FILES: string[];
declare const ANSWER_WASM: string;
declare const PAGE_WASM: string;
declare const PAGE_SCRIPT: string;
declare const PAGE_STYLES: string;
declare const DESK_WASM: string;
declare const FILES_WASM: string;
declare const PDF_WASM: string;

type FirstModule = { isAnswer: boolean; response: Promise<Response> };
/** Left by first.js, unless the browser is too old. */
declare var firstModule: FirstModule | undefined;

type Init = (options: { module_or_path: string | Promise<Response> }) => Promise<unknown>;
/** A wish as JSON, and a file if it comes with one. */
type SendWish = (wish: string, file: Uint8Array) => void;
/** Left by page.js, for the page's module. */
declare var loadDesk: (send: SendWish) => Promise<object>;
/** The task as JSON, and its input. */
type WorkerRequest = [string, Uint8Array];
type WorkerReply = { output: Uint8Array } | { progress: Uint32Array } | { refusal: string } | { panic: string } | { unfetched: true };

declare module "trunk:answer" {
  const init: Init;
  export default init;
  export function answer(link: string): string | undefined;
}

declare module "trunk:page" {
  const init: Init;
  export default init;
}

declare module "trunk:desk" {
  const init: Init;
  export default init;
  export class Desk {
    constructor(send: SendWish);
  }
}

declare module "trunk:files" {
  const init: Init;
  export default init;
  export function carryOut(task: string, input: Uint8Array, isDocument: boolean): Uint8Array;
  export function isPdf(start: Uint8Array): boolean;
}

declare module "trunk:pdf" {
  const init: Init;
  export default init;
  export function paintPdf(input: Uint8Array, page: number): Uint8Array;
  export function readPdf(input: Uint8Array, progress: (done: number, pages: number) => void): Uint8Array;
}
