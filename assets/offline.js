// @ts-check
// The service worker. finish/ puts RELEASE and FILES, with their SHA-256 sums, in front of it.
//
// Every file but the page stands in a folder named after its release, so an old page can never be
// given a new file. A release is taken only when all of it has arrived.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Other copies of the app may share the origin.
const PREFIX = `eyeopener ${worker.registration.scope} `;

/** @param {[string, string]} entry @returns {Promise<[string, Response]>} */
async function fetchChecked([file, sum]) {
  const response = await fetch(file, { cache: "no-cache" });
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await response.clone().arrayBuffer()));
  const found = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
  // Some hosts add to pages, so the page only has to name this release.
  const fits = file === "./" ? (await response.clone().text()).includes(RELEASE) : found === sum;
  if (!fits) throw new Error(`${file} is not of ${RELEASE}`);
  return [file, new Response(response.body, response)];
}

async function install() {
  const responses = await Promise.all(Object.entries(FILES).map(fetchChecked));
  const cache = await caches.open(PREFIX + RELEASE);
  await Promise.all(responses.map(([file, response]) => cache.put(file, response)));
  await worker.skipWaiting();
}

// The release before stays, for the tabs that still run it. They are told which release is ready.
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + RELEASE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
  for (const tab of await worker.clients.matchAll()) tab.postMessage(RELEASE);
}

/** @param {Request} request */
async function answer(request) {
  const address = request.url.replace(/[?#].*/, "").replace(/index\.html$/, "");
  const own = await caches.match(address, { cacheName: PREFIX + RELEASE, ignoreVary: true });
  return own ?? (await caches.match(address, { ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));
