// The next step, as a finite set of outcomes. Each is a row of the pool at today's correlations, times today's
// volatilities. The target then sharpens them in two ways, neither of which can part related factors: its most extreme
// rows are stretched as a whole to follow a Pareto tail, and its tracked corrections move each factor by its beta.
import type { OneStepLaw } from '@esg/core';
import { type ForecastContext, givenLevels } from '@esg/core/authoring';
import { correctedMoves } from '@esg/core/internal';
import { compiledGrowth } from '../resampling/growth.js';
import { deferredLaw, type Room } from '../resampling/rescaled-law.js';
import { correlatedRows, whitenedPool } from './correlation.js';
import { writeEcho } from './echo.js';
import { volatilityOf } from './filter.js';
import { madeOnce } from './made-once.js';
import { largestMoveOf } from './margin.js';
import type { MultiscaleOptions } from './options.js';
import { clamp } from './products.js';
import type { Estimates, MultiscaleState } from './state.js';
import { type ResidualLaw, residualLaw } from './tails.js';
import { knotsOf } from './tracking.js';

export type Context = ForecastContext<MultiscaleOptions>;

/** A target whose deviation is under this share of its gross risk is a perfect hedge, and moves only by rounding. */
const ROUNDING = 1e-9;

/** The outcomes in units of the factors' volatilities, and the target's in units of its gross risk. */
interface Outcomes {
  /** The pool at today's correlations. */
  readonly rows: Float64Array;
  readonly law: ResidualLaw;
  readonly knots: Float64Array;
  /** A row for each outcome of the law. */
  readonly residuals: Float64Array;
  /** Of each factor's residual to the target's. */
  readonly betas: Float64Array;
  /** 0, 1, 2 and so on, since each outcome has a row of its own. */
  readonly starts: Int32Array;
}

export interface FirstStep extends Outcomes {
  /** Each factor's volatility by its filter, and times its tracked scale. */
  readonly filtered: Float64Array;
  readonly scales: Float64Array;
  /** The expected residuals, and the expected changes, which include them. */
  readonly echo: Float64Array;
  readonly means: Float64Array;
  /** Each factor's change for a unit correction of the target's move. */
  readonly loadings: Float64Array;
  /** Writes the target's corrected move in each outcome. */
  writeBookMoves(out: Float64Array): void;
}

const poolOf = madeOnce(({ groups, residuals, history, margins }: Estimates) =>
  whitenedPool(groups, residuals, history, margins.length),
);

/** One factor has no correlations, so its outcomes are the same on every day. */
const soleOutcomes = madeOnce(({ residuals, exposures, shapes }: Estimates) =>
  outcomesOf(residuals, exposures, shapes),
);

function jointOutcomes(
  { estimates, course }: MultiscaleState,
  scales: Float64Array,
  gross: number,
): Outcomes {
  const { margins, groups, exposures, shapes } = estimates;
  const width = margins.length;
  const rows = correlatedRows(groups, poolOf(estimates), course.averages.current);
  const limits = scales.map((scale, at) => largestMoveOf(margins[at], scale) / scale);
  for (let first = 0; first < rows.length; first += width)
    for (let at = 0; at < width; at++) rows[first + at] = clamp(rows[first + at], limits[at]);
  const risks = exposures.map((exposure, at) => (exposure * scales[at]) / gross);
  return outcomesOf(rows, risks, shapes);
}

function outcomesOf(rows: Float64Array, risks: Float64Array, shapes: Estimates['shapes']): Outcomes {
  const width = risks.length;
  const moves = new Float64Array(rows.length / width);
  let squares = 0;
  for (let row = 0; row < moves.length; row++) {
    let move = 0;
    for (let at = 0; at < width; at++) move += risks[at] * rows[row * width + at];
    moves[row] = move;
    squares += move * move;
  }
  const isStill = !(squares > ROUNDING ** 2 * moves.length);
  const law = residualLaw(isStill ? moves.fill(0) : moves, shapes);
  const residuals = new Float64Array(law.values.length * width);
  const betas = new Float64Array(width);
  const starts = new Int32Array(law.values.length + 1);
  for (let row = 0, outcome = 0; row < moves.length; row++) {
    const share = isStill ? 0 : moves[row] / squares;
    for (let at = 0; at < width; at++) betas[at] += share * rows[row * width + at];
    for (; outcome < law.starts[row + 1]; outcome++) {
      starts[outcome + 1] = outcome + 1;
      const stretch = law.stretches[outcome];
      for (let at = 0; at < width; at++) residuals[outcome * width + at] = stretch * rows[row * width + at];
    }
  }
  return { rows, law, knots: knotsOf(law), residuals, betas, starts };
}

