import { cholesky, choleskySolve } from '@esg/core/authoring';
import { digamma } from '@esg/core/internal';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { block, sum, toProbabilities } from './chain.js';
import type { Design } from './design.js';
import type { Expectation, Passes } from './passes.js';
import type { Emission, Regimes } from './regimes.js';

export const MIN_NU = 2.1;
export const MAX_NU = 200;

export interface EmStep {
  /** The log-likelihood of the input parameters. `occupancy` and `exits` also refer to those parameters. */
  readonly logLikelihood: number;
  /** The expected number of rows in each state. */
  readonly occupancy: Float64Array;
  /** The expected number of times that each state was left. */
  readonly exits: Float64Array;
  readonly next: Regimes;
  /** Whether the covariance floor binds in each state of `next`. */
  readonly floored: readonly boolean[];
}

/** One iteration of EM (Baum et al. 1970) on a whitened design, with no eigenvalue of a scatter below `floor`. */
export function createEmStep(passes: Passes, floor: number): (regimes: Regimes) => EmStep {
  const { design } = passes;
  const { rows, width } = design;
  const weights = new Float64Array(rows);
  const ofAllRows = passes.crossProducts(weights.fill(1));

  /**
   * Under the normal distribution the weights of a row sum to 1, so the products of the most occupied state
   * are the total minus those of the others.
   */
  function normalProducts({ probabilities, occupancy }: Expectation): Float64Array[] {
    const fullest = occupancy.indexOf(Math.max(...occupancy));
    const rest = ofAllRows.slice();
    return probabilities.map((probability, k) => {
      if (k === fullest) return rest;
      const products = passes.crossProducts(probability);
      for (let at = 0; at < rest.length; at++) rest[at] -= products[at];
      return products;
    });
  }

  return (regimes) => {
    const expectation = passes.expect(regimes);
    const { logLikelihood, counts, occupancy, probabilities } = expectation;
    const states = occupancy.length;
    const nu = regimes.nu === null ? null : improveNu(regimes.nu, width, expectation);
    const products =
      nu === null ? normalProducts(expectation) : weightedProducts(passes, expectation, nu, weights);
    const estimates = regimes.emissions.map(
      (emission, k) =>
        estimateEmission(design, products[k], floor, occupancy[k]) ?? { emission, floored: true },
    );
    return {
      logLikelihood,
      occupancy,
      exits: occupancy.map((_, k) => sum(block(counts, states, k)) - counts[k * states + k]),
      floored: estimates.map(({ floored }) => floored),
      next: {
        initial: toProbabilities(
          Float64Array.from(probabilities, (byRow) => byRow[0]),
          states,
        ),
        transition: toProbabilities(counts, states),
        emissions: estimates.map(({ emission }) => emission),
        nu,
      },
    };
  };
}

/** Each state's cross products, in which a t law gives distant rows less weight. It overwrites `weights`. */
export function weightedProducts(
  passes: Passes,
  { probabilities, distances }: Expectation,
  nu: number | null,
  weights: Float64Array,
): Float64Array[] {
  const { rows, width } = passes.design;
  return probabilities.map((probability, k) => {
    if (nu === null) return passes.crossProducts(probability);
    const distance = distances[k];
    for (let row = 0; row < rows; row++)
      weights[row] = (probability[row] * (nu + width)) / (nu + distance[row]);
    return passes.crossProducts(weights);
  });
}

/**
 * Weighted least squares from cross products. Returns null if the weights leave too few rows. Under a t
 * distribution, dividing the scatter by the sum of the weights has the same fixed point as dividing by the
 * `occupancy`, and converges faster (Kent, Tyler and Vardi 1994). That holds only where the floor does not
 * bind.
 */
