// Shows a link's answer, starts the page, says so if it cannot, and keeps it up to date.

import initAnswer, { answer } from "trunk:answer";

const CHECK_FOR_RELEASE_MS = 30 * 60_000;

/** @param {string} id */
function reveal(id) {
  document.getElementById(id)?.removeAttribute("hidden");
}

/**
 * A verdict that can no longer follow its inputs must not stay in view.
 * @param {unknown} error
 */
function fail(error) {
  for (const id of ["app", "desk"]) document.getElementById(id)?.remove();
  const message = document.getElementById("failure-message");
  // A panic has put its own message there, and the trap that follows it says less.
  if (message) message.textContent ||= String(error);
  reveal("failure");
}

/** @param {unknown} error */
function failIfOurs(error) {
  if (error instanceof WebAssembly.RuntimeError || (error instanceof Error && /wasm/.test(error.stack ?? ""))) fail(error);
}

/** @param {Promise<Response>} response */
async function showAnswer(response) {
  await initAnswer({ module_or_path: response });
  // Once the page has taken over, the place is gone.
  const draw = () => {
    const place = document.getElementById("early-answer");
    if (place) place.innerHTML = answer(location.href) ?? "";
  };
  addEventListener("hashchange", draw);
  draw();
}

/**
 * @param {string} href
 * @returns {Promise<unknown>} once they apply
 */
function addStyles(href) {
  return new Promise((onload, reject) => {
    const onerror = () => reject(new Error("The page's styles could not be fetched."));
    document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href, onload, onerror }));
  });
}

/** @param {FirstModule} first */
async function start({ isAnswer, response }) {
  // The page's module gives the same answer, a moment later.
  if (isAnswer) await showAnswer(response).catch(() => {});
  const module = isAnswer ? fetch(PAGE_WASM) : response;
  /** @type {[{ default: Init }, ...unknown[]]} */
  const [{ default: initPage }] = await Promise.all([import(new URL(PAGE_SCRIPT, location.href).href), addStyles(PAGE_STYLES), module]);
  await initPage({ module_or_path: module });
}

async function workOffline() {
  const workers = navigator.serviceWorker;
  workers.addEventListener("message", ({ data }) => {
    if (data !== RELEASE) reveal("update");
  });
  const registration = await workers.register("sw.js", { updateViaCache: "none" });
  // An update fails with no network, and also when the site has moved.
  const offerIfMoved = async () => {
    if ((await fetch("./", { redirect: "manual" })).type === "opaqueredirect") reveal("update");
  };
  const check = () => void registration.update().catch(offerIfMoved).catch(() => {});
  setInterval(check, CHECK_FOR_RELEASE_MS);
  addEventListener("online", check);
  document.addEventListener("visibilitychange", check);
  check();
}

/** A site that has moved gets only what the address holds, so a page that still runs brings that up to date first. */
function reload() {
  if (document.getElementById("app")) dispatchEvent(new Event("sarcheck-reload"));
  location.reload();
}

addEventListener("error", (event) => failIfOurs(event.error));
addEventListener("unhandledrejection", (event) => failIfOurs(event.reason));
for (const button of document.querySelectorAll(".reload")) button.addEventListener("click", reload);

addEventListener("sarcheck-ready", () => {
  const whenIdle = window.requestIdleCallback ?? ((/** @type {() => void} */ run) => setTimeout(run, 500));
  // Without a service worker, as on a plain http host, the page still works online.
  whenIdle(() => void workOffline().catch(() => {}));
});

if (window.firstModule) start(window.firstModule).catch(fail);
