import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import test from 'node:test';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { DIST, fragment, serve } from './site.mjs';
import { LONG_JOB, QUINTIC, press, report, show, state, visit } from './visit.mjs';

function scratch(t) {
  const folder = mkdtempSync(path.join(tmpdir(), 'zetascope-'));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The archive, unpacked under a server of its own, and a visit to it that has made its offline copy. */
async function visitArchive(t) {
  const folder = scratch(t);
  execFileSync('tar', ['-xzf', path.join(DIST, 'zetascope-site.tar.gz'), '-C', folder]);
  const root = path.join(folder, 'zetascope');
  const server = await serve(root);
  t.after(server.close);
  const page = await visit(t, QUINTIC, { url: server.url, serviceWorkers: 'allow' });
  assert.equal((await report(page)).genus, 2);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  return { root, server, page };
}

async function answersAfterReload(page) {
  await page.reload();
  assert.deepEqual((await report(page)).l_polynomial, ['1', '0', '0', '0', '25']);
}

/** Gives the engine another name, as a new release would, and returns it. */
function release(root) {
  const old = readdirSync(root).find((name) => /^engine-.*\.wasm$/.test(name));
  renameSync(path.join(root, old), path.join(root, 'engine-next.wasm'));
  for (const file of ['index.html', 'service-worker.js'].map((name) => path.join(root, name))) {
    writeFileSync(file, readFileSync(file, 'utf8').replace(old, 'engine-next.wasm').replace("RELEASE = '", "RELEASE = 'next"));
  }
  return 'engine-next.wasm';
}

test('the first answer needs at most 1 MB of compressed download', async (t) => {
  const server = await serve();
  t.after(server.close);
  // The whole engine is withheld, so the answer cannot have needed it.
  const prepare = (context) => context.route(/\/engine-[^/]*$/, () => {});
  const page = await visit(t, undefined, { url: server.url, prepare });
  assert.equal((await report(page)).genus, 2);
  await page.locator('.typeset-equation').waitFor();
  await page.evaluate(() => document.fonts.ready);
  const bytes = server.served.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  t.diagnostic(`${bytes} bytes in ${server.served.length} files`);
  assert.ok(bytes <= 1e6, `${bytes} bytes`);
});

test('a first request that the starter lacks goes to the whole engine', async (t) => {
  const page = await visit(t, { eq: 'x^3*y + y^3*z + z^3*x', p: 11 });
  assert.deepEqual((await report(page)).l_polynomial, ['1', '0', '0', '68', '0', '0', '1331']);
});

test('the archive runs under a plain server, and after one visit without it', async (t) => {
  const { server, page } = await visitArchive(t);
  server.close();
  await answersAfterReload(page);
  assert.equal((await show(page, { experiment: 'primes', eq: 'y^2 = x^3 + 1', bound: 30 })).results, 10);
});

test('a new release replaces the old one whole, and an open page outlives its files', async (t) => {
  const { root, server, page } = await visitArchive(t);
  const engine = release(root);
  assert.equal((await show(page, { experiment: 'primes', eq: 'y^2 = x^3 + 1', bound: 30 })).results, 10);
  await show(page, QUINTIC);
  await answersAfterReload(page);
  assert.equal(await page.locator('#engine-code').getAttribute('href'), engine);
  await page.evaluate(async () => {
    await (await navigator.serviceWorker.ready).update();
    const isNew = async () => /^[^,]* next[^,]*$/.test((await caches.keys()).join());
    while (!(await isNew())) await new Promise((resolve) => setTimeout(resolve, 50));
  });
  server.close();
  await answersAfterReload(page);
  assert.equal(await page.locator('#engine-code').getAttribute('href'), engine);
});

test('the single file runs alone from a disk, with its fonts and its workers', async (t) => {
  const file = path.join(scratch(t), 'on a stick.html');
  copyFileSync(path.join(DIST, 'zetascope.html'), file);
  const page = await visit(t, QUINTIC, { url: pathToFileURL(file).href, offline: true });
  assert.equal((await report(page)).genus, 2);
  assert.equal(await page.evaluate(async () => (await document.fonts.load('1em "STIX Two Math"')).length), 1);
  await press(page, 'Next prime');
  await report(page, '"p":"7"');
  await page.evaluate((hash) => (location.hash = hash), fragment(LONG_JOB));
  await press(page, 'Cancel');
  await state(page, 'idle');
  assert.equal((await show(page, { experiment: 'primes', eq: 'y^2 = x^3 + 1', bound: 30 })).results, 10);
});