/** Each step's what-if level of the index over its last close; null without a what-if. */
export function indexRatios(
  { indexLevel }: { indexLevel: number | null },
  context: Context,
): Float64Array | null {
  return (indexLevel !== null && givenLevels(context)?.map((level) => level / indexLevel)) || null;
}

/** Several books are often measured on one day's outcomes, so the last ones are kept. */
let latest: { state: MultiscaleState; indexRatio: number; step: FirstStep } | undefined;

export function firstStep(state: MultiscaleState, indexRatio: number): FirstStep {
  if (latest?.state !== state || latest.indexRatio !== indexRatio)
    latest = { state, indexRatio, step: newFirstStep(state, indexRatio) };
  return latest.step;
}

function newFirstStep(state: MultiscaleState, indexRatio: number): FirstStep {
  const { estimates, filters, levels, course, corrections } = state;
  const { margins, exposures } = estimates;
  const width = margins.length;
  // A backtest asks on every day, and one array is much quicker to make than five.
  const room = new Float64Array(5 * width);
  const part = (index: number): Float64Array => room.subarray(index * width, (index + 1) * width);
  const [filtered, scales, echo, means, loadings] = [part(0), part(1), part(2), part(3), part(4)];
  writeEcho(estimates.echoes, course.recent, echo);
  let gross = 0;
  for (let at = 0; at < width; at++) {
    const { weights, elasticity, mean, reversion } = margins[at];
    filtered[at] = volatilityOf(filters[at], weights) * indexRatio ** elasticity;
    scales[at] = filtered[at] * course.scales[at];
    means[at] = mean - reversion * levels[at] + filtered[at] * echo[at];
    gross += Math.abs(exposures[at] * scales[at]);
  }
  const { rows, law, knots, residuals, betas, starts } =
    width === 1 ? soleOutcomes(estimates) : jointOutcomes(state, scales, gross);
  for (let at = 0; at < width; at++) loadings[at] = (betas[at] * scales[at]) / gross;

  function writeBookMoves(out: Float64Array): void {
    correctedMoves(law.values, knots, corrections, out);
    for (let outcome = 0; outcome < law.values.length; outcome++) out[outcome] *= gross;
  }
  return {
    rows,
    law,
    knots,
    residuals,
    betas,
    starts,
    filtered,
    scales,
    echo,
    means,
    loadings,
    writeBookMoves,
  };
}

/** Writes the factors' changes in one outcome, in which the target moves by `bookMove`. */
export function writeOutcome(
  { residuals, scales, means, loadings }: FirstStep,
  exposures: Float64Array,
  outcome: number,
  bookMove: number,
  out: Float64Array,
  offset: number,
): void {
  const width = exposures.length;
  const first = outcome * width;
  let gap = bookMove;
  for (let at = 0; at < width; at++) gap -= exposures[at] * (scales[at] * residuals[first + at]);
  for (let at = 0; at < width; at++)
    out[offset + at] = means[at] + scales[at] * residuals[first + at] + gap * loadings[at];
}

export function nextStep(state: MultiscaleState, context: Context): OneStepLaw {
  const { exposures } = state.estimates;
  const width = exposures.length;
  const step = firstStep(state, indexRatios(state, context)?.[0] ?? 1);
  const { residuals, scales, means, loadings, starts, writeBookMoves, law } = step;
  const count = law.values.length;

  function tabulate(room: Room): Float64Array {
    const returns = room(count * width);
    // The target's moves wait at the table's end, where each is read before a row reaches it.
    const bookMoves = returns.subarray(-count);
    writeBookMoves(bookMoves);
    for (let outcome = 0; outcome < count; outcome++)
      writeOutcome(step, exposures, outcome, bookMoves[outcome], returns, outcome * width);
    return returns;
  }
  const limits = new Float64Array(width).fill(Infinity);
  const rescaling = {
    residuals,
    scales,
    means,
    steering: { limits, exposures, loadings, starts, writeBookMoves },
  };
  return deferredLaw((weights) => compiledGrowth(rescaling, weights), tabulate, {
    probabilities: law.probabilities,
    days: law.starts.length - 1,
  });
}
