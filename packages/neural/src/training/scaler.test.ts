import { covarianceMatrix } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitScaler, rangeOf, scaled, unscale } from './scaler.js';

test('unscale undoes every scaling, even with more assets than rows', () => {
  const market = fc.record({
    rows: fc.integer({ min: 3, max: 20 }),
    assets: fc.integer({ min: 1, max: 9 }),
    seed: fc.nat(),
  });
  fc.assert(
    fc.property(market, fc.constantFrom('standard', 'white', 'range'), (options, scaling) => {
      const { returns } = sampleMarket(options);
      const scaler = fitScaler(returns, options.assets, scaling);
      for (const [i, value] of unscale(scaler, scaled(scaler, returns)).entries())
        expect(value).toBeCloseTo(returns[i], 10);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('whitened returns have the identity as covariance, and range-scaled ones run from 0 to 1', () => {
  const { returns } = sampleMarket({ rows: 300, assets: 3 });
  const covariance = covarianceMatrix(scaled(fitScaler(returns, 3, 'white'), returns), 3);
  for (const [at, value] of covariance.entries()) expect(value).toBeCloseTo(at % 4 === 0 ? 1 : 0, 3);
  expect(rangeOf(scaled(fitScaler(returns, 3, 'range'), returns))).toEqual([0, 1]);
});
