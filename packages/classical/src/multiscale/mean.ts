// Expected changes. A sample's mean is mostly luck, and a long horizon multiplies it.
import type { Role } from '@esg/core';
import { mean, variance } from '@esg/core/authoring';

/** The years of data that halve the shrinkage: a normal prior on the Sharpe ratio with a deviation of 0.24. */
const PRIOR_YEARS = 17;
/** A mean beyond this many standard errors, as a money market fund's is, is no luck. */
const CLEAR_MEAN = 4;
/** A first-order autocorrelation within this many standard errors is ignored. */
const CLEAR_AUTOCORRELATION = 2;
const LARGEST_AUTOCORRELATION = 0.9;
/** The Dickey-Fuller statistic beyond which a volatility is taken to revert. */
const CLEAR_REVERSION = 2;

/** A factor's expected change is `mean - reversion * level`, where the level is measured from its average. */
export interface Expectation {
  readonly mean: number;
  readonly reversion: number;
}

/** With the factor's level before the first row. */
export function estimateExpectation(
  changes: Float64Array,
  { role, stepsAYear }: { role: Role; stepsAYear: number },
): Expectation & { level: number } {
  if (role === 'rate' || role === 'spread') return { mean: 0, reversion: 0, level: 0 };
  const reverting = role === 'volatility' && estimateReversion(changes);
  if (reverting) return { mean: 0, ...reverting };
  const average = mean(changes);
  const years = changes.length / stepsAYear;
  const squaredT = (changes.length * average * average) / variance(changes);
  const kept = Math.max(years / (years + PRIOR_YEARS), 1 - CLEAR_MEAN ** 2 / squaredT);
  return { mean: kept * average, reversion: 0, level: 0 };
}

function estimateReversion(changes: Float64Array): { reversion: number; level: number } | null {
  const levels = new Float64Array(changes.length);
  for (let row = 1; row < levels.length; row++) levels[row] = levels[row - 1] + changes[row - 1];
  const reversion = -slope(levels, changes);
  const statistic = reversion * Math.sqrt((levels.length * variance(levels)) / variance(changes));
  // A fund of index futures is named alike, but the passing of time explains most of its level.
  const times = levels.map((_, row) => row);
  const isTrending = slope(times, levels) * slope(levels, times) > 0.75;
  if (!(statistic > CLEAR_REVERSION) || isTrending) return null;
  return { reversion: Math.min(1, reversion), level: -mean(levels) };
}

/** Of the least-squares line of `y` on `x`; 0 where `x` is constant. */
export function slope(x: Float64Array, y: Float64Array): number {
  const centre = mean(x);
  let product = 0;
  let square = 0;
  for (let i = 0; i < x.length; i++) {
    product += (x[i] - centre) * y[i];
    square += (x[i] - centre) ** 2;
  }
  return square > 1e-20 * x.length * centre * centre ? product / square : 0;
}

/** The part of a move that the next one may echo. An outlier echoes no more than a large ordinary move. */
export function echoOf(move: number, volatility: number): number {
  return Math.max(-3 * volatility, Math.min(3 * volatility, move));
}

/** By weighted least squares, shrunk by its own uncertainty. Legs that close at different times have a large one. */
export function estimateAutocorrelation(moves: Float64Array, volatilities: Float64Array): number {
  let product = 0;
  let square = 0;
  for (let row = 1; row < moves.length; row++) {
    const before = echoOf(moves[row - 1], volatilities[row - 1]) / volatilities[row];
    product += (before * echoOf(moves[row], volatilities[row])) / volatilities[row];
    square += before * before;
  }
  const squaredT = (product * product) / square;
  if (!(squaredT > CLEAR_AUTOCORRELATION ** 2)) return 0;
  const shrunk = (product / square) * (1 - CLEAR_AUTOCORRELATION ** 2 / squaredT);
  return Math.max(-LARGEST_AUTOCORRELATION, Math.min(LARGEST_AUTOCORRELATION, shrunk));
}
