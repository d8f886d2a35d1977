import { EsgError } from '@esg/core';
import { cholesky } from '@esg/core/authoring';
import { logGamma } from '@esg/core/internal';
import { block, type Chain, sum } from './chain.js';
import { type Design, paddedRows, squaredLengths } from './design.js';

/** The law of a row of returns within one state. */
export interface Emission {
  /** A row for each asset, with an intercept and then one coefficient per lag. */
  readonly coefficients: Float64Array;
  /** Assets by assets. It is the covariance of a normal law, and (ν - 2) / ν of that of a t law. */
  readonly scatter: Float64Array;
}

/** The parameters of a Markov-switching regression, of which `hmm` and `msar` are the two cases. */
export interface Regimes extends Chain {
  readonly emissions: readonly Emission[];
  /** Degrees of freedom, shared by the states; null for normal emissions. */
  readonly nu: number | null;
}

export function covarianceOf({ scatter }: Emission, nu: number | null): Float64Array {
  return scatter.map((value) => (nu === null ? value : (value * nu) / (nu - 2)));
}

/** The lower Cholesky factor of a state's scatter matrix. */
export function factorOf({ scatter }: Emission, width: number): Float64Array {
  const factor = cholesky(scatter, width);
  if (factor) return factor;
  throw new EsgError(
    'NUMERICAL_FAILURE',
    'The covariance matrix of a regime is singular. Raise the option floor, or leave out assets that nearly repeat others.',
  );
}

/** The buffers of `logDensities`, which EM reuses at every iteration. */
export interface DensityTables {
  /** Rows by states. */
  readonly densities: Float64Array;
  /** For each state, each row's squared Mahalanobis distance. */
  readonly distances: readonly Float64Array[];
}

export function createDensityTables(rows: number, states: number): DensityTables {
  return {
    densities: new Float64Array(rows * states),
    distances: Array.from({ length: states }, () => new Float64Array(paddedRows(rows))),
  };
}

/** The log density of every row under every state. */
export function logDensities(
  { emissions, nu }: Regimes,
  design: Design,
  { densities, distances }: DensityTables = createDensityTables(design.rows, emissions.length),
): Float64Array {
  const { rows, width } = design;
  const states = emissions.length;
  for (let k = 0; k < states; k++) {
    const { peak, map } = densityTerms(emissions[k], nu, design);
    const distance = distances[k];
    squaredLengths(design, map, distance);
    for (let row = 0; row < rows; row++) {
      densities[row * states + k] =
        peak - 0.5 * (nu === null ? distance[row] : (nu + width) * Math.log(1 + distance[row] / nu));
    }
  }
  return densities;
}

/** A state's log density at its mean, and the map whose squared length is a row's distance from that mean. */
export function densityTerms(
  emission: Emission,
  nu: number | null,
  design: Design,
): { peak: number; map: Float64Array } {
  const { width } = design;
  const factor = factorOf(emission, width);
  let peak =
    nu === null
      ? (-width / 2) * Math.log(2 * Math.PI)
      : logGamma((nu + width) / 2) - logGamma(nu / 2) - (width / 2) * Math.log(nu * Math.PI);
  for (let i = 0; i < width; i++) peak -= Math.log(factor[i * width + i]);
  return { peak, map: residualMap(emission, factor, design) };
}

/** L⁻¹ [-coefficients, I], which takes a row of the design to uncorrelated residuals, packed for `squaredLengths`. */
function residualMap(
  { coefficients }: Emission,
  factor: Float64Array,
  { regressors, width }: Design,
): Float64Array {
  const startOf = (i: number): number => i * regressors + (i * (i + 1)) / 2;
  const map = new Float64Array(startOf(width));
  for (let i = 0; i < width; i++) {
    const start = startOf(i);
    for (let c = 0; c < regressors; c++) map[start + c] = -coefficients[i * regressors + c];
    map[start + regressors + i] = 1;
    for (let j = 0; j < i; j++) {
      const other = startOf(j);
      for (let c = 0; c <= regressors + j; c++) map[start + c] -= factor[i * width + j] * map[other + c];
    }
    for (let c = 0; c <= regressors + i; c++) map[start + c] /= factor[i * width + i];
  }
  return map;
}

/** The mean of the next row in one state, given the latest returns, newest first. */
export function conditionalMean({ coefficients }: Emission, recent: Float64Array): Float64Array {
  const regressors = 1 + recent.length;
  return Float64Array.from({ length: coefficients.length / regressors }, (_, i) => {
    const own = block(coefficients, regressors, i);
    return own[0] + sum(recent.map((value, lag) => own[1 + lag] * value));
  });
}

/** Estimated parameters, for AIC and BIC. */
export function countParameters({ emissions, nu }: Regimes, width: number): number {
  const states = emissions.length;
  const perState = emissions[0].coefficients.length + (width * (width + 1)) / 2;
  return states * states - 1 + states * perState + (nu === null ? 0 : 1);
}
