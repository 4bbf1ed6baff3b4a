import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import jsQR from 'jsqr';
import { QUINTIC, press, report, saved, show, state, text, visit } from './visit.mjs';

const CLIPBOARD = { permissions: ['clipboard-read', 'clipboard-write'] };
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

/** The pixels of an SVG file, as an image that no style sheet of the page reaches. */
const pixels = (page, svg) => page.evaluate(async (svg) => {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = new OffscreenCanvas(250, 250).getContext('2d');
  canvas.fillStyle = '#fff';
  canvas.fillRect(0, 0, 250, 250);
  canvas.drawImage(image, 0, 0, 250, 250);
  return canvas.getImageData(0, 0, 250, 250).data;
}, svg);

test('the copied link and the QR code are the computation', async (t) => {
  const page = await visit(t, QUINTIC, CLIPBOARD);
  await press(page, 'Copy link');
  await page.getByText('Copied').waitFor();
  assert.equal(await clipboard(page), page.url());
  await press(page, 'QR code');
  const code = await page.locator('.qr').evaluate((svg) => new XMLSerializer().serializeToString(svg));
  assert.equal(jsQR(await pixels(page, code), 250, 250).data, page.url());
});

test('every link of links.json means what it always has, and is written the same way', async (t) => {
  const page = await visit(t, QUINTIC);
  await state(page, 'done');
  for (const { link, fields, report: expected } of JSON.parse(readFileSync(new URL('links.json', import.meta.url)))) {
    const found = await show(page, link);
    for (const [name, value] of Object.entries(expected)) assert.deepEqual(found[name], value, link);
    const filled = await page.locator('.ask :is(textarea, [type=text])').evaluateAll((boxes) => boxes.map((box) => [box.id, box.value]));
    assert.deepEqual(Object.fromEntries(filled.filter(([, value]) => value)), fields, link);
    await page.locator('.masthead').getByText('Share').dispatchEvent('click');
    assert.equal(new URL(await text(page, '.address')).hash, link);
    await page.keyboard.press('Escape');
  }
});

test('each export is copied, and states the answer', async (t) => {
  const page = await visit(t, { eq: 'y^2 = x^5 - 2x + 3', p: 19 }, CLIPBOARD);
  const exports = new Set();
  for (const name of ['LaTeX', 'Sage', 'Magma', 'PARI', 'JSON']) {
    await press(page, name);
    await page.getByText(`Copied as ${name}`).waitFor();
    const copied = await clipboard(page);
    assert.equal(copied, await text(page, '.export'));
    assert.match(copied, /114/);
    exports.add(copied);
  }
  assert.equal(exports.size, 5);
  assert.deepEqual(JSON.parse(await clipboard(page)), await report(page));
});

test('every plot saves as an SVG with its own colours', async (t) => {
  const page = await visit(t, QUINTIC, { colorScheme: 'dark' });
  const check = async (name) => {
    const file = await saved(page, `Save SVG: ${name}`);
    assert.equal(file.name, `${name}.svg`);
    assert.doesNotMatch(file.text, /var\(|NaN/);
    const data = await pixels(page, file.text);
    assert.ok(data.some((red, i) => i % 4 === 0 && red - data[i + 2] > 60), `${name} has no mark in the accent colour`);
  };
  await press(page, 'Valuations');
  for (const name of ['circle', 'valuations', 'polygons', 'points']) await check(name);
  await show(page, { experiment: 'primes', eq: 'y^2 = x^3 - x', bound: 50 });
  for (const name of ['histogram', 'traces']) await check(name);
  await show(page, { experiment: 'ranks', degrees: 6, count: 2 });
  await check('ranks');
});
