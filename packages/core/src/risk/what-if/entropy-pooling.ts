import { cholesky, choleskySolve } from '../../numerics/cholesky.js';

const TOLERANCE = 1e-10;
const MOST_ITERATIONS = 200;

/** A linear constraint on the probabilities of the paths. */
export interface Constraint {
  /** One value per path. The constraint holds when their weighted mean is zero. */
  readonly gaps: Float64Array;
  /** The values that tilt each path's weight. They are `gaps`, with the extreme paths winsorised. */
  readonly boundedGaps: Float64Array;
}

/**
 * Finds probabilities proportional to prior · exp(λ·boundedGaps) that satisfy every constraint, or returns
 * null. Without winsorising, they are the closest to `prior` in relative entropy (Meucci 2008). Newton's
 * method solves for λ.
 */
export function poolEntropy(prior: Float64Array, constraints: readonly Constraint[]): Float64Array | null {
  const size = constraints.length;
  const scaled = constraints.map(({ gaps, boundedGaps }) => {
    const spread = Math.sqrt(weightedProduct(prior, boundedGaps, boundedGaps)) || 1;
    return {
      gaps: gaps.map((gap) => gap / spread),
      boundedGaps: boundedGaps.map((boundedGap) => boundedGap / spread),
    };
  });
  const ones = prior.map(() => 1);
  const logPrior = prior.map(Math.log);
  function pointAt(multipliers: Float64Array): {
    multipliers: Float64Array;
    probabilities: Float64Array;
    residuals: number[];
    distance: number;
  } {
    const probabilities = tilt(logPrior, scaled, multipliers);
    const residuals = scaled.map(({ gaps }) => weightedProduct(probabilities, gaps, ones));
    return { multipliers, probabilities, residuals, distance: Math.hypot(...residuals) };
  }

  let point = pointAt(new Float64Array(size));
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const { probabilities, multipliers, residuals, distance } = point;
    if (distance < TOLERANCE) return probabilities;
    // Row k holds the derivatives of the residuals with respect to multiplier k.
    const jacobian = scaled.map(({ boundedGaps }) => {
      const centre = weightedProduct(probabilities, boundedGaps, ones);
      return scaled.map(
        ({ gaps }, i) => weightedProduct(probabilities, gaps, boundedGaps) - residuals[i] * centre,
      );
    });
    const step = leastSquares(jacobian, residuals);
    if (!step) return null;
    // The step is limited, because a long one would put all weight on a few paths, where the gradient
    // vanishes.
    for (let length = Math.min(1, 2 / Math.hypot(...step)); ; length /= 2) {
      if (!(length > 1e-12)) return null;
      point = pointAt(multipliers.map((value, i) => value - length * step[i]));
      if (point.distance < distance) break;
    }
  }
  return null;
}

/**
 * The variance, over random sets of paths, of the weighted mean of `values`. The constraints hold in every set, so
 * the part of `values` that they explain does not vary.
 */
export function constrainedVariance(
  probabilities: Float64Array,
  constraints: readonly Constraint[],
  values: Float64Array,
): number {
  const ones = probabilities.map(() => 1);
  const centre = weightedProduct(probabilities, values, ones);
  const centred = values.map((value) => value - centre);
  const withBoundedGaps = (series: Float64Array): number[] =>
    constraints.map(
      ({ boundedGaps }) =>
        weightedProduct(probabilities, series, boundedGaps) /
        (Math.sqrt(weightedProduct(probabilities, boundedGaps, boundedGaps)) || 1),
    );
  const slopes = leastSquares(
    constraints.map(({ gaps }) => withBoundedGaps(gaps)),
    withBoundedGaps(centred),
  );
  return centred.reduce((sum, value, path) => {
    const explained = constraints.reduce((part, { gaps }, k) => part + (slopes?.[k] ?? 0) * gaps[path], 0);
    return sum + (probabilities[path] * (value - explained)) ** 2;
  }, 0);
}

/** The linear combination of `rows` that is nearest to `target`. A small ridge allows redundant views. */
function leastSquares(rows: readonly number[][], target: readonly number[]): Float64Array | null {
  const dot = (a: readonly number[], b: readonly number[]): number =>
    a.reduce((sum, value, i) => sum + value * b[i], 0);
  const normal = rows.flatMap((a, i) =>
    rows.map((b, j) => dot(a, b) * (i === j ? 1 + 1e-12 : 1) + (i === j ? 1e-40 : 0)),
  );
  const factor = cholesky(Float64Array.from(normal), rows.length);
  return (
    factor &&
    choleskySolve(
      factor,
      rows.map((row) => dot(row, target)),
    )
  );
}

function weightedProduct(weights: Float64Array, a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i] * a[i] * b[i];
  return sum;
}

function tilt(
  logPrior: Float64Array,
  constraints: readonly Constraint[],
  multipliers: Float64Array,
): Float64Array {
  const logs = logPrior.slice();
  constraints.forEach(({ boundedGaps }, k) => {
    for (let i = 0; i < logs.length; i++) logs[i] += multipliers[k] * boundedGaps[i];
  });
  const top = logs.reduce((largest, value) => Math.max(largest, value), -Infinity);
  const weights = logs.map((value) => Math.exp(value - top));
  const mass = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / mass);
}
