import type { Frequency } from '@esg/core';
import type { GarchVixOptions } from './options.js';

export const ROWS_PER_YEAR: Readonly<Record<Frequency, number>> = {
  daily: 252,
  weekly: 52,
  monthly: 12,
  quarterly: 4,
  annual: 1,
};

/** The 22 trading days that the index looks ahead, in rows. */
export function indexSpan(frequency: Frequency): number {
  return (22 * ROWS_PER_YEAR[frequency]) / ROWS_PER_YEAR.daily;
}

/** The variance recursion and the index that it implies. */
export interface Process {
  readonly recursion: GarchVixOptions['recursion'];
  readonly omega: number;
  readonly alpha: number;
  /** Added to `alpha` after a negative shock. */
  readonly gamma: number;
  readonly beta: number;
  /** The ratio of the index to the square root of the mean variance per row over its span. */
  readonly multiplier: number;
  /** See `indexSpan`. */
  readonly span: number;
}

export function nextVariance(
  { recursion, omega, alpha, gamma, beta }: Process,
  variance: number,
  shock: number,
): number {
  return (
    omega +
    ((shock < 0 ? alpha + gamma : alpha) * shock * shock) / (recursion === 'usual' ? 1 : variance) +
    beta * variance
  );
}

/** The expected variance of one step is `drift + persistence` times that of the step before. */
export function meanReversion({ recursion, omega, alpha, gamma, beta }: Process): {
  drift: number;
  persistence: number;
} {
  const news = alpha + gamma / 2;
  return recursion === 'usual'
    ? { drift: omega, persistence: news + beta }
    : { drift: omega + news, persistence: beta };
}

/**
 * The mean expected variance over the index's span is `ofDrift` times the drift plus `ofVariance` times the
 * next step's variance (Hao and Zhang 2013). The derivatives are with respect to the persistence.
 */
export function spanWeights(
  persistence: number,
  span: number,
): Record<'ofDrift' | 'ofVariance' | 'ofDriftDerivative' | 'ofVarianceDerivative', number> {
  const decay = 1 - persistence;
  const ofVariance = -Math.expm1(span * Math.log(persistence)) / (span * decay);
  const ofDrift = (1 - ofVariance) / decay;
  const ofVarianceDerivative = (ofVariance - persistence ** (span - 1)) / decay;
  return {
    ofDrift,
    ofVariance,
    ofDriftDerivative: (ofDrift - ofVarianceDerivative) / decay,
    ofVarianceDerivative,
  };
}

/** The model's value of the index at a close, as a function of the next step's variance. */
export function indexPricer(process: Process): (variance: number) => number {
  const { drift, persistence } = meanReversion(process);
  const { ofDrift, ofVariance } = spanWeights(persistence, process.span);
  return (variance) => process.multiplier * Math.sqrt(ofDrift * drift + ofVariance * variance);
}

/** The variance of each shock given those before it, and then that of the step after the last. */
export function filterVariances(process: Process, shocks: Float64Array, first: number): Float64Array {
  const variances = new Float64Array(shocks.length + 1);
  variances[0] = first;
  for (let t = 0; t < shocks.length; t++) variances[t + 1] = nextVariance(process, variances[t], shocks[t]);
  return variances;
}
