// Tests that need both the real models and the backtest engine, which may not import each other.
import { compareModels, walkForward } from '@esg/backtest';
import { classicalModels, garch } from '@esg/classical';
import { createMarketData, RandomStream, resolveModel, studentT } from '@esg/core';
import { sampleMarket } from '@esg/core/conformance';
import { describe, expect, it } from 'vitest';

const VARIANTS = [
  ...['ltv', 'covariance', 'moment', 'index', 'garch'].map((filter) => `fhs:filter=${filter}`),
  'garch:variance=gjr,distribution=empirical,regressors=true',
  'garch:variance=egarch,distribution=t,mean=ar',
];
const data = sampleMarket({ rows: 420 });

/** The data with `change` applied to every return, and every later price and index level moved too. */
function changedFrom(first, change) {
  const returns = data.returns.map((value, row) => (row < first ? value : change(value, row)));
  const prices = data.prices.slice();
  for (let row = first; row < data.rows; row++) prices[row] = prices[row - 1] * Math.exp(returns[row]);
  const conditionValues = data.conditionValues.map((value, row) => (row < first ? value : 2 * value));
  return { ...data, returns, prices, conditionValues };
}

async function forecasts(model, market, horizon = 1, portfolio = {}) {
  const options = {
    start: 400,
    refitEvery: 6,
    horizon,
    paths: 200,
    levels: [0.95],
    portfolio,
  };
  const resolved = resolveModel(model, classicalModels);
  // A long-term model gets the same rows, labelled as monthly.
  const rows = resolved.longTerm ? { ...market, frequency: 'monthly', dates: null } : market;
  const run = await walkForward(rows, { ...options, models: [resolved] });
  expect(run.models[0].failures).toEqual([]);
  const [{ var: limits, es }] = run.models[0].levels;
  return run.rows.map((row, i) => ({ row, var: limits[i], es: es[i] }));
}

describe.each([...classicalModels.map(({ modelName }) => modelName), ...VARIANTS])('%s', (model) => {
  it.each([1, 3])('does not look ahead at horizon %i', async (horizon) => {
    // Holdings make the forecast depend on prices too.
    const book = { holdings: { A: 1 } };
    const original = await forecasts(model, data, horizon, book);
    // The first change begins on the day of a refit, and the second between two refits.
    for (const first of [406, 409]) {
      const changed = await forecasts(
        model,
        changedFrom(first, (value) => -3 * value - 0.02),
        horizon,
        book,
      );
      const known = original.filter(({ row }) => row <= first).length;
      expect(changed.slice(0, known)).toEqual(original.slice(0, known));
      expect(changed.at(-1)).not.toEqual(original.at(-1));
    }
  });
});

it.each(['fhs', 'fhs:filter=index', 'fhs:filter=garch', 'garch'])(
  'a shock affects the VaR of %s only from the next day',
  async (model) => {
    const original = await forecasts(model, data);
    const shocked = await forecasts(
      model,
      changedFrom(408, (value, row) => (row === 408 ? -0.1 : value)),
    );
    expect(shocked[8]).toEqual(original[8]);
    expect(shocked[9].var).toBeGreaterThan(1.3 * original[9].var);
  },
);

it('exceeds the 99% VaR on about 1% of 20,000 days from a t(5) GARCH', async () => {
  const random = new RandomStream(1);
  const shock = studentT(5);
  let variance = 1e-4;
  const returns = Array.from({ length: 22_000 }, () => {
    const value = Math.sqrt(variance) * shock.sample(random);
    variance = 2e-6 + 0.08 * value * value + 0.9 * variance;
    return value;
  });
  const { models, rows } = await compareModels(createMarketData({ returns: { A: returns } }), {
    models: [garch({ distribution: 't' })],
    start: 2000,
    refitEvery: 2000,
    levels: [0.99],
  });
  expect(rows).toHaveLength(20_000);
  // The tolerance is three standard deviations of a binomial count.
  expect(Math.abs(models[0].levels[0].exceedances - 200)).toBeLessThan(3 * Math.sqrt(198));
});
