import assert from 'node:assert/strict';
import path from 'node:path';
import test from 'node:test';
import { pathToFileURL } from 'node:url';
import puppeteer from 'puppeteer-core';
import { BROWSERS, DIST, follow, fragment, serve } from './site.mjs';
import { LONG_JOB, PATIENCE_MS, QUINTIC } from './visit.mjs';

test('the main path runs in Firefox', async (t) => {
  const server = await serve();
  t.after(server.close);
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath: BROWSERS.firefox, timeout: PATIENCE_MS });
  t.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  const shows = (selector, text) => page.waitForFunction((selector, text) => document.querySelector(selector)?.textContent === text, {}, selector, text);

  await page.goto(server.url + fragment({ eq: '', p: 5 }));
  await (await page.waitForSelector('#equation')).type('y^2 = x^3 + x + 1');
  await shows('.l-polynomial .formula', 'L(T)=1+3T+5T2');
  await page.click('[aria-label="Next prime"]');
  await shows('.l-polynomial .formula', 'L(T)=1−3T+7T2');
  await page.evaluate(() => history.back());
  await shows('.l-polynomial .formula', 'L(T)=1+3T+5T2');

  await page.evaluate((hash) => (location.hash = hash), fragment(LONG_JOB));
  await (await page.waitForSelector('.progress button')).click();
  await page.waitForSelector('main[data-state=idle]');
  const { report } = await follow(page, fragment({ experiment: 'primes', eq: 'y^2 + y = x^3 - x^2', bound: 100 }));
  assert.equal(report.results, 25);
  await shows('.chips.bad', '11');

  await page.goto(pathToFileURL(path.join(DIST, 'zetascope.html')) + fragment(QUINTIC));
  await shows('.l-polynomial .formula', 'L(T)=1+25T4');
  assert.deepEqual(faults, []);
});
