// The book's own history: today's exposures on each past row's moves (Francq and Zakoïan 2020). Its volatility
// follows changes of correlation, which filters of single factors cannot see.
import type { MarketData } from '@esg/core';
import type { Evidence } from './filter.js';
import type { Expectation } from './mean.js';

/** With fewer highs and lows, their scale is not known. */
const FEWEST_RANGES = 20;

/** How the book is read from the factors' rows. One entry a factor. */
export interface Composition {
  /** The change of the book's value for a unit change of the factor, scaled to absolute values that sum to 1. */
  readonly exposures: Float64Array;
  /** What turns the factor's true range into the size of a move; 0 where ranges are not used. */
  readonly rangeScales: Float64Array;
}

export function compositionOf(data: MarketData, exposures: Float64Array): Composition {
  const rangeScales = exposures.map((exposure, factor) => (exposure === 0 ? 0 : rangeScaleOf(data, factor)));
  return { exposures, rangeScales };
}

function rangeScaleOf({ ranges, returns, assets }: MarketData, factor: number): number {
  if (!ranges) return 0;
  let [known, moveSquares, rangeSquares] = [0, 0, 0];
  for (let at = factor; at < ranges.length; at += assets.length) {
    if (!(ranges[at] > 0)) continue;
    known++;
    moveSquares += returns[at] ** 2;
    rangeSquares += ranges[at] ** 2;
  }
  return known < FEWEST_RANGES ? 0 : Math.sqrt(moveSquares / rangeSquares);
}

/** One factor's rows less their expected changes, from `level` on, and its level after them. */
export function factorEvidence(
  changes: Float64Array,
  { mean, reversion }: Expectation,
  start: number,
): Evidence & { level: number } {
  const moves = new Float64Array(changes.length);
  const unchanged = new Uint8Array(changes.length);
  let level = start;
  for (let row = 0; row < changes.length; row++) {
    moves[row] = changes[row] - mean + reversion * level;
    unchanged[row] = Number(changes[row] === 0);
    level += changes[row];
  }
  return { moves, unchanged, activity: moves, index: null, level };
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
