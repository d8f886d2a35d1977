// On every day, a backtest needs one weighted sum of simple returns per outcome. A kernel computes these sums
// without building the table of all rows and assets, and keeps the residuals in its memory from day to day.
// Without the kernel, the table is built and valued instead.
import type { Kernels } from '../kernels/module.js';
import { createWorkspace, roundUp, type Workspace } from '../kernels/workspace.js';

/**
 * The number of values per asset: six inputs and one scratch value. They are interleaved for each pair of
 * assets.
 */
export const TERMS_PER_ASSET = 7;
/**
 * At most this many residuals (32 MB) are kept in the kernel's memory. Larger tables pass through it in
 * blocks.
 */
const MAX_HELD = 2 ** 22;
/** Room for the rows that the coming days add. */
const SPARE_SHARE = 0.25;

/** An outcome is mean + scale · residual, asset by asset. */
export interface Rescaling {
  /** The residuals must never be modified, because the kernel's memory caches them. */
  readonly residuals: Float64Array;
  readonly scales: Float64Array;
  readonly means?: Float64Array;
  readonly steering?: Steering;
}

/**
 * Each move is capped at its limit. The moves are then shifted along `loadings`, so that the book's total
 * equals its given move.
 */
interface Steering {
  readonly limits: Float64Array;
  readonly exposures: Float64Array;
  readonly loadings: Float64Array;
  /** Row j has the outcomes from `starts[j]` up to `starts[j + 1]`, each with a move of the book. */
  readonly starts: Int32Array;
  writeBookMoves(out: Float64Array): void;
}

/** The arrays that the kernel `steeredGrowth` needs in addition to its table. */
export type Steered = Record<'terms' | 'starts' | 'moves' | 'stretches' | 'sums', Float64Array>;

interface KernelCache {
  readonly workspace: Workspace<'table' | 'terms' | 'starts' | 'moves' | 'sums'>;
  readonly width: number;
  /** The maximum number of outcomes. */
  readonly capacity: number;
  /** The table holds the values of this buffer from `from` up to `to`. */
  held: { readonly buffer: ArrayBufferLike; readonly from: number; to: number } | null;
}

let lastCache: KernelCache | null = null;

function kernelCacheFor(width: number, outcomes: number): KernelCache | null {
  if (lastCache?.width === width && outcomes <= lastCache.capacity && 2 * outcomes > lastCache.capacity)
    return lastCache;
  const capacity = Math.ceil(outcomes * (1 + SPARE_SHARE));
  const workspace = createWorkspace(
    {
      table: Math.min(capacity, Math.ceil(MAX_HELD / width)) * width + 1,
      terms: TERMS_PER_ASSET * roundUp(width, 2),
      starts: (capacity >> 1) + 1,
      moves: capacity,
      sums: capacity,
    },
    () => {
      cache.held = null;
    },
  );
  if (!workspace) return null;
  const cache: KernelCache = { workspace, width, capacity, held: null };
  lastCache = cache;
  return cache;
}

/** Copies what the table still lacks of `rows`, and returns their address. */
function load(cache: KernelCache, table: Float64Array, rows: Float64Array): number {
  const from = rows.byteOffset / rows.BYTES_PER_ELEMENT;
  const to = from + rows.length;
  let { held } = cache;
  if (
    !(held?.buffer === rows.buffer && held.from <= from && from <= held.to && to - held.from < table.length)
  )
    held = cache.held = { buffer: rows.buffer, from, to: from };
  if (to > held.to) {
    table.set(rows.subarray(held.to - from), held.to - held.from);
    // With an odd width, the spare lane reads one value more.
    table[to - held.from] = 0;
    held.to = to;
  }
  return table.byteOffset + 8 * (from - held.from);
}

/**
 * The weighted sum of simple returns in each outcome, or null without the kernel. The sums are valid only
 * until another kernel runs.
 */
export function compiledGrowth(
  { residuals, scales, means, steering }: Rescaling,
  weights: Float64Array,
): Float64Array | null {
  const width = scales.length;
  const rows = residuals.length / width;
  const outcomes = steering ? steering.starts[rows] : rows;
  const cache = kernelCacheFor(width, outcomes);
  if (!cache) return null;
  const { table, terms, starts, moves, sums } = cache.workspace.enter();
  writeTerms(terms.fill(0), [
    weights,
    means,
    scales,
    steering?.limits,
    steering?.exposures,
    steering?.loadings,
  ]);
  if (steering) {
    new Int32Array(starts.buffer, starts.byteOffset, rows + 1).set(steering.starts);
    steering.writeBookMoves(moves);
  }
  const { steeredGrowth, weightedGrowth } = cache.workspace.kernels;
  const blockRows = (table.length - 1) / width;
  for (let first = 0; first < rows; first += blockRows) {
    const count = Math.min(blockRows, rows - first);
    const block = load(cache, table, residuals.subarray(first * width, (first + count) * width));
    if (steering) {
      const ranges = starts.byteOffset + 4 * first;
      steeredGrowth(block, count, width, terms.byteOffset, ranges, moves.byteOffset, 0, sums.byteOffset);
    } else weightedGrowth(block, count, width, terms.byteOffset, sums.byteOffset + 8 * first);
  }
  return sums.subarray(0, outcomes);
}

/**
 * Like `compiledGrowth`, for a table that is already in the kernels' memory. Each outcome's row is multiplied
 * by its stretch.
 */
export function steeredSums(
  kernels: Kernels,
  { terms, starts, moves, stretches, sums }: Steered,
  table: Float64Array,
  rescaling: Required<Omit<Rescaling, 'residuals'>> & { readonly stretches: Float64Array },
  weights: Float64Array,
): Float64Array {
  const { scales, means, steering } = rescaling;
  const rows = table.length / scales.length;
  writeTerms(terms, [weights, means, scales, steering.limits, steering.exposures, steering.loadings]);
  new Int32Array(starts.buffer, starts.byteOffset, rows + 1).set(steering.starts);
  steering.writeBookMoves(moves);
  stretches.set(rescaling.stretches);
  const places = [terms, starts, moves, stretches, sums].map(({ byteOffset }) => byteOffset);
  kernels.steeredGrowth(table.byteOffset, rows, scales.length, ...places);
  return sums.subarray(0, rescaling.stretches.length);
}

/**
 * Writes the weights, means, scales, limits, exposures and loadings, in that order. An undefined input is
 * left unchanged.
 */
export function writeTerms(terms: Float64Array, inputs: readonly (Float64Array | undefined)[]): void {
  for (let term = 0; term < inputs.length; term++) {
    const values = inputs[term];
    for (let asset = 0; values && asset < values.length; asset++)
      terms[TERMS_PER_ASSET * (asset & ~1) + 2 * term + (asset & 1)] = values[asset];
  }
}
