// How fast one series closes its gap to the level that it reverts to.
import { variance } from '@esg/core/authoring';
import { centred, differences, known, type Prior, regress } from './regression.js';

/** The prior's standard deviation of a speed, relative to its mean. */
const PRIOR_WIDTH = 0.5;
const MOST_MOMENTUM = 0.6;
export const FASTEST = 0.9;

/** Something else that moves a gap. The prior of its coefficient is in units of the prior speed. */
export interface Pull extends Prior {
  readonly values: Float64Array;
}

export interface GapRequest {
  readonly gap: Float64Array;
  /** Its distance from the level that it reverts to on each row. */
  readonly distance: Float64Array;
  readonly pulls: readonly Pull[];
  /** Of the prior, in years. */
  readonly halfLife: number;
  /** The most that the estimate may be. */
  readonly longestHalfLife?: number;
  /** The gap reverts fast enough that a simulated history, as long as the real one, has no more variance than this. */
  readonly mostVariance?: number;
}

export interface GapFit {
  readonly speed: number;
  readonly speedError: number;
  readonly momentum: number;
  readonly pulls: Float64Array;
  /** They begin with the third row. */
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
  { gap, distance, pulls, halfLife, longestHalfLife = 50, mostVariance = Infinity }: GapRequest,
  stepsAYear: number,
): GapFit {
  const changes = differences(gap);
  const before = changes.subarray(0, -1);
  const y = changes.subarray(1).map((change, row) => (Number.isNaN(before[row]) ? Number.NaN : change));
  const xs = [distance, ...pulls.map(({ values }) => centred(values))].map((values) =>
    values.subarray(1, -1),
  );
  const momentum = clamp(regress(y, [before, ...xs]).coefficients[0], -MOST_MOMENTUM, MOST_MOMENTUM);
  // Momentum carries each step on, so the same half-life takes a smaller pull.
  const speedFor = (years: number): number => (1 - momentum) * speedOfHalfLife(years, stepsAYear);
  const usual = speedFor(halfLife);
  const { coefficients, errors, residuals } = regress(
    y.map((change, row) => change - momentum * before[row]),
    xs,
    [{ mean: -1, sd: PRIOR_WIDTH }, ...pulls].map((prior) => ({
      mean: prior.mean * usual,
      sd: prior.sd * usual,
    })),
  );
  let speed = clamp(-coefficients[0], speedFor(longestHalfLife), FASTEST);
  const speedError = Math.min(PRIOR_WIDTH, errors[0] / speed);
  const [own, noise] = [known(gap), variance(known(residuals))];
  // On average, the other pulls act on the gap's own distance too.
  const indirect = xs
    .slice(1)
    .reduce((sum, x, k) => sum - coefficients[k + 1] * regress(x, [xs[0]]).coefficients[0], 0);
  while (
    speed < FASTEST &&
    expectedVariance(Math.min(FASTEST, speed + Math.max(0, indirect)), momentum, own.length) * noise >
      mostVariance
  )
    speed = Math.min(FASTEST, 1.02 * speed);
  const meanError = Math.sqrt(noise / own.length) / speed;
  return {
    speed,
    speedError,
    momentum,
    pulls: coefficients.subarray(1),
    residuals: centred(residuals),
    meanError,
  };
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
