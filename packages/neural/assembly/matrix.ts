import { add, at, get, mulAdd, put } from './lanes';

/** Blocks of this many rows and terms stay in the first-level cache. */
const ROWS: i32 = 64;
const TERMS: i32 = 128;

/**
 * C = S + A B, where A is m by k with any strides. If the address of S is 0, nothing is added. If its stride
 * is 0, the same row is added to every row. Each entry adds its terms in order, so a row's result does not
 * depend on the other rows of the batch.
 */
export function product(
  m: i32, n: i32, k: i32,
  a: usize, aRow: i32, aTerm: i32,
  b: usize, bRow: i32,
  c: usize, cRow: i32,
  s: usize, sRow: i32,
): void {
  for (let term = 0; term < k; term += TERMS) {
    const terms = min(TERMS, k - term);
    for (let top = 0; top < m; top += ROWS) {
      const rows = min(ROWS, m - top);
      const left = at(a, top * aRow + term * aTerm);
      for (let j = 0; j < n; j += 8) {
        const right = at(b, term * bRow + j);
        const out = at(c, top * cRow + j);
        const start = s ? at(s, top * sRow + j) : 0;
        if (n - j > 4) wideStrip(rows, n - j, terms, left, aRow, aTerm, right, bRow, out, cRow, start, sRow);
        else narrowStrip(rows, n - j, terms, left, aRow, aTerm, right, bRow, out, cRow, start, sRow);
      }
    }
    s = c;
    sRow = cRow;
  }
}

/** The offset in bytes of a row within a tile. It is capped at the last of the `left` remaining rows. */
@inline function down(bytes: usize, row: i32, left: i32): usize {
  return bytes * <usize>min(row, left - 1);
}

@inline function startOf(s: usize, index: i32): v128 {
  return s ? get(s, index) : f32x4.splat(0);
}

/**
 * Computes a strip of five to eight columns, four rows at a time, because the registers hold eight vector
 * sums. If fewer than four rows remain, the last row is computed again, which is faster than a loop over
 * single rows.
 */
function wideStrip(
  m: i32, n: i32, k: i32,
  a: usize, aRow: i32, aTerm: i32,
  b: usize, bRow: i32,
  c: usize, cRow: i32,
  s: usize, sRow: i32,
): void {
  const along = at(0, aTerm);
  const next = at(0, bRow);
  const end = at(b, k * bRow);
  const aDown = at(0, aRow), cDown = at(0, cRow), sDown = at(0, sRow);
  for (; m > 0; m -= 4) {
    const a1 = down(aDown, 1, m), a2 = down(aDown, 2, m), a3 = down(aDown, 3, m);
    const zero = f32x4.splat(0);
    let c00 = zero, c01 = zero, c10 = zero, c11 = zero, c20 = zero, c21 = zero, c30 = zero, c31 = zero;
    if (s) {
      const s1 = s + down(sDown, 1, m), s2 = s + down(sDown, 2, m), s3 = s + down(sDown, 3, m);
      c00 = v128.load(s), c01 = v128.load(s, 16);
      c10 = v128.load(s1), c11 = v128.load(s1, 16);
      c20 = v128.load(s2), c21 = v128.load(s2, 16);
      c30 = v128.load(s3), c31 = v128.load(s3, 16);
      s += 4 * sDown;
    }
    let left = a;
    let right = b;
    do {
      const b0 = v128.load(right);
      const b1 = v128.load(right, 16);
      let x = v128.load32_splat(left);
      c00 = mulAdd(x, b0, c00);
      c01 = mulAdd(x, b1, c01);
      x = v128.load32_splat(left + a1);
      c10 = mulAdd(x, b0, c10);
      c11 = mulAdd(x, b1, c11);
      x = v128.load32_splat(left + a2);
      c20 = mulAdd(x, b0, c20);
      c21 = mulAdd(x, b1, c21);
      x = v128.load32_splat(left + a3);
      c30 = mulAdd(x, b0, c30);
      c31 = mulAdd(x, b1, c31);
      left += along;
      right += next;
    } while (right !== end);
    const c1 = c + down(cDown, 1, m), c2 = c + down(cDown, 2, m), c3 = c + down(cDown, 3, m);
    v128.store(c, c00);
    v128.store(c1, c10);
    v128.store(c2, c20);
    v128.store(c3, c30);
    put(c, 4, c01, n - 4);
    put(c1, 4, c11, n - 4);
    put(c2, 4, c21, n - 4);
    put(c3, 4, c31, n - 4);
    a += 4 * aDown;
    c += 4 * cDown;
  }
}

