// The built page in Chromium, served under a sub-path with no special headers.
// Run as a program, it tells by its exit status whether there is a Chromium.
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

const HERE = fileURLToPath(import.meta.url);
const DIST = path.join(HERE, '../../../dist');
const FOLDER = '/any/folder/';
/** @type {Record<string, string>} */
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
};

/** @returns {string | undefined} */
function findChromium() {
  const onPath = (process.env.PATH ?? '').split(path.delimiter).map((folder) => path.join(folder, 'chromium'));
  return [process.env.CHROMIUM, ...onPath, chromium.executablePath()].find((file) => file && existsSync(file));
}

/** @returns {Promise<{browser: import('playwright-core').Browser, url: string, close: () => Promise<void>}>} */
export async function openSite() {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? '', 'http://localhost');
    const file = path.join(DIST, pathname.slice(FOLDER.length) || 'index.html');
    if (!pathname.startsWith(FOLDER) || !existsSync(file)) return response.writeHead(404).end();
    const type = TYPES[path.extname(file)] ?? 'application/octet-stream';
    return response.writeHead(200, { 'content-type': type }).end(readFileSync(file));
  });
  await new Promise((ready) => server.listen(0, '127.0.0.1', () => ready(undefined)));
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-background-networking', '--disable-component-update'],
  });
  const close = async () => {
    await browser.close();
    server.close();
  };
  return { browser, url: `http://127.0.0.1:${port}${FOLDER}`, close };
}

/**
 * @param {Record<string, string | number>} request The fields of a link.
 * @returns {string}
 */
export function fragment(request) {
  return `#${Object.entries(request).map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join('&')}`;
}

/**
 * Changes the fragment, and waits for a report other than the one on show.
 * @param {import('playwright-core').Page} page
 * @param {string} hash
 * @returns {Promise<{report: any, seconds: number, bytes: number}>} With the worker's peak memory.
 */
export function follow(page, hash) {
  return page.evaluate((hash) => new Promise((resolve) => {
    const json = () => document.querySelector('#report-json')?.textContent;
    const [before, start] = [json(), performance.now()];
    const observer = new MutationObserver(() => {
      const [text, seconds] = [json(), (performance.now() - start) / 1000];
      if (!text || text === before) return;
      observer.disconnect();
      resolve({ report: JSON.parse(text), seconds, bytes: Number(document.querySelector('main')?.dataset.memoryBytes) });
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    location.hash = hash;
  }), hash);
}

if (process.argv[1] === HERE) process.exitCode = findChromium() ? 0 : 1;
