import { EsgError } from '@esg/core';
import { type Sample, type SortedSample, sortSample } from '../sample.js';
import { oneSampleSurvival, twoSampleSurvival } from './kolmogorov-distributions.js';
import type { TestResult } from './test-result.js';

/**
 * The two-sided Kolmogorov-Smirnov test that independent values follow a given continuous distribution. The
 * distribution must not have been fitted to those values. The p-value is exact for up to 10,000 values.
 */
export function ksOneSample(values: ArrayLike<number>, law: { cdf(value: number): number }): TestResult {
  const sorted = sortSample('The Kolmogorov-Smirnov test', values).values;
  const n = sorted.length;
  let statistic = 0;
  sorted.forEach((value, i) => {
    const below = law.cdf(value);
    if (!(below >= 0 && below <= 1)) {
      throw new EsgError('INVALID_OPTION', `A cdf lies between 0 and 1, but is ${below} at ${value}.`);
    }
    statistic = Math.max(statistic, below - i / n, (i + 1) / n - below);
  });
  return { statistic, pValue: oneSampleSurvival(statistic, n) };
}

/**
 * The two-sided Kolmogorov-Smirnov test that two independent samples have the same distribution. The p-value
 * is exact if the product of the sizes is at most 10⁷. With tied values it is too large. The size of a
 * weighted sample is its effective sample size.
 */
export function ksTwoSample(first: Sample, second: Sample): TestResult {
  const [a, b] = [first, second].map((sample) => sortSample('The Kolmogorov-Smirnov test', sample));
  const statistic = cdfGaps(a, b).largest;
  return { statistic, pValue: twoSampleSurvival(statistic, Math.round(a.size), Math.round(b.size)) };
}

/** The Wasserstein-1 distance: the area between two empirical cdfs, in the units of the values. */
export function wasserstein(first: Sample, second: Sample): number {
  const [a, b] = [first, second].map((sample) => sortSample('The Wasserstein distance', sample));
  return cdfGaps(a, b).area;
}

/** The largest gap between two empirical cdfs, and the area between them. */
export function cdfGaps(a: SortedSample, b: SortedSample): { largest: number; area: number } {
  const [x, y] = [a.values, b.values];
  let largest = 0;
  let area = 0;
  let gap = 0;
  let previous = 0;
  for (let i = 0, j = 0; i < x.length || j < y.length; ) {
    const value = j === y.length || (i < x.length && x[i] < y[j]) ? x[i] : y[j];
    area += gap * (value - previous);
    while (i < x.length && x[i] === value) i++;
    while (j < y.length && y[j] === value) j++;
    gap = Math.abs((i > 0 ? a.cumulative[i - 1] : 0) - (j > 0 ? b.cumulative[j - 1] : 0));
    if (gap > largest) largest = gap;
    previous = value;
  }
  return { largest, area };
}
