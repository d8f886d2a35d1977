// Autocorrelation beyond the first lag, as in a spread that takes a week to close. The autocorrelation at
// each lag is too small to estimate, so one coefficient on a path's recent moves matches their joint effect
// on the variance of a sum.
import { mean } from '@esg/core/authoring';
import { echoOf } from './book.js';

const STEPS = 10;
/**
 * A variance ratio within this many standard errors of 1 is ignored, because those of shares are unstable.
 */
const SIGNIFICANCE_THRESHOLD = 3;
const LARGEST_COEFFICIENT = 0.6;
/** The rate of the average of recent moves, whose half-life is two steps. */
export const SLOW_ECHO_RATE: number = 1 - Math.SQRT1_2;

/**
 * The coefficient of that average in the next move. It covers the autocorrelation that is not already
 * preserved by blocks of rows, which continue with probability `stay`.
 */
export function estimateSlowEcho(residuals: Float64Array, stay: number): number {
  const counted = residuals.map((residual) => echoOf(residual, 1));
  const centre = mean(counted);
  const covariance = (lag: number): number => {
    let sum = 0;
    for (let row = lag; row < counted.length; row++)
      sum += (counted[row] - centre) * (counted[row - lag] - centre);
    return sum;
  };
  const square = covariance(0);
  let [excess, noise, linear, quadratic] = [0, 0, 0, 0];
  for (let lag = 1; lag < STEPS; lag++) {
    const weight = 2 * (1 - lag / STEPS);
    excess += (weight * (1 - stay ** lag) * covariance(lag)) / square;
    noise += (weight * weight) / counted.length;
    // With a coefficient c, a shock has added up to 1 + c * echoed of itself after `lag` more steps.
    const echoed = 1 - (1 - SLOW_ECHO_RATE) ** lag;
    linear += echoed / STEPS;
    quadratic += (echoed * echoed) / STEPS;
  }
  const kept = 1 - (SIGNIFICANCE_THRESHOLD ** 2 * noise) / excess ** 2;
  if (!(kept > 0)) return 0;
  const coefficient = (Math.sqrt(Math.max(0, linear ** 2 + quadratic * kept * excess)) - linear) / quadratic;
  return Math.max(-LARGEST_COEFFICIENT, Math.min(LARGEST_COEFFICIENT, coefficient));
}
