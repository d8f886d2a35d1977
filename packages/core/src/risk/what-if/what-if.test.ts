import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toyFamily } from '../../../test/toy.js';
import { sampleMarket } from '../../conformance/sample-market.js';
import { createMarketData } from '../../data/market-data.js';
import { createScenarioSet, horizonReturns } from '../../data/scenario-set.js';
import { assetReturns, column, sliceRows } from '../../data/select.js';
import { mean } from '../../numerics/moments.js';
import { RandomStream } from '../../numerics/random.js';
import { forecastRisk } from '../measure-risk.js';
import { applyShock } from './shock.js';
import { applyViews } from './views.js';

const market = sampleMarket({ rows: 300, assets: 2 });
const fitted = await toyFamily()().fit(market);

describe('a shock', () => {
  test('updates the model as an observed day would', () => {
    const shocked = applyShock(fitted, { moves: { A: -0.1, B: 0.05 } }).fitted;
    const lived = fitted.update(createMarketData({ returns: { A: [Math.log(0.9)], B: [Math.log(1.05)] } }));
    expect(forecastRisk(shocked, { paths: 500 })[0].var).toBeCloseTo(
      forecastRisk(lived, { paths: 500 })[0].var,
      12,
    );
    expect(shocked.lastPrices[0] / fitted.lastPrices[0]).toBeCloseTo(0.9, 12);
  });

  test('moves other assets and the conditions as they have moved with the named one', async () => {
    const A = assetReturns(market, 'A');
    let level = 20;
    const history = createMarketData({
      returns: { A, B: A.map((r) => 2 * r) },
      conditions: { V: A.map((r) => (level *= Math.exp(-5 * r))) },
    });
    const family = toyFamily({
      conditions: () => ['V'],
      update: (_, rows) => ({ variance: rows.conditionValues[0] }),
    });
    const { moves, fitted: after } = applyShock(await family().fit(history), { moves: { A: -0.1 }, history });
    expect(moves).toEqual({
      A: expect.closeTo(-0.1, 10),
      B: expect.closeTo(0.81 - 1, 10),
      V: expect.closeTo(0.9 ** -5 - 1, 10),
    });
    expect(after.toJSON().state.variance).toBeCloseTo(level * 0.9 ** -5, 8);
  });

  test.each([
    [{ moves: { Z: -0.1 } }, /"Z", which toy does not use/],
    [{ moves: { A: -10 } }, /as -0.1/],
    [{ moves: { A: -0.1 } }, /Give the data too/],
    [{ moves: { A: -0.1 }, history: sliceRows(market, 0, 200) }, /history up to/],
  ])('is refused with bad input %#', (options, message) => {
    expect(() => applyShock(fitted, options)).toThrow(message);
  });
});

describe('a drift', () => {
  const request = { horizon: 126, paths: 20_000, drift: { A: 0.21 } };

  test('sets the expected growth of the named asset and leaves the rest alone', () => {
    const [drifting, plain] = [request, { ...request, drift: undefined }].map((options) =>
      horizonReturns(fitted.simulate(options)),
    );
    // A return of 21% a year is 10% in half a year. The combined standard error of the two samples is 0.0012.
    expect(Math.abs(mean(column(drifting, 2, 0).map(Math.exp)) - 1.1)).toBeLessThan(0.005);
    expect(column(drifting, 2, 1).every((total, path) => total === plain[2 * path + 1])).toBe(true);
  });

  test('keeps each path the same in any chunk', async () => {
    const fresh = await toyFamily()().fit(market);
    expect(fresh.simulate({ ...request, paths: 1, firstPath: 2 }).returns).toEqual(
      fitted.simulate({ ...request, paths: 3 }).returns.slice(2 * 252),
    );
  });

  test('reaches a one-step forecast too', () => {
    const risk = (rate) =>
      forecastRisk(fitted, {
        drift: { A: rate },
        paths: 500,
        portfolio: { weights: { A: 1 }, revaluation: 'linear' },
      })[0].var;
    expect(risk(0) - risk(0.5)).toBeCloseTo(Math.log(1.5) / 252, 12);
  });

  test('is refused in percent or for an unknown asset', () => {
    expect(() => fitted.simulate({ ...request, drift: { A: 6 } })).toThrow(/as 0.06/);
    expect(() => fitted.simulate({ ...request, drift: { Z: 0 } })).toThrow(/"Z"/);
  });
});

describe('views', () => {
  const random = new RandomStream(1);
  const set = createScenarioSet({
    assets: ['A', 'B'],
    horizon: 1,
    returns: new Float64Array(8000).map(() => Math.log1p(0.05 * random.normal())),
  });
  const expectation = ({ probabilities, returns }, asset, f) =>
    probabilities.reduce((sum, p, path) => sum + p * f(Math.expm1(returns[2 * path + asset])), 0);
  const between = (low, high) => fc.integer({ min: 0, max: 100 }).map((n) => low + ((high - low) * n) / 100);

  test('hold together to 1e-9', () => {
    fc.assert(
      fc.property(
        between(-0.04, 0.04),
        between(0.02, 0.07),
        between(0, 0.4),
        (centre, spread, probability) => {
          const { scenarios } = applyViews(set, [
            { on: 'volatility', asset: 'A', value: spread },
            { on: 'mean', asset: 'A', value: centre },
            { on: 'tail', asset: 'B', below: -0.08, value: probability },
          ]);
          expect(expectation(scenarios, 0, (r) => r)).toBeCloseTo(centre, 9);
          expect(Math.sqrt(expectation(scenarios, 0, (r) => (r - centre) ** 2))).toBeCloseTo(spread, 9);
          expect(expectation(scenarios, 1, (r) => Number(r < -0.08))).toBeCloseTo(probability, 9);
        },
      ),
      { seed: 1, numRuns: 25 },
    );
  });

  test('on a tail scale the prior within and outside it', () => {
    const small = createScenarioSet({
      assets: ['A'],
      horizon: 1,
      returns: Float64Array.of(-0.3, -0.2, 0, 0.1),
      probabilities: [0.05, 0.15, 0.4, 0.4],
    });
    const { scenarios, effectiveScenarios } = applyViews(small, [
      { on: 'tail', asset: 'A', below: -0.1, value: 0.4 },
    ]);
    expect([...scenarios.probabilities]).toEqual([0.1, 0.3, 0.3, 0.3].map((p) => expect.closeTo(p, 9)));
    expect(effectiveScenarios).toBeCloseTo(0.1 ** -0.1 * 0.3 ** -0.9, 8);
  });

  test('warn when few scenarios carry the weight', () => {
    expect(applyViews(set, [{ on: 'mean', asset: 'A', value: -0.13 }]).warnings).toEqual([
      expect.stringContaining('effective scenarios'),
    ]);
  });

  test.each([
    [[{ on: 'mean', asset: 'A', value: 0.5 }], /the mean of "A" is 0.5/],
    [[{ on: 'volatility', asset: 'A', value: 0.4 }], /the volatility of "A" is 0.4/],
    [[{ on: 'tail', asset: 'A', below: -0.9, value: 0.01 }], /returns under -0.9/],
    [
      [
        { on: 'mean', asset: 'A', value: 0.01 },
        { on: 'mean', asset: 'A', value: 0.02 },
      ],
      /all 2 views at once/,
    ],
    [[{ on: 'tail', asset: 'A', below: 0, value: 5 }], /from 0 to 1/],
    [[{ on: 'median', asset: 'A', value: 0 }], /on a mean/],
  ])('%j are refused', (views, message) => {
    expect(() => applyViews(set, views)).toThrow(message);
  });
});
