import { RandomStream, standardNormal } from '@esg/core';
import { expect, it } from 'vitest';
import { expectClose, normals } from '../../test/helpers.js';
import { pit, pitTests } from './pit.js';

const discrete = (values, probabilities, exact) => ({
  kind: 'discrete',
  exact,
  values,
  probabilities,
  cdf: (x) =>
    values.reduce((sum, value, i) => sum + (value <= x ? (probabilities?.[i] ?? 1 / values.length) : 0), 0),
});
const smallestP = ({ observations, ...tests }) =>
  Math.min(...Object.values(tests).map(({ pValue }) => pValue));

it('is uniform for a correct forecast of only three draws, and for an exact distribution with ties', () => {
  const random = new RandomStream(1);
  const days = new Float64Array(2000);
  const drawn = days.map(() =>
    pit(random.normal(), discrete(new Float64Array(3).map(() => random.normal()).sort(), null, false), {
      random,
    }),
  );
  const coin = discrete([-1, 1], Float64Array.of(0.2, 0.8), true);
  const tossed = days.map(() => pit(random.uniform() < 0.2 ? -1 : 1, coin, { random }));
  for (const transforms of [drawn, tossed]) expect(smallestP(pitTests(transforms))).toBeGreaterThan(0.001);
});

it('is the cdf of a continuous forecast, and above 0 for a record loss', () => {
  const random = new RandomStream(1);
  expectClose(pit(-1.959963985, { kind: 'continuous', cdf: standardNormal.cdf }, { random }), 0.025);
  expect(pit(-9, discrete([1, 2, 3], null, true), { random })).toSatisfy((u) => u > 0 && u < 0.25);
});

it('distinguishes forecasts that are too narrow from those that are too wide, and detects persistence', () => {
  const [narrow, wide] = [1.5, 0.6].map((sd) => pitTests(normals(1000, 1, sd).map(standardNormal.cdf)));
  expect(narrow.variance.statistic).toBeGreaterThan(1 / 12);
  expect(wide.variance.statistic).toBeLessThan(1 / 12);
  for (const { uniformity, variance, berkowitz } of [narrow, wide])
    expect(Math.max(uniformity.pValue, variance.pValue, berkowitz.pValue)).toBeLessThan(0.001);
  const persistent = normals(1000, 1).map((z, t, all) =>
    standardNormal.cdf((z + all.at(t - 1)) / Math.SQRT2),
  );
  expect(pitTests(persistent).autocorrelation.pValue).toBeLessThan(0.001);
});
