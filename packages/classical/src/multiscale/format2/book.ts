// The book's own history, which applies today's exposures to each past row's moves (Francq and Zakoïan 2020).
// Its volatility reflects changes in correlation, which the filters of single factors miss.
import type { MarketData } from '@esg/core';
import type { Observations } from '../filter.js';

/** How the book is built from the factors' rows. Each array has one entry per factor. */
export interface Composition {
  /** The change of the book's value for a unit change of the factor, scaled to absolute values that sum to 1. */
  readonly exposures: Float64Array;
  /**
   * The multiplier that scales the factor's true range to the size of a move. It is 0 if ranges are not used.
   */
  readonly rangeScales: Float64Array;
}

/** The book's rows. Its activity is the sum over its factors of their true range, or else of their absolute move. */
export function bookObservations(
  { rows, ranges, conditions, conditionValues }: MarketData,
  factors: readonly Observations[],
  { exposures, rangeScales }: Composition,
): Observations {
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

/** The move, winsorised at three volatilities, as the predictor of the next move. */
export function echoOf(move: number, volatility: number): number {
  return Math.max(-3 * volatility, Math.min(3 * volatility, move));
}
