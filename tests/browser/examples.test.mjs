// The gallery, and the lessons of docs/teaching.md.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { QUINTIC, savedRows, show, state, texts, visit } from './visit.mjs';

test('every example of the gallery computes, and every method has one', async (t) => {
  const page = await visit(t, QUINTIC);
  await page.locator('[value=kedlaya]').waitFor({ state: 'attached' });
  const unused = new Set(await texts(page, '.method .name'));
  assert.ok(unused.delete('auto') && unused.delete('quickest') && unused.size >= 9);
  for (const link of await page.locator('.gallery a').evaluateAll((all) => all.map((link) => link.hash))) {
    const [report, name] = [await show(page, link), decodeURIComponent(link)];
    assert.equal(report.error, undefined, name);
    if (report.experiment) assert.equal(report.refused, 0, name);
    else assert.equal(Boolean(report.l_polynomial ?? (report.kind === 'solution-set' && report.solutions.affine.numerator)), !link.includes('precision=1'), name);
    assert.equal(await page.locator('.answer, .findings').count(), 1, name);
    unused.delete(report.method);
  }
  assert.deepEqual([...unused], []);
});

const signed = (number) => String(number).replace('-', '−');
const term = (c, i) => (i ? `${c < 0 ? ' − ' : ' + '}${Math.abs(c)}T${['', '', '²', '³', '⁴'][i]}` : c);
const polynomial = (report) => `L(T) = ${report.l_polynomial.map(term).join('')}`;
const points = (report) => `${report.point_counts[0]} points`;
const solutions = (report, length) => {
  const [first, ...later] = report.solutions.affine.counts.slice(0, length);
  return [`${first} solutions`, ...later];
};
const kind = ({ jacobian }) => `is ${['ordinary', 'supersingular', 'neither'].find((word) => jacobian[word] ?? true)}`;
const slopes = (report) => report.newton_polygon.map(({ slope: [rise, run] }) => (run > 1 ? `${rise}/${run}` : rise)).join(', ');
const picard = ({ surface }) => `at most ${surface.geometric_picard_bound}`;
const values = (rows, keep) => rows.filter(keep).map((row) => row.value);
const isBad = (row) => row.bad;
const isSupersingular = (row) => row.supersingular === 'true';

/** For each link, the phrases that its step must hold, written from its report or from the rows of its experiment. */
const CLAIMS = {
  'A hyperbola': (r) => solutions(r, 3),
  'A square root of 2': (r) => solutions(r, 4),
  'A circle over F₇': (r) => solutions(r, 3),
  'A sphere': (r) => solutions(r, 2),
  'Matrices of determinant 1': (r) => solutions(r, 2),
  'A cubic curve': (r) => solutions(r, 3),
  'Three cubes': (r) => solutions(r, 1),
  'A circle': (r) => [points(r), `count ${r.points.affine.length} in the picture`],
  'A cubic': (r) => [points(r)],
  'The most': (r) => [points(r)],
  'The same cubic over F₂₅': (r) => [points(r)],
  'A curve of genus 2': (r) => [`${r.eigenvalue_angles.length} eigenvalues`, polynomial(r)],
  'The Hermitian curve': (r) => [`genus ${r.genus} and ${points(r)}`, r.jacobian.maximal && 'is maximal'],
  'All primes at once': (rows) => [`bad prime is ${values(rows, isBad)}.`],
  'One digit': ({ coefficients: [, c] }) => [`${c.residue} mod ${c.modulus}`, `[${c.range.map(signed).join(', ')}]`, `${c.candidates} candidates`],
  'Two digits': (r) => [polynomial(r)],
  'A larger prime': (r) => [polynomial(r)],
  'Genus 4, one digit': (r) => [`${r.coefficients[4].candidates} candidates`],
  'Genus 4, two digits': ({ coefficients: all }) => [`${all.filter((c) => c.value).length} of the ${all.length}`, `${all[4].candidates} candidates`],
  'Genus 4, three digits': (r) => [`at ${signed(r.l_polynomial[4])}.`],
  'Twelve digits': (r) => [`still ${signed(r.l_polynomial[4])}.`],
  'y² = x³ − x over F₁₃': (r) => [points(r), kind(r), `slopes ${slopes(r)} and`],
  'The same curve over F₁₁': (r) => [points(r), kind(r), `slope ${slopes(r)}.`],
  'Over the primes below 1000': (rows) => [
    `${values(rows, isSupersingular).length} of ${rows.length}`,
    `${[...new Set(values(rows, isSupersingular).map((p) => p % 4))]} modulo 4`,
  ],
  "Legendre's family": (rows) => [`${values(rows, isBad).length} singular fibres and ${values(rows, isSupersingular).length} supersingular`],
  'In genus 2': (r) => [`p-rank ${r.jacobian.p_rank} and slopes ${slopes(r)}.`],
  "Fermat's quartic over F₅": (r) => [`height ${r.surface.height},`, picard(r)],
  "Fermat's quartic over F₇": (r) => [`height is ${r.surface.height},`, picard(r)],
  'A group of prime order': (r) => [points(r)],
  Doubling: (r) => [`gives ${r.jacobian.elliptic.point.value}.`],
  'A point on the axis': (r) => [`order ${r.jacobian.elliptic.point.order}.`, points(r)],
  'Three points on the axis': (r) => [r.jacobian.group.map((order) => `Z/${order}`).join(' × ')],
  "Bitcoin's curve": ({ jacobian }) => [`prime order of ${jacobian.order_factors[0].prime.length} digits`],
};

test('every link of the lessons computes what its text claims', async (t) => {
  const lessons = readFileSync(new URL('../../docs/teaching.md', import.meta.url), 'utf8');
  const steps = [...lessons.matchAll(/\[(.+)\]\(http[^#]*(#.*)\)((?:\n {3}.*)+)/g)];
  assert.deepEqual(steps.map(([, title]) => title), Object.keys(CLAIMS));
  assert.equal(steps.length, lessons.match(/\(http/g).length);
  const page = await visit(t, QUINTIC);
  await state(page, 'done');
  for (const [, title, link, prose] of steps) {
    const report = await show(page, link);
    for (const claim of CLAIMS[title](report.experiment ? await savedRows(page) : report)) {
      assert.ok(prose.replace(/\s+/g, ' ').includes(` ${claim}`), `"${title}" does not say "${claim}"`);
    }
  }
});
