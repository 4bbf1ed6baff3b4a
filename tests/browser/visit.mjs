// One browser for a file of tests, and a fresh visit for each test.
import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import { fragment, openSite } from './site.mjs';

export const QUINTIC = { eq: 'y^2 = x^5 - 2x + 3', p: 5, precision: 3 };
/** Runs for many seconds, within the time budget. */
export const LONG_JOB = { eq: 'y^2 = x^41 + x^7 + 3x + 1', p: 1009, method: 'kedlaya' };

let site;
before(async () => {
  site = await openSite();
});
after(() => site.close());

/** Opens the page on `request`. The test fails if the page throws or asks another origin for anything. */
export async function visit(test, request, { prepare, ...options } = {}) {
  const context = await site.browser.newContext(options);
  const faults = [];
  context.on('weberror', (error) => faults.push(error.error().message));
  context.on('request', (sent) => sent.url().startsWith(site.url) || faults.push(sent.url()));
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await prepare?.(context);
  const page = await context.newPage();
  await page.goto(site.url + (request ? fragment(request) : ''));
  return page;
}

export const state = (page, name) => page.waitForSelector(`main[data-state=${name}]`, { state: 'attached' });

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** Waits for a report whose JSON text has `part` in it. */
export async function report(page, part = '') {
  return JSON.parse(await page.locator('#report-json', { hasText: part }).textContent());
}
