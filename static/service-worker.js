// Keeps one whole release for use offline. scripts/package fills in the next two lines.
const RELEASE = '';
const FILES = [''];

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
/** Several copies of the site may share an origin. */
const PREFIX = `zetascope ${worker.registration.scope} `;
const CACHE = PREFIX + RELEASE;
const PAGE = worker.registration.scope;
/** A slower network counts as none. */
const PATIENCE_MS = 4000;

/** Fails, and leaves the last release in place, unless the server has all of this one. */
async function install() {
  const page = await fetch(PAGE, { cache: 'no-cache' });
  const html = await page.clone().text();
  const named = FILES.filter((file) => !file.startsWith('fonts/'));
  if (!named.every((file) => html.includes(file))) throw new Error('The server has another release.');
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES);
  await cache.put(PAGE, page);
  await worker.skipWaiting();
}

async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {RequestInfo} request */
const kept = (request) => caches.match(request, { cacheName: CACHE, ignoreVary: true });

/**
 * The newest page that can be had. It names its files by their content, so it gets only its own.
 * @param {Request} request
 */
async function page(request) {
  const fresh = fetch(request);
  /** @type {Promise<undefined>} */
  const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([fresh, patience]).catch(() => undefined);
  return response && response.status < 400 ? response : ((await kept(PAGE)) ?? fresh);
}

worker.addEventListener('install', (event) => event.waitUntil(install()));
worker.addEventListener('activate', (event) => event.waitUntil(activate()));
worker.addEventListener('fetch', (event) => {
  const { request } = event;
  const name = request.url.split(/[?#]/)[0].slice(PAGE.length);
  if (request.method !== 'GET' || !request.url.startsWith(PAGE)) return;
  if (name === '' || name === 'index.html') event.respondWith(page(request));
  else if (FILES.includes(name)) event.respondWith(kept(request).then((response) => response ?? fetch(request)));
});
