// Dealing values into buckets first, and finishing by insertion, is several times faster than the built-in sort.
import { createScratch } from './scratch.js';

/** Insertion sort is the fastest up to about this length. */
export const LONGEST_SHORT_RUN = 32;
/** The middle and the spread of the values are guessed from this many. */
const SAMPLE = 32;

const workingMemory = createScratch(Int32Array);

/** An ascending copy of finite numbers. @internal */
export function sortedCopy(values: Float64Array): Float64Array {
  const { places, crowded } = deal(values);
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

/** The indices of finite numbers from the smallest to the largest, ties in their own order. @internal */
export function sortedOrder(values: Float64Array): Int32Array {
  const { places, crowded } = deal(values);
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

interface Deal {
  /** Each value's place once the values are ordered by bucket. It holds until the next deal. */
  readonly places: Int32Array;
  /** The places of the buckets that hold more than `longest` values. */
  readonly crowded: readonly (readonly [start: number, end: number])[];
}

export function deal(values: Float64Array, longest: number = LONGEST_SHORT_RUN): Deal {
  const count = values.length;
  const buckets = count + 1;
  const memory = workingMemory(count + buckets);
  const places = memory.subarray(0, count);
  const next = memory.subarray(count, count + buckets).fill(0);
  const { centre, spread } = locate(values);
  const half = (buckets - 1) / 2;
  for (let i = 0; i < count; i++) {
    // This map squeezes heavy tails, so that the buckets fill about evenly.
    const gap = values[i] - centre;
    places[i] = (half + half * (gap / (Math.abs(gap) + spread))) | 0;
  }
  // In the loop above, each count would wait for its division.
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
