import { sortedCopy } from '../numerics/sort.js';

const CAP_QUANTILE = 0.9995;
/**
 * The highest cap, in standard deviations above the median, estimated from the quartiles. A normal
 * distribution has almost no mass beyond it.
 */
const MAX_DEVIATIONS = 5;
const NORMAL_IQR = 1.349;

interface Growth {
  readonly growth: number;
  readonly uncappedGrowth: number;
}

/**
 * The log of the expected price ratio, from log returns. With heavy tails a few paths can dominate the mean
 * price, so the highest returns are winsorised.
 */
export function logExpectedGrowth(totals: Float64Array, weights?: Float64Array): Growth {
  let [lowest, highest] = [Infinity, -Infinity];
  for (let i = 0; i < totals.length; i++) {
    if (totals[i] < lowest) lowest = totals[i];
    if (totals[i] > highest) highest = totals[i];
  }
  const uncappedGrowth = logMeanExp(totals, highest, weights);
  // No value can exceed the cap in this case, so the sort is skipped.
  if (highest <= lowest + 1) return { growth: uncappedGrowth, uncappedGrowth };
  const sorted = sortedCopy(totals);
  const at = (share: number): number => sorted[Math.floor(share * sorted.length)];
  const spread = (at(0.75) - at(0.25)) / NORMAL_IQR;
  // A move by less than a factor of e cannot dominate the mean, so it is never capped.
  const lowestCap = at(0.5) + 1;
  const cap = Math.max(lowestCap, Math.min(at(CAP_QUANTILE), at(0.5) + MAX_DEVIATIONS * spread));
  return { growth: cap < highest ? logMeanExp(totals, cap, weights) : uncappedGrowth, uncappedGrowth };
}

/** The log of the mean of exp(value), with values above `cap` counted as `cap`. */
function logMeanExp(values: Float64Array, cap: number, weights?: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++)
    sum += Math.exp(Math.min(values[i] - cap, 0)) * (weights ? weights[i] : 1 / values.length);
  return cap + Math.log(sum);
}
