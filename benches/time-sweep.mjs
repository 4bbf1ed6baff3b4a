// Times the page's sweep of a curve of genus 2 over the primes below 10,000: from the change of the link to the end.
import { follow, fragment, openSite } from '../tests/browser/site.mjs';

const site = await openSite();
try {
  const page = await site.browser.newPage();
  await page.goto(site.url + fragment({ eq: 'y = x', p: 3 }));
  await page.waitForSelector('#report-json', { state: 'attached' });
  const { report, seconds } = await follow(page, fragment({ experiment: 'primes', eq: 'y^2 = x^5 - x + 1', bound: 10_000 }));
  console.log(JSON.stringify({ report, seconds, cores: await page.evaluate(() => navigator.hardwareConcurrency) }));
} finally {
  await site.close();
}
