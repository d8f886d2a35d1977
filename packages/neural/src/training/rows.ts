import type { RandomStream } from '@esg/core';
import { type PathBatch, variance } from '@esg/core/authoring';
import type { Arena } from '../engine/arena.js';
import type { Operations } from '../engine/operations.js';

/** This many paths use the kernels efficiently, and still fit in the cache. */
const PATHS_AT_ONCE = 64;

/** Calls `fill` for a few paths at a time, and frees what each call allocates. */
export function inChunks(
  ops: Arena,
  { paths, out, stream }: PathBatch,
  fill: (streams: readonly RandomStream[], out: Float64Array, first: number) => void,
): void {
  const size = out.length / paths;
  for (let first = 0; first < paths; first += PATHS_AT_ONCE) {
    const end = Math.min(paths, first + PATHS_AT_ONCE);
    const streams = Array.from({ length: end - first }, (_, i) => stream(first + i));
    ops.scope(() => fill(streams, out.subarray(first * size, end * size), first));
  }
}

/** Slides a window forward: it appends `added` to `recent`, and returns the last `recent.length` numbers. */
export function slideWindow(recent: Float64Array, added: Float64Array): Float64Array {
  const kept = Math.max(0, recent.length - added.length);
  const result = new Float64Array(recent.length);
  result.set(recent.subarray(recent.length - kept));
  result.set(added.subarray(added.length - (recent.length - kept)), kept);
  return result;
}

/**
 * Builds a matrix with one row for each start. That row has the `length` numbers that begin at row `start` of
 * the table.
 */
export function gather<T>(
  ops: Operations<T>,
  table: Float32Array,
  width: number,
  starts: Int32Array,
  length: number = width,
): T {
  return ops.written(starts.length, length, (values) => {
    for (let i = 0; i < starts.length; i++) copy(table, starts[i] * width, length, values, i * length);
  });
}

/** Copies `length` numbers. For a few numbers, a loop is faster than creating a view. */
export function copy(from: Float32Array, start: number, length: number, to: Float32Array, at: number): void {
  if (length > 32) to.set(from.subarray(start, start + length), at);
  else for (let i = 0; i < length; i++) to[at + i] = from[start + i];
}

const NORMALS = new Float64Array(1024);

/** A constant matrix of standard normal draws. */
export function noiseOf<T>(ops: Operations<T>, rows: number, columns: number, random: RandomStream): T {
  return ops.written(rows, columns, (values) => {
    for (let at = 0; at < values.length; at += NORMALS.length) {
      const count = Math.min(NORMALS.length, values.length - at);
      random.fillNormal(NORMALS, 0, count);
      values.set(NORMALS.subarray(0, count), at);
    }
  });
}

/** Picks `count` evenly spaced entries of `values`. Entries repeat if there are too few. */
export function evenlySpaced(values: Int32Array, count: number): Int32Array {
  return Int32Array.from(
    { length: count },
    (_, i) => values[Math.floor(((i + 0.5) * values.length) / count)],
  );
}

/** A sequence of `steps` steps of standard normal draws, in which each path uses its own stream. */
export function pathNoise(streams: readonly RandomStream[], size: number, steps = 1): Float32Array {
  const noise = new Float32Array(steps * streams.length * size);
  for (let path = 0; path < streams.length; path++) {
    const random = streams[path];
    for (let step = 0; step < steps; step++) {
      const at = (step * streams.length + path) * size;
      for (let i = 0; i < size; i++) noise[at + i] = random.normal();
    }
  }
  return noise;
}

/**
 * The volatility of the generated rows divided by that of the real rows, for a portfolio with weights 1 /
 * `sd`.
 */
export function volatilityRatio(generated: Float64Array, real: Float64Array, sd: Float64Array): number {
  function portfolioVariance(table: Float64Array): number {
    const returns = new Float64Array(table.length / sd.length);
    for (let at = 0; at < table.length; at++)
      returns[Math.floor(at / sd.length)] += table[at] / sd[at % sd.length];
    // The constant prevents a division by zero for assets that hedge each other exactly.
    return variance(returns) + 1e-3;
  }
  return Math.sqrt(portfolioVariance(generated) / portfolioVariance(real));
}
