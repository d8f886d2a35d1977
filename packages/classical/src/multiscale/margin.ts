// The estimates for one factor. They do not depend on the target, or on any other factor except its twins.
import { type MarketData, stepsAYear } from '@esg/core';
import { column, kindOf, roleOf } from '@esg/core/authoring';
import { sortedCopy } from '@esg/core/internal';
import { runFilter } from './compiled-run.js';
import { CORRELATION, FILTER, PATHS, TRACKING } from './constants.js';
import { estimateWeights, priorWeights } from './estimate.js';
import { INDEX, LONG_RUN, TREND, volatilityOf } from './filter.js';
import { type Expectation, estimateExpectation, slope, squaredCorrelation } from './mean.js';
import { type FactorObservations, type ObservationSettings, observationsOf } from './observations.js';
import { clamp } from './products.js';
import { estimateRecursion, type Recursion, varianceAfter } from './recursion.js';

export interface Margin extends ObservationSettings {
  /** The weights of the filter's terms. */
  readonly weights: Float64Array;
  readonly converged: boolean;
  /** The sign of the leverage effect, as in `SeriesTraits`. */
  readonly leverage: number;
  /**
   * The quantile of the absolute residual that the factor's scale tracks. It is 0 if the factor moves too
   * seldom.
   */
  readonly knot: number;
  /** The mean square of the winsorised residuals. */
  readonly meanSquare: number;
  readonly recursion: Recursion;
  /** The exponent of the recursion's volatility in the geometric mean with the filter's volatility. */
  readonly recursionShare: number;
  /** The root mean square of the winsorised moves divided by the recursion's volatility. */
  readonly recursionBias: number;
  /** The caps on the volatility and on a move along a path. */
  readonly highestVolatility: number;
  readonly largestMove: number;
  /** The elasticity of the volatility to the index, for what-if levels. */
  readonly elasticity: number;
}

/** The result of filtering some rows of one factor. */
export interface Filtered extends Pick<FactorObservations, 'moves' | 'ownMoves' | 'level'> {
  /** The volatility of each move, as forecast at the previous close. */
  readonly volatilities: Float64Array;
  /** The winsorised absolute moves; -1 where the quote was stale. */
  readonly sizes: Float64Array;
  /** The filter and the recursion's variance after the last row. */
  readonly filter: Float64Array;
  readonly variance: number;
}

type Blend = Pick<Margin, 'weights' | 'recursion' | 'recursionShare'>;

/** The errors of the two forecasts differ, so their weighted geometric mean is better than either. */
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
  { moves, ownMoves, level }: FactorObservations,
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
  // An exchange rate can be quoted either way round, so neither direction counts as a fall.
  if (kindOf(data, factor) === 'rate' || roleOf(data, factor) === 'exchange-rate') return 0;
  return reversion > 0 ? -1 : 1;
}

export function fitMargin(
  data: MarketData,
  factor: number,
  { rangeScale, twins }: Pick<ObservationSettings, 'rangeScale' | 'twins'>,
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
  const settings = { ...expectation, rangeScale, twins };
  const observations = observationsOf(data, factor, settings, start);
  const { moves } = observations;
  const indexChanges = logIndex?.subarray(1).map((value, row) => value - logIndex[row]);
  const traits = {
    leverage: leverageOf(data, factor, expectation),
    ranges: Number(rangeScale > 0),
    index: indexChanges ? squaredCorrelation(indexChanges, moves.subarray(1)) : null,
    stepsAYear: steps,
  };
  const run = runFilter(observations);
  const { weights, converged } = estimateWeights(run, priorWeights(traits));
  const alone = { sizes: run.sizes, filter: run.filter, volatilities: run.volatilities(weights) };
  const { winsorisedMoves, fallShare } = liveRowsOf({ ...alone, moves });
  const recursion = estimateRecursion(winsorisedMoves, traits, run.filter[LONG_RUN], fallShare);
  // The recursion does not use ranges or the index, so it gets less weight if the filter has them.
  const implied = weights[INDEX] / weights.subarray(0, TREND).reduce((sum, weight) => sum + weight);
  const recursionShare =
    FILTER.recursionShare * (1 - implied) * (rangeScale > 0 ? FILTER.shareWithRanges : 1);
  const blend = { weights, recursion, recursionShare };
  const filtered = withRecursion(blend, observations, alone);

  const { meanSquare, residuals } = liveRowsOf(filtered);
  const knot = sortedCopy(residuals)[Math.floor(residuals.length * (1 - TRACKING.factorTail))];
  const elasticity = logIndex
    ? slope(logIndex.subarray(0, -1), filtered.volatilities.subarray(1).map(Math.log))
    : 0;
  const margin = {
    ...settings,
    ...blend,
    converged,
    leverage: traits.leverage,
    knot: knot * knot > meanSquare / 4 ? knot : 0,
    meanSquare,
    recursionBias: biasOf(recursion, winsorisedMoves, filtered.volatilities[0] ** 2),
    ...limitsOf(filtered),
    elasticity: Math.min(PATHS.largestElasticity, Math.max(0, elasticity)),
  };
  return { margin, filtered };
}

