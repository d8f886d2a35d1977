// A backtest wants the lower tail of thousands of outcomes on every day, and has no use for the order of the rest.
import { createScratch } from '../numerics/scratch.js';
import { deal, LONGEST_SHORT_RUN } from '../numerics/sort.js';
import { quantileIndex, type SortedOutcomes, sortOutcomes } from './discrete-pnl.js';

/** Buckets of up to this many outcomes are left unsorted. */
const LARGEST_BUCKET = 4;

const [roomForValues, roomForProbabilities] = [createScratch(Float64Array), createScratch(Float64Array)];

/**
 * Finite outcomes, sorted through the quantile at `share`. Beyond it, two of them are out of order only if they are
 * at most three places apart. The result holds until the next call.
 * @internal
 */
export function selectTail(pnls: Float64Array, weights: Float64Array | null, share: number): SortedOutcomes {
  const count = pnls.length;
  const { places, crowded } = deal(pnls, LARGEST_BUCKET);
  const values = roomForValues(count);
  for (let i = 0; i < count; i++) values[places[i]] = pnls[i];
  const probabilities = weights && roomForProbabilities(count);
  if (probabilities) for (let i = 0; i < count; i++) probabilities[places[i]] = weights[i];
  const dealt = { values, probabilities };
  for (const [start, end] of crowded) {
    if (end - start > LONGEST_SHORT_RUN) sortLongRun(dealt, start, end);
    else sortByInsertion(dealt, start, end);
  }
  // In another order, rounding may move the quantile into the next bucket.
  sortByInsertion(dealt, 0, Math.min(count, quantileIndex(dealt, share) + 2 * LARGEST_BUCKET));
  return dealt;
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
