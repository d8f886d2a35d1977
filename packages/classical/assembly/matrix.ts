import { add, addProduct, addTo, at, both, get, mul, put, read, total, write } from './lanes';

/** The number of rows per block, small enough for a few columns to stay in the L1 cache. */
const GRAM_ROWS = 256;

@inline function addTotal(address: usize, index: i32, sum: v128): void {
  write(address, index, read(address, index) + total(sum));
}

/**
 * Adds to `out` the lower triangle of Σ weight x xᵀ over the rows x of a table that is stored column by column. The
 * numbers of rows and of columns are even.
 */
export function addWeightedGram(table: usize, rows: i32, columns: i32, weights: usize, out: usize): void {
  const stride = <usize>rows << 3;
  for (let first = 0; first < rows; first += GRAM_ROWS) {
    const end = <usize>min(GRAM_ROWS, rows - first) << 3;
    const w = at(weights, first);
    for (let i = 0; i < columns; i += 2) {
      const x = at(table, i * rows + first);
      let j = 0;
      for (; j + 2 <= i; j += 4) {
        const y = at(table, j * rows + first);
        let s00 = both(0), s01 = s00, s02 = s00, s03 = s00, s10 = s00, s11 = s00, s12 = s00, s13 = s00;
        for (let k: usize = 0; k < end; k += 16) {
          const weight = v128.load(w + k);
          const a = mul(weight, v128.load(x + k));
          const b = mul(weight, v128.load(x + k + stride));
          let column = y + k;
          let c = v128.load(column);
          s00 = addProduct(s00, a, c); s10 = addProduct(s10, b, c);
          c = v128.load(column += stride);
          s01 = addProduct(s01, a, c); s11 = addProduct(s11, b, c);
          c = v128.load(column += stride);
          s02 = addProduct(s02, a, c); s12 = addProduct(s12, b, c);
          c = v128.load(column + stride);
          s03 = addProduct(s03, a, c); s13 = addProduct(s13, b, c);
        }
        const upper = at(out, i * columns + j), lower = at(upper, columns);
        addTotal(upper, 0, s00); addTotal(upper, 1, s01); addTotal(upper, 2, s02); addTotal(upper, 3, s03);
        addTotal(lower, 0, s10); addTotal(lower, 1, s11); addTotal(lower, 2, s12); addTotal(lower, 3, s13);
      }
      if (j > i) continue;
      let s00 = both(0), s10 = s00, s11 = s00;
      for (let k: usize = 0; k < end; k += 16) {
        const weight = v128.load(w + k), a = v128.load(x + k), b = v128.load(x + k + stride);
        const weightedB = mul(weight, b);
        s00 = addProduct(s00, mul(weight, a), a);
        s10 = addProduct(s10, weightedB, a);
        s11 = addProduct(s11, weightedB, b);
      }
      addTotal(out, i * columns + i, s00);
      addTotal(out, (i + 1) * columns + i, s10);
      addTotal(out, (i + 1) * columns + i + 1, s11);
    }
  }
}

/**
 * out = L v for each of `count` vectors. `size` and `count` are multiples of 4. L comes in panels of four rows, each
 * stored column by column up to its last row's diagonal.
 */
export function lowerProduct(panels: usize, size: i32, vectors: usize, count: i32, out: usize): void {
  const stride = <usize>size << 3;
  for (let row = 0, panel = panels; row < size; row += 4, panel = at(panel, 4 * row)) {
    const end = at(panel, 4 * (row + 4));
    for (let vector = 0; vector < count; vector += 4) {
      let a0 = both(0), a1 = a0, a2 = a0, a3 = a0, b0 = a0, b1 = a0, b2 = a0, b3 = a0;
      let v0 = at(vectors, vector * size), v1 = v0 + stride, v2 = v1 + stride, v3 = v2 + stride;
      let entry = panel;
      // V8 performs all the loads of an iteration first, so a second column per iteration would push the sums
      // out of the registers.
      do {
        const a = v128.load(entry), b = v128.load(entry, 16);
        const p = v128.load64_splat(v0), q = v128.load64_splat(v1), r = v128.load64_splat(v2), s = v128.load64_splat(v3);
        a0 = addProduct(a0, a, p); b0 = addProduct(b0, b, p);
        a1 = addProduct(a1, a, q); b1 = addProduct(b1, b, q);
        a2 = addProduct(a2, a, r); b2 = addProduct(b2, b, r);
        a3 = addProduct(a3, a, s); b3 = addProduct(b3, b, s);
        v0 += 8; v1 += 8; v2 += 8; v3 += 8;
      } while ((entry += 32) < end);
      const to = at(out, vector * size + row);
      put(to, 0, a0); put(to, 2, b0);
      put(to, size, a1); put(to, size + 2, b1);
      put(to, 2 * size, a2); put(to, 2 * size + 2, b2);
      put(to, 3 * size, a3); put(to, 3 * size + 2, b3);
    }
  }
}

