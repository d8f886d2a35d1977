// The tracked quantiles of the book's residual, and the tracked scale of each factor.
import { sortedOrder, trackedFactor } from '@esg/core/internal';
import { TRACKING } from './constants.js';
import type { ResidualLaw } from './tails.js';

/** Knots are at these tail probabilities for falls, and then for rises. */
const TAILS = TRACKING.bookTails;
export const KNOTS: number = 2 * TAILS.length;

export const SIDES: readonly string[] = ['fall', 'rise'];
export const KNOT_NAMES: readonly string[] = SIDES.flatMap((side) =>
  TAILS.map((tail) => `${side}${100 - 100 * tail}`),
);

const withinRange = (factor: number): number =>
  Math.min(TRACKING.range[1], Math.max(TRACKING.range[0], factor));

/** The factor on a volatility after one residual, whose size should exceed `knot` on a fixed share of rows. */
export function trackedScale(scale: number, residual: number, knot: number, memory: number): number {
  if (memory === 0 || knot === 0) return scale;
  return withinRange(trackedFactor(scale, Math.abs(residual) / knot, TRACKING.factorTail, memory));
}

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
    factors[knot] = withinRange(trackedFactor(factors[knot], reach, tail, memory));
  }
}
