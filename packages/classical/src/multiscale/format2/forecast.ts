// Each factor moves by its own volatility times its residual on a drawn row of history. The factors in the
// book are then shifted, by least squares in units of their volatility, so that the book's total equals its
// own simulated move for that row.
import type { OneStepLaw, RandomStream } from '@esg/core';
import { mean, type PathBatch } from '@esg/core/authoring';
import { correctedMoves } from '@esg/core/internal';
import { memoized } from '../../memoized.js';
import { compiledGrowth } from '../../resampling/growth.js';
import { type Allocator, deferredLaw } from '../../resampling/rescaled-law.js';
import {
  ACTIVITY_10,
  INDEX,
  LONG_RUN,
  recentVariance,
  sizeOf,
  updateAverages,
  volatilityOf,
} from '../filter.js';
import { largestMoveOf } from '../margin.js';
import { type Context, indexRatios } from '../next-step.js';
import { varianceAfter } from '../recursion.js';
import { drawOutcome, type ResidualLaw, residualLaw } from '../tails.js';
import { echoOf } from './book.js';
import { estimateSlowEcho, SLOW_ECHO_RATE } from './slow-echo.js';
import type { Dynamics, Format2State } from './state.js';

export const lawOf: (residuals: Float64Array) => ResidualLaw = memoized(residualLaw);

// Weights that are fitted for one step give too much feedback when they are compounded, so simulated moves
// have less effect.
const LARGEST_SIMULATED_MOVE = 3;
const SIMULATED_TREND = 0.5;
const LONGEST_BLOCK = 1.5;
const ROWS_PER_BLOCK_STEP = 200;
/**
 * Over this many steps, the reversion to the long-run level grows to its full size, and the short-term
 * effects fade.
 */
const SETTLING_STEPS = 120;
const FULL_PULL = 0.15;
/**
 * The standard deviation of the error in today's log volatility, as a share of the standard deviation of the
 * historical log volatility.
 */
const ERROR_SHARE = 0.7;
const LARGEST_ERROR = 0.4;

/**
 * The mean length of the blocks of consecutive rows (Politis and Romano 1994), which preserve the
 * autocorrelation of the residuals. It is shorter for a short history, whose autocorrelation is mostly noise.
 */
export function blockLength(rows: number): number {
  return Math.min(LONGEST_BLOCK, Math.max(1, rows / ROWS_PER_BLOCK_STEP));
}

/** The factors' part of a step, as flat arrays, with room for each one's volatility and expected change. */
interface Step {
  readonly residuals: Float64Array;
  readonly exposures: Float64Array;
  readonly largestMoves: Float64Array;
  readonly volatilities: Float64Array;
  readonly means: Float64Array;
  /** Each factor's move before the shift. */
  readonly moves: Float64Array;
}

function firstStep({ estimates, filters, levels }: Format2State, indexRatio: number): Step {
  const { factors, residuals, book } = estimates;
  const width = factors.length;
  // A backtest calls this on every day, and allocating one array is much faster than allocating four.
  const buffer = new Float64Array(4 * width);
  const part = (index: number): Float64Array => buffer.subarray(index * width, (index + 1) * width);
  const [largestMoves, volatilities, means, moves] = [part(0), part(1), part(2), part(3)];
  for (let at = 0; at < width; at++) {
    const factor = factors[at];
    volatilities[at] = volatilityOf(filters[at], factor.weights) * indexRatio ** factor.elasticity;
    largestMoves[at] = largestMoveOf(factor, volatilities[at]);
    means[at] = factor.mean - factor.reversion * levels[at];
  }
  return { residuals, exposures: book.exposures, largestMoves, volatilities, means, moves };
}

/** Writes the factors' changes for one row of the pool, given the book's move. */
function writeRow(step: Step, row: number, bookMove: number, out: Float64Array, offset: number): void {
  const { residuals, exposures, largestMoves, volatilities, means, moves } = step;
  const width = exposures.length;
  let gap = bookMove;
  let norm = 0;
  for (let at = 0; at < width; at++) {
    let move = volatilities[at] * residuals[row * width + at];
    if (Math.abs(move) > largestMoves[at]) move = Math.sign(move) * largestMoves[at];
    moves[at] = move;
    gap -= exposures[at] * move;
    const risk = exposures[at] * volatilities[at];
    norm += risk * risk;
  }
  const shift = gap / norm;
  for (let at = 0; at < width; at++)
    out[offset + at] = means[at] + moves[at] + shift * exposures[at] * volatilities[at] * volatilities[at];
}

