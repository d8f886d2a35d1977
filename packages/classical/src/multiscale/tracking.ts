// Quantile tracking of the book's residual and of each factor's scale. A knot is a quantile that has a
// tracked multiplier.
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
  Math.min(TRACKING.range.max, Math.max(TRACKING.range.min, factor));

/**
 * Updates the multiplier of a volatility with one residual, whose absolute value should exceed `knot` on a
 * fixed share of rows.
 */
export function trackedScale(scale: number, residual: number, knot: number, memory: number): number {
  if (memory === 0 || knot === 0) return scale;
  return withinRange(trackedFactor(scale, Math.abs(residual) / knot, TRACKING.factorTail, memory));
}

/** Each knot's distance from zero. All the knots of a side are 0 if that side has no tail to track. */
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

/** Updates the multiplier of one knot with a residual. */
export function trackedKnot(
  factor: number,
  knots: Float64Array,
  knot: number,
  residual: number,
  memory: number,
): number {
  if (memory === 0 || knots[knot] === 0) return factor;
  const ratio = (knot < TAILS.length ? -residual : residual) / knots[knot];
  return withinRange(trackedFactor(factor, ratio, TAILS[knot % TAILS.length], memory));
}

/**
 * Updates the multipliers of the target's knots with these residuals, skipping NaN. Each multiplier moves by
 * the average of its own step and the mean step of its side. Its own steps alone are so noisy that two nearly
 * identical books would get different results.
 */
export function correctionsAfter(
  before: Float64Array,
  knots: Float64Array,
  residuals: Float64Array,
  memory: number,
): Float64Array {
  const factors = before.slice();
  const steps = new Float64Array(TAILS.length);
  for (let row = 0; row < residuals.length; row++) {
    for (let first = 0; first < KNOTS && !Number.isNaN(residuals[row]); first += TAILS.length) {
      let shared = 0;
      for (let at = 0; at < steps.length; at++) {
        const factor = factors[first + at];
        steps[at] =
          trackedKnot(factor, knots, first + at, residuals[row], TRACKING.bookMemoryRatio * memory) - factor;
        shared += steps[at] / steps.length;
      }
      for (let at = 0; at < steps.length; at++) factors[first + at] += (steps[at] + shared) / 2;
    }
  }
  return factors;
}
