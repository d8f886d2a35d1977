import { type Distribution, EsgError } from '@esg/core';
import { requireInteger, requireKnownKeys } from '@esg/core/internal';
import { countBelow, type Sample, type SortedSample, sortSample } from '../sample.js';

/**
 * The quantiles of a sample at the given probabilities, where 0.01 means the first percentile. They
 * interpolate linearly between order statistics (type 7 of Hyndman and Fan 1996, the default of R and NumPy).
 * For a weighted sample, the same rule uses the effective sample size (Akinshin 2023).
 */
export function quantiles(sample: Sample, probabilities: readonly number[]): number[] {
  const sorted = sortSample('A quantile', sample);
  return probabilities.map((probability) => sortedQuantile(sorted, probability));
}

/** Type 7 is the mean of the empirical quantile function over a window of width 1 / n. */
function sortedQuantile({ values, cumulative, size }: SortedSample, probability: number): number {
  if (!(probability >= 0 && probability <= 1)) {
    throw new EsgError(
      'INVALID_OPTION',
      `A quantile's probability lies between 0 and 1, such as 0.99 for the 99th percentile; got ${probability}.`,
    );
  }
  const start = (probability * (size - 1)) / size;
  const end = start + 1 / size;
  let i = countBelow(cumulative, start + 1e-15);
  let quantile = values[i];
  for (; i < values.length - 1 && cumulative[i] < end - 1e-15; i++)
    quantile += (values[i + 1] - values[i]) * (end - cumulative[i]) * size;
  return quantile;
}

/** The points of a quantile-quantile chart, ascending. */
export interface QqData {
  readonly probabilities: readonly number[];
  readonly sample: readonly number[];
  readonly reference: readonly number[];
}

const DEFAULT_POINTS = 200;

export interface QqOptions {
  /**
   * The largest number of points to return. The default is 200. Points are dropped from the middle of the
   * distribution, so that the tails keep their detail.
   */
  readonly points?: number;
}

/**
 * The points of a QQ chart. It pairs the order statistics of `values` with the quantiles of a distribution or
 * of another sample, at the plotting positions (i - ½) / n. A `Distribution` of `@esg/core` has mean 0 and
 * variance 1, so standardise the values before you compare them with one.
 */
export function qqData(
  values: ArrayLike<number>,
  reference: Distribution | Sample,
  options: QqOptions = {},
): QqData {
  requireKnownKeys('qqData', options, ['points']);
  const sorted = sortSample('A QQ chart', values).values;
  const points = requireInteger('points', options.points ?? DEFAULT_POINTS, 2);
  return 'quantile' in reference
    ? qqPoints(sorted, (probability) => reference.quantile(probability), points)
    : qqAgainstSorted(sorted, sortSample('A QQ chart', reference), points);
}

/**
 * The reference quantiles invert the empirical cdf of `other` without interpolation, so that a sample plotted
 * against itself lies on the diagonal.
 */
export function qqAgainstSorted(sorted: Float64Array, other: SortedSample, points = DEFAULT_POINTS): QqData {
  return qqPoints(sorted, (probability) => other.values[countBelow(other.cumulative, probability)], points);
}

function qqPoints(sorted: Float64Array, quantile: (probability: number) => number, points: number): QqData {
  const ranks = thinnedRanks(sorted.length, points);
  const probabilities = ranks.map((rank) => (rank + 0.5) / sorted.length);
  return { probabilities, sample: ranks.map((rank) => sorted[rank]), reference: probabilities.map(quantile) };
}

/** Ranks from 0, spaced evenly in log odds so that the tails keep every point. */
function thinnedRanks(count: number, points: number): number[] {
  if (count <= points) return Array.from({ length: count }, (_, rank) => rank);
  const reach = Math.log(2 * count - 1);
  const ranks = Array.from({ length: points }, (_, i) =>
    Math.floor(count / (1 + Math.exp(reach * (1 - (2 * i) / (points - 1))))),
  );
  return [...new Set(ranks)];
}
