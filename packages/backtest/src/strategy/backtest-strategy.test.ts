import { createMarketData } from '@esg/core';
import { mean, variance } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import { describe, expect, it } from 'vitest';
import { toy } from '../../test/toy-models.js';
import { backtestStrategy } from './backtest-strategy.js';
import { clusterBootstrap } from './performance.js';
import { stopLossRule } from './rule.js';

// Weekdays from 2001 to 2012, without holidays.
const data = sampleMarket({ rows: 3000 });
const base = { models: [toy()], paths: 10, periods: 20 };
const growth = (from, to) => data.prices[to] / data.prices[from] - 1;

describe('backtestStrategy', () => {
  it('draws 200 different Mondays, half from 2007 to 2009, and fits only on earlier days', async () => {
    const fitted = [];
    const result = await backtestStrategy(data, {
      models: [toy({ onFit: ({ rows }) => fitted.push(rows) })],
      paths: 2,
    });
    expect(new Set(result.dates).size).toBe(200);
    expect(result.dates.every((date) => new Date(date).getUTCDay() === 1)).toBe(true);
    expect(result.dates.filter((date) => date >= '2007' && date < '2010')).toHaveLength(100);
    expect(fitted).toEqual(result.rows);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  it('draws the periods according to the seed', async () => {
    const [a, b, c] = await Promise.all([1, 1, 2].map((seed) => backtestStrategy(data, { ...base, seed })));
    expect(a).toEqual(b);
    expect(a.rows).not.toEqual(c.rows);
  });

  it("buys at Monday's close and sells at a Friday's close, with costs on both trades", async () => {
    const result = await backtestStrategy(data, { ...base, cost: 0.001, rule: ({ week }) => week !== 2 });
    result.rows.forEach((row, i) => {
      const net = (gross) => gross - 0.001 * (2 + gross);
      expect(result.buyAndHold.pnl[i]).toBeCloseTo(net(growth(row, row + 64)), 12);
      expect(result.models[0].pnl[i]).toBeCloseTo(net(growth(row, row + 9)), 12);
    });
    const { pnl, ...figures } = result.models[0];
    expect(figures.sharpe.value).toBeCloseTo(mean(pnl) / Math.sqrt(variance(pnl, 1)), 12);
    expect(figures.worstLoss.value).toBe(-Math.min(...pnl));
    expect(figures.excessMean.value).toBeCloseTo(mean(pnl) - mean(result.buyAndHold.pnl), 12);
  });

  it('shows the rule only the past', async () => {
    const seen = [];
    const { rows } = await backtestStrategy(data, {
      ...base,
      periods: 1,
      paths: 4000,
      rule: (input) => seen.push(input) > 0,
    });
    expect(seen.map(({ history }) => history.length)).toEqual(seen.map((_, week) => rows[0] + 5 * week));
    expect(seen[1].history.buffer.byteLength).toBe(8 * (rows[0] + 5));
    expect(seen[1].pnl).toBeCloseTo(growth(rows[0], rows[0] + 4), 12);
    expect(seen[0].forecast.sd / Math.sqrt(variance(seen[0].history))).toBeCloseTo(1, 1);
  });

  it('earns and pays nothing if the rule never enters', async () => {
    const { models } = await backtestStrategy(data, { ...base, cost: 0.01, rule: () => false });
    expect(models[0]).toMatchObject({ mean: { value: 0 }, sharpe: { value: null }, worstLoss: { value: 0 } });
  });

  it('says when the rule never acts, and when the data are short', async () => {
    const undated = createMarketData({ returns: { A: data.returns.subarray(0, 600) } });
    const { warnings, rows } = await backtestStrategy(undated, { ...base, periods: 200, rule: () => true });
    expect(rows).toHaveLength(48);
    expect(warnings.join('\n')).toMatch(/room for 48 of the 200[\s\S]*never left the market with toy/);
  });

  it('falls back on an earlier fit, never a later one', async () => {
    const { rows } = await backtestStrategy(data, base);
    const result = await backtestStrategy(data, {
      ...base,
      models: [toy({ fitFails: (seen) => seen === rows[0] || seen === rows[5] })],
    });
    expect(result.rows).toEqual(rows.slice(1));
    expect(result.models[0].failures).toHaveLength(2);
  });

  it.each([
    [{ start: 2990 }, /13 whole weeks/],
    [{ start: 3 }, /toy needs 20/],
    [{ start: 30, periods: 1000, weeks: 1 }, /looks back 260 days/],
    [{ cost: -1 }, /cost/],
    [{ focus: ['2009-01-01', '2007-01-01'] }, /focus/],
    [{ rule: async () => true }, /true or false/],
    [{ weights: { Z: 1 } }, /"Z"/],
  ])('refuses bad options, case %#', async (options, message) => {
    await expect(backtestStrategy(data, { ...base, ...options })).rejects.toThrow(message);
  });
});

it.each([
  [-0.49, 1.01, true],
  [-0.51, 1.01, false],
  [-2.99, 0.99, true],
  [-3.01, 0.99, false],
])('the stop-loss rule, at a mean %f and an sd %f of the past sd, holds: %s', (shift, ratio, holds) => {
  // The last three returns have a mean of 1 and a standard deviation of 1.
  const history = Float64Array.of(50, 0, 1, 2);
  expect(stopLossRule({ lookback: 3 })({ history, forecast: { mean: 1 + shift, sd: ratio } })).toBe(holds);
});

it('does not count overlapping periods as more evidence', () => {
  const values = Array.from(data.returns.subarray(0, 100));
  const copies = values.flatMap((value) => [value, value, value, value]);
  const { interval } = clusterBootstrap(
    copies.map((_, i) => i >> 2),
    1,
  )(copies, mean);
  expect((interval[1] - interval[0]) / (2 * 1.96 * Math.sqrt(variance(values) / 100))).toBeCloseTo(1, 0.7);
});
