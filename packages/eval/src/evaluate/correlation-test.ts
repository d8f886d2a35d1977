// Pearson's correlation has no usable standard error when fourth moments are infinite, and neighbouring days
// are not independent when volatility clusters. This test therefore uses ranks, and a jackknife that deletes
// blocks of days.
import { column, mean } from '@esg/core/authoring';
import { incompleteBeta, sortedOrder } from '@esg/core/internal';
import { isConstant } from '../sample.js';
import { shiftedProduct } from '../shifted-product.js';
import type { CorrelationTest } from './evaluation.js';

const BLOCKS = 20;
/** Correlations are capped at this size, so that Fisher's z is finite for perfectly correlated assets. */
const LARGEST_CORRELATION = 0.9999;

/** Fisher's z of a rank correlation, with its variance. */
interface Estimate {
  readonly z: number;
  readonly variance: number;
}

interface SeriesEstimates {
  /** One estimate for each pair. It is null if one of the two assets is constant. */
  readonly pairs: readonly (Estimate | null)[];
  readonly overall: Estimate | null;
}

/**
 * Tests that real and generated series have the same Spearman correlations. It tests each pair and the mean
 * of all pairs, with the Bonferroni correction. A series is indexed by `step * assets + asset`. The result is
 * null if no pair of assets varies in both the real and the generated series.
 */
export function testCorrelations(
  assets: readonly string[],
  sample: Float64Array,
  generated: readonly Float64Array[],
): CorrelationTest | null {
  const names = assets.flatMap((second, i) => assets.slice(0, i).map((first) => [first, second] as const));
  const real = estimateSeries(sample, assets.length);
  const simulated = generated.map((series) => estimateSeries(series, assets.length));
  const degrees = blockCount(sample.length / assets.length) - 1;
  const contrast = (pick: (series: SeriesEstimates) => Estimate | null) => {
    const own = pick(real);
    const others = simulated.map(pick).filter((estimate) => estimate !== null);
    if (!own || others.length === 0) return null;
    const z = mean(others.map((other) => other.z));
    const variance = own.variance + mean(others.map((other) => other.variance)) / others.length;
    const statistic = Math.abs(own.z - z) / Math.sqrt(variance);
    const pValue = incompleteBeta(degrees / (degrees + statistic ** 2), degrees / 2, 0.5);
    return { sample: Math.tanh(own.z), generated: Math.tanh(z), statistic, pValue };
  };
  const pairs = names.flatMap((pair, i) => {
    const result = contrast((series) => series.pairs[i]);
    return result ? [{ ...result, assets: pair }] : [];
  });
  const overall = contrast((series) => series.overall);
  if (pairs.length === 0 || !overall) return null;

  // Half of the significance level goes to the mean, and the other half is divided among the pairs.
  const factor = pairs.length === 1 ? 1 : 2 * pairs.length;
  const strongest = pairs.reduce((a, b) => (b.statistic > a.statistic ? b : a));
  const rejected = pairs.filter(({ pValue }) => factor * pValue < 0.05);
  const gap = (pair: typeof strongest): number => Math.abs(pair.sample - pair.generated);
  const worst = rejected.reduce((a, b) => (gap(b) > gap(a) ? b : a), strongest);
  return {
    statistic: Math.max(strongest.statistic, overall.statistic),
    pValue: Math.min(1, factor * strongest.pValue, 2 * overall.pValue),
    pairs: pairs.length,
    rejectedPairs: rejected.length,
    mean: { sample: overall.sample, generated: overall.generated },
    worstPair: { assets: worst.assets, sample: worst.sample, generated: worst.generated },
  };
}

function blockCount(steps: number): number {
  return Math.min(BLOCKS, steps);
}

function estimateSeries(series: Float64Array, width: number): SeriesEstimates {
  const steps = series.length / width;
  const blocks = blockCount(steps);
  const edges = Array.from({ length: blocks + 1 }, (_, block) => Math.round((block * steps) / blocks));
  const ranked = Array.from({ length: width }, (_, asset) => {
    const values = column(series, width, asset);
    if (isConstant(values)) return null;
    const ranks = centredRanks(values);
    return edges.slice(1).map((end, block) => ranks.subarray(edges[block], end));
  });
  // Entry b is the sum of products without block b, and the last entry is the whole sum.
  const products = (first: Float64Array[], second: Float64Array[]): number[] => {
    const sums = first.map((part, block) => shiftedProduct(part, second[block], 0, part.length));
    const total = sums.reduce((sum, value) => sum + value, 0);
    return [...sums.map((sum) => total - sum), total];
  };
  const squares = ranked.map((parts) => parts && products(parts, parts));
  const sums = new Float64Array(blocks + 1);
  let count = 0;
  const pairs = ranked.flatMap((second, i) =>
    ranked.slice(0, i).map((first, j) => {
      const [own, other] = [squares[i], squares[j]];
      if (!(first && second && own && other)) return null;
      const correlations = products(first, second).map((sum, b) => sum / Math.sqrt(own[b] * other[b]) || 0);
      for (let b = 0; b <= blocks; b++) sums[b] += correlations[b];
      count++;
      return jackknife(correlations, 0.25 / steps);
    }),
  );
  const means = Array.from(sums, (sum) => sum / count);
  return { pairs, overall: count > 0 ? jackknife(means, 0.25 / steps / count) : null };
}

/**
 * The jackknife estimate of Fisher's z. The variance is at least `floor`, because it would be near 0 if all
 * blocks were almost the same. For one pair, the floor is about a quarter of the variance for normal data.
 */
function jackknife(correlations: readonly number[], floor: number): Estimate {
  const all = correlations.map((r) =>
    Math.atanh(Math.max(-LARGEST_CORRELATION, Math.min(LARGEST_CORRELATION, r))),
  );
  const deleted = all.slice(0, -1);
  const centre = mean(deleted);
  const variance = (deleted.length - 1) * mean(deleted.map((z) => (z - centre) ** 2));
  return { z: all[deleted.length], variance: Math.max(variance, floor) };
}

/** The ranks minus their mean. Tied values get the mean of their ranks. */
function centredRanks(values: Float64Array): Float64Array {
  const order = sortedOrder(values);
  const ranks = new Float64Array(values.length);
  for (let start = 0, end = 1; start < values.length; start = end++) {
    while (end < values.length && values[order[end]] === values[order[start]]) end++;
    for (let i = start; i < end; i++) ranks[order[i]] = (start + end - values.length) / 2;
  }
  return ranks;
}