export function nextStep(state: Format2State, context: Context): OneStepLaw {
  const { book, bookResiduals, knots } = state.estimates;
  const { starts, values, probabilities } = lawOf(bookResiduals);
  const ratio = indexRatios(state, context)?.[0] ?? 1;
  const step = firstStep(state, ratio);
  const volatility = volatilityOf(state.bookFilter, book.weights) * ratio ** book.elasticity;
  const expected = book.autocorrelation * state.echo;
  const width = context.assets.length;

  function writeBookMoves(out: Float64Array): void {
    correctedMoves(values, knots, state.corrections, out);
    for (let outcome = 0; outcome < values.length; outcome++)
      out[outcome] = expected + volatility * out[outcome];
  }

  function tabulate(allocate: Allocator): Float64Array {
    const returns = allocate(values.length * width);
    // The book's moves are stored at the end of the table. Each is read before a row overwrites it.
    const bookMoves = returns.subarray(-values.length);
    writeBookMoves(bookMoves);
    for (let row = 0, outcome = 0; row < bookResiduals.length; row++)
      for (; outcome < starts[row + 1]; outcome++)
        writeRow(step, row, bookMoves[outcome], returns, outcome * width);
    return returns;
  }
  const { exposures, volatilities: scales, means, largestMoves: limits } = step;
  const norm = exposures.reduce((sum, exposure, at) => sum + (exposure * scales[at]) ** 2, 0);
  const loadings = exposures.map((exposure, at) => (exposure * scales[at] * scales[at]) / norm);
  const steering = { limits, exposures, loadings, starts, writeBookMoves };
  const rescaling = { residuals: step.residuals, scales, means, steering };
  return deferredLaw((weights) => compiledGrowth(rescaling, weights), tabulate, {
    probabilities,
    days: bookResiduals.length,
  });
}

/**
 * Updates the filter with one simulated step. The long-run variance keeps its historical value, and replaces
 * the share `pull` of each squared move. That keeps the variance from vanishing or exploding, whatever the
 * weights are.
 */
function evolve(filter: Float64Array, move: number, pull: number): void {
  const largest = LARGEST_SIMULATED_MOVE * LARGEST_SIMULATED_MOVE * recentVariance(filter);
  const square = (1 - pull) * Math.min(move * move, largest);
  const base = pull * filter[LONG_RUN];
  const fall = 2 * square * Number(move < 0);
  // Activity is not simulated. It varies less than the squared move, so the squared move makes up only half
  // of it.
  const activity = base + 0.5 * (square + (1 - pull) * filter[ACTIVITY_10]);
  updateAverages(filter, SIMULATED_TREND * move, base + fall, base + 2 * square - fall, activity);
}

function volatilityAlong(filter: Float64Array, { weights, balance }: Dynamics, settled: number): number {
  return volatilityOf(filter, weights) * (1 + settled * (balance - 1));
}

