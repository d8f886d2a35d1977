// Estimates how fast the gap of one series (see `Macro`) reverts to its long-run level.
import { variance } from '@esg/core/authoring';
import { centred, differences, known, type Prior, regress } from './regression.js';

/** The prior's standard deviation of a speed, relative to its mean. */
const PRIOR_WIDTH = 0.5;
const MAX_MOMENTUM = 0.6;
/** The largest share of its distance that a gap may close in one step. */
export const MAX_SPEED = 0.9;

/**
 * A further regressor for the changes in a gap. The prior of its coefficient is in units of the prior speed.
 */
export interface Regressor extends Prior {
  readonly values: Float64Array;
}

export interface GapRequest {
  readonly gap: Float64Array;
  /** The distance of the gap, on each row, from the level to which it reverts. */
  readonly distance: Float64Array;
  readonly regressors: readonly Regressor[];
  /** The half-life that the prior expects, in years. */
  readonly halfLife: number;
  /** The upper bound on the estimated half-life, in years. */
  readonly longestHalfLife?: number;
  /**
   * The speed is raised until a simulated history, as long as the real one, has an expected variance of at
   * most this.
   */
  readonly maxVariance?: number;
}

export interface GapFit {
  readonly speed: number;
  readonly speedError: number;
  readonly momentum: number;
  readonly regressors: Float64Array;
  /** The residuals, which begin with the third row. */
  readonly residuals: Float64Array;
  /** The standard error of the mean of the gap. */
  readonly meanError: number;
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

export function speedOfHalfLife(years: number, stepsAYear: number): number {
  return 1 - 0.5 ** (1 / (years * stepsAYear));
}

export function estimateGap(
  { gap, distance, regressors, halfLife, longestHalfLife = 50, maxVariance = Infinity }: GapRequest,
  stepsAYear: number,
): GapFit {
  const changes = differences(gap);
  const before = changes.subarray(0, -1);
  const y = changes.subarray(1).map((change, row) => (Number.isNaN(before[row]) ? Number.NaN : change));
  const xs = [distance, ...regressors.map(({ values }) => centred(values))].map((values) =>
    values.subarray(1, -1),
  );
  const momentum = clamp(regress(y, [before, ...xs]).coefficients[0], -MAX_MOMENTUM, MAX_MOMENTUM);
  // Momentum continues each move, so the same half-life needs a lower speed.
  const speedFor = (years: number): number => (1 - momentum) * speedOfHalfLife(years, stepsAYear);
  const priorSpeed = speedFor(halfLife);
  const { coefficients, errors, residuals } = regress(
    y.map((change, row) => change - momentum * before[row]),
    xs,
    [{ mean: -1, sd: PRIOR_WIDTH }, ...regressors].map((prior) => ({
      mean: prior.mean * priorSpeed,
      sd: prior.sd * priorSpeed,
    })),
  );
  let speed = clamp(-coefficients[0], speedFor(longestHalfLife), MAX_SPEED);
  const speedError = Math.min(PRIOR_WIDTH, errors[0] / speed);
  const [own, noise] = [known(gap), variance(known(residuals))];
  // The other regressors are correlated with the gap's own distance, so on average they add to its reversion.
  const indirect = xs
    .slice(1)
    .reduce((sum, x, k) => sum - coefficients[k + 1] * regress(x, [xs[0]]).coefficients[0], 0);
  while (
    speed < MAX_SPEED &&
    expectedVariance(Math.min(MAX_SPEED, speed + Math.max(0, indirect)), momentum, own.length) * noise >
      maxVariance
  )
    speed = Math.min(MAX_SPEED, 1.02 * speed);
  const meanError = Math.sqrt(noise / own.length) / speed;
  return {
    speed,
    speedError,
    momentum,
    regressors: coefficients.subarray(1),
    residuals: centred(residuals),
    meanError,
  };
}

/** The expected sample variance of `rows` consecutive values of a gap, for shocks with a variance of 1. */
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
