import { cholesky, choleskySolve } from '../../numerics/cholesky.js';

const TOLERANCE = 1e-10;
const MOST_ITERATIONS = 200;

/** One thing that the probabilities must bring about. */
export interface Constraint {
  /** One a path. The constraint holds when their mean is zero. */
  readonly gaps: Float64Array;
  /** One a path: what its weight responds to. It is `gaps`, with extreme paths held to a bound. */
  readonly levers: Float64Array;
}

/**
 * Probabilities prior · exp(λ·lever) under which every constraint holds, or null if there are none. With the gaps as
 * levers they are the closest to `prior` in relative entropy (Meucci 2008). λ comes from Newton's method.
 */
export function poolEntropy(prior: Float64Array, constraints: readonly Constraint[]): Float64Array | null {
  const size = constraints.length;
  const scaled = constraints.map(({ gaps, levers }) => {
    const spread = Math.sqrt(weightedProduct(prior, levers, levers)) || 1;
    return { gaps: gaps.map((gap) => gap / spread), levers: levers.map((lever) => lever / spread) };
  });
  const ones = prior.map(() => 1);
  const logPrior = prior.map(Math.log);
  function pointAt(multipliers: Float64Array): {
    multipliers: Float64Array;
    probabilities: Float64Array;
    misses: number[];
    distance: number;
  } {
    const probabilities = tilt(logPrior, scaled, multipliers);
    const misses = scaled.map(({ gaps }) => weightedProduct(probabilities, gaps, ones));
    return { multipliers, probabilities, misses, distance: Math.hypot(...misses) };
  }

  let point = pointAt(new Float64Array(size));
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const { probabilities, multipliers, misses, distance } = point;
    if (distance < TOLERANCE) return probabilities;
    // One row a multiplier: how each miss responds to it.
    const jacobian = scaled.map(({ levers }) => {
      const centre = weightedProduct(probabilities, levers, ones);
      return scaled.map(({ gaps }, i) => weightedProduct(probabilities, gaps, levers) - misses[i] * centre);
    });
    const step = leastSquares(jacobian, misses);
    if (!step) return null;
    // A long step would put all weight on a few paths, from where no slope leads back.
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
  const withLevers = (series: Float64Array): number[] =>
    constraints.map(
      ({ levers }) =>
        weightedProduct(probabilities, series, levers) /
        (Math.sqrt(weightedProduct(probabilities, levers, levers)) || 1),
    );
  const slopes = leastSquares(
    constraints.map(({ gaps }) => withLevers(gaps)),
    withLevers(centred),
  );
  return centred.reduce((sum, value, path) => {
    const explained = constraints.reduce((part, { gaps }, k) => part + (slopes?.[k] ?? 0) * gaps[path], 0);
    return sum + (probabilities[path] * (value - explained)) ** 2;
  }, 0);
}

/** The combination of `rows` that is nearest to `target`. The ridge lets two views say the same thing. */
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
  constraints.forEach(({ levers }, k) => {
    for (let i = 0; i < logs.length; i++) logs[i] += multipliers[k] * levers[i];
  });
  const top = logs.reduce((largest, value) => Math.max(largest, value), -Infinity);
  const weights = logs.map((value) => Math.exp(value - top));
  const mass = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / mass);
}
