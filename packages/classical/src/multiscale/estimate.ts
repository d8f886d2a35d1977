// The weights of a filter, at the mode of their posterior. They are shrunk toward typical values, so one year of data
// is enough for a fit.
import { cholesky, choleskySolve } from '@esg/core/authoring';
import { PRIOR } from './constants.js';
import { TERMS, TREND } from './filter.js';
import type { FilterRun } from './filter-run.js';

const COUNT = TERMS.length;
/**
 * Most searches take fewer than 10 steps. A currency whose peg broke can take 100, because its steps must be
 * short.
 */
const MAX_STEPS = 500;
/** The search ends when the expected gain in log-likelihood from a step is below this. */
const TOLERANCE = 0.005;

/** The properties of a series that determine its prior. */
export interface SeriesTraits {
  /** 1 where falls raise the volatility, as for shares; -1 where rises do; 0 for neither. */
  readonly leverage: number;
  /** 1 where the series' activity comes from highs and lows, and otherwise 0. */
  readonly ranges: number;
  /** From 0 to 1: how closely a volatility index moves with the series. Null without one. */
  readonly index: number | null;
  readonly stepsAYear: number;
}

export function priorWeights({ leverage, ranges, index, stepsAYear }: SeriesTraits): Float64Array {
  // Volatility clusters less over months and years than over days and weeks.
  const clustering = Math.min(1, (stepsAYear / 52) ** PRIOR.frequencyPower);
  const implied = index === null ? 0 : PRIOR.index.base + PRIOR.index.perRSquared * index;
  const recent = clustering * (1 - implied);
  const own = recent * (1 - PRIOR.squaresLostToRanges * ranges);
  return Float64Array.of(
    PRIOR.longRun + (1 - clustering) * (1 - implied),
    ...PRIOR.squares.flatMap((weight, at) =>
      [1, -1].map((sign) => (own * weight * (1 + sign * PRIOR.skews[at] * leverage)) / 2),
    ),
    ...PRIOR.activity.map((weight, at) => recent * (weight + PRIOR.ranges[at] * ranges)),
    implied,
    PRIOR.trend * leverage * recent,
  );
}

/** Fisher scoring on the logarithms of the weights. A weight whose prior is zero stays zero. */
export function estimateWeights(
  { score }: FilterRun,
  prior: Float64Array,
): { weights: Float64Array; converged: boolean } {
  const weights = prior.slice();
  const departures = new Float64Array(COUNT);
  let previous: Float64Array = new Float64Array(COUNT);
  let length = 1;
  for (let iteration = 0; iteration < MAX_STEPS; iteration++) {
    const { gradient, information } = score(weights);
    for (let term = 0; term < COUNT; term++) {
      const precision = term === TREND ? PRIOR.trendPrecision : PRIOR.weightPrecision;
      gradient[term] -= precision * departures[term];
      information[term * COUNT + term] += precision;
    }
    const factor = cholesky(information, COUNT);
    if (!factor) break;
    const step = choleskySolve(factor, gradient);
    const along = (direction: Float64Array): number =>
      direction.reduce((sum, value, term) => sum + value * gradient[term], 0);
    if (along(step) / 2 < TOLERANCE) return { weights, converged: true };
    // Under very heavy tails, full steps overshoot and the search would oscillate.
    length = along(previous) < -along(step) / 2 ? length / 2 : Math.min(1, 1.25 * length);
    const damping = length / Math.max(1, ...step.map(Math.abs));
    for (let term = 0; term < COUNT; term++) {
      departures[term] += damping * step[term];
      weights[term] =
        term === TREND ? prior[term] + departures[term] : prior[term] * Math.exp(departures[term]);
    }
    previous = step;
  }
  return { weights, converged: false };
}
