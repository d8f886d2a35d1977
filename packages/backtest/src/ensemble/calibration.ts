// Quantile tracking (Angelopoulos, Candès and Tibshirani 2023) on the ratio of each day's return to the pool's
// quantile. The tracker restarts from 1 over the errors kept, so a correction needs evidence and then expires.
import { type Outline, TAILS } from './outline.js';
import { type Book, bookReturn } from './pool.js';

/** Errors a row: one a tail probability, for falls and then for rises. */
export const KNOTS: number = 2 * TAILS.length;

/** An exceedance at tail probability p adds about this over √p to the factor: 0.04 at 99%. */
const RATE = 0.004;
/** A return within 5% of the quantile counts as part of an exceedance, so a near miss cannot make the VaR jump. */
const RAMP = 0.1;
const SMALLEST_FACTOR = 0.25;

/** The book's realized move as a multiple of each of the pool's reaches. Above 1 it is an exceedance. */
export function errorsOf({ centre, reaches }: Outline, row: Float64Array, book: Book): number[] {
  const move = bookReturn(row, 0, row.length, book) - centre;
  return reaches.map((reach, knot) => (knot < TAILS.length ? -move : move) / reach);
}

/** The factor on one quantile before the first error and after each. */
export function trackFactor(errors: Float64Array, knot: number): Float64Array {
  const tail = TAILS[knot % TAILS.length];
  const step = RATE / Math.sqrt(tail);
  const factors = new Float64Array(errors.length / KNOTS + 1);
  factors[0] = 1;
  for (let row = 1; row < factors.length; row++) {
    const factor = factors[row - 1];
    const hit = Math.min(1, Math.max(0, 0.5 + (errors[(row - 1) * KNOTS + knot] - factor) / RAMP));
    factors[row] = Math.max(SMALLEST_FACTOR, factor + step * (hit - tail));
  }
  return factors;
}

export function factorsOf(errors: Float64Array): number[] {
  return Array.from({ length: KNOTS }, (_, knot) => trackFactor(errors, knot)[errors.length / KNOTS]);
}
