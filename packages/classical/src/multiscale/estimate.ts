// The weights of a filter, at the mode of their posterior. The likelihood is that of a generalized error law with
// shape 1.5, which heeds outliers less than the normal. The prior is what lets a year of data do.
import { cholesky, choleskySolve } from '@esg/core/authoring';
import { type Evidence, observe, sizeOf, startFilter, TERMS, TREND, tilt, trendOf } from './filter.js';

const COUNT = TERMS.length;
const SHAPE = 1.5;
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

/** A filter's run over the history. */
export interface FilterHistory {
  /** The terms before each row, at `row * TERMS.length + term`. */
  readonly terms: Float64Array;
  /** Each move's size as far as it counts; -1 where the quote was stale. */
  readonly sizes: Float64Array;
  /** After the last row. */
  readonly filter: Float64Array;
}

export function runFilter(evidence: Evidence): FilterHistory {
  const rows = evidence.moves.length;
  const filter = startFilter(evidence);
  const terms = new Float64Array(rows * COUNT);
  const sizes = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    for (let term = 0; term < TREND; term++) terms[row * COUNT + term] = filter[term];
    terms[row * COUNT + TREND] = trendOf(filter);
    const size = sizeOf(filter, evidence.moves[row]);
    sizes[row] = observe(filter, evidence, row) ? size : -1;
  }
  return { terms, sizes, filter };
}

/** The scale of each row's move, known at the close before it. */
export function volatilitiesOf({ terms, sizes }: FilterHistory, weights: Float64Array): Float64Array {
  const volatilities = new Float64Array(sizes.length);
  for (let row = 0; row < sizes.length; row++) {
    let variance = 0;
    for (let term = 0; term < TREND; term++) variance += weights[term] * terms[row * COUNT + term];
    volatilities[row] = Math.sqrt(variance) * tilt(weights[TREND] * terms[row * COUNT + TREND]);
  }
  return volatilities;
}

/** Fisher scoring on the logarithms of the weights. A weight whose prior is zero stays zero. */
export function estimateWeights(
  history: FilterHistory,
  prior: Float64Array,
): { weights: Float64Array; converged: boolean } {
  const weights = prior.slice();
  const departures = new Float64Array(COUNT);
  let previous: Float64Array = new Float64Array(COUNT);
  let length = 1;
  for (let iteration = 0; iteration < MOST_STEPS; iteration++) {
    const { gradient, information } = score(history, weights);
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

/** The log-likelihood's gradient, and the lower triangle of its expected information. */
function score(
  { terms, sizes }: FilterHistory,
  weights: Float64Array,
): { gradient: Float64Array; information: Float64Array } {
  const gradient = new Float64Array(COUNT);
  const information = new Float64Array(COUNT * COUNT);
  const derivatives = new Float64Array(COUNT);
  for (let row = 0; row < sizes.length; row++) {
    if (sizes[row] < 0) continue;
    let variance = 0;
    for (let term = 0; term < TREND; term++) {
      derivatives[term] = weights[term] * terms[row * COUNT + term];
      variance += derivatives[term];
    }
    const half = 0.5 / variance;
    for (let term = 0; term < TREND; term++) derivatives[term] *= half;
    const trend = terms[row * COUNT + TREND];
    const lean = weights[TREND] * trend;
    const tilted = tilt(lean);
    derivatives[TREND] = trend / (tilted - lean);
    const residual = sizes[row] / (Math.sqrt(variance) * tilted);
    const surprise = residual * Math.sqrt(residual) - 1;
    for (let i = 0; i < COUNT; i++) {
      gradient[i] += surprise * derivatives[i];
      const scaled = SHAPE * derivatives[i];
      for (let j = 0; j <= i; j++) information[i * COUNT + j] += scaled * derivatives[j];
    }
  }
  return { gradient, information };
}