/**
 * For the rows that were not stale: the winsorised moves, the absolute residuals, the residuals' mean square,
 * and the share of it that comes from falls.
 */
function liveRowsOf({ moves, volatilities, sizes }: Pick<Filtered, 'moves' | 'volatilities' | 'sizes'>): {
  winsorisedMoves: Float64Array;
  residuals: Float64Array;
  meanSquare: number;
  fallShare: number;
} {
  const [winsorisedMoves, residuals] = [new Float64Array(moves.length), new Float64Array(moves.length)];
  let [live, squares, fallSquares] = [0, 0, 0];
  for (let row = 0; row < moves.length; row++) {
    if (sizes[row] < 0) continue;
    const residual = clamp(moves[row] / volatilities[row], CORRELATION.largestResidual);
    winsorisedMoves[live] = Math.sign(moves[row]) * sizes[row];
    residuals[live++] = Math.abs(residual);
    squares += residual * residual;
    fallSquares += residual * residual * Number(residual < 0);
  }
  return {
    winsorisedMoves: winsorisedMoves.subarray(0, live),
    residuals: residuals.subarray(0, live),
    meanSquare: squares / live || 1,
    fallShare: fallSquares / squares || 0.5,
  };
}

function biasOf(recursion: Recursion, winsorisedMoves: Float64Array, start: number): number {
  let squares = 0;
  for (let row = 0, variance = start; row < winsorisedMoves.length; row++) {
    squares += (winsorisedMoves[row] * winsorisedMoves[row]) / variance;
    variance = varianceAfter(recursion, variance, winsorisedMoves[row], winsorisedMoves[row]);
  }
  return Math.sqrt(squares / winsorisedMoves.length) || 1;
}

/** Simulated paths may be worse than the history, but only by a bounded factor. */
function limitsOf({
  moves,
  volatilities,
  filter,
}: Filtered): Pick<Margin, 'highestVolatility' | 'largestMove'> {
  const longRun = Math.sqrt(filter[LONG_RUN]);
  let [highest, largest] = [0, 0];
  for (let row = 0; row < moves.length; row++) {
    if (volatilities[row] > highest) highest = volatilities[row];
    if (Math.abs(moves[row]) > largest) largest = Math.abs(moves[row]);
  }
  return {
    highestVolatility: Math.max(
      PATHS.highestVolatility.ofHighest * highest,
      PATHS.highestVolatility.ofLongRun * longRun,
    ),
    largestMove: Math.max(PATHS.largestMove.ofLargest * largest, PATHS.largestMove.ofLongRun * longRun),
  };
}

/** If today's volatility is extreme compared with the history, it sets the cap instead. */
export function largestMoveOf({ largestMove }: Pick<Margin, 'largestMove'>, volatility: number): number {
  return Math.max(largestMove, PATHS.largestMove.ofToday * volatility);
}
