// Quantile tracking (Angelopoulos, Candès and Tibshirani 2023). Each tracked quantile of the book's residual has a
// factor, which an exceedance raises and every other row lowers, so that in the long run their number is right.
import { sortedOrder } from '@esg/core/internal';
import type { ResidualLaw } from './tails.js';

/** Tail probabilities, from the centre outwards. Knots are these for falls, and then for rises. */
export const TAILS = [0.05, 0.025, 0.01] as const;
export const KNOTS: number = 2 * TAILS.length;

/** A move within 5% of the quantile counts as part of an exceedance, so a near miss cannot make the VaR jump. */
const RAMP = 0.1;
const FACTOR_RANGE = [0.5, 3] as const;
/** Corrected quantiles stay at least this share of their own distance apart. */
const SMALLEST_SLOPE = 0.25;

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

/** Moves the factors on, in place, by one residual. With a `memory` of 500, an exceedance at 99% adds 0.02. */
export function track(factors: Float64Array, knots: Float64Array, residual: number, memory: number): void {
  if (memory === 0) return;
  for (let knot = 0; knot < KNOTS; knot++) {
    if (knots[knot] === 0) continue;
    const tail = TAILS[knot % TAILS.length];
    const reach = (knot < TAILS.length ? -residual : residual) / knots[knot];
    const hit = Math.min(1, Math.max(0, 0.5 + (reach - factors[knot]) / RAMP));
    const moved = factors[knot] + (hit - tail) / (memory * Math.sqrt(tail));
    factors[knot] = Math.min(FACTOR_RANGE[1], Math.max(FACTOR_RANGE[0], moved));
  }
}

/** The residuals through the increasing, piecewise linear map that moves each knot by its factor. */
export function corrected(
  residuals: Float64Array,
  knots: Float64Array,
  factors: Float64Array,
  out: Float64Array = new Float64Array(residuals.length),
): Float64Array {
  const count = TAILS.length;
  const images = knots.map((knot, at) => knot * factors[at]);
  // The outer factors have seen the fewest exceedances, so they are the ones to give way.
  for (let at = 0; at < KNOTS; at++) {
    if (at % count > 0)
      images[at] = Math.max(images[at], images[at - 1] + SMALLEST_SLOPE * (knots[at] - knots[at - 1]));
  }
  for (let i = 0; i < residuals.length; i++) {
    const residual = residuals[i];
    const first = count * Number(residual >= 0);
    const last = first + count - 1;
    const distance = Math.abs(residual);
    if (distance <= knots[first] || knots[first] === 0) out[i] = residual * factors[first];
    else if (distance >= knots[last]) out[i] = (residual * images[last]) / knots[last];
    else {
      let at = first;
      while (distance > knots[at + 1]) at++;
      const along = (distance - knots[at]) / (knots[at + 1] - knots[at]);
      out[i] = Math.sign(residual) * (images[at] + along * (images[at + 1] - images[at]));
    }
  }
  return out;
}
