import {
  createMarketData,
  createYearlyRecord,
  pickRepresentatives,
  RandomStream,
  sliceRows,
} from '@esg/core';
import { column, mean, variance } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import { describe, expect, it } from 'vitest';
import { conforms } from '../../test/conforms.js';
import { economy } from './economy.js';

conforms(['economy:uncertainty=false,regime=neutral']);

const us = (options = {}) => economy({ preset: 'us', ...options }).withoutData();
const correlation = (a, b) =>
  (mean(a.map((value, at) => value * b[at])) - mean(a) * mean(b)) / Math.sqrt(variance(a) * variance(b));

/** Each factor's percentiles in the last year. */
function lastYear(scenarios) {
  const record = createYearlyRecord();
  record.add(scenarios);
  return Object.fromEntries(record.result().map(({ name, years }) => [name, years.at(-1)]));
}

/** Each path's change of a factor over all steps. */
function totals({ returns, assets, paths, horizon }, name) {
  const changes = column(returns, assets.length, assets.indexOf(name));
  return new Float64Array(paths).map(
    (_, path) => horizon * mean(changes.subarray(path * horizon, (path + 1) * horizon)),
  );
}

describe('the preset', () => {
  it('reverts from the given starting levels to the given long-run levels', () => {
    const fitted = us({ inflation: 0.02, shortRate: 0.025, longRate: 0.04, longNow: 0.07, shortNow: 0.08 });
    expect([...fitted.lastPrices.subarray(2)]).toEqual([0.08, 0.07]);
    const ends = lastYear(fitted.simulate({ horizon: 960, paths: 1000 }));
    // The tolerance is three standard errors of a median of 1,000 paths.
    for (const [name, level] of Object.entries({ cpi: 0.02, '3M': 0.025, '10Y': 0.04 }))
      expect(Math.abs(ends[name].p50 - level), name).toBeLessThan(0.004);
  });

  it('moves yields more when they are high', () => {
    const sd = (longNow) =>
      Math.sqrt(variance(totals(us({ longNow }).simulate({ horizon: 1, paths: 2000 }), '10Y')));
    // The higher yield is eight times as far from the floor. Volatility grows with the cube root of that
    // distance, so the ratio is about 2.
    expect(sd(0.15) / sd(0.01)).toBeGreaterThan(1.7);
    expect(sd(0.15) / sd(0.01)).toBeLessThan(2.1);
  });

  it('makes the expected price grow at the given drift', () => {
    const growth = totals(
      us().simulate({ horizon: 60, paths: 10_000, drift: { equity: 0.06 } }),
      'equity',
    ).map(Math.exp);
    expect(Math.abs(mean(growth) - 1.06 ** 5)).toBeLessThan(3 * Math.sqrt(variance(growth) / growth.length));
  });

  it('has a wider distribution when each path draws its own means', () => {
    const spread = (uncertainty) =>
      variance(totals(us({ uncertainty }).simulate({ horizon: 360, paths: 1000 }), 'equity'));
    // The standard error of the premium alone adds a variance of (30 × error)² in 30 years. At least half of
    // that must appear.
    expect(spread(true) - spread(false)).toBeGreaterThan(
      (30 * us().standardErrors['equity.premium']) ** 2 / 2,
    );
  });

  it('can be reduced to a few paths that keep the percentiles of many', () => {
    const request = { horizon: 120, paths: 2000 };
    const all = totals(us().simulate(request), 'equity');
    const { scenarios, indices, largestGap } = pickRepresentatives(us(), request, 50);
    const picked = totals(scenarios, 'equity');
    expect([...picked]).toEqual(indices.map((index) => all[index]));
    for (const share of [0.05, 0.5, 0.95]) {
      const cut = all.toSorted()[share * all.length];
      const below = picked.reduce(
        (sum, value, at) => sum + (value <= cut ? scenarios.probabilities[at] : 0),
        0,
      );
      expect(Math.abs(below - share)).toBeLessThan(largestGap + 1e-3);
    }
    // For comparison, the error of fifty random paths is already 0.07 at a single median.
    expect(largestGap).toBeLessThan(0.07);
  });
});

it('raises correlations in crises where the data do', async () => {
  const random = new RandomStream(3);
  const returns = { A: [], B: [] };
  for (let row = 0; row < 900; row++) {
    const common = row % 60 < 12 ? 0.08 * random.normal() : 0;
    for (const own of Object.values(returns)) own.push(common + 0.03 * random.normal());
  }
  const data = createMarketData({ returns, frequency: 'monthly' });
  const fitted = await economy().fit(sliceRows(data, 0, 600));
  const next = (month) =>
    mean(
      [600, 660, 720, 780, 840].map((start) => {
        const paths = fitted
          .update(sliceRows(data, 600, start + month))
          .simulate({ horizon: 1, paths: 2000 });
        return correlation(totals(paths, 'A'), totals(paths, 'B'));
      }),
    );
  // The true correlation is 0.88 in a crisis and 0 otherwise. The chance that a crisis starts next month adds
  // about 0.15.
  expect(next(10)).toBeGreaterThan(0.7);
  expect(next(50)).toBeLessThan(0.3);
});

it("does not mistake a price index's seasonality for lasting inflation", async () => {
  const random = new RandomStream(4);
  const CPI = Array.from({ length: 241 }, (_, month) =>
    Math.exp((0.02 * month) / 12 + 0.006 * Math.sin((month * Math.PI) / 6) + 0.001 * random.normal()),
  );
  const data = createMarketData({
    prices: { CPI },
    factors: { CPI: { kind: 'inflation' } },
    frequency: 'monthly',
  });
  const { p5, p95 } = lastYear((await economy().fit(data)).simulate({ horizon: 360, paths: 500 })).CPI;
  // Inflation is close to 2% in every year of the data.
  expect(p5).toBeGreaterThan(0);
  expect(p95).toBeLessThan(0.04);
});

it('refuses daily rows, levels that it lacks, a drift of a yield, and data for a preset', async () => {
  const monthly = sampleMarket({ rows: 100, economy: true });
  await expect(economy().fit(sampleMarket({ rows: 100 }))).rejects.toThrow(/`frequency: "monthly"`/);
  await expect(economy({ floor: 0.1 }).fit(monthly)).rejects.toThrow(/floor=auto/);
  await expect(economy({ preset: 'us' }).fit(monthly)).rejects.toThrow(/carries its own/);
  expect(() => us({ longRate: -0.02 }).parameters).toThrow(/its floor/);
  expect(() => us().simulate({ horizon: 1, paths: 1, drift: { '10Y': 0.01 } })).toThrow(/takes no drift/);
});
