import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createWorstOutcomes } from './worst-outcomes.js';

// With this many positions, the buffer holds 16 outcomes.
const POSITIONS = 2 ** 14;
const TAIL = 4;

test("the buffer keeps each position's P&L in the worst outcomes, and never returns that of another outcome", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -40, max: 40 }), { minLength: 30, maxLength: 90 }), (pnls) => {
      const worst = createWorstOutcomes(POSITIONS, TAIL);
      const parts = new Float64Array(POSITIONS);
      for (const [outcome, pnl] of pnls.entries()) worst.add(Float64Array.of(pnl), parts.fill(outcome));
      const bound = pnls.toSorted((a, b) => a - b)[TAIL];
      for (const [outcome, pnl] of pnls.entries()) {
        const kept = worst.partsOf(outcome);
        if (kept || pnl < bound) expect([kept?.[0], kept?.at(-1)]).toEqual([outcome, outcome]);
      }
    }),
    { seed: 1, numRuns: 20 },
  );
});
