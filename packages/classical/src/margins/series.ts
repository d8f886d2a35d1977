import { mean } from '@esg/core/authoring';

/** One asset's history, as the recursions read it. */
export interface Series {
  readonly returns: Float64Array;
  /** Row t holds the regressors known before return t. */
  readonly regressors: Float64Array;
  /** The sample mean, which is also used for the returns before the first. */
  readonly mean: number;
  readonly variance: number;
  /** arch's start: the first 75 squared deviations, weighted by 0.94^t. */
  readonly backcast: number;
}

export function seriesOf(returns: Float64Array, regressors: Float64Array): Series {
  const centre = mean(returns);
  let squares = 0;
  for (let t = 0; t < returns.length; t++) squares += (returns[t] - centre) * (returns[t] - centre);
  let weighted = 0;
  let weights = 0;
  for (let t = 0, weight = 1; t < Math.min(75, returns.length); t++, weight *= 0.94) {
    weighted += weight * (returns[t] - centre) ** 2;
    weights += weight;
  }
  return {
    returns,
    regressors,
    mean: centre,
    variance: squares / returns.length,
    backcast: weighted / weights,
  };
}
