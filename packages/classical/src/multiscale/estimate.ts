// The weights of a filter, at the mode of their posterior. The prior is what lets a year of data do.
import { cholesky, choleskySolve } from '@esg/core/authoring';
import { TERMS, TREND } from './filter.js';
import type { FilterRun } from './filter-run.js';

const COUNT = TERMS.length;
/** One over the prior variance of a weight's logarithm, and of the trend's coefficient. */
const WEIGHT_PRECISION = 4;
const TREND_PRECISION = 50;
const MOST_STEPS = 50;
/** The search ends when a step promises less log-likelihood than this. */
const TOLERANCE = 0.005;

/** What is known of a series before its own moves are seen. */
export interface Character {
  /** 1 for a long position in shares, whose falls raise its volatility; -1 for a short one; 0 for neither. */
  readonly leverage: number;
  /** From 0 to 1: how much of the series' activity comes from highs and lows that bear on it. */
  readonly ranges: number;
  /** From 0 to 1: how closely a volatility index moves with the series. Null without one. */
  readonly index: number | null;
  readonly stepsAYear: number;
}

export function priorWeights({ leverage, ranges, index, stepsAYear }: Character): Float64Array {
  // Volatility clusters less over months and years than over days and weeks.
  const clustering = Math.min(1, (stepsAYear / 52) ** 0.3);
  const implied = index === null ? 0 : 0.03 + 0.6 * index;
  const recent = clustering * (1 - implied);
  const own = recent * (1 - 0.6 * ranges);
  const bySign = (weight: number, skew: number): number[] => [
    (own * weight * (1 + skew * leverage)) / 2,
    (own * weight * (1 - skew * leverage)) / 2,
  ];
  return Float64Array.of(
    0.05 + (1 - clustering) * (1 - implied),
    ...bySign(0.15, 0.5),
    ...bySign(0.42, 0.5),
    ...bySign(0.2, 0),
    recent * (0.12 + 0.2 * ranges),
    recent * (0.06 + 0.26 * ranges),
    implied,
    -0.25 * leverage * recent,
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
  for (let iteration = 0; iteration < MOST_STEPS; iteration++) {
    const { gradient, information } = score(weights);
    for (let term = 0; term < COUNT; term++) {
      const precision = term === TREND ? TREND_PRECISION : WEIGHT_PRECISION;
      gradient[term] -= precision * departures[term];
      information[term * COUNT + term] += precision;
    }
    const factor = cholesky(information, COUNT);
    if (!factor) break;
    const step = choleskySolve(factor, gradient);
    const along = (direction: Float64Array): number =>
      direction.reduce((sum, value, term) => sum + value * gradient[term], 0);
    if (along(step) / 2 < TOLERANCE) return { weights, converged: true };
    // Under very heavy tails full steps overshoot, and the search would swing to and fro.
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
