import { studentT } from '@esg/core';
import { mean, variance } from '@esg/core/authoring';

/** With fewer batches than this, no test is made. */
const MIN_BATCHES = 6;

/** One rule's figure minus another's. */
export interface Difference {
  readonly value: number;
  /**
   * A 95% confidence interval, and the p-value for a difference of zero. Both are null if the run is too
   * short.
   */
  readonly interval: readonly [low: number, high: number] | null;
  readonly pValue: number | null;
}

/** The boundaries of about √n batches of equal length: the first step of each, and then the end. */
export function batchEdges(steps: number): number[] {
  const count = Math.max(1, Math.floor(Math.sqrt(steps)));
  return Array.from({ length: count + 1 }, (_, at) => Math.round((at * steps) / count));
}

/**
 * A t test on the differences between batches (the method of batch means). Days depend on each other through
 * the volatility, but batches of several weeks hardly do.
 */
export function pairedDifference(
  own: readonly number[],
  other: readonly number[],
  value?: number,
): Difference {
  const gaps = own.map((one, at) => one - other[at]);
  const centre = value ?? mean(gaps);
  if (gaps.length < MIN_BATCHES) return { value: centre, interval: null, pValue: null };
  const degrees = gaps.length - 1;
  // The t distribution of `@esg/core` has a variance of 1, so the standard error is scaled to match.
  const law = studentT(degrees);
  const error = Math.sqrt(((variance(gaps, 1) / gaps.length) * degrees) / (degrees - 2));
  const halfWidth = law.quantile(0.975) * error;
  return {
    value: centre,
    interval: [centre - halfWidth, centre + halfWidth],
    pValue: Math.abs(centre) < 1e-12 ? 1 : error > 0 ? 2 * law.cdf(-Math.abs(centre) / error) : 0,
  };
}
