// The estimates for one factor, which depend on no target, and on no other factor but its twins.
import { type MarketData, stepsAYear } from '@esg/core';
import { column, kindOf, roleOf } from '@esg/core/authoring';
import { sortedCopy } from '@esg/core/internal';
import { runFilter } from './compiled-run.js';
import { CORRELATION, FILTER, PATHS, TRACKING } from './constants.js';
import { estimateWeights, priorWeights } from './estimate.js';
import { evidenceOf, type FactorEvidence, type Reading } from './evidence.js';
import { INDEX, LONG_RUN, TREND, volatilityOf } from './filter.js';
import { type Expectation, estimateExpectation, slope, squaredCorrelation } from './mean.js';
import { clamp } from './products.js';
import { estimateRecursion, type Recursion, varianceAfter } from './recursion.js';

export interface Margin extends Reading {
  /** Of the filter's terms. */
  readonly weights: Float64Array;
  readonly converged: boolean;
  /** As `Character` has it. */
  readonly leverage: number;
  /** The absolute residual that the factor's scale tracks; 0 where the factor moves too seldom. */
  readonly knot: number;
  /** The mean square of the winsorised residuals. */
  readonly meanSquare: number;
  readonly recursion: Recursion;
  /** The power of the recursion's volatility in that of the next move. The filter's has the rest. */
  readonly recursionShare: number;
  /** The root mean square of the winsorised moves over the recursion's volatility. */
  readonly recursionBias: number;
  /** Along a path, neither the volatility nor a move passes these. */
  readonly highestVolatility: number;
  readonly largestMove: number;
  /** Of the volatility to the index, for what-if levels. */
  readonly elasticity: number;
}

/** Some rows of one factor, as its filter saw them. */
export interface Filtered extends Pick<FactorEvidence, 'moves' | 'ownMoves' | 'level'> {
  /** Each known at the close before its move. */
  readonly volatilities: Float64Array;
  /** The winsorised absolute moves; -1 where the quote was stale. */
  readonly sizes: Float64Array;
  /** The filter and the recursion's variance after the last row. */
  readonly filter: Float64Array;
  readonly variance: number;
}

type Blend = Pick<Margin, 'weights' | 'recursion' | 'recursionShare'>;

/** The two forecasts err in different ways, so their geometric mean beats either. */
function blended(filtered: number, variance: number, { recursionShare }: Blend): number {
  return filtered * (variance / (filtered * filtered)) ** (recursionShare / 2);
}

/** The scale of a factor's next move. */
export function nextVolatility(margin: Blend, filter: Float64Array, variance: number): number {
  return blended(volatilityOf(filter, margin.weights), variance, margin);
}

/** Runs the recursion from the variance `start`, and blends it into the filter's `volatilities`, in place. */
export function withRecursion(
  margin: Blend,
  { moves, ownMoves, level }: FactorEvidence,
  { volatilities, sizes, filter }: Pick<Filtered, 'volatilities' | 'sizes' | 'filter'>,
  start: number = volatilities[0] ** 2,
): Filtered {
  let variance = start;
  for (let row = 0; row < moves.length; row++) {
    volatilities[row] = blended(volatilities[row], variance, margin);
    if (sizes[row] >= 0) variance = varianceAfter(margin.recursion, variance, moves[row], sizes[row]);
  }
  return { moves, ownMoves, level, volatilities, sizes, filter, variance };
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
  { rangeScale, twins }: Pick<Reading, 'rangeScale' | 'twins'>,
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
  const reading = { ...expectation, rangeScale, twins };
  const evidence = evidenceOf(data, factor, reading, start);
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
  const alone = { sizes: run.sizes, filter: run.filter, volatilities: run.volatilities(weights) };
  const { counted, fallShare } = liveRowsOf({ ...alone, moves });
  const recursion = estimateRecursion(counted, character, run.filter[LONG_RUN], fallShare);
  // The recursion is blind to ranges and to the index, so it has less say where the filter has them.
  const implied = weights[INDEX] / weights.subarray(0, TREND).reduce((sum, weight) => sum + weight);
  const recursionShare =
    FILTER.recursionShare * (1 - implied) * (rangeScale > 0 ? FILTER.shareBesideRanges : 1);
  const blend = { weights, recursion, recursionShare };
  const filtered = withRecursion(blend, evidence, alone);

  const { meanSquare, residuals } = liveRowsOf(filtered);
  const knot = sortedCopy(residuals)[Math.floor(residuals.length * (1 - TRACKING.factorTail))];
  const elasticity = logIndex
    ? slope(logIndex.subarray(0, -1), filtered.volatilities.subarray(1).map(Math.log))
    : 0;
  const margin = {
    ...reading,
    ...blend,
    converged,
    leverage: character.leverage,
    knot: knot * knot > meanSquare / 4 ? knot : 0,
    meanSquare,
    recursionBias: biasOf(recursion, counted, filtered.volatilities[0] ** 2),
    ...limitsOf(filtered),
    elasticity: Math.min(PATHS.largestElasticity, Math.max(0, elasticity)),
  };
  return { margin, filtered };
}

/** The winsorised moves of the rows that were not stale, their absolute residuals, and two figures of those. */
function liveRowsOf({ moves, volatilities, sizes }: Pick<Filtered, 'moves' | 'volatilities' | 'sizes'>): {
  counted: Float64Array;
  residuals: Float64Array;
  meanSquare: number;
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
  return {
    counted: counted.subarray(0, live),
    residuals: residuals.subarray(0, live),
    meanSquare: squares / live || 1,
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
function limitsOf({
  moves,
  volatilities,
  filter,
}: Filtered): Pick<Margin, 'highestVolatility' | 'largestMove'> {
  const usual = Math.sqrt(filter[LONG_RUN]);
  let [highest, largest] = [0, 0];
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
