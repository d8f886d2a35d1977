// Expected changes. A sample mean is mostly noise, and a long horizon multiplies that noise, so it is shrunk
// toward zero.
import type { Role } from '@esg/core';
import { mean, variance } from '@esg/core/authoring';
import { MEAN } from './constants.js';

/** A factor's expected change is `mean - reversion * level`, where the level is measured from its average. */
export interface Expectation {
  readonly mean: number;
  readonly reversion: number;
}

/** Also returns the factor's level before the first row. */
export function estimateExpectation(
  changes: Float64Array,
  { role, stepsAYear }: { role: Role; stepsAYear: number },
): Expectation & { level: number } {
  if (role === 'rate' || role === 'spread' || role === 'signed-price')
    return { mean: 0, reversion: 0, level: 0 };
  const reverting = role === 'volatility' && estimateReversion(changes);
  if (reverting) return { mean: 0, ...reverting };
  const average = mean(changes);
  const years = changes.length / stepsAYear;
  const squaredT = (changes.length * average * average) / variance(changes) || 0;
  const kept = Math.max(years / (years + MEAN.priorYears), 1 - MEAN.significantMean ** 2 / squaredT);
  return { mean: kept * average, reversion: 0, level: 0 };
}

function estimateReversion(changes: Float64Array): { reversion: number; level: number } | null {
  const levels = new Float64Array(changes.length);
  for (let row = 1; row < levels.length; row++) levels[row] = levels[row - 1] + changes[row - 1];
  const reversion = -slope(levels, changes);
  const statistic = reversion * Math.sqrt((levels.length * variance(levels)) / variance(changes));
  // A fund of index futures may have a name like the index's, but a time trend explains most of its level.
  const times = levels.map((_, row) => row);
  const isTrending = squaredCorrelation(times, levels) > MEAN.trendingShare;
  if (!(statistic > MEAN.significantReversion) || isTrending) return null;
  return { reversion: Math.min(1, reversion), level: -mean(levels) };
}

/** The slope of the least-squares line of `y` on `x`, or 0 if `x` is constant. */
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

export function squaredCorrelation(x: Float64Array, y: Float64Array): number {
  return slope(x, y) * slope(y, x);
}
