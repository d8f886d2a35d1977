import { createMarketData, describePaths, project, RandomStream, selectColumns } from '@esg/core';
import { column, mean, variance } from '@esg/core/authoring';
import { describe, expect, it } from 'vitest';
import { economy } from './economy.js';

const us = (options = {}) => economy({ preset: 'us', ...options }).withoutData();
const changesOf = ({ returns, assets }, name) => column(returns, assets.length, assets.indexOf(name));
const slope = (y, x) => (mean(y.map((value, at) => value * x[at])) - mean(x) * mean(y)) / variance(x);
const pathMeans = (values, horizon) =>
  new Float64Array(values.length / horizon).map((_, path) =>
    mean(values.subarray(path * horizon, (path + 1) * horizon)),
  );

/** A rate's level after each step of each path. */
function levelsOf(scenarios, name) {
  let level = 0;
  return changesOf(scenarios, name).map((change, row) => {
    level = (row % scenarios.horizon ? level : scenarios.lastPrices[scenarios.assets.indexOf(name)]) + change;
    return level;
  });
}

describe('the preset', () => {
  it('has bills that follow inflation, on a curve that is inverted about as often as in history', () => {
    const paths = us().simulate({ horizon: 360, paths: 500 });
    const [bills, bonds] = ['3M', '10Y'].map((name) => levelsOf(paths, name));
    const inflation = changesOf(paths, 'cpi').map((change) => 12 * change);
    const fisher = slope(pathMeans(bills, 120), pathMeans(inflation, 120));
    expect(Math.abs(fisher - 0.9)).toBeLessThan(0.3);
    expect(Math.abs(mean(bills.map((bill, at) => Number(bill > bonds[at]))) - 0.115)).toBeLessThan(0.035);
  });

  it('gives the median path a stated return, over inflation or over cash', () => {
    const plan = { allocation: { equity: 0.5, cash: 0.5 }, initial: 1, years: 20 };
    const earned = (stated) => project(us(), plan, { paths: 4000, ...stated }).holdings;
    expect(Math.abs(earned({ realReturn: { equity: 0.05 } })[0].realGrowth - 0.05)).toBeLessThan(0.002);
    const [equity, cash] = earned({ premium: { equity: 0.03 } });
    expect(Math.abs((1 + equity.growth) / (1 + cash.growth) - 1.03)).toBeLessThan(0.002);
  });

  it('says that paths start at its last month, unless they start at the long-run levels', () => {
    const codes = (fitted) => fitted.diagnostics.warningDetails.map(({ code }) => code);
    expect(codes(us())).toEqual(['PRESET_START']);
    expect(codes(us().assuming({ start: 'long-run' }))).toEqual([]);
  });

  it("names each start that is still the preset's", () => {
    expect(us({ longNow: 0.05 }).diagnostics.warnings).toEqual([
      expect.stringMatching(
        /inflation at [\d.]+% and 3M at [\d.]+%\. Set the options inflationNow and shortNow\.$/,
      ),
    ]);
    expect(us({ longNow: 0.05, shortNow: 0.04, inflationNow: 0.03 }).diagnostics.warnings).toEqual([]);
  });

  it('warns of equities without a premium, and of a starting point that dominates the result', () => {
    const plan = { allocation: { equity: 0.2, 'bond:10Y': 0.8 }, initial: 100, withdraw: 5, years: 20 };
    const codes = (fitted, options) =>
      project(fitted, plan, { paths: 400, ...options }).warningDetails.map(({ code }) => code);
    expect(codes(us({ shortNow: 0, longNow: 0.005 }), { premium: { equity: 0 } })).toEqual(
      expect.arrayContaining(['NO_PREMIUM', 'START_MATTERS']),
    );
    expect(codes(us(), {})).toEqual(['PRESET_START', 'MEAN_MATTERS']);
  });

  it('starts from a curve with other tenors and below its floor, and keeps its long-run levels', () => {
    const factors = [1, 5, 10, 30].map((tenor) => ({
      kind: 'rate',
      curve: { name: 'CHF', quote: 'zero', tenor },
    }));
    const levels = Float64Array.of(-0.012, -0.008, -0.005, 0);
    const fitted = us().assuming({
      start: { assets: ['1', '5', '10', '30'], factors, levels, asOf: '2019-08-30' },
    });
    expect(fitted.assets).toEqual(['equity', 'cpi', '3M', '1', '5', '10', '30']);
    expect([...fitted.lastPrices.subarray(2)]).toEqual([-0.012, ...levels]);
    expect(fitted.parameters['10.longRun']).toBeCloseTo(us().parameters['10Y.longRun'], 12);
    const next = economy.restore(fitted.toJSON()).simulate({ horizon: 1, paths: 200 });
    for (const name of fitted.assets.slice(2))
      expect(Math.abs(mean(changesOf(next, name)))).toBeLessThan(0.001);
  });

  it('lets a bond fund hedge liabilities of the same duration', () => {
    const liabilities = [{ name: 'due', amount: 100, from: 8, to: 9, indexed: false }];
    const [matched, cash] = ['bond:10Y', 'cash'].map((name) => {
      const [{ p5, p95 }] = project(
        us(),
        { allocation: { [name]: 1 }, initial: 70, years: 1, liabilities },
        { paths: 500 },
      ).fundingRatio;
      return p95 - p5;
    });
    expect(matched / cash).toBeLessThan(0.2);
  });

  it('is refused if its paths are extremely implausible', () => {
    const fitted = us();
    const tampered = {
      ...fitted,
      historyVolatilities: fitted.historyVolatilities.map((own) => own / 100),
      simulate: (request) => {
        const paths = fitted.simulate(request);
        return { ...paths, returns: paths.returns.map((change) => 5 * change) };
      },
    };
    expect(() => describePaths(tampered, { horizon: 60, paths: 10 })).toThrow(/absurd.*"equity"/);
  });
});

