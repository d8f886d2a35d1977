import { createWorkspace, roundUp } from './workspace.js';

/** V8 optimizes a kernel only between calls, so one long call would run slowly to its end. */
const BLOCK_ROWS = 256;

/** Σ weight · x xᵀ over the rows x of a row-major table, as a packed lower triangle. */
export function weightedGram(table: Float64Array, width: number, weights: Float64Array): Float64Array {
  return compiledGram(table, width, weights) ?? plainGram(table, width, weights);
}

export function plainGram(table: Float64Array, width: number, weights: Float64Array): Float64Array {
  const packed = new Float64Array((width * (width + 1)) / 2);
  for (let row = 0, from = 0; row < weights.length; row++, from += width) {
    for (let i = 0, cell = 0; i < width; i++) {
      const weighted = weights[row] * table[from + i];
      for (let j = 0; j <= i; j++) packed[cell++] += weighted * table[from + j];
    }
  }
  return packed;
}

export function compiledGram(table: Float64Array, width: number, weights: Float64Array): Float64Array | null {
  const count = roundUp(width, 2);
  const workspace = createWorkspace({
    columns: BLOCK_ROWS * count,
    factors: BLOCK_ROWS,
    square: count * count,
  });
  if (!workspace) return null;
  const { columns, factors, square } = workspace.enter();
  for (let first = 0, at = 0; first < weights.length; first += BLOCK_ROWS) {
    const taken = Math.min(BLOCK_ROWS, weights.length - first);
    const rows = roundUp(taken, 2);
    if (taken < BLOCK_ROWS) columns.fill(0);
    for (let row = 0; row < taken; row++)
      for (let i = 0; i < width; i++) columns[i * rows + row] = table[at++];
    factors.set(weights.subarray(first, first + taken));
    workspace.kernels.addWeightedGram(columns.byteOffset, rows, count, factors.byteOffset, square.byteOffset);
  }
  const packed = new Float64Array((width * (width + 1)) / 2);
  for (let i = 0; i < width; i++)
    packed.set(square.subarray(i * count, i * count + i + 1), (i * (i + 1)) / 2);
  return packed;
}
