// Starts the page, says so if it cannot, and keeps it up to date.

import init from "trunk:page";

const CHECK_FOR_RELEASE_MS = 30 * 60_000;

/** @param {string} id */
function reveal(id) {
  document.getElementById(id)?.removeAttribute("hidden");
}

/** A verdict that can no longer follow its inputs must not stay in view. */
function fail() {
  document.getElementById("app")?.remove();
  reveal("failure");
}

/** @param {unknown} error */
function failIfOurs(error) {
  if (error instanceof WebAssembly.RuntimeError || (error instanceof Error && /wasm/.test(error.stack ?? ""))) fail();
}

async function workOffline() {
  const workers = navigator.serviceWorker;
  workers.addEventListener("message", ({ data }) => {
    if (data !== RELEASE) reveal("update");
  });
  const registration = await workers.register("sw.js", { updateViaCache: "none" });
  // With no network there is nothing newer to find.
  const check = () => void registration.update().catch(() => {});
  setInterval(check, CHECK_FOR_RELEASE_MS);
  addEventListener("online", check);
  document.addEventListener("visibilitychange", check);
  check();
}

addEventListener("error", (event) => failIfOurs(event.error));
addEventListener("unhandledrejection", (event) => failIfOurs(event.reason));
for (const button of document.querySelectorAll(".reload")) button.addEventListener("click", () => location.reload());

addEventListener("sarcheck-ready", () => {
  const whenIdle = window.requestIdleCallback ?? ((/** @type {() => void} */ run) => setTimeout(run, 500));
  // Without a service worker, as on a plain http host, the page still works online.
  whenIdle(() => void workOffline().catch(() => {}));
});

init({ module_or_path: PAGE_WASM }).catch(fail);
