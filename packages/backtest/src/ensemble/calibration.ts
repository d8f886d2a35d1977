// Calibrates the pool by quantile tracking, on the ratio of each day's return to the pool's quantile. Each
// factor is recomputed from 1 over the stored errors, so a correction expires when its evidence leaves the
// memory.
import { trackedFactor } from '@esg/core/internal';
import { type Outline, TAILS } from './outline.js';
import { type Book, bookReturn } from './pool.js';

/**
 * The number of errors stored for each row: one for each tail probability, first for falls and then for
 * rises.
 */
export const KNOTS: number = 2 * TAILS.length;

/** With this memory, one exceedance at 99% adds 0.04 to the factor. */
const TRACKING_MEMORY = 250;
const SMALLEST_FACTOR = 0.25;

/**
 * The book's realised move divided by the pool's distance to each quantile. A value above 1 is an exceedance.
 */
export function errorsOf({ centre, quantileDistances }: Outline, row: Float64Array, book: Book): number[] {
  const move = bookReturn(row, 0, row.length, book) - centre;
  return quantileDistances.map((distance, knot) => (knot < TAILS.length ? -move : move) / distance);
}

/** The correction factor of one quantile, before the first error and after each error. */
export function trackFactor(errors: Float64Array, knot: number): Float64Array {
  const tail = TAILS[knot % TAILS.length];
  const factors = new Float64Array(errors.length / KNOTS + 1);
  factors[0] = 1;
  for (let row = 1; row < factors.length; row++) {
    const moved = trackedFactor(factors[row - 1], errors[(row - 1) * KNOTS + knot], tail, TRACKING_MEMORY);
    factors[row] = Math.max(SMALLEST_FACTOR, moved);
  }
  return factors;
}

export function factorsOf(errors: Float64Array): number[] {
  return Array.from({ length: KNOTS }, (_, knot) => trackFactor(errors, knot)[errors.length / KNOTS]);
}
