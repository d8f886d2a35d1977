import { EsgError } from '@esg/core';
import { findNonFinite, sortedCopy } from '@esg/core/internal';

/** Values that are not equally likely. The weights need not sum to 1. */
export interface WeightedSample {
  readonly values: ArrayLike<number>;
  /** One weight for each value, or null if all values are equally likely. */
  readonly weights: ArrayLike<number> | null;
}

/** Plain numbers, or numbers with weights. */
export type Sample = ArrayLike<number> | WeightedSample;

/** The empirical distribution of a sample. */
export interface SortedSample {
  /** The values in ascending order, without those of weight 0. */
  readonly values: Float64Array;
  /** The probability of the values up to and including each one. */
  readonly cumulative: Float64Array;
  /** The number of values or, with weights, the effective number of Kish (1965). */
  readonly size: number;
}

/** Refuses too few values, and any that is not a finite number. */
export function requireValues(owner: string, values: ArrayLike<number>, least: number): void {
  if (!(values.length >= least)) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${owner} needs at least ${least} values; got ${values.length}. Give a longer series.`,
    );
  }
  const bad = findNonFinite(values);
  if (bad >= 0) {
    throw new EsgError(
      'INVALID_DATA',
      `${owner} takes finite numbers, but value ${bad + 1} is ${values[bad]}. Remove or replace it.`,
    );
  }
}

/** Compares the values themselves, since rounding leaves a constant series with a tiny variance. */
export function isConstant(values: ArrayLike<number>): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] !== values[0]) return false;
  return true;
}

/** As {@link requireValues}, and refuses a series that never moves. */
export function requireVarying(owner: string, values: ArrayLike<number>, least: number): void {
  requireValues(owner, values, least);
  if (!isConstant(values)) return;
  throw new EsgError(
    'CONSTANT_SERIES',
    `${owner} is not defined, because all ${values.length} values are ${values[0]}. Give a series that varies.`,
  );
}

/** The effective sample size of a set of weights, (Σ w)² / Σ w² (Kish 1965). */
export function effectiveSize(weights: Float64Array): number {
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < weights.length; i++) {
    sum += weights[i];
    squares += weights[i] * weights[i];
  }
  return (sum * sum) / squares;
}

export function weightedMean(values: readonly number[], weights: readonly number[]): number {
  return (
    values.reduce((sum, value, i) => sum + weights[i] * value, 0) / weights.reduce((sum, w) => sum + w, 0)
  );
}

/** Checks a sample and sorts a copy of it. */
export function sortSample(owner: string, sample: Sample): SortedSample {
  const { values, weights } = 'length' in sample ? { values: sample, weights: null } : sample;
  requireValues(owner, values, 1);
  if (!weights) {
    const size = values.length;
    const cumulative = new Float64Array(size);
    for (let i = 0; i < size; i++) cumulative[i] = (i + 1) / size;
    return {
      values: sortedCopy(values instanceof Float64Array ? values : new Float64Array(values)),
      cumulative,
      size,
    };
  }
  const given = new Float64Array(weights);
  const order = Array.from(given.keys()).filter((i) => given[i] > 0);
  if (given.length !== values.length || order.length === 0 || !given.every((w) => w >= 0 && w < Infinity)) {
    throw new EsgError(
      'INVALID_DATA',
      `${owner} needs one weight of at least 0 for each of the ${values.length} values, and at least one weight must be above 0.`,
    );
  }
  order.sort((a, b) => values[a] - values[b]);
  let total = 0;
  const running = Float64Array.from(order, (i) => {
    total += given[i];
    return total;
  });
  return {
    values: Float64Array.from(order, (i) => values[i]),
    cumulative: running.map((sum) => sum / total),
    size: effectiveSize(given),
  };
}

/** How many of the ascending `values` lie below `limit`. */
export function countBelow(values: ArrayLike<number>, limit: number): number {
  let low = 0;
  for (let high = values.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (values[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
