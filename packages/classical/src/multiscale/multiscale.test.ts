import { createMarketData, forecastRisk, RandomStream, restoreModel, sliceRows } from '@esg/core';
import { column, mean, variance } from '@esg/core/authoring';
import { describe, expect, it } from 'vitest';
import { conforms } from '../../test/conforms.js';
import { multiscale } from './multiscale.js';

conforms(['multiscale']);

const Z_95 = 1.644854;
const series = (rows, draw) => Float64Array.from({ length: rows }, (_, row) => draw(row));
const codesOf = ({ diagnostics }) => diagnostics.warningDetails.map(({ code }) => code);

function varOf(fitted, { weights = undefined, ...options } = {}) {
  const portfolio = { weights, revaluation: 'linear' };
  return forecastRisk(fitted, { levels: [0.95], paths: 10_000, portfolio, ...options })[0].var;
}

/**
 * A market with stochastic volatility. Each day has 26 intraday steps, and the index shows the next day's
 * true volatility.
 */
function market(rows, seed) {
  const random = new RandomStream(seed);
  let level = 0;
  const volatilities = series(rows + 2, () => {
    level = 0.97 * level + 0.12 * random.normal();
    return 0.01 * Math.exp(level);
  });
  let price = 100;
  const days = Array.from({ length: rows + 1 }, (_, day) =>
    series(26, () => (price *= Math.exp((volatilities[day] * random.normal()) / Math.sqrt(26)))),
  );
  const each = (of) => ({ A: days.map(of) });
  return {
    prices: each((day) => day[25]),
    bars: { highs: each((day) => Math.max(...day)), lows: each((day) => Math.min(...day)) },
    index: volatilities.subarray(1).map((volatility) => 1600 * volatility),
    truth: volatilities.subarray(1),
  };
}

/** The out-of-sample variance of ln(VaR / true volatility). */
async function trackingError(data, truth, start) {
  let fitted = await multiscale().fit(sliceRows(data, 0, start));
  const errors = series((data.rows - start) / 5, (step) => {
    const row = start + 5 * step;
    const error = Math.log(varOf(fitted) / truth[row]);
    fitted = fitted.update(sliceRows(data, row, row + 5));
    return error;
  });
  return variance(errors);
}

describe('the volatility', () => {
  const { prices, bars, index, truth } = market(1500, 1);
  const closes = createMarketData({ prices });
  const ranged = createMarketData({ prices, ...bars });

  it('is followed from a year of data', async () => {
    expect(await trackingError(closes, truth, 250)).toBeLessThan(0.5 * variance(truth.map(Math.log)));
  });

  it('is followed better with highs and lows or a true index, and no worse with a useless one', async () => {
    const plain = await trackingError(closes, truth, 1000);
    const withIndex = (VIX) => trackingError(createMarketData({ prices, conditions: { VIX } }), truth, 1000);
    expect((await trackingError(ranged, truth, 1000)) / plain).toBeLessThan(0.8);
    expect((await withIndex(index)) / plain).toBeLessThan(0.8);
    expect((await withIndex(market(1500, 2).index)) / plain).toBeLessThan(1.1);
  });

  it('keeps its highs and lows when saved, and says when new rows lack them', async () => {
    const fitted = await multiscale().fit(sliceRows(ranged, 0, 1490));
    const restored = restoreModel(JSON.parse(JSON.stringify(fitted)), [multiscale]);
    const [full, bare] = [ranged, closes].map((data) => restored.update(sliceRows(data, 1490)));
    expect(varOf(full)).toBe(varOf(fitted.update(sliceRows(ranged, 1490))));
    expect(varOf(bare)).not.toBe(varOf(full));
    expect([codesOf(full), codesOf(bare)]).toEqual([[], ['RANGES_MISSING']]);
  });

  it('does not mistake a stale quote for a calm market', async () => {
    const random = new RandomStream(1);
    const A = series(1100, (row) => (row < 1000 ? 0.01 * random.normal() : 0));
    const fitted = await multiscale().fit(createMarketData({ returns: { A } }));
    expect(varOf(fitted) / (0.01 * Z_95)).toBeGreaterThan(0.7);
    expect(codesOf(fitted)).toContain('STALE_ROWS_SKIPPED');
  });
});

it('warns of a book that is far calmer than its history', async () => {
  const random = new RandomStream(2);
  const BILLS = series(900, (row) => (row < 300 ? 0.01 : 0.001) * random.normal());
  const data = createMarketData({ returns: { BILLS, FREE: series(900, () => 0.01 * random.normal()) } });
  const codesFor = async (weights) =>
    codesOf(await multiscale().fit(data, { target: { portfolio: { weights } } }));
  expect(await codesFor({ BILLS: 1 })).toContain('CALMER_THAN_HISTORY');
  expect(await codesFor({ FREE: 1 })).not.toContain('CALMER_THAN_HISTORY');
});

