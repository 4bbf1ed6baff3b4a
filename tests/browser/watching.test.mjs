import assert from 'node:assert/strict';
import test from 'node:test';
import { follow, fragment } from './site.mjs';
import { LONG_JOB, QUINTIC, press, report, state, visit } from './visit.mjs';

test('Cancel stops a long job, and the next one runs', async (t) => {
  const page = await visit(t, LONG_JOB);
  await page.getByText(/about .* left/).waitFor();
  await press(page, 'Cancel');
  await state(page, 'idle');
  assert.equal(await page.getByLabel('Equation').inputValue(), LONG_JOB.eq);
  assert.equal((await follow(page, fragment(QUINTIC))).report.p, '5');
});

test('a newer request ends the worker of a slow one', async (t) => {
  const page = await visit(t, LONG_JOB);
  await page.getByText(/about .* left/).waitFor();
  const ended = Promise.any(page.workers().map((worker) => worker.waitForEvent('close')));
  assert.equal((await follow(page, fragment(QUINTIC))).report.p, '5');
  await ended;
});

test('a button lifts the time budget', async (t) => {
  const page = await visit(t, { eq: 'y^2 = x^21 + x + 1', p: 100000007, method: 'kedlaya' });
  assert.equal((await report(page)).error.code, 'limit');
  await press(page, 'Run it anyway');
  await page.getByRole('progressbar').waitFor();
});

test('Replay steps through a quick job', async (t) => {
  const page = await visit(t, QUINTIC);
  await press(page, 'Replay');
  await press(page, 'Pause');
  const pending = new Set();
  const total = Number((await page.locator('.replay [role=status]').textContent()).match(/of (\d+)/)[1]);
  for (let frame = 0; frame < total; frame++) {
    await press(page, 'Next');
    pending.add(await page.locator('.replay .pending').count());
  }
  assert.deepEqual([...pending].sort((a, b) => a - b), [0, 4, 8, 12, 16]);
});

test('too few digits give candidates, and enough of them the answer', async (t) => {
  const page = await visit(t, { eq: 'y^2 = x^7 + x + 1', p: 5, precision: 1 });
  assert.equal((await report(page)).l_polynomial, null);
  await page.locator('.coefficients tbody tr:not(.locked)').first().waitFor();
  await press(page, 'One more digit');
  await report(page, '"precision":2');
  await press(page, 'As many as it takes');
  await page.locator('.l-polynomial').waitFor();
});

test('a worker that crashes is a message, and the next request gets a new one', async (t) => {
  const page = await visit(t, QUINTIC);
  await page.locator('.typeset-equation').waitFor();
  const trap = () => {
    self.postMessage = () => {
      throw new WebAssembly.RuntimeError('unreachable');
    };
  };
  await Promise.all(page.workers().map((worker) => worker.evaluate(trap)));
  await press(page, 'Compute');
  await state(page, 'error');
  await page.getByRole('alert').waitFor();
  await press(page, 'Compute');
  await state(page, 'done');
});

test('an engine that cannot be fetched is a message', async (t) => {
  const prepare = (context) => context.route(/worker_bg\.wasm/, (route) => route.abort());
  const page = await visit(t, QUINTIC, { prepare });
  assert.match((await report(page)).error.message, /could not be loaded/);
});
