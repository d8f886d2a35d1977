import type { RandomStream } from '@esg/core';
import { countBelow } from './sample.js';

/** Puts a uniformly random choice of `count` items first, in random order (Fisher and Yates). */
export function shuffle(items: Uint32Array, random: RandomStream, count: number = items.length): Uint32Array {
  for (let i = 0; i < count; i++) {
    const j = i + random.below(items.length - i);
    const item = items[j];
    items[j] = items[i];
    items[i] = item;
  }
  return items;
}

export function indices(count: number): Uint32Array {
  return new Uint32Array(count).map((_, i) => i);
}

/**
 * Draws `count` indices below `total`, in random order, as an equally weighted sample. Without weights, no
 * index repeats. With weights, the number of times that an index appears is within one of its expected number
 * (systematic sampling).
 */
export function drawIndices(
  total: number,
  weights: Float64Array | null,
  count: number,
  random: RandomStream,
): Uint32Array {
  const order = shuffle(indices(total), random, weights ? total : count);
  if (!weights) return order.slice(0, count);
  const cumulative = Float64Array.from(order, (index) => weights[index]);
  for (let i = 1; i < total; i++) cumulative[i] += cumulative[i - 1];
  const offset = random.uniform();
  const spacing = cumulative[total - 1] / count;
  return shuffle(
    indices(count).map((i) => order[countBelow(cumulative, (i + offset) * spacing)]),
    random,
  );
}
