// A bucket sort that finishes with an insertion sort. It is several times faster than the built-in sort.
import { createScratch } from './scratch.js';

/** Insertion sort is the fastest up to about this length. */
export const LONGEST_SHORT_RUN = 32;
/** The centre and the spread of the values are estimated from a sample of this size. */
const SAMPLE = 32;

const workingMemory = createScratch(Int32Array);

/** An ascending copy of finite numbers. @internal */
export function sortedCopy(values: Float64Array): Float64Array {
  const { places, crowded } = assignBuckets(values);
  const count = values.length;
  const sorted = new Float64Array(count);
  for (let i = 0; i < count; i++) sorted[places[i]] = values[i];
  for (const [start, end] of crowded) sorted.subarray(start, end).sort();
  for (let i = 1; i < count; i++) {
    const value = sorted[i];
    if (sorted[i - 1] <= value) continue;
    let at = i;
    for (; at > 0 && sorted[at - 1] > value; at--) sorted[at] = sorted[at - 1];
    sorted[at] = value;
  }
  return sorted;
}

/** The indices that sort finite numbers in ascending order. Ties keep their original order. @internal */
export function sortedOrder(values: Float64Array): Int32Array {
  const { places, crowded } = assignBuckets(values);
  const count = values.length;
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[places[i]] = i;
  for (const [start, end] of crowded) order.subarray(start, end).sort((a, b) => values[a] - values[b]);
  let largest = -Infinity;
  for (let i = 0; i < count; i++) {
    const index = order[i];
    const value = values[index];
    if (value >= largest) {
      largest = value;
      continue;
    }
    let at = i;
    for (; at > 0 && values[order[at - 1]] > value; at--) order[at] = order[at - 1];
    order[at] = index;
  }
  return order;
}

interface Buckets {
  /** Each value's index once the values are ordered by bucket. It is valid until the next call. */
  readonly places: Int32Array;
  /** The index ranges of the buckets that hold more than `longest` values. */
  readonly crowded: readonly (readonly [start: number, end: number])[];
}

export function assignBuckets(values: Float64Array, longest: number = LONGEST_SHORT_RUN): Buckets {
  const count = values.length;
  const buckets = count + 1;
  const memory = workingMemory(count + buckets);
  const places = memory.subarray(0, count);
  const next = memory.subarray(count, count + buckets).fill(0);
  const { centre, spread } = locate(values);
  const half = (buckets - 1) / 2;
  for (let i = 0; i < count; i++) {
    // This map compresses heavy tails, so that the buckets fill about evenly.
    const gap = values[i] - centre;
    places[i] = (half + half * (gap / (Math.abs(gap) + spread))) | 0;
  }
  // Counting has its own loop, because in the loop above each increment would have to wait for the division.
  for (let i = 0; i < count; i++) next[places[i]]++;
  const crowded: [start: number, end: number][] = [];
  for (let bucket = 0, start = 0; bucket < buckets; bucket++) {
    const size = next[bucket];
    next[bucket] = start;
    if (size > longest) crowded.push([start, start + size]);
    start += size;
  }
  for (let i = 0; i < count; i++) places[i] = next[places[i]]++;
  return { places, crowded };
}

function locate(values: Float64Array): { centre: number; spread: number } {
  const stride = Math.ceil(values.length / SAMPLE);
  const taken = Math.ceil(values.length / stride);
  let centre = 0;
  let spread = 0;
  for (let i = 0; i < values.length; i += stride) centre += values[i] / taken;
  for (let i = 0; i < values.length; i += stride) spread += Math.abs(values[i] - centre) / taken;
  // Near the largest doubles a distance from the centre could overflow, so zero is the centre there.
  return spread < 1e150 && Math.abs(centre) < 1e150
    ? { centre, spread: spread || 1 }
    : { centre: 0, spread: 1 };
}
