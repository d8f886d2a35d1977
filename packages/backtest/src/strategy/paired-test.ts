import { studentT } from '@esg/core';
import { mean, variance } from '@esg/core/authoring';

/** Fewer stretches than this say nothing about luck. */
const FEWEST_STRETCHES = 6;

/** One rule's figure less another's. */
export interface Difference {
  readonly value: number;
  /** A 95% interval, and the p-value of no difference. Both are null where the run is too short. */
  readonly interval: readonly [low: number, high: number] | null;
  readonly pValue: number | null;
}

/** The first step of each of about √n stretches of equal length, and then the end. */
export function stretchesOf(steps: number): number[] {
  const count = Math.max(1, Math.floor(Math.sqrt(steps)));
  return Array.from({ length: count + 1 }, (_, at) => Math.round((at * steps) / count));
}

/**
 * Student's test on the differences of the stretches, which is the method of batch means. Days depend on each other
 * through the volatility, and stretches of some weeks hardly do.
 */
export function pairedDifference(
  own: readonly number[],
  other: readonly number[],
  value?: number,
): Difference {
  const gaps = own.map((one, at) => one - other[at]);
  const centre = value ?? mean(gaps);
  if (gaps.length < FEWEST_STRETCHES) return { value: centre, interval: null, pValue: null };
  const degrees = gaps.length - 1;
  // Core's t law has a variance of 1, so the error is scaled to match.
  const law = studentT(degrees);
  const error = Math.sqrt(((variance(gaps, 1) / gaps.length) * degrees) / (degrees - 2));
  const reach = law.quantile(0.975) * error;
  return {
    value: centre,
    interval: [centre - reach, centre + reach],
    pValue: Math.abs(centre) < 1e-12 ? 1 : error > 0 ? 2 * law.cdf(-Math.abs(centre) / error) : 0,
  };
}
