import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toyFamily } from '../../test/toy.js';
import { sampleMarket } from '../conformance/sample-market.js';
import { createMarketData } from '../data/market-data.js';
import { createScenarioSet } from '../data/scenario-set.js';
import { studentT } from '../numerics/distributions.js';
import { mean, variance } from '../numerics/moments.js';
import { RandomStream } from '../numerics/random.js';
import { describePaths } from '../paths/describe-paths.js';
import { assessRisk } from './assess-risk.js';
import { forecastRisk, measureRisk } from './measure-risk.js';

const market = sampleMarket({ rows: 300 });
const codes = ({ warningDetails }) => warningDetails.map(({ code }) => code);

/**
 * A model of one asset. Each return is `draw(random, step, sd, path)`, where `sd` is the historical standard
 * deviation.
 */
function drawing(draw, changes = {}) {
  const sampler =
    (state, { horizon }) =>
    ({ paths, out, stream, firstPath }) => {
      for (let path = 0; path < paths; path++) {
        const random = stream(path);
        for (let step = 0; step < horizon; step++)
          out[path * horizon + step] = draw(random, step, Math.sqrt(state.variance), firstPath + path);
      }
    };
  return toyFamily({ sampler, nextStep: undefined, ...changes })().fit(market);
}

const heavy = studentT(4);

describe('the Monte Carlo error', () => {
  test.each([
    ['plain', []],
    ['under a view', [{ on: 'mean', asset: 'A', value: -0.005 }]],
  ])('matches the spread over seeds, %s', async (_, views) => {
    const fitted = await drawing((random) => 0.01 * heavy.sample(random));
    const runs = Array.from(
      { length: 60 },
      (_, seed) => assessRisk(fitted, { paths: 4000, seed, views }).risk,
    );
    for (const level of [0, 1]) {
      for (const figure of ['var', 'es']) {
        const spread = Math.sqrt(
          variance(
            runs.map((risk) => risk[level][figure]),
            1,
          ),
        );
        const stated = mean(runs.map((risk) => risk[level][`${figure}Error`]));
        expect(Math.abs(Math.log(stated / spread))).toBeLessThan(Math.log(1.5));
      }
    }
  });

  test('is that of a normal quantile, and zero for an exact distribution', async () => {
    const portfolio = { revaluation: 'linear' };
    const fitted = await drawing((random) => random.normal());
    const [risk] = forecastRisk(fitted, { levels: [0.95], portfolio, paths: 200_000 });
    // The standard error of a quantile is √(p (1 - p) / n) divided by the density at the quantile, which is
    // 0.10314.
    expect(risk.varError / (Math.sqrt((0.05 * 0.95) / 200_000) / 0.10314)).toBeCloseTo(1, 0);
    expect(forecastRisk(await toyFamily()().fit(market))[0]).toMatchObject({ varError: 0, esError: 0 });
  });
});

test('a view on the mean does not inflate the few worst paths', async () => {
  const fitted = await drawing((random) => 0.04 * studentT(3).sample(random));
  const views = [{ on: 'mean', asset: 'A', value: -0.02 }];
  const { risk, views: effect } = assessRisk(fitted, { levels: [0.99], views });
  // The view moves the mean by half a standard deviation, and the tilt is capped at three standard
  // deviations. So it multiplies a path's probability by at most about exp(1.5).
  expect(effect.largestWeight).toBeLessThan(Math.exp(0.5 * 3) * 1.5);
  expect(risk[0].es / effect.riskWithout[0].es).toBeGreaterThan(1);
  expect(risk[0].es / effect.riskWithout[0].es).toBeLessThan(1.8);
  expect(risk[0].tailScenarios).toBeGreaterThan(150);
});

test('the thin-tail warning counts days of history, not copies of them', async () => {
  const returns = Float64Array.from({ length: 3000 }, (_, at) => ((at % 100) - 50) * 1e-3 + at * 1e-9);
  const law = (days) => ({ nextStep: () => ({ kind: 'finite', returns, probabilities: null, days }) });
  const warnings = async (days) =>
    forecastRisk(await toyFamily(law(days))().fit(market), { levels: [0.99] })[0].warnings;
  expect(await warnings(100)).toEqual([expect.stringContaining('rest on 2 of 100 rows of history')]);
  expect(await warnings(undefined)).toEqual([]);
});

test('the VaR without a position is that of the book that lacks it', () => {
  const sizes = fc.record({
    paths: fc.integer({ min: 1, max: 3000 }),
    weighted: fc.boolean(),
    seed: fc.nat(),
  });
  fc.assert(
    fc.property(sizes, ({ paths, weighted, seed }) => {
      const random = new RandomStream(seed);
      // The returns are rounded, so that many outcomes are equal.
      const returns = new Float64Array(3 * paths).map(() => Math.round(20 * random.normal()) / 1000);
      const raw = new Float64Array(paths).map(() => random.uniform() ** 2);
      const total = raw.reduce((sum, weight) => sum + weight);
      const probabilities = weighted ? raw.map((weight) => weight / total) : null;
      const scenarios = createScenarioSet({ assets: ['A', 'B', 'C'], horizon: 1, returns, probabilities });
      const weights = { A: 0.5, B: -0.3, C: 0.8 };
      const levels = [0.9, 0.99];
      for (const { name, risk } of assessRisk(scenarios, { portfolio: { weights }, levels }).positions) {
        const without = measureRisk(scenarios, { portfolio: { weights: { ...weights, [name]: 0 } }, levels });
        expect(risk.map(({ varWithout }) => varWithout)).toEqual(
          without.map((one) => expect.closeTo(one.var, 12)),
        );
      }
    }),
    { seed: 1, numRuns: 30 },
  );
});

