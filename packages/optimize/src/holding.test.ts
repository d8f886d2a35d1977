import { expect, it } from 'vitest';
import { forHolding, loadOptimizer } from './index.js';

/** A has the lower volatility today, and B had the lower volatility in the past. */
const today = { names: ['A', 'B'], gains: Float64Array.of(0.01, 0.04, -0.01, -0.04) };
const past = {
  names: ['B', 'A'],
  returns: new Float64Array(400).map((_, at) =>
    Math.log1p(0.005 + (at % 4 < 2 ? 1 : -1) * [0.01, 0.04][at % 2]),
  ),
  stepsAYear: 252,
};

it('leaves scenarios that cover the holding period as they are', () => {
  expect(forHolding(today, past, { horizon: 5, holding: 5 })).toBe(today);
});

it('gives history most of the weight over a long period, and removes its mean', async () => {
  const mixed = forHolding(today, past, { holding: 100 });
  const chances = Array.from(mixed.probabilities ?? []);
  expect(chances[0] + chances[1]).toBeCloseTo(0.1, 12);
  expect(chances.reduce((sum, p, s) => sum + p * mixed.gains[2 * s], 0)).toBeCloseTo(0, 12);
  const optimizer = await loadOptimizer();
  expect(optimizer.optimize(today).weights.A).toBe(1);
  expect(optimizer.optimize(mixed, { level: 0.8 }).weights.B).toBe(1);
});
