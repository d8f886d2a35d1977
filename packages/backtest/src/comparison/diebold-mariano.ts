import { EsgError } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { findNonFinite, incompleteBeta } from '@esg/core/internal';
import { asymptoticResult, notDefined, type TestResult } from '../var-tests/test-result.js';

/** The Diebold-Mariano test and the Model Confidence Set need at least this many forecasts. */
export const MIN_LOSSES = 10;

/**
 * Diebold and Mariano's (1995) two-sided test that two forecasters have the same mean loss. The statistic is
 * positive when the first has the higher loss. The variance is the Newey-West estimate with ⌊n^(1/3)⌋ lags.
 * The small-sample factor and the t distribution follow Harvey, Leybourne and Newbold (1997), for forecasts
 * that do not overlap.
 */
export function dieboldMariano(first: ArrayLike<number>, second: ArrayLike<number>): TestResult {
  const count = requireLosses([first, second]);
  if (count < MIN_LOSSES) return notDefined(`it needs ${MIN_LOSSES} forecasts`);
  const gaps = Float64Array.from(first, (loss, i) => loss - second[i]);
  const centre = mean(gaps);
  const lags = dependenceSpan(count);
  let longRun = 0;
  for (let lag = 0; lag <= lags; lag++) {
    let sum = 0;
    for (let i = lag; i < count; i++) sum += (gaps[i] - centre) * (gaps[i - lag] - centre);
    longRun += ((lag === 0 ? 1 : 2) * (1 - lag / (lags + 1)) * sum) / count;
  }
  if (!(longRun > 1e-24 * centre * centre)) return notDefined('the difference of the losses never changes');
  const degrees = count - 1;
  const statistic = centre / Math.sqrt(longRun / degrees);
  return asymptoticResult(statistic, incompleteBeta(degrees / (degrees + statistic ** 2), degrees / 2, 0.5));
}

/** How many neighbouring losses are taken to depend on each other. */
export function dependenceSpan(count: number): number {
  return Math.floor(Math.cbrt(count));
}

/** Checks that the series of losses are finite and of equal length, and returns that length. */
export function requireLosses(losses: readonly ArrayLike<number>[]): number {
  const count = losses[0]?.length ?? 0;
  if (count > 0 && losses.every((series) => series.length === count && findNonFinite(series) < 0))
    return count;
  throw new EsgError('INVALID_DATA', 'Give every model one finite loss for each of the same days.');
}
