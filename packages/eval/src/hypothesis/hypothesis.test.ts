import { standardNormal } from '@esg/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { check, expectClose, normals, smallNumber } from '../../test/helpers.js';
import { berkowitz, berkowitzTail } from './berkowitz.js';
import { ksTwoSample, wasserstein } from './distances.js';
import { oneSampleSurvival, twoSampleSurvival } from './kolmogorov-distributions.js';
import { archLm } from './series-tests.js';

describe('the Kolmogorov-Smirnov distributions', () => {
  it('match closed forms at both ends', () => {
    expectClose(oneSampleSurvival(0.95, 10), 2 * 0.05 ** 10);
    expectClose(1 - oneSampleSurvival(0.18, 5), 120 * (0.36 - 0.2) ** 5);
    // Only 2 of the C(60, 30) orderings put all of one sample below all of the other.
    expectClose(twoSampleSurvival(1, 30, 30), 2 / 118264581564861420);
  });

  it('do not jump where the method changes', () => {
    for (const n of [17, 100, 2000]) {
      const edge = 2 / Math.sqrt(n);
      expectClose(oneSampleSurvival(edge - 1e-12, n), oneSampleSurvival(edge + 1e-12, n), 1e-7);
    }
    expectClose(
      oneSampleSurvival(1.36 / 100, 10_000),
      oneSampleSurvival(1.36 / Math.sqrt(10_001), 10_001),
      1e-3,
    );
    expectClose(twoSampleSurvival(0.1, 101, 99_000), twoSampleSurvival(0.1, 101, 99_100), 1e-2);
  });
});

describe('distances between samples', () => {
  const some = fc.array(smallNumber, { minLength: 1 });

  it('treat a weight of 3 as three copies', () => {
    const counted = fc.array(fc.tuple(smallNumber, fc.integer({ min: 1, max: 4 })), { minLength: 1 });
    check(
      fc.property(some, counted, (first, pairs) => {
        const weighted = { values: pairs.map(([value]) => value), weights: pairs.map(([, count]) => count) };
        const copies = pairs.flatMap(([value, count]) => new Array(count).fill(value));
        expectClose(wasserstein(first, weighted), wasserstein(copies, first), 1e-12, 1);
        expectClose(ksTwoSample(first, weighted).statistic, ksTwoSample(copies, first).statistic, 1e-12, 1);
      }),
    );
  });

  it('give the mean gap of order statistics for equal sizes, and a p-value of 1 for equal samples', () => {
    check(
      fc.property(fc.array(fc.tuple(smallNumber, smallNumber), { minLength: 1 }), (pairs) => {
        const [x, y] = [0, 1].map((side) => pairs.map((pair) => pair[side]).sort((a, b) => a - b));
        expectClose(
          wasserstein(x, y),
          x.reduce((sum, value, i) => sum + Math.abs(value - y[i]), 0) / x.length,
          1e-12,
          1,
        );
        expect(ksTwoSample(x, x)).toEqual({ statistic: 0, pValue: 1 });
      }),
    );
  });
});

describe('archLm', () => {
  it('does not depend on the units or the mean', () => {
    const values = normals(300, 1);
    expectClose(archLm(values.map((value) => 1e-5 * (value + 7))).statistic, archLm(values).statistic);
  });

  it('says why a series of constant size has no test', () => {
    expect(() => archLm(Array.from({ length: 100 }, (_, t) => (t % 2 ? 0.1 : 0.3)))).toThrow(
      /not defined, because/,
    );
  });
});

describe('the Berkowitz tests', () => {
  it('recover a known mean and sd, from the tail alone too', () => {
    const transforms = normals(20_000, 1, 1.3).map((z) => standardNormal.cdf(z - 0.2));
    for (const { mean, sd, pValue } of [berkowitz(transforms), berkowitzTail(transforms, { level: 0.8 })]) {
      expectClose([mean, sd], [-0.2, 1.3], 0.06, 1);
      expect(pValue).toBeLessThan(1e-10);
    }
  });

  it('stay finite at transforms of 0 and 1, and when every day is in the tail', () => {
    expect(berkowitz([0, 1, 0.3, 0.5, 1]).statistic).toSatisfy(Number.isFinite);
    const { mean, sd } = berkowitzTail([-3, -5, -3, -5].map(standardNormal.cdf), { level: 0.99 });
    expectClose([mean, sd], [-4, 1]);
  });

  it('refuse values that are not probabilities, and an empty tail', () => {
    expect(() => berkowitz([0.1, 0.2, 1.5, 0.3])).toThrow(/value 3 is 1.5/);
    expect(() => berkowitzTail([0.2, 0.4, 0.6, 0.8], { level: 0.99 })).toThrow(
      /beyond the VaR needs at least 2/,
    );
  });
});
