// The next step, as a finite set of outcomes. Each is a row of the pool at today's correlations, times
// today's volatilities. The outcomes are then calibrated to the target in two ways, both of which keep
// related factors together. The target's most extreme rows are scaled as a whole to follow a Pareto tail, and
// its tracked corrections move each factor in proportion to its beta.
import type { OneStepLaw } from '@esg/core';
import { type ForecastContext, givenLevels } from '@esg/core/authoring';
import { correctedMoves } from '@esg/core/internal';
import { memoized } from '../memoized.js';
import { compiledGrowth } from '../resampling/growth.js';
import { type Allocator, deferredLaw } from '../resampling/rescaled-law.js';
import { sizeOfGroup } from './components.js';
import { writeEcho } from './echo.js';
import { largestMoveOf, nextVolatility } from './margin.js';
import type { MultiscaleOptions } from './options.js';
import { products } from './products.js';
import { compiledDayGrowth, type Day, dayOf, poolOf, rowsOf } from './rows.js';
import type { Estimates, MultiscaleState } from './state.js';
import { type ResidualLaw, residualLaw } from './tails.js';
import { knotsOf } from './tracking.js';

export type Context = ForecastContext<MultiscaleOptions>;

/**
 * A target whose standard deviation is below this share of its gross risk is a perfect hedge, and moves only
 * by rounding error.
 */
const ROUNDING = 1e-9;

/** The target's moves are in units of its gross risk. */
interface Outcomes {
  /** Null for a single factor, whose rows are the pool's on every day. */
  readonly day: Day | null;
  readonly law: ResidualLaw;
  readonly knots: Float64Array;
  /** The beta of each factor's residual to the target's move. */
  readonly betas: Float64Array;
}

export interface FirstStep extends Outcomes {
  /** Each factor's volatility, and that times its tracked scale. */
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

const poolOfFit = memoized(({ groups, residuals, history, margins }: Estimates) =>
  poolOf(groups, residuals, history, margins.length),
);

const singleFactorOutcomes = memoized(({ residuals, exposures, shapes }: Estimates): Outcomes => {
  const law = residualLaw(products(residuals, exposures, 1), shapes);
  return { day: null, law, knots: knotsOf(law), betas: exposures };
});

function jointOutcomes(
  { estimates, course }: MultiscaleState,
  scales: Float64Array,
  gross: number,
): Outcomes {
  const { margins, exposures, shapes } = estimates;
  const limits = scales.map((scale, at) => largestMoveOf(margins[at], scale) / scale);
  const day = dayOf(poolOfFit(estimates), course.averages.current, limits);
  const risks = exposures.map((exposure, at) => (exposure * scales[at]) / gross);
  const betas = betasOf(day, risks);
  const moves = betas ? products(rowsOf(day), risks, risks.length) : new Float64Array(day.pool.rows);
  const law = residualLaw(moves, shapes);
  return { day, law, knots: knotsOf(law), betas: betas ?? risks.fill(0) };
}

/**
 * The betas come from the day's correlations, which are robust to outliers. Returns null for a perfect hedge.
 */
function betasOf({ pool, loadings }: Day, risks: Float64Array): Float64Array | null {
  const covariances = new Float64Array(risks.length);
  let variance = 0;
  pool.groups.forEach((group, g) => {
    const [own, { members }, size] = [loadings[g], group, sizeOfGroup(group)];
    for (let i = 0; i < size; i++) {
      let loading = 0;
      for (let j = 0; j < members.length; j++) loading += risks[members[j]] * own[j * size + i];
      for (let j = 0; j < members.length; j++) covariances[members[j]] += loading * own[j * size + i];
      variance += loading * loading;
    }
  });
  return variance > ROUNDING ** 2 ? covariances.map((covariance) => covariance / variance) : null;
}

/** The ratio of each step's what-if level of the index to its last close, or null without a what-if. */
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
  // A backtest calls this on every day, and allocating one array is much faster than allocating five.
  const buffer = new Float64Array(5 * width);
  const part = (index: number): Float64Array => buffer.subarray(index * width, (index + 1) * width);
  const [filtered, scales, echo, means, loadings] = [part(0), part(1), part(2), part(3), part(4)];
  writeEcho(estimates.echoes, course.recent, echo);
  let gross = 0;
  for (let at = 0; at < width; at++) {
    const { elasticity, mean, reversion } = margins[at];
    filtered[at] = nextVolatility(margins[at], filters[at], state.variances[at]) * indexRatio ** elasticity;
    scales[at] = filtered[at] * course.scales[at];
    means[at] = mean - reversion * levels[at] + filtered[at] * echo[at];
    gross += Math.abs(exposures[at] * scales[at]);
  }
  const { day, law, knots, betas } =
    width === 1 ? singleFactorOutcomes(estimates) : jointOutcomes(state, scales, gross);
  for (let at = 0; at < width; at++) loadings[at] = (betas[at] * scales[at]) / gross;

  function writeBookMoves(out: Float64Array): void {
    correctedMoves(law.values, knots, corrections, out);
    for (let outcome = 0; outcome < law.values.length; outcome++) out[outcome] *= gross;
  }
  return { day, law, knots, betas, filtered, scales, echo, means, loadings, writeBookMoves };
}

/** Writes the factors' changes in one outcome of row number `row`, in which the target moves by `bookMove`. */
export function outcomeWriter(
  { law, scales, means, loadings }: FirstStep,
  exposures: Float64Array,
  rows: Float64Array,
): (row: number, outcome: number, bookMove: number, out: Float64Array, offset: number) => void {
  const width = exposures.length;
  return (row, outcome, bookMove, out, offset) => {
    const stretch = law.stretches[outcome];
    let gap = bookMove;
    for (let at = 0; at < width; at++) gap -= exposures[at] * stretch * scales[at] * rows[row * width + at];
    for (let at = 0; at < width; at++)
      out[offset + at] = means[at] + stretch * scales[at] * rows[row * width + at] + gap * loadings[at];
  };
}

export function nextStep(state: MultiscaleState, context: Context): OneStepLaw {
  const { exposures, residuals } = state.estimates;
  const width = exposures.length;
  const step = firstStep(state, indexRatios(state, context)?.[0] ?? 1);
  const { day, scales, means, loadings, writeBookMoves } = step;
  const { starts, stretches, probabilities } = step.law;
  const days = starts.length - 1;

  function tabulate(allocate: Allocator): Float64Array {
    const returns = allocate(stretches.length * width);
    // The target's moves are stored at the end of the table. Each is read before a row overwrites it.
    const bookMoves = returns.subarray(-stretches.length);
    writeBookMoves(bookMoves);
    const write = outcomeWriter(step, exposures, day ? rowsOf(day) : residuals);
    for (let row = 0, outcome = 0; row < days; row++)
      for (; outcome < starts[row + 1]; outcome++)
        write(row, outcome, bookMoves[outcome], returns, outcome * width);
    return returns;
  }
  const steering = { limits: scales.map(() => Infinity), exposures, loadings, starts, writeBookMoves };
  const rescaling = { residuals, scales, means, steering, stretches };
  const growth = (weights: Float64Array): Float64Array | null =>
    day ? compiledDayGrowth(day, rescaling, weights) : compiledGrowth(rescaling, weights);
  return deferredLaw(growth, tabulate, { probabilities, days });
}
