// Updates the lead-lag terms, the correlations and the tracked scales with filtered rows. A fit and an update
// use the same code.
import type { MarketData } from '@esg/core';
import type { ModelContext } from '@esg/core/authoring';
import { memoized } from '../memoized.js';
import { scoresOf, sizeOfGroup } from './components.js';
import { CORRELATION, FILTER } from './constants.js';
import {
  copyAverages,
  deviationOf,
  type Moments,
  observeScores,
  startAverages,
  unitMoments,
} from './correlation.js';
import { updateRecent, writeEcho } from './echo.js';
import { observe, rateOf, SLOTS, sizeOf, volatilityOf } from './filter.js';
import { type Filtered, withRecursion } from './margin.js';
import { lacksLastRanges, lastIndexLevel, observationsOf } from './observations.js';
import type { MultiscaleOptions } from './options.js';
import { winsorised } from './products.js';
import type { MultiscaleState, RunningState, Structure } from './state.js';
import { correctionsAfter, trackedScale } from './tracking.js';

const EXCESS_RATE = rateOf(FILTER.halfLives[1]);

const unitOf = memoized(({ groups, margins }: Structure) => unitMoments(groups, margins.length));

/** A number from -1 to 1 that says to what extent a fall of the first component is a fall in share prices. */
const marketLeverageOf = memoized(({ groups: [first], margins }: Structure): number => {
  let [signed, gross] = [0, 0];
  for (const [at, { leverage }] of first ? margins.entries() : []) {
    signed += leverage * first.loadings[at * sizeOfGroup(first)];
    gross += Math.abs(first.loadings[at * sizeOfGroup(first)]);
  }
  return signed / gross || 0;
});

/** The standard deviation of the sum of `risks` times the residuals, at the correlations of `moments`. */
export function bookDeviation(structure: Structure, risks: Float64Array, moments: Moments): number {
  return deviationOf(risks, structure.groups, moments, unitOf(structure), new Float64Array(risks.length));
}

export function startRunningState({ groups, margins: { length: width } }: Structure): RunningState {
  return {
    recent: new Float64Array(2 * width),
    scales: new Float64Array(width).fill(1),
    excesses: new Float64Array(width),
    averages: startAverages(groups, width),
  };
}

/** The factors' own moves divided by their volatilities, indexed by `row * factors + factor`. */
export function residualsOf(factors: readonly Filtered[]): Float64Array {
  const width = factors.length;
  const table = new Float64Array(factors[0].moves.length * width);
  factors.forEach(({ ownMoves, volatilities }, factor) => {
    for (let row = 0; row < ownMoves.length; row++)
      table[row * width + factor] = ownMoves[row] / volatilities[row];
  });
  return table;
}

/** Whether the target had a quote on this row that was not stale. */
export function isLive(exposures: Float64Array, factors: readonly Filtered[], row: number): boolean {
  for (let at = 0; at < factors.length; at++)
    if (exposures[at] !== 0 && factors[at].sizes[row] >= 0) return true;
  return false;
}

export interface ProcessedRows {
  /** The residuals minus their lead-lag terms. */
  readonly innovations: Float64Array;
  /**
   * For each row, the target's forecast standard deviation, and its innovation divided by that. The latter is
   * NaN if the target was stale.
   */
  readonly deviations: Float64Array;
  readonly bookResiduals: Float64Array;
}

/** Updates `course` in place with the rows. */
export function processRows(
  structure: Structure,
  course: RunningState,
  factors: readonly Filtered[],
  memory: number,
): ProcessedRows {
  const { margins, groups, echoes, exposures } = structure;
  const { recent, scales, excesses, averages } = course;
  const [width, rows] = [factors.length, factors[0].moves.length];
  const innovations = residualsOf(factors);
  const [own, risks, scratch] = [new Float64Array(width), new Float64Array(width), new Float64Array(width)];
  for (let first = 0; first < innovations.length; first += width) {
    writeEcho(echoes, recent, own);
    updateRecent(recent, innovations, first);
    for (let at = 0; at < width; at++) innovations[first + at] -= own[at];
  }

  const scores = scoresOf(groups, winsorised(innovations, CORRELATION.largestResidual), width);
  const [unit, leverage] = [unitOf(structure), marketLeverageOf(structure)];
  const [deviations, bookResiduals] = [new Float64Array(rows), new Float64Array(rows).fill(Number.NaN)];
  for (let row = 0; row < rows; row++) {
    let bookMove = 0;
    for (let at = 0; at < width; at++) {
      const { moves, volatilities, sizes } = factors[at];
      const move = moves[row];
      own[at] = innovations[row * width + at];
      risks[at] = exposures[at] * volatilities[row] * scales[at];
      bookMove += exposures[at] * volatilities[row] * own[at];
      if (sizes[row] < 0) continue;
      scales[at] = trackedScale(scales[at], move / volatilities[row], margins[at].knot, memory);
      excesses[at] += EXCESS_RATE * (move * move - sizes[row] * sizes[row] - excesses[at]);
    }
    deviations[row] = deviationOf(risks, groups, averages.current, unit, scratch);
    if (!isLive(exposures, factors, row)) continue;
    if (deviations[row] > 0) bookResiduals[row] = bookMove / deviations[row];
    observeScores(averages, groups, scores, row, own, leverage);
  }
  return { innovations, deviations, bookResiduals };
}

export function advance(
  state: MultiscaleState,
  data: MarketData,
  { options }: ModelContext<MultiscaleOptions>,
): MultiscaleState {
  const { estimates } = state;
  // Allocating one array is much faster than allocating one per filter.
  const scratch = new Float64Array(state.filters.length * SLOTS);
  const factors = estimates.margins.map((margin, factor): Filtered => {
    const observations = observationsOf(data, factor, margin, state.levels[factor]);
    const { moves } = observations;
    const filter = scratch.subarray(factor * SLOTS, (factor + 1) * SLOTS);
    filter.set(state.filters[factor]);
    const [volatilities, sizes] = [new Float64Array(data.rows), new Float64Array(data.rows)];
    for (let row = 0; row < data.rows; row++) {
      volatilities[row] = volatilityOf(filter, margin.weights);
      const size = sizeOf(filter, moves[row]);
      sizes[row] = observe(filter, observations, row) ? size : -1;
    }
    return withRecursion(margin, observations, { volatilities, sizes, filter }, state.variances[factor]);
  });
  const { recent, scales, excesses, averages } = state.course;
  const course = {
    recent: recent.slice(),
    scales: scales.slice(),
    excesses: excesses.slice(),
    averages: copyAverages(averages),
  };
  const { bookResiduals } = processRows(estimates, course, factors, options.memory);
  return {
    estimates,
    filters: factors.map(({ filter }) => filter),
    levels: state.levels.map((_, factor) => factors[factor].level),
    variances: state.variances.map((_, factor) => factors[factor].variance),
    course,
    corrections: correctionsAfter(state.corrections, estimates.knots, bookResiduals, options.memory),
    indexLevel: lastIndexLevel(data),
    lacksRanges: lacksLastRanges(
      data,
      estimates.margins.map(({ rangeScale }) => rangeScale),
    ),
  };
}
