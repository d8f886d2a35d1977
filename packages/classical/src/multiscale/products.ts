// Products of row-major tables. The largest products use a kernel instead, in `rows.ts`.
import { weightedGram } from '../kernels/gram.js';

/**
 * Adds the dot product of row i of `left` and row j of `right` to `out[i * width + columns[j]]`. Rows of both have
 * `inner` values.
 */
export function addProducts(
  left: Float64Array,
  right: Float64Array,
  inner: number,
  out: Float64Array,
  width: number,
  columns: ArrayLike<number>,
): void {
  const [rows, count] = [out.length / width, columns.length];
  // Four rows by two columns keep their sums in registers, which is about twice as fast as one sum at a time.
  const [wholeRows, wholeCount] = [rows - (rows % 4), count - (count % 2)];
  for (let i = 0; i < wholeRows; i += 4) {
    for (let j = 0; j < wholeCount; j += 2) {
      let a0 = 0;
      let a1 = 0;
      let a2 = 0;
      let a3 = 0;
      let b0 = 0;
      let b1 = 0;
      let b2 = 0;
      let b3 = 0;
      for (let from = i * inner, at = j * inner, end = at + inner; at < end; from++, at++) {
        const a = right[at];
        const b = right[at + inner];
        const x0 = left[from];
        const x1 = left[from + inner];
        const x2 = left[from + 2 * inner];
        const x3 = left[from + 3 * inner];
        a0 += x0 * a;
        a1 += x1 * a;
        a2 += x2 * a;
        a3 += x3 * a;
        b0 += x0 * b;
        b1 += x1 * b;
        b2 += x2 * b;
        b3 += x3 * b;
      }
      const first = i * width + columns[j];
      const second = i * width + columns[j + 1];
      out[first] += a0;
      out[first + width] += a1;
      out[first + 2 * width] += a2;
      out[first + 3 * width] += a3;
      out[second] += b0;
      out[second + width] += b1;
      out[second + 2 * width] += b2;
      out[second + 3 * width] += b3;
    }
  }
  for (let i = 0; i < rows; i++) {
    for (let j = i < wholeRows ? wholeCount : 0; j < count; j++) {
      let sum = 0;
      for (let k = 0; k < inner; k++) sum += left[i * inner + k] * right[j * inner + k];
      out[i * width + columns[j]] += sum;
    }
  }
}

export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** `left` times the transpose of `right`. */
export function products(left: Float64Array, right: Float64Array, inner: number): Float64Array {
  const count = right.length / inner;
  const out = new Float64Array((left.length / inner) * count);
  addProducts(left, right, inner, out, count, indices(count));
  return out;
}

export function transposed(table: Float64Array, width: number): Float64Array {
  const rows = table.length / width;
  const out = new Float64Array(table.length);
  for (let row = 0; row < rows; row++)
    for (let at = 0; at < width; at++) out[at * rows + row] = table[row * width + at];
  return out;
}

/** The mean over the rows of each column of `left` times each column of `right`. */
export function meanProducts(left: Float64Array, right: Float64Array, rows: number): Float64Array {
  const first = transposed(left, left.length / rows);
  const second = transposed(right, right.length / rows);
  return products(first, second, rows).map((sum) => sum / rows);
}

/** The mean over the rows of each column times each other one. */
export function secondMoments(table: Float64Array, width: number): Float64Array {
  const rows = table.length / width;
  return unpacked(weightedGram(table, width, new Float64Array(rows).fill(1 / rows)), 0, width);
}

/** The symmetric matrix whose lower triangle starts at `first`. */
export function unpacked(packed: Float64Array, first: number, size: number): Float64Array {
  const matrix = new Float64Array(size * size);
  for (let i = 0, at = first; i < size; i++)
    for (let j = 0; j <= i; j++, at++) matrix[i * size + j] = matrix[j * size + i] = packed[at];
  return matrix;
}

export function pickColumns(table: Float64Array, width: number, columns: readonly number[]): Float64Array {
  const out = new Float64Array((table.length / width) * columns.length);
  for (let from = 0, to = 0; from < table.length; from += width)
    for (let at = 0; at < columns.length; at++) out[to++] = table[from + columns[at]];
  return out;
}

export function clamp(value: number, limit: number): number {
  return Math.abs(value) > limit ? Math.sign(value) * limit : value;
}

export function winsorised(values: Float64Array, limit: number): Float64Array {
  const out = new Float64Array(values.length);
  for (let at = 0; at < values.length; at++) out[at] = clamp(values[at], limit);
  return out;
}