@inline function addToColumn(out: usize, column: usize, width: i32, upper: v128, lower: v128): void {
  const to = at(out, load<i32>(column));
  addTo(to, 0, f64x2.extract_lane(upper, 0)); addTo(to, width, f64x2.extract_lane(upper, 1));
  addTo(to, 2 * width, f64x2.extract_lane(lower, 0)); addTo(to, 3 * width, f64x2.extract_lane(lower, 1));
}

/**
 * Adds the dot product of row i of a table and vector j to out[i width + columns[j]]. The table comes in panels of four
 * rows, each stored column by column. `rows` and `count` are multiples of 4, and `columns` holds 32-bit integers.
 */
export function addPanelProducts(
  panels: usize, rows: i32, size: i32, vectors: usize, count: i32, columns: usize, out: usize, width: i32,
): void {
  const stride = <usize>size << 3;
  for (let row = 0; row < rows; row += 4) {
    const panel = at(panels, row * size), end = at(panel, 4 * size), to = at(out, row * width);
    for (let vector = 0; vector < count; vector += 4) {
      let a0 = both(0), a1 = a0, a2 = a0, a3 = a0, b0 = a0, b1 = a0, b2 = a0, b3 = a0;
      let v0 = at(vectors, vector * size), v1 = v0 + stride, v2 = v1 + stride, v3 = v2 + stride;
      let entry = panel;
      do {
        const a = v128.load(entry), b = v128.load(entry, 16);
        const p = v128.load64_splat(v0), q = v128.load64_splat(v1), r = v128.load64_splat(v2), s = v128.load64_splat(v3);
        a0 = addProduct(a0, a, p); b0 = addProduct(b0, b, p);
        a1 = addProduct(a1, a, q); b1 = addProduct(b1, b, q);
        a2 = addProduct(a2, a, r); b2 = addProduct(b2, b, r);
        a3 = addProduct(a3, a, s); b3 = addProduct(b3, b, s);
        v0 += 8; v1 += 8; v2 += 8; v3 += 8;
      } while ((entry += 32) < end);
      const column = columns + (<usize>vector << 2);
      addToColumn(to, column, width, a0, b0); addToColumn(to, column + 4, width, a1, b1);
      addToColumn(to, column + 8, width, a2, b2); addToColumn(to, column + 12, width, a3, b3);
    }
  }
}

/** Replaces a packed lower triangle by its Cholesky factor. Returns false if the matrix is not positive definite. */
export function choleskyInPlace(packed: usize, size: i32): bool {
  for (let i = 0, row = packed; i < size; i++, row = at(row, i)) {
    for (let j = 0, other = packed; j <= i; j++, other = at(other, j)) {
      let low = both(0), high = low;
      let k = 0;
      for (; k + 4 <= j; k += 4) {
        low = addProduct(low, get(row, k), get(other, k));
        high = addProduct(high, get(row, k + 2), get(other, k + 2));
      }
      let rest = read(row, j) - total(add(low, high));
      for (; k < j; k++) rest -= read(row, k) * read(other, k);
      if (j < i) write(row, j, rest / read(other, j));
      else if (rest > 1e-14 * read(row, i)) write(row, i, Math.sqrt(rest));
      else return false;
    }
  }
  return true;
}
