import { createMarketData, forecastRisk, RandomStream, selectColumns, sliceRows } from '@esg/core';
import { covarianceMatrix } from '@esg/core/authoring';
import { horizonReturns } from '@esg/core/internal';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { groupsOf } from './components.js';
import { unitMoments } from './correlation.js';
import { fitMargin } from './margin.js';
import { multiscale } from './multiscale.js';
import { processRows, startRunningState } from './process-rows.js';
import { addProducts } from './products.js';
import { compiledRows, dayOf, plainRows, poolOf } from './rows.js';

const Z_95 = 1.644854;
const series = (rows, draw) => Float64Array.from({ length: rows }, (_, row) => draw(row));
const targetOf = (weights) => ({ target: { portfolio: { weights } } });

function varOf(fitted, weights, options = {}) {
  return forecastRisk(fitted, {
    levels: [0.95],
    portfolio: { weights, revaluation: 'linear' },
    ...options,
  })[0].var;
}

/** Series with a constant volatility of 1%. Every pair has the correlation `correlationAt(row)`. */
function related(count, rows, correlationAt, random) {
  const common = series(rows, () => random.normal());
  return Array.from({ length: count }, () =>
    series(rows, (row) => {
      const correlation = correlationAt(row);
      return 0.01 * (Math.sqrt(correlation) * common[row] + Math.sqrt(1 - correlation) * random.normal());
    }),
  );
}

function expectWithin(ratio, tolerance) {
  expect(Math.abs(Math.log(ratio))).toBeLessThan(tolerance);
}

describe('a change of correlation while every volatility is constant', () => {
  const random = new RandomStream(1);
  const [A, B] = related(2, 1600, (row) => (row < 1300 ? 0.95 : 0.5), random);
  const [C, D] = related(2, 1600, (row) => (row < 1300 ? 0.3 : 0.8), random);
  const data = createMarketData({ returns: { A, B, C, D } });
  const spread = (correlation) => 0.01 * Math.sqrt(2 * (1 - correlation)) * Z_95;

  // A model that used only the historical correlations would be wrong by 0.65 and 0.55.
  it('is followed in each direction by one fit, and by updates of an earlier one', async () => {
    const earlier = await multiscale().fit(sliceRows(data, 0, 1300));
    for (const fitted of [await multiscale().fit(data), earlier.update(sliceRows(data, 1300))]) {
      expectWithin(varOf(fitted, { A: 1, B: -1 }) / spread(0.5), 0.25);
      expectWithin(varOf(fitted, { C: 1, D: -1 }) / spread(0.8), 0.25);
    }
  });

  it('is followed among 80 factors, in the market and in one pair', async () => {
    const many = related(78, 1000, (row) => (row < 750 ? 0.1 : 0.5), random);
    const returns = {
      ...Object.fromEntries(many.map((own, i) => [`S${i}`, own])),
      A: A.slice(600),
      B: B.slice(600),
    };
    const fitted = await multiscale().fit(createMarketData({ returns }));
    const market = Object.fromEntries(many.map((_, i) => [`S${i}`, 1 / 78]));
    expect(fitted.diagnostics.details.correlationGroups).toBeGreaterThan(5);
    expectWithin(varOf(fitted, market) / (0.01 * Math.sqrt(0.5 + 0.5 / 78) * Z_95), 0.25);
    expectWithin(varOf(fitted, { A: 1, B: -1 }) / spread(0.5), 0.25);
  });

  it.each([1, 10])(
    'gives a book about the same risk over %i steps, whatever the other columns and their order',
    async (horizon) => {
      const weights = { A: 1, B: -1 };
      const risk = (fitted) => varOf(fitted, weights, { horizon, paths: 4000 });
      const own = risk(
        await multiscale().fit(selectColumns(data, { assets: ['A', 'B'] }), targetOf(weights)),
      );
      const wide = risk(await multiscale().fit(data, targetOf(weights)));
      const reordered = selectColumns(data, { assets: ['D', 'B', 'C', 'A'] });
      expectWithin(wide / own, 0.05);
      expectWithin(risk(await multiscale().fit(reordered, targetOf(weights))) / wide, 1e-9);
    },
  );
});

it('a factor that hardly ever moves leaves the others alone', async () => {
  const [A, B] = related(2, 600, () => 0.5, new RandomStream(5));
  const STILL = series(600, (row) => (row === 100 ? 1e-3 : 0));
  const weights = { A: 1, B: -1 };
  const [beside, alone] = await Promise.all(
    [
      { A, B, STILL },
      { A, B },
    ].map((returns) => multiscale().fit(createMarketData({ returns }), targetOf(weights))),
  );
  expectWithin(varOf(beside, weights) / varOf(alone, weights), 0.05);
  expect(Math.abs(varOf(beside, { STILL: 1 }, { horizon: 5, paths: 500 }))).toBeLessThan(1e-3);
});

