import { createMarketData, RandomStream, sliceRows } from '@esg/core';
import { describe, expect, it } from 'vitest';
import { toy } from '../../test/toy-models.js';
import { compareModels } from './compare-models.js';
import { modelConfidenceSet } from './confidence-set.js';
import { dieboldMariano } from './diebold-mariano.js';

function noise(length, seed, { shift = 0, sd = 1 } = {}) {
  const random = new RandomStream(seed);
  return Array.from({ length }, () => shift + sd * random.normal());
}

describe('compareModels', () => {
  const data = createMarketData({ returns: { A: noise(1500, 1, { sd: 0.01 }) } });
  const models = [
    toy({ name: 'narrow', scale: 0.5 }),
    toy({ name: 'right' }),
    toy({ name: 'wide', scale: 2 }),
    toy({ name: 'twin' }),
  ];

  it.each(['fz0', 'pinball', 'crps'])('finds the true model by %s', async (rankBy) => {
    const result = await compareModels(data, { models, rankBy, start: 1000, levels: [0.95] });
    expect(result.models.slice(0, 2).map(({ model }) => model)).toEqual(['right', 'twin']);
    expect(result.models.map(({ inConfidenceSet }) => inConfidenceSet)).toEqual([true, true, false, false]);
    const [best, , third] = result.models;
    expect(best.score).toBeCloseTo(rankBy === 'crps' ? best.crps : best.levels[0][rankBy], 12);
    expect(third.dieboldMariano.statistic).toBeGreaterThan(2);
    expect(third.pitTests.variance.pValue).toBeLessThan(0.001);
    expect(result.verdict[0]).toMatch(
      /^right ranks first of 4 models by .* twin cannot be distinguished from it/,
    );
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  it('says when the winner fails its backtest', async () => {
    const narrow = [models[0], toy({ name: 'narrower', scale: 0.3 })];
    const { verdict, recommendation } = await compareModels(data, {
      models: narrow,
      start: 1000,
      levels: [0.99],
    });
    expect(verdict[1]).toMatch(/too often, so it understates risk/);
    expect(verdict[1]).toMatch(/The loss at forecast \d+ was [\d.]+ times the ES/);
    expect(verdict[2]).toMatch(/PIT variance, too narrow, p < 0.001/);
    expect(recommendation).toMatchObject({ model: 'narrow', passesCoverage: false });
    expect(verdict.at(-1)).toMatch(/^No model passed .* use narrow, .* with caution/);
  });

  it('recommends the best score among the models that pass', async () => {
    // After the fit, the loss exceeds both VaRs on 1% of the days, and only the lower VaR on another 1%. The
    // other returns are tiny.
    const returns = noise(3000, 1, { sd: 0.01 }).map((value, row) =>
      row < 1000 ? value : row % 100 === 0 ? -0.1 : row % 100 === 50 ? -0.024 : value / 100,
    );
    const rivals = [toy({ name: 'sharp', scale: 0.5 }), toy({ name: 'covering', scale: 2 })];
    const options = { models: rivals, start: 1000, refitEvery: 2000, levels: [0.99], rankBy: 'crps' };
    const result = await compareModels(createMarketData({ returns: { A: returns } }), options);
    expect(result.models.map(({ levels }) => levels[0].exceedances)).toEqual([40, 20]);
    expect(result.recommendation).toMatchObject({ model: 'covering', passesCoverage: true });
    expect(result.verdict.at(-1)).toMatch(/^Use covering: .* scored significantly worse than sharp/);
    expect(result.verdict.join()).toMatch(/VaR of sharp was exceeded 40.*VaR of covering was exceeded 20/);
  });

  it.each([
    [1, false, /^There are too few forecasts to test the VaR\. A test at 90% needs at least 10,/],
    [9, false, /^There are too few forecasts to test the VaR\./],
    [10, true, /passed .* tests at 90%, though .* too few forecasts to test it at 99%\.$/],
    [100, true, /passed .* tests at every level/],
  ])(
    'says "passed" only for a level at which an exceedance is expected in %i forecasts',
    async (forecasts, passes, sentence) => {
      const options = { models: [toy()], start: 1500 - forecasts, levels: [0.9, 0.99] };
      const { recommendation, verdict } = await compareModels(data, options);
      expect(recommendation.passesCoverage).toBe(passes);
      expect(recommendation.sentence).toMatch(sentence);
      expect(/too few forecasts to judge/.test(verdict[2])).toBe(forecasts < 100);
    },
  );

  it('says how many forecasts were left out', async () => {
    const patchy = toy({ name: 'patchy', forecastFails: (rows) => rows >= 1497 });
    const { verdict } = await compareModels(data, { models: [toy(), patchy], start: 1400 });
    expect(verdict).toContainEqual(expect.stringMatching(/leave out 3 of 100 forecasts/));
  });

  it('ranks by pinball loss when an ES is a gain', async () => {
    const result = await compareModels(data, {
      models: [toy(), toy({ name: 'rosy', drift: 0.1 })],
      start: 1400,
    });
    expect(result.ranking.score).toBe('pinball');
    expect(result.models.map(({ levels }) => levels[0].fz0)).toEqual([expect.any(Number), null]);
    expect(result.warnings[0]).toMatch(/FZ0 is not defined for rosy/);
  });

  it('cannot distinguish models on a single day', async () => {
    const result = await compareModels(sliceRows(data, 0, 101), { models, start: 100 });
    expect(result.models.every((model) => model.inConfidenceSet && model.pitTests === null)).toBe(true);
    expect(result.verdict[0]).toMatch(/too few/);
    expect(result.recommendation.sentence).toMatch(/^There are too few forecasts to test the VaR/);
    expect(result.warningDetails.map(({ code }) => code)).toEqual(['FEW_EXPECTED_HITS', 'FEW_EXPECTED_HITS']);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  it('refuses an unknown score or confidence', async () => {
    await expect(compareModels(data, { models, rankBy: 'mse' })).rejects.toThrow(/"fz0", "pinball", "crps"/);
    await expect(compareModels(data, { models, confidence: 90 })).rejects.toThrow(/confidence/);
  });
});

describe('dieboldMariano', () => {
  it('follows the formula', () => {
    // The loss differences 2, 0, 2, 0, ... have a mean of 1 and autocovariances of 1, -9/10 and 8/10, so
    // their long-run variance is 1/3.
    const gaps = [2, 0, 2, 0, 2, 0, 2, 0, 2, 0];
    const result = dieboldMariano(gaps, new Float64Array(10));
    expect(result.statistic).toBeCloseTo(Math.sqrt(27), 12);
    // For t(9) at √27 the angle atan(t / 3) is π/3 (Abramowitz and Stegun 26.7.3).
    const series = 1 / 2 + 2 / 3 / 8 + 8 / 15 / 32 + 48 / 105 / 128;
    expect(result.pValue).toBeCloseTo(1 - (2 / Math.PI) * (Math.PI / 3 + (Math.sqrt(3) / 2) * series), 9);
  });

  it('is not defined for equal losses, and refuses unequal lengths', () => {
    expect(dieboldMariano(noise(50, 1), noise(50, 1)).note).toMatch(/never changes/);
    expect(() => dieboldMariano([1, 2], [1])).toThrow(/same days/);
  });
});

describe('modelConfidenceSet', () => {
  it('agrees with Diebold and Mariano for two models', () => {
    const losses = [noise(3000, 1), noise(3000, 2, { shift: 0.04 })];
    expect(Math.abs(Math.min(...modelConfidenceSet(losses)) - dieboldMariano(...losses).pValue)).toBeLessThan(
      0.03,
    );
  });

  it('does not depend on the order of the models or the unit of the losses', () => {
    const losses = [0, 0.05, 0.1, 1].map((shift, i) => noise(500, i, { shift }));
    const pValues = modelConfidenceSet(losses);
    expect(pValues[3]).toBeLessThan(0.001);
    expect(Math.max(...pValues)).toBe(1);
    expect(
      modelConfidenceSet(losses.toReversed().map((series) => series.map((loss) => loss / 1024))),
    ).toEqual(pValues.toReversed());
  });

  it('keeps equal models and drops one that is always worse by the same amount', () => {
    const losses = noise(100, 1);
    expect(modelConfidenceSet([losses, losses, losses.map((loss) => loss + 1)])).toEqual([1, 1, 1 / 5000]);
  });
});
