// The nonlinear GARCH(1, 1) of Engle and Ng (1993), for a series with mean 0 and variance 1.
import { cholesky, choleskySolve } from '@esg/core/authoring';

/**
 * The weights of the prior's terms in the objective. They multiply ln alpha, ln beta, and the logarithm of
 * the distance of the persistence below its cap.
 */
const PRIOR = { alpha: 0.3, beta: 3, room: 0.5 } as const;
const START = [0.06, 0.3, 0.87];
const MOST_ITERATIONS = 100;
const NEGLIGIBLE_GAIN = 1e-5;
/**
 * The variances of this many rows are multiplied, so that they share one logarithm. A variance lies between
 * omega and the number of rows, so the product neither overflows nor underflows.
 */
const ROWS_PER_LOGARITHM = 16;

/** The next variance is omega + alpha (shock - theta √variance)² + beta variance. */
export interface Garch {
  readonly omega: number;
  readonly alpha: number;
  /** Above 0, a fall raises the variance more than a rise does. */
  readonly theta: number;
  readonly beta: number;
}

/** The variance of the next row. `residual` is the shock divided by the square root of `variance`. */
export function nextVariance(
  { omega, alpha, theta, beta }: Garch,
  variance: number,
  residual: number,
): number {
  return omega + variance * (beta + alpha * (residual - theta) * (residual - theta));
}

interface Point {
  readonly values: readonly number[];
  readonly garch: Garch;
  readonly objective: number;
  readonly gradient: Float64Array;
  readonly information: Float64Array;
}

/**
 * Maximises the Gaussian quasi-likelihood by Fisher scoring. Variance targeting sets omega so that the
 * long-run variance is 1. A weak prior keeps the estimates away from their bounds, so that even a short or
 * calm series gives a usable filter.
 */
export function fitGarch(shocks: Float64Array, mostPersistence: number): Garch {
  let point = pointAt(START, shocks, mostPersistence) as Point;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const { values, gradient, information, objective } = point;
    const factor = cholesky(information, 3);
    if (!factor) break;
    const step = choleskySolve(factor, gradient);
    if (step.reduce((gain, move, i) => gain + move * gradient[i], 0) < NEGLIGIBLE_GAIN) break;
    let better: Point | null = null;
    for (let length = 1; !better && length > 1e-6; length /= 2) {
      const moved = values.map((value, i) => value + length * step[i]);
      const trial = pointAt(moved, shocks, mostPersistence);
      if (trial && trial.objective > objective) better = trial;
    }
    if (!better) break;
    point = better;
  }
  return point.garch;
}

/**
 * Evaluates the objective at `values`, which are alpha, theta and beta. It returns null if they are out of
 * bounds.
 */
function pointAt(values: readonly number[], shocks: Float64Array, mostPersistence: number): Point | null {
  const [alpha, theta, beta] = values;
  const persistence = alpha * (1 + theta * theta) + beta;
  const room = mostPersistence - persistence;
  if (!(room > 0 && alpha > 0 && beta > 0)) return null;
  const garch = { omega: 1 - persistence, alpha, theta, beta };
  const ofPersistence = [1 + theta * theta, 2 * alpha * theta, 1];
  // Theta has a standard normal prior.
  let objective =
    PRIOR.alpha * Math.log(alpha) +
    PRIOR.beta * Math.log(beta) +
    PRIOR.room * Math.log(room) -
    (theta * theta) / 2;
  const gradient = Float64Array.of(PRIOR.alpha / alpha, -theta, PRIOR.beta / beta);
  const information = Float64Array.of(PRIOR.alpha / alpha ** 2, 0, 0, 0, 1, 0, 0, 0, PRIOR.beta / beta ** 2);
  for (const [i, slope] of ofPersistence.entries()) {
    gradient[i] -= (PRIOR.room * slope) / room;
    for (let j = 0; j < 3; j++) information[3 * i + j] += (PRIOR.room * slope * ofPersistence[j]) / room ** 2;
  }

  objective += addLikelihood(garch, shocks, gradient, information);
  return { values, garch, objective, gradient, information };
}

/** Adds the rows' gradient and information to those given, and returns their log-likelihood. */
function addLikelihood(
  { omega, alpha, theta, beta }: Garch,
  shocks: Float64Array,
  gradient: Float64Array,
  information: Float64Array,
): number {
  // The sums are local variables for speed, because a backtest refits every asset often. In their names, a, t
  // and b mean alpha, theta and beta.
  let [varianceByA, varianceByT, varianceByB] = [0, 0, 0];
  let [scoreA, scoreT, scoreB] = [0, 0, 0];
  let [aa, at, ab, tt, tb, bb] = [0, 0, 0, 0, 0, 0];
  let [variance, product, deviance] = [1, 1, 0];
  for (let row = 0; row < shocks.length; row++) {
    const precision = 1 / variance;
    const residual = shocks[row] * Math.sqrt(precision);
    deviance += residual * residual;
    product *= variance;
    if (row % ROWS_PER_LOGARITHM === 0) {
      deviance += Math.log(product);
      product = 1;
    }
    const a = varianceByA * precision;
    const t = varianceByT * precision;
    const b = varianceByB * precision;
    const excessSquare = residual * residual - 1;
    scoreA += a * excessSquare;
    scoreT += t * excessSquare;
    scoreB += b * excessSquare;
    aa += a * a;
    at += a * t;
    ab += a * b;
    tt += t * t;
    tb += t * b;
    bb += b * b;
    const shifted = residual - theta;
    const carried = beta - alpha * theta * shifted;
    varianceByA = carried * varianceByA + variance * shifted * shifted - (1 + theta * theta);
    varianceByT = carried * varianceByT - 2 * alpha * (variance * shifted + theta);
    varianceByB = carried * varianceByB + variance - 1;
    variance = omega + variance * (beta + alpha * shifted * shifted);
  }
  for (const [i, sum] of [scoreA, scoreT, scoreB].entries()) gradient[i] += sum / 2;
  for (const [i, sum] of [aa, at, ab, at, tt, tb, ab, tb, bb].entries()) information[i] += sum / 2;
  return -(deviance + Math.log(product)) / 2;
}

/** The parameters of a GARCH, with its current state. */
export interface Volatility extends Garch {
  /** The variance of the next row. */
  readonly variance: number;
  /** The highest variance in the fit. */
  readonly peak: number;
}

export interface Standardized {
  readonly residuals: Float64Array;
  /** The forecast variance of the next row, after each row. */
  readonly variances: Float64Array;
}

/** Divides each shock by the volatility that was forecast for its row. */
export function standardize(garch: Garch, start: number, shocks: Float64Array): Standardized {
  const [residuals, variances] = [new Float64Array(shocks.length), new Float64Array(shocks.length)];
  let variance = start;
  for (let row = 0; row < shocks.length; row++) {
    residuals[row] = shocks[row] / Math.sqrt(variance);
    variance = nextVariance(garch, variance, residuals[row]);
    variances[row] = variance;
  }
  return { residuals, variances };
}

export function fitVolatility(
  shocks: Float64Array,
  mostPersistence: number,
): { volatility: Volatility; residuals: Float64Array } {
  const garch = fitGarch(shocks, mostPersistence);
  const { residuals, variances } = standardize(garch, 1, shocks);
  const peak = variances.reduce((most, variance) => Math.max(most, variance), 1);
  return { volatility: { ...garch, variance: variances[shocks.length - 1], peak }, residuals };
}
