// Keeps one whole release for use offline. Every file but the page is named by its content, so releases cannot mix.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const HOME = worker.registration.scope;
// Another copy of the site may live in another folder of the same host.
const FAMILY = `sarcheck ${HOME} `;
const CACHE = FAMILY + RELEASE;
const PATIENCE_MS = 3000;

async function install() {
  const request = (/** @type {string} */ path) => new Request(new URL(path, HOME), { cache: path.includes(RELEASE) ? "default" : "reload" });
  const page = await fetch(request("./"));
  // A host in the middle of an upload may still serve the last release's page.
  if (!page.ok || !(await page.clone().text()).includes(RELEASE)) throw new Error("the release is not whole yet");
  const cache = await caches.open(CACHE);
  await cache.addAll(RELEASE_FILES.map(request));
  await cache.put(HOME, page);
  await worker.skipWaiting();
}

async function activate() {
  const stale = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(stale.map((name) => caches.delete(name)));
  await worker.clients.claim();
  for (const client of await worker.clients.matchAll()) client.postMessage(RELEASE);
}

/**
 * The network comes first, so that a corrected rule is in use from the very next visit.
 * @param {FetchEvent} event
 * @param {string} path
 * @returns {Promise<Response>}
 */
async function page(event, path) {
  const kept = await caches.match(HOME, { cacheName: CACHE });
  if (!kept) return fetch(event.request);
  /** @param {Response} response */
  const take = (response) => {
    // Handed a redirect as it came, the browser follows it, and keeps the fragment.
    const isRedirect = response.type === "opaqueredirect";
    // The copy of a site that has moved would never be brought up to date. A host that sends index.html to its folder
    // has not moved.
    if (isRedirect && path === "") event.waitUntil(Promise.all([caches.delete(CACHE), worker.registration.unregister()]));
    return response.ok || isRedirect ? response : kept;
  };
  const fresh = fetch(event.request.url, { cache: "no-cache", redirect: event.request.redirect }).then(take, () => kept);
  event.waitUntil(fresh);
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept))]);
}

/**
 * Too large to fetch for everyone, so it is kept from its first use.
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function onDemand(request) {
  const cache = await caches.open(CACHE);
  const kept = await cache.match(request.url);
  if (kept) return kept;
  const fresh = await fetch(request);
  // A full store is no reason to withhold the file.
  if (fresh.ok) await cache.put(request.url, fresh.clone()).catch(() => {});
  return fresh;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const path = request.url.split(/[?#]/)[0].slice(HOME.length);
  if (request.method !== "GET" || !request.url.startsWith(HOME)) return;
  if (path === "" || path === "index.html") event.respondWith(page(event, path));
  else if (RELEASE_FILES.includes(path)) event.respondWith(caches.match(HOME + path, { cacheName: CACHE }).then((kept) => kept ?? fetch(request)));
  else if (ON_DEMAND_FILES.includes(path)) event.respondWith(onDemand(request));
});
