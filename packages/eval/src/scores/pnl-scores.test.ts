import { standardNormal, studentT } from '@esg/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { check, expectClose, smallNumber } from '../../test/helpers.js';
import { crps, fz0, pinball, regulatoryLoss } from './pnl-scores.js';

const continuous = (law, centre, scale) => ({
  kind: 'continuous',
  centre,
  scale,
  cdf: (x) => law.cdf((x - centre) / scale),
});
const density = (z) => Math.exp(standardNormal.logDensity(z));

describe('scores of a VaR', () => {
  it('match values worked by hand', () => {
    expectClose(pinball(-3, { var: 2, level: 0.99 }), 0.99);
    expectClose(pinball(1, { var: 2, level: 0.99 }), 0.03);
    expectClose(fz0(1, { var: 2, es: 4, level: 0.95 }), Math.log(4) - 0.5);
    expectClose(fz0(-3, { var: 2, es: 4, level: 0.95 }), Math.log(4) + 4.5);
    expect([-5, -2, 4].map((pnl) => regulatoryLoss(pnl, { var: 2 }))).toEqual([9, 0, 0]);
  });

  it('are lowest on average at the true VaR and ES', () => {
    const outcomes = Array.from({ length: 2000 }, (_, i) => standardNormal.quantile((i + 0.5) / 2000));
    const truth = { var: 1.644854, es: 2.062713, level: 0.95 };
    const total = (score, change) =>
      outcomes.reduce((sum, pnl) => sum + score(pnl, { ...truth, ...change }), 0);
    for (const factor of [0.95, 1.05]) {
      expect(total(pinball, { var: factor * truth.var })).toBeGreaterThan(total(pinball));
      expect(total(fz0, { var: factor * truth.var })).toBeGreaterThan(total(fz0));
      expect(total(fz0, { es: factor * truth.es })).toBeGreaterThan(total(fz0));
    }
  });

  it('refuse a negative ES, a tail probability and NaN', () => {
    expect(() => fz0(0, { var: -2, es: -3, level: 0.99 })).toThrow(/positive loss/);
    expect(() => pinball(0, { var: 2, level: 0.01 })).toThrow(/confidence level/);
    expect(() => pinball(Number.NaN, { var: 2, level: 0.99 })).toThrow(/finite/);
  });
});

describe('crps', () => {
  it.each([-30, -4, -0.3, 0, 1, 7])('matches the closed forms of the normal and the t at %d', (z) => {
    const normal = z * (2 * standardNormal.cdf(z) - 1) + 2 * density(z) - 1 / Math.sqrt(Math.PI);
    expectClose(crps(0.001 + 0.02 * z, continuous(standardNormal, 0.001, 0.02)), 0.02 * normal, 1e-6);
    // For a t(3) with unit variance, half the mean absolute difference between two draws is 3 / (2π).
    const t = studentT(3);
    expectClose(
      crps(z, continuous(t, 0, 1)),
      z * (2 * t.cdf(z) - 1) - 2 * t.partialMean(z) - 1.5 / Math.PI,
      1e-6,
    );
  });

  it('is E|X - y| - E|X - X′| / 2 over outcomes, without the pairs of a draw with itself', () => {
    const outcomes = fc.array(fc.tuple(smallNumber, fc.integer({ min: 1, max: 9 })), { minLength: 2 });
    check(
      fc.property(outcomes, smallNumber, (pairs, y) => {
        const values = pairs.sort((a, b) => a[0] - b[0]).map(([value]) => value);
        const n = values.length;
        const total = pairs.reduce((sum, [, weight]) => sum + weight, 0);
        const expected = (p, factor) => {
          const gap = (to) => values.reduce((sum, x, i) => sum + p[i] * Math.abs(x - to), 0);
          return gap(y) - (factor / 2) * values.reduce((sum, x, i) => sum + p[i] * gap(x), 0);
        };
        const weights = pairs.map(([, weight]) => weight / total);
        const equal = values.map(() => 1 / n);
        const score = (probabilities, exact) => crps(y, { kind: 'discrete', values, probabilities, exact });
        expectClose(
          [score(weights, true), score(null, true), score(null, false)],
          [expected(weights, 1), expected(equal, 1), expected(equal, n / (n - 1))],
          1e-12,
          1,
        );
      }),
    );
  });
});