describe('what a forecast assumes', () => {
  test('is its lognormal mean and its volatility, in annual terms', async () => {
    const fitted = await drawing((random) => 0.0004 + 0.01 * random.normal());
    const request = { horizon: 63, paths: 20_000 };
    for (const {
      assumptions: [one],
    } of [assessRisk(fitted, request), describePaths(fitted, request)]) {
      expect(Math.abs(one.expectedReturn - Math.expm1(252 * 0.00045))).toBeLessThan(
        4 * one.expectedReturnError,
      );
      expect(one.expectedReturnError).toBeLessThan(0.005);
      expect(one.volatility).toBeCloseTo(0.01 * Math.sqrt(252), 2);
    }
  });

  test('gives a warning if the mean is a large part of the VaR, unless the mean was set', async () => {
    const fitted = await drawing((random, _, sd) => 0.001 + sd * random.normal());
    for (const describe of [assessRisk, describePaths]) {
      expect(codes(describe(fitted, { horizon: 1, paths: 2000 }))).toEqual([]);
      expect(codes(describe(fitted, { horizon: 250, paths: 2000 }))).toEqual(['MEAN_MATTERS']);
      expect(codes(describe(fitted, { horizon: 250, paths: 2000, drift: { A: 0.05 } }))).toEqual([]);
    }
  });

  test.each([
    [[], () => 1],
    [['PATHS_DIE'], (step, path) => (path % 10 === 0 ? 0.995 ** step : 1)],
    [['PATHS_EXPLODE'], (step, path) => (path % 50 === 0 ? 1.0014 ** step : 1)],
    [['LONG_RUN_LEVEL'], () => 1.5],
  ])('gives %j for the volatility of year 5', async (expected, scale) => {
    const fitted = await drawing((random, step, sd, path) => scale(step, path) * sd * random.normal());
    const request = { horizon: 1260, paths: 300 };
    for (const result of [forecastRisk(fitted, request)[0], describePaths(fitted, request)])
      expect(codes(result).filter((code) => /PATHS_(DIE|EXP)|LONG_RUN/.test(code))).toEqual(expected);
  });

  test.each([
    [0.2, ['CONDITION_OUT_OF_RANGE']],
    [20, []],
    [400, ['CONDITION_OUT_OF_RANGE']],
  ])('a condition given as %d gives %j', async (level, expected) => {
    const fitted = await toyFamily({ conditions: () => ['VIX'], honoursGiven: true })().fit(market);
    expect(codes(assessRisk(fitted, { given: { VIX: level } }))).toEqual(expected);
  });
});

describe('a drift', () => {
  test('is not distorted by a few exploding paths, and says so', async () => {
    const fitted = await drawing((random, _, sd, path) => (path % 200 === 0 ? 0.5 : sd * random.normal()));
    const request = { horizon: 252, paths: 2000, levels: [0.5], drift: { A: 0.06 } };
    const [risk] = forecastRisk(fitted, request);
    expect(-risk.var).toBeGreaterThan(0.02);
    expect(codes(risk)).toContain('FEW_PATHS_DECIDE');
  });

  test.each([
    [14, 'weekly', 26],
    [91, 'quarterly', 4],
    [365, 'annual', 1],
    [1, 'daily', 365],
    [3, 'daily', 365.25 / 3],
  ])('uses the true length of rows that are %d days apart', async (days, frequency, steps) => {
    const random = new RandomStream(1);
    // A hole in the data must not make the other rows longer.
    const day = (row) => days * (row + (row > 30 ? 40 : 0));
    const dates = Array.from({ length: 60 }, (_, row) =>
      new Date(day(row) * 86_400_000).toISOString().slice(0, 10),
    );
    const data = createMarketData({
      returns: { A: dates.map(() => 1e-6 * random.normal()) },
      dates,
      frequency,
    });
    const { returns } = (await toyFamily()().fit(data)).simulate({
      horizon: 1,
      paths: 1,
      drift: { A: 0.06 },
    });
    expect(returns[0]).toBeCloseTo(Math.log(1.06) / steps, 5);
  });
});

test('a model that was calibrated to one book warns of another', async () => {
  const two = sampleMarket({ rows: 300, assets: 2 });
  const target = { portfolio: { weights: { A: 1, B: -1 } } };
  const fitted = await toyFamily({ usesTarget: true })().fit(two, { target });
  const warns = (weights) =>
    codes(assessRisk(fitted, { portfolio: { weights }, paths: 1000 })).includes('OTHER_BOOK');
  expect([warns({ A: 2, B: -2 }), warns({ A: -1, B: 1 }), warns({ A: 0.5, B: 0.5 })]).toEqual([
    false,
    true,
    true,
  ]);
  expect(fitted.toJSON()).toMatchObject({ formatVersion: 2, target: { ...target, horizon: 1 } });
  expect((await toyFamily()().fit(two, { target })).toJSON().formatVersion).toBe(1);
});

test('a fit for a book still warns of equal weights after it takes an outlook', async () => {
  const assuming = (state, _, { assets, lastPrices }) => ({ state, assets, lastPrices, follows: [0, 1] });
  const fitted = await toyFamily({ assuming })().fit(sampleMarket({ rows: 300, assets: 2 }), {
    target: { portfolio: { weights: { A: 1 } } },
  });
  expect(codes(assessRisk(fitted.assuming({ start: 'long-run' }), { paths: 1000 }))).toContain('OTHER_BOOK');
});
