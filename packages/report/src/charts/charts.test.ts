import { createScenarioSet, measureRisk, standardNormal } from '@esg/core';
import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { days, noise, noiseScenarios } from '../../test/helpers.js';
import { fanSteps } from './fan.js';
import { blockMeans } from './heat-map.js';
import { fanChart, varChart } from './standalone.js';
import { extremeRows } from './thin.js';

const parse = (fragment) => parseHTML(`<html><body>${fragment}</body></html>`).document.body;

describe('the fan', () => {
  it('widens with the root of time on normal noise', () => {
    const steps = fanSteps(noiseScenarios(['A'], 9, 20_000), { revaluation: 'linear' }, [0.95]);
    for (const { step, low, high, median } of steps) {
      const sd = 0.01 * Math.sqrt(step);
      // The tolerance is four standard errors of these quantiles of 20,000 draws.
      expect(Math.abs(low[0] / sd - standardNormal.quantile(0.05))).toBeLessThan(0.06);
      expect(Math.abs(high[0] / sd - standardNormal.quantile(0.95))).toBeLessThan(0.06);
      expect(Math.abs(median / sd)).toBeLessThan(0.036);
    }
  });

  it('honours path probabilities', () => {
    const returns = Float64Array.of(-0.3, -0.1, 0.02, 0.2);
    const scenarios = createScenarioSet({
      assets: ['A'],
      horizon: 1,
      returns,
      probabilities: [0.005, 0.1, 0.885, 0.01],
    });
    expect(fanSteps(scenarios, { revaluation: 'linear' }, [0.95])).toEqual([
      { step: 1, low: [-0.1], median: 0.02, high: [0.02] },
    ]);
  });

  it('ends at the VaR of long and short holdings, also where steps are skipped', () => {
    const scenarios = noiseScenarios(['A', 'B'], 131, 200, { lastPrices: [50, 80] });
    const portfolio = { holdings: { A: 3, B: -2 } };
    const last = fanSteps(scenarios, portfolio, [0.99]).at(-1);
    expect(last.step).toBe(131);
    expect(-last.low[0]).toBeCloseTo(measureRisk(scenarios, { portfolio, levels: [0.99] })[0].var, 10);
    expect(parse(fanChart(scenarios, { portfolio, frequency: 'weekly' })).textContent).toContain(
      'Weeks ahead',
    );
  });
});

describe('the VaR chart', () => {
  it('marks every hit of a long series, and no loss that only equals the VaR', () => {
    const realized = noise(5000).map((value, day) => (day % 100 === 7 ? -0.2 : day === 1 ? -0.1 : value));
    const chart = varChart({
      dates: days(5000),
      realized,
      levels: [{ level: 0.99, var: realized.map(() => 0.1) }],
    });
    expect(parse(chart).querySelectorAll('circle')).toHaveLength(50);
    expect(chart).toContain('50 hits at 99%');
    expect(chart.length).toBeLessThan(30_000);
  });

  it('refuses series of different lengths', () => {
    expect(() => varChart({ realized: [1, 2], levels: [{ level: 0.99, var: [1] }] })).toThrow(
      /2 realised values but 1/,
    );
  });
});

it('thins a line without losing its ends or its extremes', () => {
  const series = fc.array(fc.integer(), { minLength: 1, maxLength: 400, size: 'max' });
  const property = fc.property(series, fc.integer({ min: 2, max: 100 }), (values, width) => {
    const rows = extremeRows(values, width);
    const kept = rows.map((row) => values[row]);
    expect(rows).toEqual(rows.toSorted((a, b) => a - b));
    expect([rows[0], rows.at(-1)]).toEqual([0, values.length - 1]);
    expect([Math.min(...kept), Math.max(...kept)]).toEqual([Math.min(...values), Math.max(...values)]);
    expect(rows.length).toBeLessThanOrEqual(width + 3);
  });
  fc.assert(property, { seed: 1 });
});

it('averages a large matrix in blocks, the ragged last ones too', () => {
  const matrix = {
    rows: ['a', 'b', 'c'],
    columns: ['x', 'y', 'z'],
    values: Float64Array.of(1, 2, 3, 4, 5, 6, 7, 8, 9),
  };
  expect(blockMeans(matrix, 2).means).toEqual([
    [3, 4.5],
    [7.5, 9],
  ]);
});
