import { expect, it } from 'vitest';
import { randomMatrix } from '../test/random-problems.js';
import { loadOptimizer } from './index.js';

const optimizer = await loadOptimizer();
const raw = randomMatrix(3, 2, 400).gains;
const means = [0, 1].map((i) => raw.reduce((sum, gain, at) => sum + (at % 2 === i ? gain / 400 : 0), 0));
// One candidate is a large contract, and the other a single unit of notional.
const gains = raw.map((gain, at) => (gain - means[at % 2]) * [1e5, 1e-2][at % 2]);
const candidates = { names: ['future', 'swap'], gains };
const book = Array.from({ length: 400 }, (_, s) => 7 * gains[2 * s] - 3e7 * gains[2 * s + 1]);

it('finds the hedge that offsets a book, whatever the sizes of the contracts', () => {
  const { units, before, after } = optimizer.hedge(book, candidates);
  expect(units.future).toBeCloseTo(-7, 6);
  expect(units.swap / 3e7).toBeCloseTo(1, 6);
  expect(Math.abs(after) / before).toBeLessThan(1e-6);
});

it('keeps to bounds, and leaves out a candidate that costs too much', () => {
  const { units, cost } = optimizer.hedge(book, candidates, {
    minWeight: { future: -2 },
    cost: { future: 10, swap: 1 },
  });
  expect(units).toEqual({ future: expect.closeTo(-2, 9), swap: 0 });
  expect(cost).toBeCloseTo(20, 6);
});

it('says when no scenario moves a candidate', () => {
  const still = { ...candidates, gains: gains.map((gain, at) => (at % 2 === 0 ? gain : 0)) };
  expect(optimizer.hedge(book, still)).toMatchObject({
    units: { swap: 0 },
    warningDetails: [{ code: 'HEDGE_IDLE' }],
  });
});