export function estimateEmission(
  design: Design,
  products: Float64Array,
  floor: number,
  occupancy: number,
): { emission: Emission; floored: boolean } | null {
  const { regressors, width } = design;
  const columns = regressors + width;
  const withRegressors = (row: number): Float64Array =>
    products.subarray(row * columns, row * columns + regressors);
  const normal = new Float64Array(regressors * regressors);
  for (let i = 0; i < regressors; i++) normal.set(withRegressors(i), i * regressors);
  if (!(products[0] > 1e-8 && cholesky(normal, regressors, normal))) return null;

  const coefficients = new Float64Array(width * regressors);
  const scatter = new Float64Array(width * width);
  for (let i = 0; i < width; i++) {
    const row = (regressors + i) * columns;
    coefficients.set(choleskySolve(normal, withRegressors(regressors + i)), i * regressors);
    for (let j = 0; j <= i; j++) {
      let residual = products[row + regressors + j];
      for (let c = 0; c < regressors; c++) residual -= products[row + c] * coefficients[j * regressors + c];
      scatter[i * width + j] = scatter[j * width + i] = residual / products[0];
    }
  }
  if (isAboveFloor(scatter, width, floor)) return { emission: { coefficients, scatter }, floored: false };
  const plain = scatter.map((value) => (value * products[0]) / occupancy);
  return { emission: { coefficients, scatter: raiseToFloor(plain, width, floor) }, floored: true };
}

export function isAboveFloor(scatter: Float64Array, width: number, floor: number): boolean {
  const excess = scatter.slice();
  for (let i = 0; i < width; i++) excess[i * width + i] -= floor;
  return cholesky(excess, width, excess) !== null;
}

/**
 * Raising the low eigenvalues gives the exact constrained maximum, so EM still increases the likelihood
 * (Ingrassia 2004).
 */
function raiseToFloor(scatter: Float64Array, width: number, floor: number): Float64Array {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    Matrix.from1DArray(width, width, scatter),
    {
      assumeSymmetric: true,
    },
  );
  const raised = scatter.slice();
  realEigenvalues.forEach((eigenvalue, index) => {
    if (eigenvalue >= floor) return;
    const vector = eigenvectorMatrix.getColumn(index);
    for (let i = 0; i < width; i++) {
      for (let j = 0; j < width; j++) raised[i * width + j] += (floor - eigenvalue) * (vector[i] * vector[j]);
    }
  });
  return raised;
}

/**
 * A Newton step in ln ν on the t likelihood itself, weighted by the state probabilities. The update that treats
 * the mixing variable as missing takes thousands of iterations when ν is large (Liu and Rubin 1995).
 */
function improveNu(nu: number, width: number, expectation: Expectation): number {
  const { gradient, hessian } = nuDerivatives(nu, width, expectation);
  const curvature = gradient + nu * hessian;
  const step = curvature < 0 ? -gradient / curvature : Math.sign(gradient);
  const moved = nu * Math.exp(Math.max(-0.5, Math.min(0.5, step)));
  return Math.max(MIN_NU, Math.min(MAX_NU, moved));
}

/** Twice the first and second derivatives of the expected log-likelihood with respect to ν. */
export function nuDerivatives(
  nu: number,
  width: number,
  { probabilities, distances }: Expectation,
): { gradient: number; hessian: number } {
  const states = distances.length;
  const rows = probabilities[0].length;
  const gammaPart = (x: number): number => digamma((x + width) / 2) - digamma(x / 2) - width / x;
  let gradient = rows * gammaPart(nu);
  let hessian = (rows * (gammaPart(1.001 * nu) - gammaPart(0.999 * nu))) / (0.002 * nu);
  for (let k = 0; k < states; k++) {
    const distance = distances[k];
    for (let row = 0; row < rows; row++) {
      const probability = probabilities[k][row];
      const share = distance[row] / (nu + distance[row]);
      gradient += probability * ((1 + width / nu) * share - Math.log(1 + distance[row] / nu));
      hessian += (probability * share * ((nu + width) * share - 2 * width)) / (nu * nu);
    }
  }
  return { gradient, hessian };
}