/** Computes a strip of up to four columns. */
function narrowStrip(
  m: i32, n: i32, k: i32,
  a: usize, aRow: i32, aTerm: i32,
  b: usize, bRow: i32,
  c: usize, cRow: i32,
  s: usize, sRow: i32,
): void {
  for (let i0 = 0; i0 < m; i0 += 4) {
    const i1 = min(i0 + 1, m - 1), i2 = min(i0 + 2, m - 1), i3 = min(i0 + 3, m - 1);
    const a1 = at(0, (i1 - i0) * aRow), a2 = at(0, (i2 - i0) * aRow), a3 = at(0, (i3 - i0) * aRow);
    let c0 = startOf(s, i0 * sRow), c1 = startOf(s, i1 * sRow), c2 = startOf(s, i2 * sRow), c3 = startOf(s, i3 * sRow);
    let left = at(a, i0 * aRow);
    for (let term = 0; term < k; term++) {
      const right = get(b, term * bRow);
      c0 = mulAdd(v128.load32_splat(left), right, c0);
      c1 = mulAdd(v128.load32_splat(left + a1), right, c1);
      c2 = mulAdd(v128.load32_splat(left + a2), right, c2);
      c3 = mulAdd(v128.load32_splat(left + a3), right, c3);
      left = at(left, aTerm);
    }
    put(c, i0 * cRow, c0, n);
    put(c, i1 * cRow, c1, n);
    put(c, i2 * cRow, c2, n);
    put(c, i3 * cRow, c3, n);
  }
}

/**
 * Transposes in tiles of four by four. The last tile in each direction overlaps the one before it, so that no
 * tile is partial.
 */
export function transpose(rows: i32, columns: i32, from: usize, to: usize): void {
  if (rows < 4 || columns < 4) {
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) store<f32>(at(to, j * rows + i), load<f32>(at(from, i * columns + j)));
    }
    return;
  }
  for (let top = 0; top < rows; top += 16) {
    const bottom = min(top + 16, rows);
    for (let left = 0; left < columns; left += 4) {
      const j = min(left, columns - 4);
      for (let row = top; row < bottom; row += 4) {
        const i = min(row, rows - 4);
        transposeTile(at(from, i * columns + j), columns, at(to, j * rows + i), rows);
      }
    }
  }
}

@inline function transposeTile(from: usize, fromRow: i32, to: usize, toRow: i32): void {
  const a = get(from, 0), b = get(from, fromRow), c = get(from, 2 * fromRow), d = get(from, 3 * fromRow);
  const abLow = i32x4.shuffle(a, b, 0, 4, 1, 5), abHigh = i32x4.shuffle(a, b, 2, 6, 3, 7);
  const cdLow = i32x4.shuffle(c, d, 0, 4, 1, 5), cdHigh = i32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(to, i64x2.shuffle(abLow, cdLow, 0, 2));
  v128.store(at(to, toRow), i64x2.shuffle(abLow, cdLow, 1, 3));
  v128.store(at(to, 2 * toRow), i64x2.shuffle(abHigh, cdHigh, 0, 2));
  v128.store(at(to, 3 * toRow), i64x2.shuffle(abHigh, cdHigh, 1, 3));
}

/**
 * Adds the sum of each column to `to`. It takes sixteen columns at a time, because with one sum each addition
 * would wait for the one before.
 */
export function addColumnSums(rows: i32, columns: i32, from: usize, to: usize): void {
  const next = at(0, columns);
  for (let top = 0; top < rows; top += ROWS) {
    const end = at(from, min(top + ROWS, rows) * columns);
    for (let j = 0; j < columns; j += 16) {
      let s0 = f32x4.splat(0), s1 = s0, s2 = s0, s3 = s0;
      for (let row = at(from, top * columns + j); row < end; row += next) {
        s0 = add(s0, v128.load(row));
        s1 = add(s1, v128.load(row, 16));
        s2 = add(s2, v128.load(row, 32));
        s3 = add(s3, v128.load(row, 48));
      }
      const left = columns - j;
      put(to, j, add(s0, get(to, j)), left);
      if (left > 4) put(to, j + 4, add(s1, get(to, j + 4)), left - 4);
      if (left > 8) put(to, j + 8, add(s2, get(to, j + 8)), left - 8);
      if (left > 12) put(to, j + 12, add(s3, get(to, j + 12)), left - 12);
    }
  }
}