describe('nearly identical factors', () => {
  const random = new RandomStream(2);
  let level = 0;
  const volatilities = series(1000, () => {
    level = 0.97 * level + 0.12 * random.normal();
    return Math.exp(level);
  });
  const [FUND, INDEX] = related(2, 1000, () => 0.9995, random).map((own) =>
    own.map((move, row) => move * volatilities[row]),
  );
  const [BOND] = related(1, 1000, () => 0, random);
  const plain = createMarketData({ returns: { FUND, INDEX, BOND } });
  const ranges = plain.returns.map((_, at) =>
    at % 3 === 1 ? 0.015 * volatilities[(at - 1) / 3] : Number.NaN,
  );

  it.each([
    ['one of them', { FUND: 1 }, plain],
    ['a hedged book', { FUND: 0.6, BOND: 0.4, INDEX: -0.2 }, plain],
    ['their spread', { FUND: 1, INDEX: -1 }, plain],
    ['the one with highs and lows', { INDEX: 1 }, { ...plain, ranges }],
  ])('stay together when the target is %s', async (_, weights, data) => {
    const fitted = await multiscale().fit(data, targetOf(weights));
    for (const horizon of [1, 10, 60]) {
      const covariance = covarianceMatrix(horizonReturns(fitted.simulate({ horizon, paths: 1000 })), 3);
      expect(covariance[1] / Math.sqrt(covariance[0] * covariance[4])).toBeGreaterThan(0.995);
      expectWithin(Math.sqrt(covariance[0] / covariance[4]), 0.03);
    }
  });

  it('stay identical if they are, and their spread has no risk', async () => {
    const weights = { FUND: 1, COPY: -1 };
    const data = createMarketData({ returns: { FUND, BOND, COPY: FUND } });
    const fitted = await multiscale().fit(data, targetOf(weights));
    for (const horizon of [1, 5]) expect(varOf(fitted, weights, { horizon, paths: 200 })).toBeCloseTo(0, 12);
    expectWithin(varOf(fitted, { BOND: 1 }) / (0.01 * Z_95), 0.25);
  });
});

it('a market that closes earlier catches up on the next step', async () => {
  const random = new RandomStream(3);
  const news = series(3001, () => 0.01 * random.normal());
  news[3000] = -0.02;
  const EARLY = series(3000, (row) => 0.6 * news[row] + 0.008 * random.normal());
  const fitted = await multiscale().fit(createMarketData({ returns: { LATE: news.subarray(1), EARLY } }));
  const { returns, probabilities } = fitted.nextStep();
  expectWithin(probabilities.reduce((sum, p, at) => sum + p * returns[2 * at + 1], 0) / (0.6 * -0.02), 0.25);
  // A path's row holds both markets' moves on each of its four steps.
  const covariance = covarianceMatrix(fitted.simulate({ horizon: 4, paths: 3000 }).returns, 8);
  const [late, early] = [4, 7];
  const scale = Math.sqrt(covariance[9 * late] * covariance[9 * early]);
  expect(covariance[8 * late + early] / scale).toBeCloseTo(0.6, 1);
});

it('processing rows in two parts equals processing them at once', () => {
  const [A, B, C] = related(3, 300, () => 0.6, new RandomStream(4));
  const data = createMarketData({ returns: { A, B, C } });
  const fits = [0, 1, 2].map((factor) => fitMargin(data, factor, { rangeScale: 0, twins: [] }, null));
  const structure = {
    margins: fits.map(({ margin }) => margin),
    groups: groupsOf(
      data.returns.map((move) => 100 * move),
      3,
    ),
    echoes: [true, false].map((isLate) => ({
      isLate,
      weights: series(3, () => 0.3),
      loadings: series(3, (at) => 0.1 * at),
    })),
    exposures: Float64Array.of(0.5, -0.5, 0),
  };
  const part = (from, to) =>
    fits.map(({ filtered: { moves, volatilities, sizes } }) => ({
      moves: moves.subarray(from, to),
      ownMoves: moves.subarray(from, to),
      volatilities: volatilities.subarray(from, to),
      sizes: sizes.subarray(from, to),
    }));
  const [whole, split] = [0, 1].map(() => startRunningState(structure));
  processRows(structure, whole, part(0, 300), 500);
  processRows(structure, split, part(0, 123), 500);
  processRows(structure, split, part(123, 300), 500);
  expect(split).toEqual(whole);
});

it('rows are unchanged at the correlations of history, with any number of factors and any rank, with and without the kernel', () =>
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(1, 2, 9, 70), fc.constantFrom(1, 3, 100), (seed, width, rank) => {
      const random = new RandomStream(seed);
      const draws = (count, size) => series(count, () => size * random.normal());
      const table = new Float64Array(41 * width);
      addProducts(draws(41 * rank, 1), draws(width * rank, 0.3 / Math.sqrt(rank)), rank, table, width, [
        ...Array(width).keys(),
      ]);
      table[5] = 40;
      const groups = groupsOf(
        table.map((value) => Math.min(value, 6)),
        width,
      );
      const unit = unitMoments(groups, width);
      const day = dayOf(
        poolOf(groups, table, unit, width),
        unit,
        series(width, () => Infinity),
      );
      for (const rows of [plainRows(day), compiledRows(day)]) {
        expect(rows.length).toBe(table.length);
        expect(Math.max(...rows.map((value, at) => Math.abs(value - table[at])))).toBeLessThan(1e-9);
      }
    }),
    { seed: 1, numRuns: 30 },
  ));
