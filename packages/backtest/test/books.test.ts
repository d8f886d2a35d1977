// Bonds and options against QuantLib, and against funds and indices that hold them.
import { readFileSync } from 'node:fs';
import { bookExposures, createMarketData, createValuer, marketOf, realizedPnl } from '@esg/core';
import { mean, variance } from '@esg/core/authoring';
import { hasSharedData, sharedPath, sharedReference } from '@esg/dev';
import { describe, expect, it } from 'vitest';

const yearsOf = (label) => Number.parseInt(label, 10) / (label.endsWith('M') ? 12 : 1);
const curveFactors = (labels, quote) =>
  Object.fromEntries(
    labels.map((label) => [label, { kind: 'rate', curve: { name: 'curve', quote, tenor: yearsOf(label) } }]),
  );

/** The named columns of some files, on the dates when all have a value. */
function joined(files, names, factors = {}) {
  const days = new Map();
  for (const file of files) {
    const [header, ...rows] = readFileSync(sharedPath(`data/${file}`), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    for (const row of rows)
      days.set(row[0], {
        ...days.get(row[0]),
        ...Object.fromEntries(header.map((name, i) => [name, row[i]])),
      });
  }
  const dates = [...days.keys()].filter((date) => names.every((name) => days.get(date)[name])).sort();
  const levels = (name) => dates.map((date) => Number(days.get(date)[name]) / (factors[name] ? 100 : 1));
  return createMarketData({ prices: new Map(names.map((name) => [name, levels(name)])), factors, dates });
}

function likeness(data, position, fund) {
  const [ours, theirs] = [{ positions: [position] }, { weights: { [fund]: 1 } }].map((portfolio) =>
    Array.from({ length: data.rows }, (_, row) => realizedPnl(data, portfolio, row)),
  );
  if (position.factor)
    for (let row = 0; row < data.rows; row++)
      ours[row] /= data.prices[row * data.assets.length] / Math.exp(data.returns[row * data.assets.length]);
  const covariance = mean(ours.map((pnl, row) => pnl * theirs[row])) - mean(ours) * mean(theirs);
  const [sd, fundSd] = [ours, theirs].map((series) => Math.sqrt(variance(series)));
  return { correlation: covariance / sd / fundSd, ratio: sd / fundSd };
}

describe.skipIf(!hasSharedData)('positions', () => {
  it("have QuantLib's values to 1e-8, and its deltas and vegas", () => {
    const { cases } = sharedReference('pricing');
    expect(cases).toHaveLength(3);
    for (const { asOf, zeroRates, bonds, options } of cases) {
      const labels = Object.keys(zeroRates);
      const prices = {
        S: [100, 100],
        ...Object.fromEntries(labels.map((label) => [label, [0, zeroRates[label] / 100]])),
      };
      const market = marketOf(
        createMarketData({ prices, factors: curveFactors(labels, 'zero'), dates: ['2000-01-03', asOf] }),
      );
      const up = Float64Array.from(market.assets, (name) => (name === 'S' ? 0 : 0.01));
      for (const { maturity, coupon, frequency, dirtyValue, dirtyValueUp100bp } of bonds) {
        const bond = { type: 'bond', quantity: 100, maturity, coupon, frequency };
        const valuer = createValuer({ positions: [bond] }, market, 0);
        expect(valuer.values[0]).toBeCloseTo(dirtyValue, 10);
        expect(valuer.pnl(up)[0]).toBeCloseTo(dirtyValueUp100bp - dirtyValue, 10);
        expect(createValuer({ positions: [{ ...bond, spread: 1 }] }, market).values[0]).toBeCloseTo(
          dirtyValueUp100bp,
          10,
        );
      }
      for (const { value, delta, gamma: _, vega, ...terms } of options) {
        const portfolio = { positions: [{ ...terms, factor: 'S', quantity: 1 }] };
        expect(createValuer(portfolio, market).values[0]).toBeCloseTo(value, 10);
        expect(bookExposures(portfolio, market).slice(0, 2)).toEqual([
          { kind: 'delta', name: 'S', amount: expect.closeTo(100 * delta, 5) },
          { kind: 'vega', name: 'S', amount: expect.closeTo(vega / 100, 8) },
        ]);
      }
    }
  });

  it('give an 8.5-year par bond the returns of IEF', () => {
    const tenors = ['3M', '6M', '1Y', '2Y', '3Y', '5Y', '7Y', '10Y'];
    const data = joined(
      ['ust-par-yields.csv', 'treasury-etfs.csv'],
      [...tenors, 'IEF'],
      curveFactors(tenors, 'par'),
    );
    const { correlation, ratio } = likeness(
      data,
      { type: 'bond', quantity: 1, maturity: '8.5Y', coupon: 'par' },
      'IEF',
    );
    expect(correlation).toBeGreaterThanOrEqual(0.96);
    expect(ratio).toBeGreaterThanOrEqual(0.95);
    expect(ratio).toBeLessThanOrEqual(1.1);
  });

  it("give a short 30-day put the returns of Cboe's PUT index", () => {
    const data = joined(['cboe-strategies.csv'], ['SPX', 'VIX', 'PUT']);
    const put = {
      type: 'put',
      factor: 'SPX',
      quantity: -1,
      strike: '100%',
      maturity: '30D',
      volatility: 'VIX',
    };
    expect(likeness(data, put, 'PUT').correlation).toBeGreaterThanOrEqual(0.88);
  });
});
