// The estimates for one factor, which depend on no other factor and on no target.
import { type MarketData, stepsAYear } from '@esg/core';
import { column, kindOf, roleOf } from '@esg/core/authoring';
import { sortedCopy } from '@esg/core/internal';
import { runFilter } from './compiled-run.js';
import { CORRELATION, PATHS, TRACKING } from './constants.js';
import { estimateWeights, priorWeights } from './estimate.js';
import { evidenceOf } from './evidence.js';
import { LONG_RUN, volatilityOf } from './filter.js';
import { type Expectation, estimateExpectation, slope, squaredCorrelation } from './mean.js';
import { clamp } from './products.js';
import { estimateRecursion, type Recursion, varianceAfter } from './recursion.js';

export interface Margin extends Expectation {
  /** Of the filter's terms. */
  readonly weights: Float64Array;
  readonly converged: boolean;
  /** What turns a true range into the size of a move; 0 where ranges are not used. */
  readonly rangeScale: number;
  /** The absolute residual that the factor's scale tracks; 0 where the factor moves too seldom. */
  readonly knot: number;
  /** The mean square of the winsorised residuals. */
  readonly meanSquare: number;
  readonly recursion: Recursion;
  /** The root mean square of the winsorised moves over the recursion's volatility. */
  readonly recursionBias: number;
  /** Along a path, neither the volatility nor a move passes these. */
  readonly highestVolatility: number;
  readonly largestMove: number;
  /** Of the volatility to the index, for what-if levels. */
  readonly elasticity: number;
}

/** Some rows of one factor, as its filter saw them. */
export interface Filtered {
  /** Changes less their expected value. */
  readonly moves: Float64Array;
  /** Each known at the close before its move. */
  readonly volatilities: Float64Array;
  /** The winsorised absolute moves; -1 where the quote was stale. */
  readonly sizes: Float64Array;
  /** The filter after the last row, and the factor's distance from its average level. */
  readonly filter: Float64Array;
  readonly level: number;
}

/** 1 where falls raise the volatility, as for shares; -1 where rises do; 0 for neither. */
function leverageOf(data: MarketData, factor: number, { reversion }: Expectation): number {
  // Either currency may come first in an exchange rate, so no direction is the fall.
  if (kindOf(data, factor) === 'rate' || roleOf(data, factor) === 'exchange-rate') return 0;
  return reversion > 0 ? -1 : 1;
}

export function fitMargin(
  data: MarketData,
  factor: number,
  rangeScale: number,
  logIndex: Float64Array | null,
): { margin: Margin; filtered: Filtered } {
  const steps = stepsAYear(data);
  const { level: start, ...expectation } = estimateExpectation(
    column(data.returns, data.assets.length, factor),
    {
      role: roleOf(data, factor),
      stepsAYear: steps,
    },
  );
  const { level, ...evidence } = evidenceOf(data, factor, { ...expectation, rangeScale }, start);
  const { moves } = evidence;
  const indexChanges = logIndex?.subarray(1).map((value, row) => value - logIndex[row]);
  const character = {
    leverage: leverageOf(data, factor, expectation),
    ranges: Number(rangeScale > 0),
    index: indexChanges ? squaredCorrelation(indexChanges, moves.subarray(1)) : null,
    stepsAYear: steps,
  };
  const run = runFilter(evidence);
  const { weights, converged } = estimateWeights(run, priorWeights(character));
  const filtered = {
    moves,
    volatilities: run.volatilities(weights),
    sizes: run.sizes,
    filter: run.filter,
    level,
  };

  const { counted, knot, meanSquare, fallShare } = liveRowsOf(filtered);
  const longRun = run.filter[LONG_RUN];
  const recursion = estimateRecursion(counted, character, longRun, fallShare);
  const elasticity = logIndex
    ? slope(logIndex.subarray(0, -1), filtered.volatilities.subarray(1).map(Math.log))
    : 0;
  const margin = {
    ...expectation,
    weights,
    converged,
    rangeScale,
    knot,
    meanSquare,
    recursion,
    recursionBias: biasOf(recursion, counted, filtered.volatilities[0] ** 2),
    ...limitsOf(filtered, weights),
    elasticity: Math.min(PATHS.largestElasticity, Math.max(0, elasticity)),
  };
  return { margin, filtered };
}

/** The winsorised moves of the rows that were not stale, and the figures of their residuals. */
function liveRowsOf({ moves, volatilities, sizes }: Filtered): Pick<Margin, 'knot' | 'meanSquare'> & {
  counted: Float64Array;
  fallShare: number;
} {
  const [counted, residuals] = [new Float64Array(moves.length), new Float64Array(moves.length)];
  let [live, squares, fallSquares] = [0, 0, 0];
  for (let row = 0; row < moves.length; row++) {
    if (sizes[row] < 0) continue;
    const residual = clamp(moves[row] / volatilities[row], CORRELATION.largestResidual);
    counted[live] = Math.sign(moves[row]) * sizes[row];
    residuals[live++] = Math.abs(residual);
    squares += residual * residual;
    fallSquares += residual * residual * Number(residual < 0);
  }
  const meanSquare = squares / live || 1;
  const knot = sortedCopy(residuals.subarray(0, live))[Math.floor(live * (1 - TRACKING.factorTail))];
  return {
    counted: counted.subarray(0, live),
    knot: knot * knot > meanSquare / 4 ? knot : 0,
    meanSquare,
    fallShare: fallSquares / squares || 0.5,
  };
}

function biasOf(recursion: Recursion, counted: Float64Array, start: number): number {
  let squares = 0;
  for (let row = 0, variance = start; row < counted.length; row++) {
    squares += (counted[row] * counted[row]) / variance;
    variance = varianceAfter(recursion, variance, counted[row], counted[row]);
  }
  return Math.sqrt(squares / counted.length) || 1;
}

/** Simulated paths may be worse than the history, but only by a bounded factor. */
function limitsOf(
  { moves, volatilities, filter }: Filtered,
  weights: Float64Array,
): Pick<Margin, 'highestVolatility' | 'largestMove'> {
  const usual = Math.sqrt(filter[LONG_RUN]);
  let [highest, largest] = [volatilityOf(filter, weights), 0];
  for (let row = 0; row < moves.length; row++) {
    if (volatilities[row] > highest) highest = volatilities[row];
    if (Math.abs(moves[row]) > largest) largest = Math.abs(moves[row]);
  }
  return {
    highestVolatility: Math.max(PATHS.highestVolatility[0] * highest, PATHS.highestVolatility[1] * usual),
    largestMove: Math.max(PATHS.largestMove[0] * largest, PATHS.largestMove[1] * usual),
  };
}

/** In a storm that is worse than any in the history, today's volatility sets the limit. */
export function largestMoveOf({ largestMove }: Pick<Margin, 'largestMove'>, volatility: number): number {
  return Math.max(largestMove, PATHS.largestMove[2] * volatility);
}