describe('a jump', () => {
  const random = new RandomStream(1);
  const calm = (size) => series(600, () => size * random.normal());
  const [PEG, FREE] = [calm(3e-4), calm(0.01)];
  const warningsAfter = async (jump, weights) => {
    const data = createMarketData({ returns: { PEG: [...PEG, jump], FREE: [...FREE, 0.01] } });
    const options = { target: { portfolio: { weights } } };
    const updated = (await multiscale().fit(sliceRows(data, 0, 600), options)).update(sliceRows(data, 600));
    return [updated, await multiscale().fit(data, options)].map(({ diagnostics }) =>
      diagnostics.warningDetails.map(({ code, severity, message }) => [
        code,
        severity,
        message.split(' ')[0],
      ]),
    );
  };

  it('is named, and is severe for a book that holds it', async () => {
    const both = (severity) => Array(2).fill([['JUMP_LEFT_OUT', severity, '"PEG"']]);
    expect(await warningsAfter(-0.15, { PEG: -1 })).toEqual(both('severe'));
    expect(await warningsAfter(-0.15, { FREE: 1 })).toEqual(both('warning'));
  });

  it('of 8 standard deviations is mentioned only for a book that it matters to', async () => {
    const ofBook = [['JUMP_LEFT_OUT', 'warning', 'The']];
    expect(await warningsAfter(-8 * 3e-4, { PEG: -1 })).toEqual([ofBook, ofBook]);
    expect(await warningsAfter(-8 * 3e-4, { FREE: 1 })).toEqual([[], []]);
    expect(await warningsAfter(-5 * 3e-4, { PEG: -1 })).toEqual([[], []]);
  });
});

describe('several steps ahead', () => {
  it.each([-0.4, 0, 0.4])('an autocorrelation of %f is kept', async (phi) => {
    const random = new RandomStream(1);
    let last = 0;
    const A = series(4000, () => (last = phi * last + 0.01 * random.normal()));
    const fitted = await multiscale().fit(createMarketData({ returns: { A } }));
    const { returns } = fitted.simulate({ horizon: 10, paths: 5000 });
    const sums = series(5000, (path) => 10 * mean(returns.subarray(10 * path, 10 * path + 10)));
    // A shock k steps before the end adds (1 - φ^k) / (1 - φ) times its size to the sum.
    const truth = 10 * mean(series(10, (k) => ((1 - phi ** (k + 1)) / (1 - phi)) ** 2));
    expect(Math.abs(Math.sqrt(variance(sums) / variance(column(returns, 10, 0)) / truth) - 1)).toBeLessThan(
      0.1,
    );
  });

  it.each([-0.5, 0.4])('a delayed effect of %f after two to five steps is kept', async (echo) => {
    const random = new RandomStream(1);
    const shocks = series(6005, () => 0.01 * random.normal());
    const A = series(6000, (row) => shocks[row + 5] + echo * mean(shocks.subarray(row, row + 4)));
    const fitted = await multiscale().fit(createMarketData({ returns: { A } }));
    const { returns } = fitted.simulate({ horizon: 10, paths: 5000 });
    const sums = series(5000, (path) => 10 * mean(returns.subarray(10 * path, 10 * path + 10)));
    // The delayed effects of shocks before today are not forecast, so the expected value is the variance
    // ratio of the series itself.
    const weightAt = (lag) => Number(lag === 0) + (Number(lag >= 2 && lag <= 5) * echo) / 4;
    const inSum = series(15, (shock) => 10 * mean(series(10, (step) => weightAt(shock - step))));
    const truth = (15 * mean(inSum.map((weight) => weight ** 2))) / (1 + echo ** 2 / 4);
    const ratio = variance(sums) / variance(column(returns, 10, 0)) / truth;
    expect(Math.abs(Math.sqrt(ratio) - 1)).toBeLessThan(0.1);
  });

  it("an insignificant mean is mostly shrunk away, and a money market fund's is kept", async () => {
    const random = new RandomStream(1);
    const noise = series(750, () => random.normal());
    const around = (centre, size) => noise.map((value) => centre + size * (value - mean(noise)));
    const returns = { lucky: around(0.002, 0.02), fund: around(2e-4, 5e-5) };
    const { parameters } = await multiscale().fit(createMarketData({ returns }));
    expect(parameters['lucky.mean'] / 0.002).toBeLessThan(0.2);
    expect(parameters['fund.mean'] / 2e-4).toBeCloseTo(1, 2);
  });
});
