// The book's own history: today's exposures on each past row's moves (Francq and Zakoïan 2020). Its volatility
// follows changes of correlation, which filters of single factors cannot see.
import type { MarketData } from '@esg/core';
import type { Evidence } from '../filter.js';

/** How the book is read from the factors' rows. One entry a factor. */
export interface Composition {
  /** The change of the book's value for a unit change of the factor, scaled to absolute values that sum to 1. */
  readonly exposures: Float64Array;
  /** What turns the factor's true range into the size of a move; 0 where ranges are not used. */
  readonly rangeScales: Float64Array;
}

/** The book's rows. Its activity is the sum over its factors of their true range, or else of their absolute move. */
export function bookEvidence(
  { rows, ranges, conditions, conditionValues }: MarketData,
  factors: readonly Evidence[],
  { exposures, rangeScales }: Composition,
): Evidence {
  const moves = new Float64Array(rows);
  const activity = new Float64Array(rows);
  const unchanged = new Uint8Array(rows).fill(1);
  exposures.forEach((exposure, factor) => {
    if (exposure === 0) return;
    const own = factors[factor];
    for (let row = 0; row < rows; row++) {
      const range = ranges ? ranges[row * exposures.length + factor] * rangeScales[factor] : 0;
      moves[row] += exposure * own.moves[row];
      activity[row] += Math.abs(exposure * (range > 0 ? range : own.moves[row]));
      unchanged[row] &= own.unchanged[row];
    }
  });
  return { moves, unchanged, activity, index: conditions.length > 0 ? conditionValues : null };
}

/** The part of a move that the next one may echo. An outlier echoes no more than a large ordinary move. */
export function echoOf(move: number, volatility: number): number {
  return Math.max(-3 * volatility, Math.min(3 * volatility, move));
}
