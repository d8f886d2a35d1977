// A partial sort. A backtest needs the lower tail of thousands of outcomes on every day, but not the order of
// the rest.
import { createScratch } from '../numerics/scratch.js';
import { assignBuckets, LONGEST_SHORT_RUN } from '../numerics/sort.js';
import { quantileIndex, type SortedOutcomes, sortOutcomes } from './discrete-pnl.js';

/** Buckets of up to this many outcomes are left unsorted. */
const LARGEST_BUCKET = 4;

const [valueBuffer, probabilityBuffer] = [createScratch(Float64Array), createScratch(Float64Array)];

/**
 * Sorts finite outcomes up to the quantile at `share`. Beyond it, two outcomes can be out of order only if
 * they are at most three places apart. The result is valid until the next call.
 * @internal
 */
export function selectTail(pnls: Float64Array, weights: Float64Array | null, share: number): SortedOutcomes {
  const count = pnls.length;
  const { places, crowded } = assignBuckets(pnls, LARGEST_BUCKET);
  const values = valueBuffer(count);
  for (let i = 0; i < count; i++) values[places[i]] = pnls[i];
  const probabilities = weights && probabilityBuffer(count);
  if (probabilities) for (let i = 0; i < count; i++) probabilities[places[i]] = weights[i];
  const bucketed = { values, probabilities };
  for (const [start, end] of crowded) {
    if (end - start > LONGEST_SHORT_RUN) sortLongRun(bucketed, start, end);
    else sortByInsertion(bucketed, start, end);
  }
  // Sorting changes the order of summation, so rounding may move the quantile into the next bucket.
  sortByInsertion(bucketed, 0, Math.min(count, quantileIndex(bucketed, share) + 2 * LARGEST_BUCKET));
  return bucketed;
}

function sortLongRun({ values, probabilities }: SortedOutcomes, start: number, end: number): void {
  const sorted = sortOutcomes(values.subarray(start, end), probabilities?.subarray(start, end) ?? null);
  values.set(sorted.values, start);
  if (sorted.probabilities) probabilities?.set(sorted.probabilities, start);
}

function sortByInsertion({ values, probabilities }: SortedOutcomes, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const value = values[i];
    if (values[i - 1] <= value) continue;
    const probability = probabilities ? probabilities[i] : 0;
    let at = i;
    for (; at > start && values[at - 1] > value; at--) {
      values[at] = values[at - 1];
      if (probabilities) probabilities[at] = probabilities[at - 1];
    }
    values[at] = value;
    if (probabilities) probabilities[at] = probability;
  }
}
