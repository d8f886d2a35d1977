import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RandomStream } from '../numerics/random.js';
import { distributionOfOutcomes } from './discrete-pnl.js';
import { createVarWithout } from './var-without.js';

test('the VaR without a position is that of all the outcomes without it', () =>
  fc.assert(
    fc.property(
      fc.record({
        seed: fc.nat(),
        count: fc.constantFrom(1, 7, 256, 1000, 6000),
        levels: fc.subarray([0.5, 0.9, 0.99], { minLength: 1 }),
        weights: fc.constantFrom('equal', 'random', 'light tail'),
        isTied: fc.boolean(),
      }),
      ({ seed, count, levels, weights, isTied }) => {
        const random = new RandomStream(seed);
        const parts = new Float64Array(2 * count).map(() => (isTied ? random.below(4) : random.normal()));
        const pnls = new Float64Array(count).map((_, i) => parts[2 * i] + parts[2 * i + 1]);
        const sizes = pnls.map((pnl) => (weights === 'random' ? random.uniform() : Math.exp(pnl)));
        const total = sizes.reduce((sum, size) => sum + size);
        const probabilities = weights === 'equal' ? null : sizes.map((size) => size / total);
        const without = createVarWithout(2, 1 - levels[0], count, probabilities);
        for (let first = 0; first < count; first += 300)
          without.add(first, pnls.subarray(first, first + 300), parts.subarray(2 * first, 2 * first + 600));
        const laws = [0, 1].map((position) =>
          distributionOfOutcomes({
            pnls: pnls.map((pnl, i) => pnl - parts[2 * i + position]),
            probabilities,
          }),
        );
        for (const level of levels) expect(without.at(level)).toEqual(laws.map((law) => law.tail(level).var));
      },
    ),
    { seed: 1, numRuns: 150 },
  ));
