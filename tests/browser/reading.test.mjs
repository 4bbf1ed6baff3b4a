import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import test from 'node:test';
import { gzipSync } from 'node:zlib';
import axe from 'axe-core';
import { follow, fragment } from './site.mjs';
import { QUINTIC, press, report, visit } from './visit.mjs';

const cells = (page) => page.locator('.frobenius tbody td').allTextContents();

test('the matrix is that of Sage and PARI, in each of its three views', async (t) => {
  const page = await visit(t, QUINTIC);
  await page.locator('.answer').waitFor();
  assert.deepEqual((await cells(page)).map(Number), [20, 55, 67, 32, 40, 15, 20, 27, 120, 65, 80, 60, 25, 105, 95, 10]);
  assert.equal(await page.locator('.l-polynomial .formula').textContent(), 'L(T)=1+25T4');
  assert.equal(await page.locator('.circle .eigenvalue').count(), 4);
  await press(page, 'Digits');
  assert.deepEqual((await cells(page)).slice(0, 4), ['…040', '…210', '…232', '…112']);
  await press(page, 'Valuations');
  assert.equal((await page.locator('.heat text').allTextContents()).join(''), '1100111011112111');
});

test('any entry of a large matrix can be read in full', async (t) => {
  const page = await visit(t, { eq: 'y^2 = x^17 + x + 3', p: 7, precision: 20 });
  const { matrix } = (await report(page)).frobenius;
  await page.getByLabel('Row', { exact: true }).fill('16');
  await press(page, 'Later columns');
  assert.equal(await page.locator('.entry').textContent(), matrix[15][12]);
});

test('the copied link is the computation', async (t) => {
  const page = await visit(t, QUINTIC, { permissions: ['clipboard-read', 'clipboard-write'] });
  await press(page, 'Copy link');
  await page.getByText('Copied').waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), page.url());
});

for (const [colorScheme, width] of [['light', 1440], ['dark', 360]]) {
  test(`axe finds nothing and nothing overflows: ${colorScheme}, ${width} px`, async (t) => {
    const page = await visit(t, QUINTIC, { colorScheme, viewport: { width, height: 800 } });
    await page.evaluate(axe.source);
    const inspect = async (selector) => {
      await page.locator(selector).waitFor();
      const { violations } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    };
    await page.getByText('Method and modulus').click();
    await page.getByText('The report as JSON').click();
    await inspect('.answer');
    await follow(page, fragment({ eq: 'y^2 = x^17 + x + 3', p: 7, precision: 1 }));
    await inspect('.coefficients');
    await follow(page, fragment({ eq: 'y^2 = (x', p: 7 }));
    await inspect('.fault');
  });
}

test('the whole site is at most 1 MB compressed', () => {
  const files = readdirSync(new URL('../../dist', import.meta.url), { recursive: true, withFileTypes: true });
  const size = (file) => gzipSync(readFileSync(`${file.parentPath}/${file.name}`)).length;
  const bytes = files.filter((file) => file.isFile()).reduce((sum, file) => sum + size(file), 0);
  assert.ok(bytes <= 1e6, `${bytes} bytes`);
});
