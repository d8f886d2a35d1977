import { RandomStream, standardNormal } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { hasSharedData, sharedMarket, sharedReference } from '@esg/dev';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { backtestVar } from './backtest-var.js';

/** A VaR of 1 and an ES of 1.5, with losses of 2 on the given days. */
function withHits(observations, days, level = 0.99) {
  const pnl = new Array(observations).fill(0.1);
  for (const day of days) pnl[day] = -2;
  return backtestVar({ pnl, levels: [{ level, var: pnl.map(() => 1), es: pnl.map(() => 1.5) }] }).levels[0];
}
const spaced = (count, gap) => Array.from({ length: count }, (_, i) => gap * i + 3);

function normalSeries(length, { sd = 1, level = 0.99 } = {}) {
  const random = new RandomStream(1);
  const pnl = Array.from({ length }, () => sd * random.normal());
  const z = standardNormal.quantile(1 - level);
  const es = -standardNormal.partialMean(z) / (1 - level);
  return { pnl, levels: [{ level, var: pnl.map(() => -z), es: pnl.map(() => es) }] };
}

describe('Kupiec', () => {
  it.each([
    [2, 9.6267],
    [5, 3.0937],
    [8, 0.4337],
    [9, 0.1045],
  ])('gives the figure of Meschieri and Idda for %i hits in 1,000 days', (count, ratio) => {
    expect(withHits(1000, spaced(count, 90)).kupiec.statistic).toBeCloseTo(ratio, 4);
  });

  it('is 0 for 250 hits in 5,000 days at 95%', () => {
    expect(withHits(5000, spaced(250, 20), 0.95).kupiec).toMatchObject({ statistic: 0, pValue: 1 });
  });

  it('is 5.025 for 250 days without a hit, with the exact p-value P(0) + P(7 or more)', () => {
    const { kupiec } = withHits(250, []);
    expect(kupiec.statistic).toBeCloseTo(5.025, 3);
    expect(kupiec.method).toBe('exact');
    expect(kupiec.pValue).toBeCloseTo(0.99 ** 250 + 1 - 0.9863, 4);
    expect(kupiec.asymptoticP).toBeCloseTo(0.025, 3);
  });
});

it.each([
  [4, 'green', 0.8922],
  [5, 'yellow', 0.9588],
  [9, 'yellow', 0.9997],
  [10, 'red', 0.9999],
])("follows the Basel Committee's table at %i hits in the last 250 days", (count, zone, probability) => {
  const light = withHits(300, [49, ...spaced(count, 20).map((day) => day + 47)]).recentTrafficLight;
  expect(light).toMatchObject({ zone, exceedances: count, observations: 250 });
  expect(light.cumulativeProbability).toBeCloseTo(probability, 3);
});

it('tests the time until the first failure', () => {
  const { firstFailure } = withHits(2000, [1]);
  expect(firstFailure.statistic).toBeCloseTo(-2 * Math.log(0.01 * 0.99) + 2 * Math.log(0.25), 12);
  // A wait of 1 or 2 days has a probability of 0.0199. The rest of the p-value comes from waits of more than
  // about 600 days.
  expect(firstFailure.pValue).toBeGreaterThan(0.0199);
  expect(firstFailure.pValue).toBeLessThan(0.0199 + 0.99 ** 550);
  expect(withHits(2000, [99]).firstFailure.pValue).toBeCloseTo(1, 12);
});

it('finds the exact chance that two hits in 40 days are neighbours', () => {
  expect(withHits(40, [10, 11]).independence.pValue).toBeCloseTo(2 / 40, 1.6);
});

it('rejects clustered hits of the right number', () => {
  const result = withHits(1000, [500, 501, 502, 504, 505, 507, 508, 510, 511, 512]);
  expect(result.kupiec.pValue).toBe(1);
  for (const test of ['independence', 'christoffersen', 'duration', 'dynamicQuantile'])
    expect(result[test].pValue).toBeLessThan(0.01);
  expect(result.duration.shape).toBeLessThan(0.5);
});

it('gives the dynamic quantile statistic of a plain regression', () => {
  const random = new RandomStream(2);
  const pnl = Array.from({ length: 200 }, () => random.normal());
  pnl[0] = pnl[2] = pnl[199] = -9;
  const limits = pnl.map(() => 0.5 + random.uniform());
  const hit = pnl.map((value, day) => Number(value < -limits[day]) - 0.1);
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const basis = [];
  for (let column of [
    hit.slice(4).fill(1),
    limits.slice(4),
    ...[1, 2, 3, 4].map((lag) => hit.slice(4 - lag, -lag)),
  ]) {
    for (const unit of basis) column = column.map((value, i, all) => value - dot(all, unit) * unit[i]);
    basis.push(column.map((value, _, all) => value / Math.sqrt(dot(all, all))));
  }
  const expected = basis.reduce((sum, unit) => sum + dot(unit, hit.slice(4)) ** 2, 0) / 0.09;
  const { dynamicQuantile } = backtestVar({ pnl, levels: [{ level: 0.9, var: limits }] }).levels[0];
  expect(dynamicQuantile.statistic).toBeCloseTo(expected, 9);
});

describe('the ES tests', () => {
  it('follow the formulas of Acerbi and Székely', () => {
    const { shortfall } = withHits(500, [10, 200, 300]);
    expect(shortfall.acerbiSzekelyZ1.statistic).toBeCloseTo(1 - 2 / 1.5, 12);
    expect(shortfall.acerbiSzekelyZ2.statistic).toBeCloseTo(1 - (3 * 2) / 1.5 / 5, 12);
  });

  it('pass a right ES and reject a low one', () => {
    const right = backtestVar(normalSeries(2000, { level: 0.975 })).levels[0].shortfall;
    const low = backtestVar(normalSeries(2000, { level: 0.975, sd: 1.5 })).levels[0].shortfall;
    for (const test of Object.values(right)) expect(test.pValue).toBeGreaterThan(0.05);
    for (const test of Object.values(low)) expect(test.pValue).toBeLessThan(0.01);
  });
});

