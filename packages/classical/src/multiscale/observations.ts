// The observations that each factor's filter reads.
import type { MarketData } from '@esg/core';
import { column, positiveLevels } from '@esg/core/authoring';
import { FILTER } from './constants.js';
import type { Observations } from './filter.js';
import type { Expectation } from './mean.js';
import type { Relatives, Twin } from './twins.js';

/**
 * One factor's changes minus their expected values, starting from the level `start`, and its level after the
 * last row.
 */
export function movesOf(
  changes: Float64Array,
  { mean, reversion }: Expectation,
  start: number,
): Observations & { level: number } {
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

/** The settings with which a factor's observations are read from the data. */
export interface ObservationSettings extends Expectation {
  /** The multiplier that scales a true range to the size of a move. It is 0 if ranges are not used. */
  readonly rangeScale: number;
  readonly twins: readonly Twin[];
}

export interface FactorObservations extends Observations {
  /** The factor's own moves, which differ from `moves` if it has twins. */
  readonly ownMoves: Float64Array;
  readonly level: number;
}

/**
 * Like `movesOf`, but it also uses the factor's twins and the volatility index, and takes the true range as
 * the activity of a row.
 */
export function observationsOf(
  { returns, ranges, assets, conditions, conditionValues, dates, carried }: MarketData,
  factor: number,
  settings: ObservationSettings,
  start: number,
): FactorObservations {
  const width = assets.length;
  const { rangeScale, twins } = settings;
  const changes = column(returns, width, factor);
  const { moves: ownMoves, unchanged, level } = movesOf(changes, settings, start);
  // A holiday says nothing about volatility, so it counts as a stale quote immediately.
  const holidays = carried?.find(({ name }) => name === assets[factor])?.dates;
  for (let row = 0; holidays && dates && row < unchanged.length; row++)
    if (unchanged[row] && holidays.includes(dates[row])) unchanged[row] = FILTER.staleRows;
  const sharedAt = (row: number): number =>
    twins.reduce((sum, twin) => sum + twin.share * returns[row * width + twin.factor], 0);
  const moves =
    twins.length > 0 ? ownMoves.map((move, row) => move - changes[row] + sharedAt(row)) : ownMoves;
  const rangeAt = (row: number): number => (ranges?.[row * width + factor] ?? 0) * rangeScale;
  const activity =
    rangeScale > 0 ? moves.map((move, row) => (rangeAt(row) > 0 ? rangeAt(row) : move)) : moves;
  return {
    moves,
    ownMoves,
    unchanged,
    activity,
    index: conditions.length > 0 ? conditionValues : null,
    level,
  };
}

/**
 * If only one of two closely correlated factors had highs and lows, their volatilities would differ, so
 * neither uses them.
 */
export function rangeScalesOf(data: MarketData, related: readonly Relatives[]): number[] {
  const scales = data.assets.map((_, factor) => rangeScaleOf(data, factor));
  const without = new Set([...scales.keys()].filter((factor) => scales[factor] === 0));
  for (const bare of without) for (const relative of related[bare].relatives) without.add(relative);
  return scales.map((scale, factor) => (without.has(factor) ? 0 : scale));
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

/** The last close of the volatility index, or null without one. It throws if any level is not positive. */
export function lastIndexLevel(data: MarketData): number | null {
  return data.conditions.length > 0 ? positiveLevels(data)[data.rows - 1] : null;
}
