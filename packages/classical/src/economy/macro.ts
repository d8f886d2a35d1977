// Inflation and rates: a triangular vector autoregression with two lags, on the linear scale of each series.
import { EsgError } from '@esg/core';
import { cholesky, covarianceMatrix, mean, variance } from '@esg/core/authoring';
import { centred, differences, type Prior, regress, tableOf } from './regression.js';
import { countShocks, pointOf, type Role, type Series } from './series.js';

/**
 * A series' point is its gap plus `loadings` times the points before it. A step changes the gap by `reversion` times
 * the gaps' distances from `means`, plus `momentum` times its last change, plus a shock. Matrices are row-major, with
 * a column for each series that has a shock.
 */
export interface Macro {
  readonly floors: Float64Array;
  readonly loadings: Float64Array;
  readonly means: Float64Array;
  /** The share of its own distance that a gap closes in a step. */
  readonly speeds: Float64Array;
  /** Their standard errors, relative to themselves. */
  readonly speedErrors: Float64Array;
  /** The pull of earlier series. */
  readonly reversion: Float64Array;
  readonly momentum: Float64Array;
  /** The lower Cholesky factor of the covariance of the shocks. */
  readonly shocks: Float64Array;
}

/** In years. Decades of data hold few swings of a yield, and least squares alone overstates how fast it reverts. */
const PRIOR_HALF_LIVES: Readonly<Record<Role, number>> = {
  inflation: 5,
  long: 10,
  short: 3,
  bend: 2,
  other: 3,
  tenor: 1,
};
/** The prior's standard deviation of a speed, relative to its mean. */
const PRIOR_WIDTH = 0.5;
const LONGEST_HALF_LIFE = 50;
const MOST_MOMENTUM = 0.6;
export const FASTEST = 0.9;
/** Inflation drawn from the estimates, for as long as the data last, may have this many times the data's variance. */
const MOST_VARIANCE = 2;

const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

export function floorsOf(
  series: readonly Series[],
  levels: readonly Float64Array[],
  floor: number | 'auto',
): Float64Array {
  const lows = levels.map((values) => values.reduce((a, b) => Math.min(a, b)));
  const onCurve = lows.filter((_, i) => !['inflation', 'other'].includes(series[i].role));
  return Float64Array.from(series, ({ role }, i) => {
    if (role === 'inflation') return Math.min(-0.05, lows[i] - 0.02);
    return floor === 'auto'
      ? Math.min(-0.01, Math.min(...(role === 'other' ? [lows[i]] : onCurve)) - 0.005)
      : floor;
  });
}

export function estimateMacro(
  series: readonly Series[],
  levels: readonly Float64Array[],
  floors: Float64Array,
  stepsAYear: number,
): Macro {
  const size = countShocks(series);
  const points = levels.map((values, i) =>
    values.map((level) => pointOf(level, floors[i], series[i].role === 'inflation')),
  );
  const [loadings, reversion] = [0, 1].map(() => new Float64Array(series.length * size));
  const [means, speeds, speedErrors, momentum] = [0, 1, 2, 3].map(() => new Float64Array(series.length));
  const distances: Float64Array[] = [];
  const residuals = series.map(({ role }, i) => {
    const earlier = (roles: readonly Role[]): number[] =>
      [...series.keys()].filter((j) => j < i && roles.includes(series[j].role));
    const parents = earlier(['long', 'short', 'bend']);
    // The short yield is the long one plus a slope. Every later rate takes the mix of the curve that fits it.
    const weights =
      role === 'short'
        ? [1]
        : regress(
            centred(points[i]),
            parents.map((j) => centred(points[j])),
          ).coefficients;
    const gap = points[i].map((point, row) =>
      parents.reduce((rest, j, k) => rest - weights[k] * points[j][row], point),
    );
    for (const [k, j] of parents.entries()) loadings[i * size + j] = weights[k];
    means[i] = mean(gap);
    distances.push(centred(gap));

    const drivers = role === 'short' || parents.length === 0 ? earlier(['inflation', 'long']) : [];
    const fit = estimateGap(
      distances[i],
      drivers.map((j) => distances[j]),
      role,
      stepsAYear,
    );
    for (const [k, j] of drivers.entries()) reversion[i * size + j] = fit.pulls[k];
    [speeds[i], speedErrors[i], momentum[i]] = [fit.speed, fit.speedError, fit.momentum];
    return fit.residuals;
  });
  const covariance =
    size > 0 ? covarianceMatrix(tableOf(residuals.slice(0, size)), size) : new Float64Array();
  // A rate that repeats others has no shock of its own, which must not make the matrix singular.
  const shocks = cholesky(
    covariance.map((value, at) => (at % (size + 1) === 0 ? value * (1 + 1e-9) + 1e-18 : value)),
    size,
  );
  if (!shocks)
    throw new EsgError('FIT_FAILED', 'economy found no finite shocks. Check the rates for errors.');
  return { floors, loadings, means, speeds, speedErrors, reversion, momentum, shocks };
}

interface GapFit {
  readonly speed: number;
  readonly speedError: number;
  readonly momentum: number;
  readonly pulls: Float64Array;
  readonly residuals: Float64Array;
}

function estimateGap(
  distance: Float64Array,
  drivers: readonly Float64Array[],
  role: Role,
  stepsAYear: number,
): GapFit {
  const halfLife = PRIOR_HALF_LIVES[role];
  const changes = differences(distance);
  const y = changes.subarray(1);
  const xs = [changes.subarray(0, -1), ...[distance, ...drivers].map((values) => values.subarray(1, -1))];
  const momentum = clamp(regress(y, xs).coefficients[0], -MOST_MOMENTUM, MOST_MOMENTUM);
  // Momentum carries each step on, so the same half-life takes a smaller pull.
  const speedFor = (years: number): number => (1 - momentum) * (1 - 0.5 ** (1 / (years * stepsAYear)));
  const sd = PRIOR_WIDTH * speedFor(halfLife);
  const priors: Prior[] = [
    { mean: -speedFor(halfLife), sd },
    ...drivers.map((driver) => ({ mean: 0, sd: sd * Math.sqrt(variance(distance) / variance(driver)) })),
  ];
  const { coefficients, errors, residuals } = regress(
    y.map((change, row) => change - momentum * xs[0][row]),
    xs.slice(1),
    priors,
  );
  let speed = clamp(-coefficients[0], speedFor(LONGEST_HALF_LIFE), FASTEST);
  const speedError = Math.min(PRIOR_WIDTH, errors[0] / speed);
  // One step ahead, a price index's seasons and blips pass for lasting shocks. Its range shows that they are not.
  const most = role === 'inflation' ? (MOST_VARIANCE * variance(distance)) / variance(residuals) : Infinity;
  while (speed < FASTEST && expectedVariance(speed, momentum, distance.length) > most)
    speed = Math.min(FASTEST, 1.02 * speed);
  return { speed, speedError, momentum, pulls: coefficients.subarray(1), residuals };
}

/** The variance of `rows` values of a gap around their own mean, for shocks of variance 1. */
function expectedVariance(speed: number, momentum: number, rows: number): number {
  const [first, second] = [1 - speed + momentum, -momentum];
  let [before, correlation] = [1, first / (1 - second)];
  const stationary = 1 / (1 - first * correlation - second * (first * correlation + second));
  let pairs = rows;
  for (let lag = 1; lag < rows; lag++) {
    pairs += 2 * (rows - lag) * correlation;
    [before, correlation] = [correlation, first * correlation + second * before];
  }
  return stationary * (1 - pairs / rows ** 2);
}
