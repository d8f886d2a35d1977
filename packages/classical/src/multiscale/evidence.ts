// What each factor's filter learns from.
import type { MarketData } from '@esg/core';
import { column, positiveLevels } from '@esg/core/authoring';
import { FILTER } from './constants.js';
import type { Evidence } from './filter.js';
import { type Expectation, squaredCorrelation } from './mean.js';

/** One factor's rows less their expected changes, from the level `start` on, and its level after them. */
export function movesOf(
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

/** The same with the volatility index, and with the true range as the activity of each row that has one. */
export function evidenceOf(
  { returns, ranges, assets, conditions, conditionValues }: MarketData,
  factor: number,
  estimates: Expectation & { readonly rangeScale: number },
  start: number,
): Evidence & { level: number } {
  const width = assets.length;
  const { moves, unchanged, level } = movesOf(column(returns, width, factor), estimates, start);
  const rangeAt = (row: number): number => (ranges?.[row * width + factor] ?? 0) * estimates.rangeScale;
  const activity =
    estimates.rangeScale > 0 ? moves.map((move, row) => (rangeAt(row) > 0 ? rangeAt(row) : move)) : moves;
  return { moves, unchanged, activity, index: conditions.length > 0 ? conditionValues : null, level };
}

/** What turns each factor's true range into the size of a move; 0 where its ranges are not used. */
export function rangeScalesOf(data: MarketData): number[] {
  const scales = data.assets.map((_, factor) => rangeScaleOf(data, factor));
  const changesOf = (factor: number): Float64Array => column(data.returns, scales.length, factor);
  // Highs and lows on one of two twins would give them different volatilities, and so pull them apart.
  const without = data.ranges ? [...scales.keys()].filter((factor) => scales[factor] === 0) : [];
  for (const bare of without) {
    const changes = changesOf(bare);
    scales.forEach((scale, factor) => {
      if (scale === 0 || squaredCorrelation(changes, changesOf(factor)) < FILTER.twinCorrelation ** 2) return;
      scales[factor] = 0;
      without.push(factor);
    });
  }
  return scales;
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
  return known < FILTER.fewestRanges ? 0 : Math.sqrt(moveSquares / rangeSquares);
}

/** Whether the last row lacks the highs and lows of all the factors that have a scale for them. */
export function lacksLastRanges({ ranges, rows }: MarketData, rangeScales: ArrayLike<number>): boolean {
  let isUsed = false;
  for (let factor = 0; factor < rangeScales.length; factor++) {
    if (!(rangeScales[factor] > 0)) continue;
    if (ranges && ranges[(rows - 1) * rangeScales.length + factor] >= 0) return false;
    isUsed = true;
  }
  return isUsed;
}

/** It refuses levels that no volatility index has. */
export function lastIndexLevel(data: MarketData): number | null {
  return data.conditions.length > 0 ? positiveLevels(data)[data.rows - 1] : null;
}
