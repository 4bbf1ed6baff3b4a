import assert from 'node:assert/strict';
import test from 'node:test';
import { follow, fragment } from './site.mjs';
import { QUINTIC, press, report, state, visit } from './visit.mjs';

test('the first screen is a worked example', async (t) => {
  const page = await visit(t);
  assert.equal((await report(page)).genus, 2);
  await page.getByText('curve of genus 2 over').waitFor();
});

test('a quick job runs by itself, and the link follows it', async (t) => {
  const page = await visit(t, { eq: '', p: 7 });
  await state(page, 'idle');
  await page.getByLabel('Equation').pressSequentially('y^2 = x^3 + 1');
  assert.equal((await report(page, '"genus":1')).point_counts[0], '12');
  assert.equal(new URL(page.url()).hash, fragment({ eq: 'y^2 = x^3 + 1', p: 7 }));
  assert.equal(await page.locator('.typeset-equation msup').count(), 2);
});

test('a fault is underlined where it stands, and its fix can be clicked', async (t) => {
  const page = await visit(t, { eq: '', p: 7 });
  await page.getByLabel('Equation').fill('y^2 = x^3 + ? + 1');
  assert.equal(await page.locator('.underlay mark').textContent(), '?');
  await page.getByLabel('Equation').fill('y^2 = x*(x^2 + 1');
  await page.locator('button.fix').click();
  assert.equal((await report(page)).genus, 1);
});

test('markup is only ever text', async (t) => {
  const eq = '<img src=x onerror=alert(1)>';
  const page = await visit(t, { eq, p: '<img>', method: '<img>' });
  await page.getByRole('alert').waitFor();
  assert.equal(await page.locator('img').count(), 0);
  assert.equal(await page.getByLabel('Equation').inputValue(), eq);
});

test('arrows step through the primes, and back and forward retrace them', async (t) => {
  const page = await visit(t, { eq: 'y^2 = x^3 + 1', p: 'GF(7)' });
  await state(page, 'done');
  await press(page, 'Next prime');
  await report(page, '"p":"11"');
  await page.locator('#p').press('ArrowUp');
  await report(page, '"p":"13"');
  await page.goBack();
  await report(page, '"p":"11"');
  assert.equal(await page.locator('#p').inputValue(), 'GF(11)');
  await page.goForward();
  await report(page, '"p":"13"');
});

test('a link holds the whole request: a plus is a plus, and an absent field is empty', async (t) => {
  const page = await visit(t, QUINTIC);
  await state(page, 'done');
  assert.equal((await follow(page, '#eq=y^2=x^3+1&p=7')).report.point_counts[0], '12');
  assert.equal(await page.locator('#precision').inputValue(), '');
});

test('a method that does not apply says why', async (t) => {
  const page = await visit(t, { eq: 'y^3 = x^4 + x + 1', p: 7, method: 'kedlaya' });
  assert.equal((await report(page)).error.code, 'method');
  await page.getByText('Method and modulus').click();
  assert.match(await page.locator('.inapplicable:has([value=kedlaya]) .remark').textContent(), /\w+ \w+/);
});

test('every example of the gallery computes', async (t) => {
  const page = await visit(t, QUINTIC);
  await state(page, 'done');
  const links = await page.locator('.gallery a').evaluateAll((all) => all.map((link) => link.hash));
  assert.ok(links.length >= 9);
  for (const link of links) {
    const { report } = await follow(page, link);
    assert.equal(report.error, undefined, decodeURIComponent(link));
    assert.equal(Boolean(report.l_polynomial), !link.includes('precision=1'), decodeURIComponent(link));
  }
});