describe('a second economy, a spread and an exchange rate', async () => {
  const [rows, late] = [480, 240];
  const [home, abroad] = [1, 2].map((seed) =>
    us({ uncertainty: false }).simulate({ horizon: rows, paths: 1, seed }),
  );
  const random = new RandomStream(5);
  const index = (changes) => {
    let log = 0;
    return changes.map((change) => {
      log += change;
      return Math.exp(log);
    });
  };
  const young = (values) => values.map((value, row) => (row < late ? Number.NaN : value));
  let widening = 0;
  const spread = changesOf(home, 'equity').map((change) => {
    widening = 0.95 * widening - 2 * (change - 0.008) + 0.05 * random.normal();
    return 0.01 * Math.exp(widening);
  });
  const curves = Object.entries({ USD: home, EUR: abroad }).flatMap(([name, paths]) =>
    Object.entries({ '3M': 0.25, '10Y': 10 }).map(([label, tenor]) => ({
      name: `${name} ${label}`,
      levels:
        name === 'USD' ? levelsOf(paths, label) : young(levelsOf(paths, label).map((level) => level + 0.03)),
      factor: { kind: 'rate', curve: { name, quote: 'par', tenor } },
    })),
  );
  const data = createMarketData({
    prices: {
      equity: index(changesOf(home, 'equity')),
      cpi: index(changesOf(home, 'cpi')),
      hicp: young(index(changesOf(abroad, 'cpi'))),
      EURUSD: index(spread.map(() => 0.02 * random.normal())),
      spread,
      ...Object.fromEntries(curves.map(({ name, levels }) => [name, levels])),
    },
    factors: {
      spread: { kind: 'rate' },
      ...Object.fromEntries(curves.map(({ name, factor }) => [name, factor])),
    },
    roles: { cpi: 'price-index', hicp: 'price-index:EUR', EURUSD: 'exchange-rate' },
    lateStarts: true,
    frequency: 'monthly',
  });
  const request = { horizon: 120, paths: 300 };
  const paths = economy.restore((await economy().fit(data)).toJSON()).simulate(request);

  it('change nothing in the first economy, though they start late', async () => {
    const assets = ['equity', 'cpi', 'USD 3M', 'USD 10Y'];
    const alone = (await economy().fit(selectColumns(data, { assets }))).simulate(request);
    for (const name of assets)
      expect(
        changesOf(paths, name).every((change, at) => change === alone.returns[4 * at + assets.indexOf(name)]),
      ).toBe(true);
  });

  it('are not needed for a real return if a fixed inflation is given', async () => {
    const fitted = await economy().fit(selectColumns(data, { assets: ['equity'] }));
    const plan = { allocation: { equity: 1 }, initial: 1, years: 20, fixedInflation: 0.03 };
    const { holdings } = project(fitted, plan, { paths: 4000, realReturn: { equity: 0.04 } });
    expect(Math.abs(holdings[0].realGrowth - 0.04)).toBeLessThan(0.002);
  });

  it('keep the spread positive, and widen it when shares fall', () => {
    expect(levelsOf(paths, 'spread').every((level) => level > 0)).toBe(true);
    // The true slope is -2 times the level of the spread, and that level is near 0.01.
    expect(Math.abs(slope(changesOf(paths, 'spread'), changesOf(paths, 'equity')) + 0.02)).toBeLessThan(
      0.006,
    );
  });

  it('follow their own inflation, and the exchange rate offsets the difference in interest rates', () => {
    const decades = (values) => pathMeans(values, request.horizon);
    const [dollars, euros] = ['USD 3M', 'EUR 3M'].map((name) => levelsOf(paths, name));
    expect(slope(decades(euros), decades(changesOf(paths, 'hicp'))) / 12).toBeGreaterThan(0.4);
    const difference = decades(dollars.map((rate, at) => rate - euros[at]));
    expect(Math.abs(12 * slope(decades(changesOf(paths, 'EURUSD')), difference) - 1)).toBeLessThan(0.25);
  });
});
