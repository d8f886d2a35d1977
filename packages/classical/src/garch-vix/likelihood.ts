import { studentT } from '@esg/core';
import { digamma } from '@esg/core/internal';
import type { LinearConstraint } from '../estimation/constraints.js';
import type { Likelihood } from '../estimation/maximize.js';
import { outerProductSum } from '../estimation/vectors.js';
import type { GarchVixOptions } from './options.js';
import { meanReversion, nextVariance, type Process, spanWeights } from './process.js';

/**
 * The demeaned returns, scaled to unit variance, and the index at each close, scaled to a mean square of 1.
 */
export interface Sample {
  readonly shocks: Float64Array;
  readonly levels: Float64Array;
  readonly span: number;
  readonly multiplier: number;
}

// The indices of the parameters in the full vector, which is in the units of `Sample`.
export const OMEGA = 0;
export const ALPHA = 1;
export const GAMMA = 2;
export const BETA = 3;
export const INVERSE_NU = 4;
export const RHO = 5;
export const ERROR_SD = 6;
export const SIZE = 7;

/** The entries of the full vector that the options leave to estimate. */
export interface SearchSpace {
  readonly constraints: readonly LinearConstraint[];
  /** The free entries of a full vector. */
  free(full: Float64Array): Float64Array;
  full(free: Float64Array): Float64Array;
  /**
   * Converts derivatives with respect to the full vector into derivatives with respect to the free one, row
   * by row.
   */
  project(derivatives: Float64Array): Float64Array;
}

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

export function processOf(
  full: Float64Array,
  { recursion }: GarchVixOptions,
  { span, multiplier }: Sample,
): Process {
  return {
    recursion,
    omega: full[OMEGA],
    alpha: full[ALPHA],
    gamma: full[GAMMA],
    beta: full[BETA],
    multiplier,
    span,
  };
}

/** The likelihood of the returns plus the exact Gaussian AR(1) likelihood of the index's pricing errors. */
export function jointLikelihood(sample: Sample, options: GarchVixOptions, space: SearchSpace): Likelihood {
  const scores = new Float64Array(sample.shocks.length * SIZE);
  return {
    constraints: space.constraints,
    evaluate(x, gradient) {
      const value = scoreRows(space.full(x), sample, options, scores);
      const total = new Float64Array(SIZE);
      for (let row = 0; row < scores.length; row += SIZE)
        for (let i = 0; i < SIZE; i++) total[i] += scores[row + i];
      gradient.set(space.project(total));
      return value;
    },
    information(x) {
      scoreRows(space.full(x), sample, options, scores);
      return outerProductSum(space.project(scores), x.length);
    },
  };
}

/**
 * Returns the log-likelihood, and writes each row's derivatives with respect to the full vector to `scores`.
 */
function scoreRows(
  full: Float64Array,
  sample: Sample,
  options: GarchVixOptions,
  scores: Float64Array,
): number {
  const { shocks, levels, span } = sample;
  const process = processOf(full, options, sample);
  const { alpha, gamma, beta, multiplier } = process;
  const [rho, errorSd, nu] = [full[RHO], full[ERROR_SD], 1 / full[INVERSE_NU]];
  const usual = options.recursion === 'usual';
  const isStudent = options.distribution === 't';
  const logPeak = isStudent ? studentT(nu).logDensity(0) : -LOG_ROOT_TWO_PI;
  const logPeakByNu = 0.5 * (digamma((nu + 1) / 2) - digamma(nu / 2) - 1 / (nu - 2));
  const { drift, persistence } = meanReversion(process);
  const { ofDrift, ofVariance, ofDriftDerivative, ofVarianceDerivative } = spanWeights(persistence, span);

  // Derivatives of the variance, of the variance over the span, and of the last pricing error.
  const varianceBy = new Float64Array(BETA + 1);
  const spanBy = new Float64Array(BETA + 1);
  const errorBy = new Float64Array(BETA + 1);
  let variance = 1;
  let lastError = 0;
  let total = shocks.length * (logPeak - LOG_ROOT_TWO_PI - Math.log(errorSd)) + 0.5 * Math.log(1 - rho * rho);
  for (let t = 0, row = 0; t < shocks.length; t++, row += SIZE) {
    const shock = shocks[t];
    const squared = (shock * shock) / variance;
    const logKernel = isStudent ? Math.log(1 + squared / (nu - 2)) : 0;
    const tailWeight = isStudent ? (nu + 1) / (nu - 2 + squared) : 1;
    total -= 0.5 * (Math.log(variance) + (isStudent ? (nu + 1) * logKernel : squared));
    for (let i = OMEGA; i <= BETA; i++)
      scores[row + i] = ((0.5 * (tailWeight * squared - 1)) / variance) * varianceBy[i];
    scores[row + INVERSE_NU] =
      -nu * nu * (logPeakByNu + 0.5 * ((tailWeight * squared) / (nu - 2) - logKernel));

    const fell = Number(shock < 0);
    const news = usual ? shock * shock : squared;
    const carry = usual ? beta : beta - ((alpha + fell * gamma) * squared) / variance;
    for (let i = OMEGA; i <= BETA; i++) varianceBy[i] *= carry;
    varianceBy[OMEGA] += 1;
    varianceBy[ALPHA] += news;
    varianceBy[GAMMA] += fell * news;
    varianceBy[BETA] += variance;
    variance = nextVariance(process, variance, shock);

    const byPersistence = ofDriftDerivative * drift + ofVarianceDerivative * variance;
    for (let i = OMEGA; i <= BETA; i++) spanBy[i] = ofVariance * varianceBy[i];
    spanBy[OMEGA] += ofDrift;
    spanBy[ALPHA] += usual ? byPersistence : ofDrift;
    spanBy[GAMMA] += 0.5 * (usual ? byPersistence : ofDrift);
    spanBy[BETA] += byPersistence;
    const root = Math.sqrt(ofDrift * drift + ofVariance * variance);
    const error = levels[t] - multiplier * root;

    // The first error is drawn from the stationary law, whose variance is larger by 1 / (1 - ρ²).
    const precision = (t === 0 ? 1 - rho * rho : 1) / (errorSd * errorSd);
    const innovation = error - rho * lastError;
    total -= 0.5 * precision * innovation * innovation;
    for (let i = OMEGA; i <= BETA; i++) {
      const derivative = ((-0.5 * multiplier) / root) * spanBy[i];
      scores[row + i] -= precision * innovation * (derivative - rho * errorBy[i]);
      errorBy[i] = derivative;
    }
    scores[row + RHO] =
      t === 0 ? rho * ((error / errorSd) ** 2 - 1 / (1 - rho * rho)) : precision * innovation * lastError;
    scores[row + ERROR_SD] = (precision * innovation * innovation - 1) / errorSd;
    lastError = error;
  }
  return total;
}
