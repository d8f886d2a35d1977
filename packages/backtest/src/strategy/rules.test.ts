import { createMarketData } from '@esg/core';
import { sampleMarket } from '@esg/core/conformance';
import { expect, it } from 'vitest';
import { toy } from '../../test/toy-models.js';
import { backtestStrategy } from './backtest-strategy.js';
import { varLimitRule, volatilityTargetRule } from './rule.js';
import { createTrader } from './weekly-policy.js';

// The prices cover three weeks of two days each, and trading starts at a close of 100.
const prices = { A: [100, 100, 120, 90, 60, 75, 90], B: [1, 1, 1, 1, 1, 1, 1] };
const trade = (weights, cost, sizer, holds) =>
  createTrader(createMarketData({ prices }), { weights, cost }, 6)([0, 2, 4, 6], sizer, holds);
const near = (figures) =>
  Object.fromEntries(Object.entries(figures).map(([key, value]) => [key, expect.closeTo(value, 12)]));

it("exits and re-enters at the position's current value, with costs on each trade", () => {
  // The rule buys 1, sells 1.2, buys 1.2 and sells 1.8. The only drawdown is the cost of the second purchase.
  expect(trade({ A: 1 }, 0.01, (week) => [1, 0, 1][week])).toMatchObject(
    near({ pnl: 0.8 - 0.052, turnover: 5.2, drawdown: 0.012 / 1.178 }),
  );
});

it('trades back to a constant exposure each week, and buy-and-hold does not', () => {
  // The position goes from 0.5 to 0.6, from 0.55 to 0.275, and from 0.4125 to 0.61875.
  expect(trade({ A: 1 }, 0, () => 0.5)).toMatchObject(
    near({ pnl: 1.1 * 0.75 * 1.25 - 1, turnover: 0.5 + 0.05 + 0.1375 + 0.61875, drawdown: 0.25 }),
  );
  expect(trade({ A: 1 }, 0, () => 0.5, true)).toMatchObject(
    near({ pnl: -0.05, turnover: 0.95, drawdown: 0.3 / 1.1 }),
  );
});

it('pays costs on both legs of a long-short book', () => {
  expect(trade({ A: 1, B: -1 }, 0.01, () => 1)).toMatchObject(near({ pnl: -0.139, turnover: 3.9 }));
});

it('sizes the position by the forecast', () => {
  const limited = [0.03, 0.0301].map((value) => varLimitRule({ limit: 0.03 })({ forecast: { var: value } }));
  expect(limited).toEqual([1, 0]);
  const rule = volatilityTargetRule({ target: 0.08, maxExposure: 2 });
  expect([0.01, 0.001, 0].map((sd) => rule({ forecast: { sd }, daysAYear: 256 }))).toEqual([0.5, 2, 2]);
});

const data = sampleMarket({ rows: 900 });
const base = { models: [toy({ decay: 0.9 })], paths: 20, periods: 12, weeks: 4, focus: null, cost: 0.001 };

it.each([
  ['a VaR limit', varLimitRule({ limit: 0.15 })],
  ['a volatility target', volatilityTargetRule({ target: 0.05 })],
])('under %s, no position depends on later returns', async (_, rule) => {
  const run = async (cut) => {
    const returns = {
      A: data.returns.subarray(0, 900).map((value, row) => (row < cut ? value : -30 * value)),
    };
    return backtestStrategy(createMarketData({ returns }), { ...base, rule });
  };
  const before = await run(900);
  // The returns change from the first day of the last period's third week.
  const after = await run(before.rows.at(-1) + 10);
  const [first, second] = [before, after].map(({ models }) => models[0].exposures.at(-1));
  expect(second.slice(0, 3)).toEqual(first.slice(0, 3));
  expect(second[3]).toBeLessThan(first[3]);
});

it('matches the mean exposure with a share of buy-and-hold', async () => {
  const { models, buyAndHold } = await backtestStrategy(data, {
    ...base,
    rule: ({ week }) => [1, 0, 0, 0.6][week],
  });
  const [{ exposure, weeksHeld, sameExposure, mean }] = models;
  expect([exposure, weeksHeld[0]]).toEqual([expect.closeTo(0.4, 12), 2]);
  expect(sameExposure.pnl).toEqual(buyAndHold.pnl.map((pnl) => expect.closeTo(0.4 * pnl, 12)));
  expect(sameExposure.excessMean.value).toBeCloseTo(mean.value - 0.4 * buyAndHold.mean.value, 12);
});

it('says when a rule borrows or never enters, and refuses an invalid exposure', async () => {
  const run = (rule) => backtestStrategy(data, { ...base, periods: 1, rule });
  expect((await run(() => 2)).warnings.join()).toMatch(/no interest/);
  expect((await run(varLimitRule({ limit: 1e-6 }))).warnings.join()).toMatch(/Raise the limit/);
  for (const answer of [-1, Number.NaN, '1'])
    await expect(run(() => answer)).rejects.toThrow(/exposure of 0 or more/);
});
