// The tracked quantiles of the book's residual.
import { sortedOrder, trackedFactor } from '@esg/core/internal';
import type { ResidualLaw } from './tails.js';

/** Tail probabilities, from the centre outwards. Knots are these for falls, and then for rises. */
export const TAILS = [0.05, 0.025, 0.01] as const;
export const KNOTS: number = 2 * TAILS.length;

const FACTOR_RANGE = [0.5, 3] as const;

/** Each knot's distance from zero. All of a side's are 0 where it has no tail to track. */
export function knotsOf({ values, probabilities }: ResidualLaw): Float64Array {
  const order = sortedOrder(values);
  const sides = [-1, 1].flatMap((side) => {
    const distances = TAILS.map((tail) => {
      let outcome = 0;
      for (let rank = 0, mass = 0; mass <= tail + 1e-12; rank++) {
        outcome = order[side < 0 ? rank : order.length - 1 - rank];
        mass += probabilities[outcome];
      }
      return side * values[outcome];
    });
    return distances[0] > 0.1 * distances[TAILS.length - 1] ? distances : distances.fill(0);
  });
  return Float64Array.from(sides);
}

/** Moves the factors on, in place, by one residual. */
export function track(factors: Float64Array, knots: Float64Array, residual: number, memory: number): void {
  if (memory === 0) return;
  for (let knot = 0; knot < KNOTS; knot++) {
    if (knots[knot] === 0) continue;
    const tail = TAILS[knot % TAILS.length];
    const reach = (knot < TAILS.length ? -residual : residual) / knots[knot];
    const moved = trackedFactor(factors[knot], reach, tail, memory);
    factors[knot] = Math.min(FACTOR_RANGE[1], Math.max(FACTOR_RANGE[0], moved));
  }
}
