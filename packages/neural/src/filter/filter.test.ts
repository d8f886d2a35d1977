import { createMarketData, RandomStream, restoreModel, selectColumns, sliceRows } from '@esg/core';
import { column, mean, variance } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import { expect, test } from 'vitest';
import { cvae, neuralModels, tempvae } from '../index.js';
import { fitFilter } from './fit-filter.js';
import { fitGarch } from './garch.js';
import { fitScoreMap, fromScore, toScore } from './normal-scores.js';
import { scoreHistory } from './to-scores.js';

const market = sampleMarket({ rows: 600, assets: 2 });
const prices = selectColumns(market, { conditions: [] });
const sd = (values) => Math.sqrt(variance(values));

test('the estimates recover a known process', () => {
  const random = new RandomStream(1);
  const [alpha, theta, beta] = [0.08, 0.7, 0.84];
  let level = 1;
  const shocks = new Float64Array(40_000).map(() => {
    const shock = Math.sqrt(level) * random.normal();
    level =
      1 - alpha * (1 + theta ** 2) - beta + alpha * (shock - theta * Math.sqrt(level)) ** 2 + beta * level;
    return shock;
  });
  const found = fitGarch(shocks, 0.99);
  expect(Math.abs(found.alpha - alpha)).toBeLessThan(0.01);
  expect(Math.abs(found.theta - theta)).toBeLessThan(0.1);
  expect(Math.abs(found.beta - beta)).toBeLessThan(0.02);
});

test.each([1, 2, 3])(
  'a score map is increasing, invertible and centred, even with ties (seed %i)',
  (seed) => {
    const random = new RandomStream(seed);
    const sample = new Float64Array(150 * seed ** 3).map(() => (random.below(3) ? 1 - random.gamma(1) : 0));
    const map = fitScoreMap(sample);
    for (let score = -4.9; score < 4.8; score += 0.07) {
      expect(fromScore(map, score + 0.07)).toBeGreaterThan(fromScore(map, score));
      expect(toScore(map, fromScore(map, score))).toBeCloseTo(score, 8);
    }
    const drawn = new Float64Array(50_000).map(() => fromScore(map, random.normal()));
    expect(Math.abs(mean(drawn))).toBeLessThan(0.015);
    expect(sd(drawn) / sd(sample)).toBeCloseTo(1, 1);
  },
);

test('a row is scored from the rows before it alone', async () => {
  const { filter } = await fitFilter(market, async () => {});
  const [whole, part] = [market, sliceRows(market, 0, 300)].map((rows) => scoreHistory(filter, rows).data);
  expect(part.returns).toEqual(whole.returns.slice(0, 600));
  expect(part.conditionValues).toEqual(whole.conditionValues.slice(0, 300));
});

test('a crash raises the volatility, which then falls back, after an update and after a history alike', async () => {
  const fitted = await cvae({ filter: 'garch', epochs: 2 }).fit(prices);
  const [A, B] = [0, 1].map((asset) => [...column(prices.returns, 2, asset), -0.06, -0.06]);
  const crashed = createMarketData({ returns: { A, B } });
  const request = { horizon: 250, paths: 300, seed: 1 };
  const { returns } = fitted.update(sliceRows(crashed, 600)).simulate(request);
  const at = (step) => sd(column(returns, 500, 2 * step)) / fitted.historyVolatilities[0];
  expect(at(0)).toBeGreaterThan(1.6);
  expect(at(249)).toBeLessThan(1.3);
  const after = fitted.simulateAfter(crashed, request).returns;
  expect(Math.max(...after.subarray(0, 5000).map((value, i) => Math.abs(value - returns[i])))).toBeLessThan(
    1e-6,
  );
});

test('assets with a correlation of 1 or -1 keep it', async () => {
  const A = Array.from(column(prices.returns, 2, 0));
  const data = createMarketData({ returns: { A, twin: A, mirror: A.map((value) => -value) } });
  const { returns } = (await tempvae({ filter: 'garch', epochs: 1 }).fit(data)).simulate({
    horizon: 3,
    paths: 300,
  });
  const [first, twin, mirror] = [0, 1, 2].map((asset) => column(returns, 3, asset));
  expect(sd(first.map((value, i) => value - twin[i])) / sd(first)).toBeLessThan(0.01);
  expect(sd(first.map((value, i) => value + mirror[i])) / sd(first)).toBeLessThan(0.01);
});

test('only a model with the filter is saved in the newer format, or with the option', async () => {
  const [plain, filtered] = await Promise.all(
    (['none', 'garch'] as const).map((filter) => cvae({ filter, epochs: 1 }).fit(market)),
  );
  expect(plain.toJSON().formatVersion).toBe(1);
  expect(plain.toJSON().options).not.toHaveProperty('filter');
  expect(JSON.stringify(plain.model)).not.toContain('filter');
  expect(filtered.toJSON()).toMatchObject({ formatVersion: 2, options: { filter: 'garch' } });
  const restored = restoreModel(filtered.toJSON(), neuralModels);
  expect(() => restored.simulate({ horizon: 1, paths: 1, given: { VIX: 40 } })).toThrow(
    /Leave out the filter/,
  );
});

test('the filter changes some defaults of tempvae, but not those of the paper or those that are set', () => {
  const windowOf = (options) => tempvae(options).options.window;
  expect([{}, { filter: 'garch' }, { filter: 'garch', preset: 'paper' }].map(windowOf)).toEqual([21, 5, 21]);
  expect(tempvae({ filter: 'garch' }).label).toBe('tempvae:filter=garch');
  expect(tempvae({ filter: 'garch', window: 21 }).label).toBe('tempvae:filter=garch,window=21');
});
