import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cholesky, choleskySolve } from './cholesky.js';
import { skewT, standardNormal, studentT } from './distributions.js';
import { chiSquareSurvival, digamma } from './special.js';

const anyLaw = fc.oneof(
  fc.constant(standardNormal),
  fc.integer({ min: 5, max: 200 }).map(studentT),
  fc
    .tuple(fc.integer({ min: 5, max: 30 }), fc.integer({ min: -8, max: 8 }))
    .map(([nu, skew]) => skewT(nu, skew / 10)),
);

/** Integrates with the midpoint rule on a sinh scale, independently of the code under test. */
function expectation(law, f, upTo = 1e6) {
  const [start, cells] = [Math.asinh(-1e6), 20_000];
  const width = (Math.asinh(upTo) - start) / cells;
  let sum = 0;
  for (let cell = 0.5; cell < cells; cell++) {
    const u = start + cell * width;
    sum += f(Math.sinh(u)) * Math.exp(law.logDensity(Math.sinh(u))) * Math.cosh(u) * width;
  }
  return sum;
}

test('each density has mass 1, mean 0 and variance 1, and integrates to its cdf and partial mean', () => {
  fc.assert(
    fc.property(anyLaw, fc.integer({ min: -30, max: 30 }), (law, tenths) => {
      const z = tenths / 10;
      expect([0, 1, 2].map((power) => expectation(law, (x) => x ** power))).toEqual(
        [1, 0, 1].map((value) => expect.closeTo(value, 6)),
      );
      expect(law.cdf(z)).toBeCloseTo(
        expectation(law, () => 1, z),
        6,
      );
      expect(law.partialMean(z)).toBeCloseTo(
        expectation(law, (x) => x, z),
        6,
      );
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('quantiles invert the cdf far into the tail', () => {
  fc.assert(
    fc.property(anyLaw, fc.constantFrom(1e-30, 1e-9, 0.01, 0.4, 0.5, 0.975), (law, p) => {
      expect(law.cdf(law.quantile(p)) / p).toBeCloseTo(1, 8);
    }),
    { seed: 1 },
  );
});

test('values known in closed form or from tables', () => {
  expect(standardNormal.quantile(0.975)).toBeCloseTo(1.959963984540054, 12);
  expect(standardNormal.cdf(-10) / 7.619853024160527e-24).toBeCloseTo(1, 12);
  // The cdf of a t(4) is algebraic.
  const s = -3 / Math.sqrt(4 + 9);
  expect(studentT(4).cdf(-3 / Math.SQRT2)).toBeCloseTo(0.5 + 0.75 * s - 0.25 * s ** 3, 11);
  for (const x of [0.5, 9, 600])
    expect(chiSquareSurvival(x, 4) / (Math.exp(-x / 2) * (1 + x / 2))).toBeCloseTo(1, 10);
  expect(digamma(1)).toBeCloseTo(-0.5772156649015329, 13);
});

test('the Cholesky factor solves a system, and is null for a singular or indefinite matrix', () => {
  const factor = cholesky(Float64Array.of(4, 2, 2, 10), 2);
  expect([...factor]).toEqual([2, 0, 1, 3]);
  expect([...choleskySolve(factor, [8, 22])]).toEqual([1, 2]);
  for (const matrix of [
    [0.3, 0.3, 0.3, 0.3],
    [1, 2, 2, 1],
  ])
    expect(cholesky(Float64Array.from(matrix), 2)).toBeNull();
});
