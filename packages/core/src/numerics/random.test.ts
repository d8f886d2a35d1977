import { expect, test } from 'vitest';
import { skewT, standardNormal, studentT } from './distributions.js';
import { mean, variance } from './moments.js';
import { deriveSeed, RandomStream } from './random.js';
import { chiSquareSurvival } from './special.js';

/** Pearson's test of draws against a distribution, with cells far into both tails. */
function fitPValue(draw, quantile, count) {
  const edges = [
    1e-4,
    1e-3,
    0.01,
    ...Array.from({ length: 19 }, (_, i) => (i + 1) / 20),
    0.99,
    0.999,
    1 - 1e-4,
  ];
  const cuts = edges.map(quantile);
  const counts = new Array(edges.length + 1).fill(0);
  for (let i = 0; i < count; i++) {
    const x = draw(i);
    counts[cuts.findLastIndex((cut) => cut < x) + 1]++;
  }
  const expected = counts.map((_, cell) => count * ((edges[cell] ?? 1) - (edges[cell - 1] ?? 0)));
  return chiSquareSurvival(
    counts.reduce((sum, seen, cell) => sum + (seen - expected[cell]) ** 2 / expected[cell], 0),
    edges.length,
  );
}

test('the generator is xoshiro128**', () => {
  // By hand from the state (1, 2, 3, 4): rotl(2 * 5, 7) * 9, then b becomes 0, then 1029.
  const random = Object.assign(new RandomStream(0), { a: 1, b: 2, c: 3, d: 4 });
  expect([random.bits(), random.bits(), random.bits()]).toEqual([11_520, 0, 1029 * 5 * 128 * 9]);
});

test.each([
  ['normal', standardNormal, 3e6],
  ['t', studentT(4), 5e5],
  ['skewed t', skewT(5, -0.3), 5e5],
])('%s draws follow their distribution, tails included', (_, law, count) => {
  const random = new RandomStream(1);
  expect(fitPValue(() => law.sample(random), law.quantile, count)).toBeGreaterThan(1e-3);
});

test.each([
  ['paths', (i) => new RandomStream(1, i)],
  ['seeds', (i) => new RandomStream(i)],
  ['large seeds', (i) => new RandomStream(i * 2 ** 32)],
  ['derived seeds', (i) => new RandomStream(deriveSeed(1, i))],
])('the first draws of neighbouring %s are independent normals', (_, stream) => {
  const sum = (i) => (stream(2 * i).normal() + stream(2 * i + 1).normal()) / Math.SQRT2;
  expect(fitPValue(sum, standardNormal.quantile, 1e5)).toBeGreaterThan(1e-3);
});

test.each([0.3, 1, 7.5])('gamma draws of shape %s have that mean and variance', (shape) => {
  const random = new RandomStream(1);
  const draws = new Float64Array(4e5).map(() => random.gamma(shape));
  expect(Math.abs(mean(draws) - shape)).toBeLessThan(4 * Math.sqrt(shape / 4e5));
  expect(Math.abs(variance(draws) / shape - 1)).toBeLessThan(4 * Math.sqrt((2 + 6 / shape) / 4e5));
});

test('fillNormal gives the same draws as normal, and leaves the stream in the same state', () => {
  const [bulk, single] = [new RandomStream(3, 5), new RandomStream(3, 5)];
  const out = new Float64Array(20_002);
  bulk.fillNormal(out, 1, 20_001, 2);
  expect(out).toEqual(out.map((_, at) => (at === 0 || at === 20_001 ? 0 : 2 * single.normal())));
  expect(bulk.bits()).toBe(single.bits());
});
