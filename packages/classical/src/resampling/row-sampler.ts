import { EsgError, type RandomStream } from '@esg/core';
import type { PathBatch } from '@esg/core/authoring';

/** Fills `picks` with the rows that one path draws, one per step. */
export type RowSampler = (random: RandomStream, picks: Int32Array) => void;

/** Blocks that start anywhere and wrap around (Politis and Romano 1992). A length of 1 is iid sampling. */
export function circularBlocks(rows: number, length: number): RowSampler {
  return (random, picks) => {
    for (let step = 0; step < picks.length; step++) {
      picks[step] = step % length === 0 ? random.below(rows) : (picks[step - 1] + 1) % rows;
    }
  };
}

/** Circular blocks of geometric length (Politis and Romano 1994). */
export function stationaryBlocks(rows: number, meanLength: number): RowSampler {
  return (random, picks) => {
    for (let step = 0; step < picks.length; step++) {
      const restarts = step === 0 || random.uniform() * meanLength < 1;
      picks[step] = restarts ? random.below(rows) : (picks[step - 1] + 1) % rows;
    }
  };
}

/** The first rows of moving blocks, aligned so that the last block ends on the latest row. */
export function blockStarts(rows: number, length: number, overlap: number): Int32Array {
  const stride = length - overlap;
  return Int32Array.from(
    { length: Math.floor((rows - length) / stride) + 1 },
    (_, i) => rows - length - i * stride,
  );
}

/** Blocks from the given starts (Künsch 1989), with or without replacement within a path. */
export function movingBlocks(starts: Int32Array, length: number, replace: boolean): RowSampler {
  const used = new Set<number>();
  return (random, picks) => {
    if (!replace && picks.length > starts.length * length) {
      throw new EsgError(
        'INSUFFICIENT_DATA',
        `${starts.length} blocks of ${length} rows cannot fill ${picks.length} steps unless one is used twice. ` +
          'Shorten the horizon, raise the overlap, or set replace=true.',
      );
    }
    if (!replace) used.clear();
    for (let step = 0; step < picks.length; step += length) {
      let block = random.below(starts.length);
      while (used.has(block)) block = random.below(starts.length);
      if (!replace) used.add(block);
      for (let i = 0; i < length && step + i < picks.length; i++) picks[step + i] = starts[block] + i;
    }
  };
}

/**
 * A batch filler that copies whole rows of `pool` into each path, so that assets stay together. `finish` may
 * then turn the path at `offset` into returns.
 */
export function resampledPaths(
  pool: Float64Array,
  width: number,
  horizon: number,
  sampler: RowSampler,
  finish?: (out: Float64Array, offset: number, picks: Int32Array) => void,
): (batch: PathBatch) => void {
  const picks = new Int32Array(horizon);
  return ({ paths, out, stream }) => {
    for (let path = 0, at = 0; path < paths; path++) {
      sampler(stream(path), picks);
      for (let step = 0; step < horizon; step++) {
        for (let from = picks[step] * width, end = from + width; from < end; from++) out[at++] = pool[from];
      }
      finish?.(out, path * horizon * width, picks);
    }
  };
}
