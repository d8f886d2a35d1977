import { RandomStream } from '@esg/core';
import { discretePnl } from '@esg/core/internal';
import { crps, pit } from '@esg/eval';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scoreOutcomes } from './score-outcomes.js';

const ONE_ASSET = { assets: ['A'], exposures: Float64Array.of(1), linear: true };

const SHAPES = {
  normal: (random) => random.normal(),
  heavy: (random) => random.normal() / random.uniform(),
  tied: (random) => random.below(7) - 3,
  // The payoff of an option that usually expires worthless, plus a large constant.
  floored: (random) => 1e4 + Math.max(0, random.normal() - 1),
  clustered: (random) => random.below(3) + 1e-9 * random.normal(),
  constant: () => 2,
};

test('outcomes in any order score as their sorted distribution does', () =>
  fc.assert(
    fc.property(
      fc.record({
        seed: fc.nat(),
        count: fc.oneof(fc.integer({ min: 1, max: 12 }), fc.constantFrom(100, 250, 3000)),
        shape: fc.constantFrom(...Object.keys(SHAPES)),
        levels: fc.subarray([0.99, 0.5, 0.9, 0.95], { minLength: 1 }),
        weighted: fc.boolean(),
        exact: fc.boolean(),
      }),
      ({ seed, count, shape, levels, weighted, exact }) => {
        const random = new RandomStream(seed);
        const pnls = new Float64Array(count).map(() => SHAPES[shape](random));
        const weights = pnls.map(() => random.uniform() ** 3);
        const total = weights.reduce((sum, weight) => sum + weight);
        const probabilities = weighted ? weights.map((weight) => weight / total) : null;
        const realized = SHAPES[shape](random);
        const law = discretePnl(pnls, probabilities, ONE_ASSET, exact);
        const before = pnls.slice();
        const scored = scoreOutcomes({ pnls, probabilities, exact }, levels, realized, new RandomStream(1));
        expect(scored.tails).toEqual(levels.map((level) => law.tail(level)));
        expect(scored.crps).toBeCloseTo(crps(realized, law), 10);
        expect(scored.pit).toBeCloseTo(pit(realized, law, { random: new RandomStream(1) }), 12);
        expect(pnls).toEqual(before);
      },
    ),
    { seed: 1, numRuns: 600 },
  ));

test('an outcome that overflows is refused', () => {
  const outcomes = { pnls: Float64Array.of(1, Infinity), probabilities: null, exact: true };
  expect(() => scoreOutcomes(outcomes, [0.99], 0, new RandomStream(1))).toThrow(/scenario 2 overflows/);
});
