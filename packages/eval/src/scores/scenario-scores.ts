// Scores for a joint forecast of several assets. For each of them, lower is better.
import { DEFAULT_SEED, EsgError, RandomStream, type ScenarioSet } from '@esg/core';
import { cholesky, choleskySolve, quote } from '@esg/core/authoring';
import { horizonReturns, requireKnownKeys } from '@esg/core/internal';
import { drawIndices } from '../draws.js';
import { effectiveSize, isConstant, requireValues } from '../sample.js';

/** If there are more pairs of paths than this, the energy score uses a random subset of them. */
const MOST_PAIRS = 2e6;

/** Checks that `realized` has the size of one path, and returns that size. */
function requireOnePath(realized: ArrayLike<number>, { horizon, assets }: ScenarioSet): number {
  if (realized.length !== horizon * assets.length) {
    throw new EsgError(
      'INVALID_DATA',
      `The scenarios have ${horizon} steps of ${assets.length} assets, but ${realized.length} realised returns ` +
        'were given. Give one for each step and asset, laid out like a path.',
    );
  }
  requireValues('The realised path', realized, 1);
  return realized.length;
}

/**
 * The energy score, E‖X - y‖ - E‖X - X′‖ / 2, where X and X′ are scenario paths of log returns and y is the
 * realised path (Gneiting and Raftery 2007). It extends the CRPS to several dimensions, and lower is better.
 * Like `crps`, it is unbiased for equally likely paths. Above 2,000 paths, the second term is estimated from
 * a fixed random choice of two million pairs.
 */
export function energyScore(realized: ArrayLike<number>, scenarios: ScenarioSet): number {
  const width = requireOnePath(realized, scenarios);
  const { paths, returns, probabilities } = scenarios;
  const distance = (path: number, other: Float64Array, start: number): number => {
    let squares = 0;
    for (let k = 0; k < width; k++) squares += (returns[path * width + k] - other[start + k]) ** 2;
    return Math.sqrt(squares);
  };
  const outcome = new Float64Array(realized);
  let error = 0;
  for (let i = 0; i < paths; i++) error += (probabilities?.[i] ?? 1 / paths) * distance(i, outcome, 0);
  if (paths === 1) return error;

  // Path i is paired with path i + shift, modulo the number of paths. The shifts up to half that number cover
  // every pair.
  const shifts = paths >> 1;
  const used = Math.min(shifts, Math.ceil(MOST_PAIRS / paths));
  let spread = 0;
  for (const index of drawIndices(shifts, null, used, new RandomStream(DEFAULT_SEED))) {
    const shift = index + 1;
    for (let i = 0; i < (2 * shift === paths ? shift : paths); i++) {
      const j = (i + shift) % paths;
      const weight = probabilities ? probabilities[i] * probabilities[j] : 1 / (paths * (paths - 1));
      spread += weight * distance(i, returns, j * width);
    }
  }
  return error - (spread * shifts) / used;
}

/**
 * The variogram score, Σ (|yᵢ - yⱼ|ᵖ - E|Xᵢ - Xⱼ|ᵖ)² over all ordered pairs of a path's log returns, where X
 * is a scenario and y is the realised path (Scheuerer and Hamill 2015). Lower is better. It detects wrong
 * correlations better than the energy score does. The order p defaults to 0.5.
 */
export function variogramScore(
  realized: ArrayLike<number>,
  scenarios: ScenarioSet,
  options: { readonly order?: number } = {},
): number {
  requireKnownKeys('variogramScore', options, ['order']);
  const { order = 0.5 } = options;
  if (!(order > 0 && order <= 4))
    throw new EsgError('INVALID_OPTION', `order must be above 0 and at most 4; got ${quote(order)}.`);
  const width = requireOnePath(realized, scenarios);
  const { paths, returns, probabilities } = scenarios;
  const size = (gap: number): number => (order === 0.5 ? Math.sqrt(Math.abs(gap)) : Math.abs(gap) ** order);
  let score = 0;
  for (let i = 0; i < width; i++) {
    const expected = new Float64Array(i);
    for (let path = 0, start = 0; path < paths; path++, start += width) {
      const weight = probabilities?.[path] ?? 1 / paths;
      for (let j = 0; j < i; j++) expected[j] += weight * size(returns[start + i] - returns[start + j]);
    }
    for (let j = 0; j < i; j++) score += 2 * (size(realized[i] - realized[j]) - expected[j]) ** 2;
  }
  return score;
}

/**
 * Negative log-likelihoods of the realised returns, under a normal distribution with the mean and covariance
 * of the scenarios.
 */
export interface GaussianNll {
  /**
   * The value with the full covariance matrix. It is null if that matrix is singular, for example with no
   * more paths than assets.
   */
  readonly full: number | null;
  /** The value if the assets are treated as independent. */
  readonly diagonal: number;
  /** The value for the return of an equally weighted portfolio. It is null if that return has no variance. */
  readonly portfolio: number | null;
}

/**
 * The three fit scores of Buch, Grimm, Korn and Richert (2023), on simple returns over the horizon. `realized`
 * holds log returns, laid out like a path. The covariance has divisor n - 1, with n the effective number of paths.
 */
export function gaussianNll(realized: ArrayLike<number>, scenarios: ScenarioSet): GaussianNll {
  requireOnePath(realized, scenarios);
  const { assets, paths } = scenarios;
  const width = assets.length;
  const weights = scenarios.probabilities ?? new Float64Array(paths).fill(1 / paths);
  const simple = horizonReturns(scenarios).map(Math.expm1);
  requireValues('The NLL of simple returns', simple, 1);
  const means = Float64Array.from(assets, (name, i) => {
    const values = weights.map((_, path) => simple[path * width + i]);
    if (isConstant(values.filter((_, path) => weights[path] > 0))) {
      throw new EsgError(
        'CONSTANT_SERIES',
        `The NLL is not defined, because ${quote(name)} has the same return on every path. Give more paths, or leave it out.`,
      );
    }
    return values.reduce((sum, value, path) => sum + weights[path] * value, 0);
  });
  const correction = 1 / (1 - 1 / effectiveSize(weights));
  const covariance = new Float64Array(width * width);
  for (let path = 0, start = 0; path < paths; path++, start += width) {
    for (let i = 0; i < width; i++) {
      const weighted = correction * weights[path] * (simple[start + i] - means[i]);
      for (let j = 0; j <= i; j++) covariance[i * width + j] += weighted * (simple[start + j] - means[j]);
    }
  }
  const outcome = horizonReturns({ ...scenarios, paths: 1, returns: new Float64Array(realized) });
  const errors = outcome.map((total, i) => Math.expm1(total) - means[i]);
  const variances = means.map((_, i) => covariance[i * width + i]);

  const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
  const univariate = (error: number, spread: number): number =>
    (Math.log(2 * Math.PI * spread) + (error * error) / spread) / 2;
  const summedVariance = 2 * total(covariance) - total(variances);
  const factor = paths > width ? cholesky(covariance, width) : null;
  return {
    full:
      factor &&
      total(
        choleskySolve(factor, errors).map(
          (x, i) => univariate(0, factor[i * width + i] ** 2) + (x * errors[i]) / 2,
        ),
      ),
    diagonal: total(errors.map((error, i) => univariate(error, variances[i]))),
    portfolio:
      summedVariance > 1e-14 * total(variances)
        ? univariate(total(errors) / width, summedVariance / width ** 2)
        : null,
  };
}
