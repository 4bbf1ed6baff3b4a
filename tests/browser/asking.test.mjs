import assert from 'node:assert/strict';
import test from 'node:test';
import { follow, fragment } from './site.mjs';
import { LONG_JOB, QUINTIC, press, report, state, visit } from './visit.mjs';

test('the first screen is a worked example', async (t) => {
  const page = await visit(t);
  assert.equal((await report(page)).genus, 2);
  await page.getByText('curve of genus 2 over').waitFor();
});

test('a quick job runs by itself, and the link follows it', async (t) => {
  const page = await visit(t, { eq: '', p: 7 });
  await state(page, 'idle');
  await page.locator('#equation').pressSequentially('y^2 = x^3 + 1');
  assert.equal((await report(page, '"genus":1')).point_counts[0], '12');
  assert.equal(new URL(page.url()).hash, fragment({ eq: 'y^2 = x^3 + 1', p: 7 }));
  assert.equal(await page.locator('.typeset-equation msup').count(), 2);
});

test('a fault is underlined where it stands, and its fix can be clicked', async (t) => {
  const page = await visit(t, { eq: '', p: 7 });
  await page.locator('#equation').fill('y^2 = x^3 + ? + 1');
  assert.equal(await page.locator('.underlay mark').textContent(), '?');
  await page.locator('#equation').fill('y^2 = x*(x^2 + 1');
  await page.locator('button.fix').click();
  assert.equal((await report(page)).genus, 1);
});

test('markup is only ever text', async (t) => {
  const eq = '<img src=x onerror=alert(1)>';
  const page = await visit(t, { eq, p: '<img>', method: '<img>' });
  await page.getByRole('alert').waitFor();
  assert.equal(await page.locator('#equation').inputValue(), eq);
  await press(page, 'Share');
  await page.locator('.qr').waitFor();
  assert.equal(await page.locator('img').count(), 0);
  await follow(page, fragment({ experiment: 'primes', eq: `x^2 ${eq}`, bound: eq }));
  assert.equal(await page.locator('img').count(), 0);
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

test('the arrows find the next prime past a pseudoprime, and stop at 2', async (t) => {
  const page = await visit(t, { eq: '', p: 2 });
  for (const [field, button, stepped] of [
    ['2', 'Previous prime', '2'],
    ['F_(43^2)', 'Previous prime', 'F_(41^2)'],
    ['3215031750', 'Next prime', '3215031767'],
    [String(2n ** 79n), 'Previous prime', String(2n ** 79n - 67n)],
  ]) {
    await page.locator('#p').fill(field);
    await press(page, button);
    assert.equal(await page.locator('#p').inputValue(), stepped);
  }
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

test('choosing a method computes with it', async (t) => {
  const page = await visit(t, { eq: 'y^2 = x^3 + x + 1', p: 101 });
  await page.getByText('Method and modulus').click();
  await page.locator('[value=enumeration]').check();
  assert.deepEqual((await report(page, '"method":"enumeration"')).l_polynomial, ['1', '3', '101']);
});

test('typing the parameter t brings up its box, and keeps the cursor', async (t) => {
  const page = await visit(t, { eq: '', p: 7 });
  await page.locator('#equation').click();
  await page.keyboard.type('y^2 = x^3 + t x + 1');
  assert.equal((await report(page, 'x*t + 1')).kind, 'curve-over-function-field');
  await page.getByLabel('Fibre at t').fill('1');
  assert.deepEqual((await report(page, '"kind":"curve"')).l_polynomial, ['1', '-3', '7']);
});

test('a slow job waits for Enter', async (t) => {
  const page = await visit(t, { ...LONG_JOB, eq: '' });
  await page.locator('#equation').fill(LONG_JOB.eq);
  await page.getByText(/This takes about .* Press Enter/).waitFor();
  await state(page, 'idle');
  await page.locator('#equation').press('Enter');
  await state(page, 'running');
});

test('a change of mode takes the equation along, and loses nothing that was typed', async (t) => {
  const page = await visit(t, QUINTIC);
  await press(page, 'Over primes');
  assert.equal(await page.locator('#equation').inputValue(), QUINTIC.eq);
  await page.getByLabel('Primes below').fill('77');
  await press(page, 'Over a family');
  await page.locator('.chips.bad').waitFor();
  await press(page, 'Over primes');
  assert.equal(await page.getByLabel('Primes below').inputValue(), '77');
  await press(page, 'One variety');
  await report(page, '"precision":3');
  assert.equal(new URL(page.url()).hash, fragment(QUINTIC));
});

test('the keyboard alone asks, reads and shares', async (t) => {
  const page = await visit(t, { eq: '', p: 5 });
  const tabTo = async (name) => {
    for (let presses = 0; presses < 60; presses++) {
      await page.keyboard.press('Tab');
      if (await page.evaluate((name) => [document.activeElement.id, document.activeElement.textContent].includes(name), name)) return;
    }
    assert.fail(`Tab does not reach ${name}`);
  };
  await state(page, 'idle');
  await tabTo('equation');
  await page.keyboard.type('y^2 = x^3 + x + 1\n');
  await tabTo('precision');
  await page.keyboard.type('2');
  await page.keyboard.press('ArrowUp');
  await report(page, '"precision":3');
  await page.locator('.matrix .caption', { hasText: 'modulo 53' }).waitFor();
  await tabTo('Valuations');
  await page.keyboard.press('Space');
  await page.locator('.heat').waitFor();
  await tabTo('QR code');
  await page.keyboard.press('Enter');
  await page.locator('.qr').waitFor();
  await page.keyboard.press('Escape');
  await page.locator('.qr').waitFor({ state: 'detached' });
});
