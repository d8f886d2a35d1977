// The likelihood is that of a generalised error distribution with shape 1.5, which is less sensitive to
// outliers than the normal.
import {
  type Observations,
  observe,
  sizeOf,
  startFilter,
  TERMS,
  TREND,
  trendMultiplier,
  trendOf,
} from './filter.js';

const COUNT = TERMS.length;
export const SHAPE = 1.5;

/**
 * One pass of the filter over the history. It does not depend on the weights, so it can score any weights.
 */
export interface FilterRun {
  /** The winsorised absolute moves; -1 where the quote was stale. */
  readonly sizes: Float64Array;
  /** The state of the filter after the last row. */
  readonly filter: Float64Array;
  /** The log-likelihood's gradient, and the lower triangle of its expected information. */
  score(weights: Float64Array): { gradient: Float64Array; information: Float64Array };
  /** The scale of each row's move, known at the close before it. */
  volatilities(weights: Float64Array): Float64Array;
}

export function plainRun(observations: Observations): FilterRun {
  const rows = observations.moves.length;
  const filter = startFilter(observations);
  const terms = new Float64Array(rows * COUNT);
  const sizes = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    for (let term = 0; term < TREND; term++) terms[row * COUNT + term] = filter[term];
    terms[row * COUNT + TREND] = trendOf(filter);
    const size = sizeOf(filter, observations.moves[row]);
    sizes[row] = observe(filter, observations, row) ? size : -1;
  }

  function varianceAt(row: number, weights: Float64Array): number {
    let variance = 0;
    for (let term = 0; term < TREND; term++) variance += weights[term] * terms[row * COUNT + term];
    return variance;
  }

  function score(weights: Float64Array): ReturnType<FilterRun['score']> {
    const gradient = new Float64Array(COUNT);
    const information = new Float64Array(COUNT * COUNT);
    const derivatives = new Float64Array(COUNT);
    for (let row = 0; row < rows; row++) {
      if (sizes[row] < 0) continue;
      const variance = varianceAt(row, weights);
      const half = 0.5 / variance;
      for (let term = 0; term < TREND; term++)
        derivatives[term] = weights[term] * terms[row * COUNT + term] * half;
      const trend = terms[row * COUNT + TREND];
      const trendEffect = weights[TREND] * trend;
      const multiplier = trendMultiplier(trendEffect);
      derivatives[TREND] = trend / (multiplier - trendEffect);
      const residual = sizes[row] / (Math.sqrt(variance) * multiplier);
      const scoreFactor = residual * Math.sqrt(residual) - 1;
      for (let i = 0; i < COUNT; i++) {
        gradient[i] += scoreFactor * derivatives[i];
        const scaled = SHAPE * derivatives[i];
        for (let j = 0; j <= i; j++) information[i * COUNT + j] += scaled * derivatives[j];
      }
    }
    return { gradient, information };
  }

  return {
    sizes,
    filter,
    score,
    volatilities: (weights) =>
      sizes.map(
        (_, row) =>
          Math.sqrt(varianceAt(row, weights)) * trendMultiplier(weights[TREND] * terms[row * COUNT + TREND]),
      ),
  };
}
