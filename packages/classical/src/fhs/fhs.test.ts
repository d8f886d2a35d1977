import {
  assetReturns,
  conditionLevels,
  forecastRisk,
  resolveModel,
  selectColumns,
  sliceRows,
} from '@esg/core';
import { column, mean, variance } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import { describe, expect, test } from 'vitest';
import { conforms } from '../../test/conforms.js';
import { atStep, correlation, marketOf } from '../../test/markets.js';
import { fhs } from './fhs.js';

const FILTERS = [
  'stv',
  'ltv',
  'covariance',
  'moment',
  'moment,moments=3',
  'moment,moments=4',
  'index',
  'garch',
].map((filter) => `fhs:filter=${filter}`);
conforms([...FILTERS, 'fhs:lambda=0.94,mu=0.99,devolWindow=100,revolWindow=250,window=300']);

const market = sampleMarket({ rows: 1200, assets: 3 });
const single = selectColumns(market, { assets: ['A'] });
const history = assetReturns(market, 'A');
const filtered = async (options, data = single) => (await fhs(options).fit(data)).nextStep().returns;

function expectClose(actual, expected, tolerance = 1e-12) {
  expect(actual.length).toBe(expected.length);
  expect(Math.max(...actual.map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(tolerance);
}

/** The EWMA variance before day `end`, with the recursion from day `start` written out as a sum. */
function unrolled(decay, start, end, seed) {
  let sum = decay ** (end - start) * seed;
  for (let t = start; t < end; t++) sum += (1 - decay) * decay ** (end - 1 - t) * history[t] ** 2;
  return sum;
}

function shape(values, weights = values.map(() => 1)) {
  const average = (f) => mean(values.map((value, t) => weights[t] * f(value))) / mean(weights);
  const centre = average((value) => value);
  const central = (power) => average((value) => (value - centre) ** power);
  return [centre, Math.sqrt(central(2)), central(3) / central(2) ** 1.5, central(4) / central(2) ** 2];
}

describe('volatility filters', () => {
  test("F(λ, μ, P, Q) scales each day by today's volatility divided by the one known the day before", async () => {
    const today = unrolled(0.99, 1140, 1200, variance(history.subarray(-60), 1));
    const seed = variance(history.subarray(-40), 1);
    const expected = history
      .subarray(-100)
      .map((r, i) => r * Math.sqrt(today / unrolled(0.9, 1060, 1100 + i, seed)));
    expectClose(
      await filtered({ lambda: 0.9, mu: 0.99, devolWindow: 40, revolWindow: 60, window: 100 }),
      expected,
    );
  });

  test('ltv is F(1, 0.97, 500, 500), and keeps skewness and kurtosis', async () => {
    const returns = await filtered({ filter: 'ltv' });
    expectClose(returns, await filtered({ lambda: 1, mu: 0.97 }));
    expectClose(shape(returns).slice(2), shape(history.subarray(-500)).slice(2));
  });

  test('refuse a price that has stopped moving', async () => {
    const stale = marketOf({ X: [...history.subarray(0, 100), ...new Array(500).fill(0)] });
    await expect(fhs().fit(stale)).rejects.toMatchObject({ code: 'CONSTANT_SERIES' });
  });
});

describe('the covariance filter', () => {
  const options = { filter: 'covariance' };

  test('is stv for one asset on the first step', async () => {
    const [matrix, scalar] = await Promise.all(
      [options, {}].map(async (o) => (await fhs(o).fit(single)).simulate({ horizon: 1, paths: 400 })),
    );
    expectClose(matrix.returns, scalar.returns);
  });

  test('does not depend on the order of the assets', async () => {
    const [given, reversed] = await Promise.all(
      [market, selectColumns(market, { assets: ['C', 'B', 'A'] })].map(async (data) =>
        (await fhs(options).fit(data)).simulate({ horizon: 5, paths: 50 }),
      ),
    );
    expectClose(column(given.returns, 3, 0), column(reversed.returns, 3, 2));
  });

  test('takes a duplicated column, and gives it the risk of the original', async () => {
    expectClose(
      column(await filtered(options, marketOf({ X: history, Y: history })), 2, 1),
      await filtered(options),
      1e-10,
    );
  });

  test('gives the whole window the latest correlation', async () => {
    const flipped = assetReturns(market, 'B').map((r, t) => (t < 1080 ? r : -r));
    const pair = marketOf({ X: history, Y: flipped });
    const correlationOf = (rows) => correlation(column(rows, 2, 0), column(rows, 2, 1));
    expect(correlationOf(await filtered(options, pair))).toBeLessThan(-0.25);
    expect(correlationOf(await filtered({}, pair))).toBeGreaterThan(0);
  });

  test('warns of, then refuses, more assets than its memory supports', async () => {
    const wide = sampleMarket({ rows: 200, assets: 20 });
    expect((await fhs({ ...options, lambda: 0.94 }).fit(wide)).diagnostics.warnings).toEqual([
      expect.stringContaining('overstated'),
    ]);
    await expect(fhs({ ...options, lambda: 0.9 }).fit(wide)).rejects.toMatchObject({ code: 'UNSUPPORTED' });
  });
});

describe('the moment filter', () => {
  test("with two moments replaces each day's EWMA mean and variance with today's", async () => {
    let [centre, spread] = [0, variance(history.subarray(-500), 1)];
    const residuals = history.subarray(-1000).map((r) => {
      const residual = (r - centre) / Math.sqrt(spread);
      [centre, spread] = [0.97 * centre + 0.03 * r, 0.97 * spread + 0.03 * (r - centre) ** 2];
      return residual;
    });
    expectClose(
      await filtered({ filter: 'moment' }),
      residuals.subarray(-500).map((z) => centre + Math.sqrt(spread) * z),
    );
  });

  test.each([3, 4])("with %s moments gives the window today's EWMA moments", async (moments) => {
    const window = history.subarray(-500);
    const expected = shape(
      window,
      window.map((_, t) => 0.99 ** (499 - t)),
    );
    expectClose(
      shape(await filtered({ filter: 'moment', moments, lambda: 0.99 })).slice(0, moments),
      expected.slice(0, moments),
      1e-8,
    );
  });

  test('says so when no polynomial exists', async () => {
    // No function of a two-valued series changes the size of its skewness.
    const twoValued = marketOf({
      X: Array.from({ length: 200 }, (_, t) => (t % 2 || t > 170 ? 0.01 : -0.01)),
    });
    const { warnings, details } = (await fhs({ filter: 'moment', moments: 3 }).fit(twoValued)).diagnostics;
    expect(warnings).toEqual([expect.stringContaining('No polynomial')]);
    expect(details['X.momentsMatched']).toBe(2);
  });
});

describe('the index filter', () => {
  const index = conditionLevels(market, 'VIX');

  test('divides by the previous close and multiplies by the latest, through updates too', async () => {
    const expected = history.subarray(1).map((r, t) => (r / index[t]) * index.at(-1));
    const early = await fhs({ filter: 'index' }).fit(sliceRows(single, 0, 1000));
    expectClose(early.update(sliceRows(single, 1000)).nextStep().returns, expected);
  });

  test('scales with a what-if level', async () => {
    const fitted = await fhs({ filter: 'index' }).fit(single);
    const risk = (VIX, horizon) =>
      forecastRisk(fitted, { given: { VIX }, horizon, paths: 500, portfolio: { revaluation: 'linear' } })[0]
        .var;
    for (const horizon of [1, 5]) expect(risk(40, horizon) / risk(10, horizon)).toBeCloseTo(4, 10);
  });

  test('refuses a missing index, and one that is not positive', async () => {
    const model = fhs({ filter: 'index' });
    await expect(model.fit(marketOf({ X: history }))).rejects.toThrow(/`conditions: \["VIX"\]`/);
    await expect(model.fit(marketOf({ X: history }, { V: index.with(6, 0) }))).rejects.toThrow(
      /"V" is 0 in row 7/,
    );
  });
});

test.each(FILTERS)('%s: a large first day raises the volatility of the days after it', async (label) => {
  const scenarios = (await resolveModel(label, [fhs]).fit(market)).simulate({ horizon: 6, paths: 20_000 });
  const later = new Float64Array(scenarios.paths);
  for (let step = 1; step < 6; step++)
    for (const [path, r] of atStep(scenarios, step).entries()) later[path] += Math.abs(r);
  // Without feedback the correlation would be 0 with a standard error of 0.007.
  expect(correlation(atStep(scenarios, 0).map(Math.abs), later)).toBeGreaterThan(0.025);
});

describe.each(['stv', 'ltv', 'covariance', 'moment', 'moment,moments=3'])(
  'along the paths of %s',
  (filter) => {
    test.each([
      ['calm', 0.3],
      ['stormy', 3],
    ])("the variance reverts from a %s start to the history's", async (_, scale) => {
      const recent = (market.rows - 100) * 3;
      const data = { ...market, returns: market.returns.map((r, at) => (at >= recent ? scale * r : r)) };
      const fitted = await resolveModel(`fhs:filter=${filter}`, [fhs]).fit(data);
      const scenarios = fitted.simulate({ horizon: 800, paths: 300 });
      const late = Array.from({ length: 200 }, (_, step) => [...atStep(scenarios, 600 + step)]).flat();
      const kept = assetReturns(data, 'A').subarray(filter.includes('moments') ? -500 : -1000);
      expect(Math.abs(Math.sqrt(variance(late) / variance(kept)) - 1)).toBeLessThan(0.12);
    });
  },
);
