// What each factor's filter learns from.
import type { MarketData } from '@esg/core';
import { column, positiveLevels } from '@esg/core/authoring';
import { FILTER } from './constants.js';
import type { Evidence } from './filter.js';
import type { Expectation } from './mean.js';
import type { Kin, Twin } from './twins.js';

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

/** How a factor's evidence is read from the data. */
export interface Reading extends Expectation {
  /** What turns a true range into the size of a move; 0 where ranges are not used. */
  readonly rangeScale: number;
  readonly twins: readonly Twin[];
}

export interface FactorEvidence extends Evidence {
  /** The factor's own moves, which differ from `moves` if it has twins. */
  readonly ownMoves: Float64Array;
  readonly level: number;
}

/** The same with the factor's twins and the volatility index, and with the true range as the activity of a row. */
export function evidenceOf(
  { returns, ranges, assets, conditions, conditionValues, dates, carried }: MarketData,
  factor: number,
  reading: Reading,
  start: number,
): FactorEvidence {
  const width = assets.length;
  const { rangeScale, twins } = reading;
  const changes = column(returns, width, factor);
  const { moves: ownMoves, unchanged, level } = movesOf(changes, reading, start);
  // A holiday says nothing of how calm the market is, so it counts as a stale quote at once.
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

/** Highs and lows on only one of two close relatives would give them different volatilities, so neither uses them. */
export function rangeScalesOf(data: MarketData, kin: readonly Kin[]): number[] {
  const scales = data.assets.map((_, factor) => rangeScaleOf(data, factor));
  const without = new Set([...scales.keys()].filter((factor) => scales[factor] === 0));
  for (const bare of without) for (const relative of kin[bare].relatives) without.add(relative);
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

/** It refuses levels that no volatility index has. */
export function lastIndexLevel(data: MarketData): number | null {
  return data.conditions.length > 0 ? positiveLevels(data)[data.rows - 1] : null;
}