export function sampler(state: Format2State, context: Context): (batch: PathBatch) => void {
  const { factors, book, bookResiduals, knots, index } = state.estimates;
  const { horizon } = context;
  const { leverage } = book;
  const width = factors.length;
  const rows = bookResiduals.length;
  const restart = 1 / blockLength(rows);
  const slowEcho = estimateSlowEcho(bookResiduals, 1 - restart);
  const law = lawOf(bookResiduals);
  const firstResiduals = correctedMoves(law.values, knots, state.corrections);
  // Later steps use one multiplier, because unequal multipliers for falls and rises would add up to a drift.
  const laterCorrection = mean(state.corrections) - 1;

  // Under a what-if, the index's path takes the place of the filters.
  const ratios = indexRatios(state, context);
  // Today's volatility is an estimate. The residuals include its error for one step, but the error persists,
  // which fattens the tails of a sum. Each path therefore draws a multiplier with a mean square of 1. The
  // leverage effect already fattens the tails, so the error is reduced by its share.
  const errorDeviation = ratios
    ? 0
    : (1 - leverage.share) * Math.min(LARGEST_ERROR, ERROR_SHARE * book.unsteadiness);
  const today = firstStep(state, 1).volatilities;
  const first = firstStep(state, ratios?.[0] ?? 1);
  const later = firstStep(state, ratios?.reduce((most, ratio) => Math.max(most, ratio)) ?? 1);
  const bookToday = volatilityOf(state.bookFilter, book.weights);
  const ceilings = today.map((now, at) => Math.max(factors[at].highestVolatility, now));
  const bookCeiling = Math.max(book.highestVolatility, bookToday);
  const filters = state.filters.map((filter) => filter.slice());
  const bookFilter = state.bookFilter.slice();
  const levels = state.levels.slice();

  function prepareFactors(time: number, settled: number, out: Float64Array, previous: number): void {
    const { moves } = time === 1 ? first : later;
    const { volatilities, means } = later;
    for (let at = 0; at < width; at++) {
      const factor = factors[at];
      levels[at] += out[previous + at];
      means[at] = factor.mean - factor.reversion * levels[at];
      if (ratios) volatilities[at] = today[at] * ratios[time] ** factor.elasticity;
      else {
        evolve(filters[at], moves[at], FULL_PULL * settled);
        volatilities[at] = Math.min(volatilityAlong(filters[at], factor, settled), ceilings[at]);
      }
    }
  }

  function fillPath(random: RandomStream, out: Float64Array, start: number): void {
    for (let at = 0; at < width; at++) filters[at].set(state.filters[at]);
    bookFilter.set(state.bookFilter);
    levels.set(state.levels);
    let { echo, leveragedVariance } = state;
    let error = 0;
    let recent = 0;
    let logIndex = index ? Math.log(bookFilter[INDEX]) - index.centre : 0;
    for (let time = 0, row = 0, offset = start; time < horizon; time++, offset += width) {
      row = time === 0 || random.uniform() < restart ? random.below(rows) : (row + 1) % rows;
      const residual = (time === 0 ? firstResiduals : law.values)[drawOutcome(law, row, random)];
      const settled = Math.min(1, time / SETTLING_STEPS);
      const filtered = volatilityAlong(bookFilter, book, settled);
      const share = time === 0 ? 0 : leverage.share * (1 - settled);
      const volatility = ratios
        ? bookToday * ratios[time] ** book.elasticity
        : Math.min(filtered + share * (Math.sqrt(leveragedVariance) - filtered), bookCeiling);
      let move = book.autocorrelation * echo + volatility * residual;
      if (time === 0) {
        writeRow(first, row, move, out, offset);
        error = Math.expm1(errorDeviation * (random.normal() - errorDeviation));
      } else {
        const largest = largestMoveOf(book, ratios ? volatility : bookToday);
        if (Math.abs(move) > largest) move = Math.sign(move) * largest;
        prepareFactors(time, settled, out, offset - width);
        const echoed = move + (1 - settled) * slowEcho * recent;
        writeRow(later, row, echoed * (1 + (1 - settled) * laterCorrection), out, offset);
        const stretch = (1 - settled) * error;
        for (let at = 0; at < width; at++) out[offset + at] += stretch * (out[offset + at] - later.means[at]);
      }
      echo = echoOf(move, volatility);
      recent += SLOW_ECHO_RATE * (echo - recent);
      if (time < SETTLING_STEPS)
        leveragedVariance = varianceAfter(leverage, leveragedVariance, move, sizeOf(bookFilter, move));
      evolve(bookFilter, move, FULL_PULL * settled);
      if (index) {
        logIndex = index.persistence * logIndex + index.shocks[row];
        bookFilter[INDEX] = Math.exp(index.centre + logIndex);
      }
    }
  }

  return ({ paths, out, stream }) => {
    for (let path = 0; path < paths; path++) fillPath(stream(path), out, path * horizon * width);
  };
}