it('gives a number or a reason for any pattern of hits', () => {
  const check = (value) => {
    if (typeof value === 'number') expect(Number.isFinite(value)).toBe(true);
    if (typeof value !== 'object' || value === null) return;
    if (value.pValue === null) expect(value.note).toMatch(/^not defined, because \w/);
    else if ('pValue' in value) expect(value.pValue >= 0 && value.pValue <= 1).toBe(true);
    Object.values(value).forEach(check);
  };
  const all = new Array(60).fill(true);
  const examples = [
    [all],
    [all.map(() => false)],
    [all.map((_, i) => i === 7)],
    [all.map((_, i) => i % 2 === 0)],
    [[true]],
  ];
  fc.assert(
    fc.property(fc.array(fc.boolean(), { minLength: 1, maxLength: 30 }), (flags) => {
      check(
        withHits(
          flags.length,
          [...flags.keys()].filter((day) => flags[day]),
        ),
      );
    }),
    { seed: 1, numRuns: 40, examples },
  );
});

describe('a series made elsewhere', () => {
  const series = normalSeries(300);
  const [level] = series.levels;
  const changed = (change, options) => backtestVar({ ...series, levels: [{ ...level, ...change }] }, options);

  it('has its sign reversed if its VaR and ES are quantiles', () => {
    const result = changed({ var: level.var.map((value) => -value), es: level.es.map((value) => -value) });
    expect(result.levels).toEqual(backtestVar(series).levels);
    expect(result.warnings.filter((warning) => /was reversed/.test(warning))).toHaveLength(2);
  });

  it('is warned about for mixed signs, other units and overlap', () => {
    expect(changed({ var: level.var.with(4, -2) }).warnings[0]).toMatch(/is a gain, first in row 5/);
    expect(changed({ var: level.var.map((value) => 100 * value), es: null }).warnings[0]).toMatch(
      /same units/,
    );
    const pnl = series.pnl.map((_, day) => mean(series.pnl.slice(day, day + 5)));
    expect(backtestVar({ ...series, pnl }).warnings[0]).toMatch(/give the horizon/);
  });

  it('is thinned when its rows overlap', () => {
    const result = changed({}, { horizon: 10 });
    expect(result.realized).toEqual(series.pnl.filter((_, day) => day % 10 === 0));
    expect(result.warnings[0]).toMatch(/one row in 10 is tested: 30 of 300/);
  });

  it('has no ES tests or FZ0 without an ES above zero', () => {
    expect(changed({ es: null }).levels[0]).toMatchObject({ fz0: null, shortfall: null });
    const [result] = changed({ var: level.var.with(0, 0), es: level.es.with(0, 0) }).levels;
    expect(result).toMatchObject({ fz0: null, shortfall: { acerbiSzekelyZ2: { pValue: null } } });
  });

  it.each([
    [{ var: level.es, es: level.var }, /ES is below the VaR in row 1/],
    [{ var: level.var.slice(1) }, /299 values of the 99% VaR for 300/],
    [{ var: level.var.with(9, Number.NaN) }, /NaN in the 99% VaR in row 10/],
    [{ level: 99 }, /confidence level/],
  ])('is refused when broken, case %#', (change, message) => {
    expect(() => changed(change)).toThrow(message);
  });
});

describe.skipIf(!hasSharedData)('against rugarch', () => {
  it.each([0, 1])('agrees to 1e-8 on window %i', (index) => {
    const window = sharedReference('var-tests').windows[index];
    const data = sharedMarket('spx-vix.csv', { assets: ['SPX'], priceRange: ['2000-01-03', '2020-12-31'] });
    const returns = Array.from(data.returns, (value) => 100 * value);
    const variances = [mean(returns.slice(0, 250).map((value) => value * value))];
    for (const value of returns) variances.push(0.94 * variances.at(-1) + 0.06 * value * value);
    const first = data.dates.indexOf(window.firstDate);
    const sigmas = variances.slice(first, first + window.n).map(Math.sqrt);

    for (const { alpha, hitPositions, VaRTest, VaRDurTest, ESTest } of window.levels) {
      const z = standardNormal.quantile(alpha);
      const es = sigmas.map((sigma) => (-standardNormal.partialMean(z) / alpha) * sigma);
      const [result] = backtestVar({
        pnl: returns.slice(first, first + window.n),
        levels: [{ level: 1 - alpha, var: sigmas.map((sigma) => z * sigma), es }],
      }).levels;
      expect(result.hits.map((day) => day + 1)).toEqual(hitPositions);
      expect(result.kupiec.statistic).toBeCloseTo(VaRTest['uc.LRstat'], 8);
      expect(result.kupiec.pValue).toBeCloseTo(VaRTest['uc.LRp'], 8);
      expect(result.christoffersen.statistic).toBeCloseTo(VaRTest['cc.LRstat'], 8);
      expect(result.christoffersen.pValue).toBeCloseTo(VaRTest['cc.LRp'], 8);
      expect(result.duration.statistic).toBeCloseTo(2 * (VaRDurTest.uLL - VaRDurTest.rLL), 8);
      expect(result.duration.asymptoticP).toBeCloseTo(VaRDurTest.LRp, 8);
      // The tolerance on the shape is limited by the precision of rugarch's optimiser.
      expect(result.duration.shape).toBeCloseTo(VaRDurTest.b, 4);
      expect(result.shortfall.mcNeilFreyUnscaled.asymptoticP).toBeCloseTo(ESTest['p.value'], 8);
    }
  });
});
