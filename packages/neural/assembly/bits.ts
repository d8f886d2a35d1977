// Multiplies by a matrix of zeros and ones, with the method of the Four Russians (Arlazarov et al. 1970).
// Four bits of a row select one of sixteen precomputed sums, so one addition replaces four multiplications
// and additions.
import { add, at, get, put } from './lanes';

/**
 * The number of terms that the table covers at a time. It has 16 sums of 16 columns for every four terms,
 * which is 24 kB and fits in the first-level cache.
 */
const TERMS: i32 = 96;

/**
 * C = S + A B, where A is m by k and contains only zeros and ones. If the stride `sRow` is 0, the same row of
 * S is added to every row. `table` is working memory for 64 * TERMS floats.
 */
export function productOfBits(m: i32, n: i32, k: i32, a: usize, b: usize, c: usize, s: usize, sRow: i32, table: usize): void {
  for (let term = 0; term < k; term += TERMS) {
    const terms = min(TERMS, k - term);
    for (let j = 0; j < n; j += 16) {
      tabulate(terms, at(b, term * n + j), n, table);
      addPicked(m, n - j, terms, at(a, term), k, table, at(c, j), n, at(s, j), sRow);
    }
    s = c;
    sRow = n;
  }
}

/**
 * Fills the table of sums. Rows of B after the last one count as zero, so bits that are read past the end of
 * a row of A add nothing.
 */
function tabulate(terms: i32, b: usize, bRow: i32, table: usize): void {
  const zero = f32x4.splat(0);
  for (let term = 0; term < terms; term += 4) {
    for (let j = 0; j < 16; j += 4) {
      const i = term * bRow + j;
      const b0 = get(b, i);
      const b1 = term + 1 < terms ? get(b, i + bRow) : zero;
      const b2 = term + 2 < terms ? get(b, i + 2 * bRow) : zero;
      const b3 = term + 3 < terms ? get(b, i + 3 * bRow) : zero;
      const to = at(table, 64 * term + j);
      const b01 = add(b0, b1);
      v128.store(to, zero);
      v128.store(to, b0, 64);
      v128.store(to, b1, 128);
      v128.store(to, b01, 192);
      storeSums(to + 256, b2, b0, b1, b01);
      storeSums(to + 512, b3, b0, b1, b01);
      storeSums(to + 768, add(b2, b3), b0, b1, b01);
    }
  }
}

@inline function storeSums(to: usize, high: v128, b0: v128, b1: v128, b01: v128): void {
  v128.store(to, high);
  v128.store(to, add(high, b0), 64);
  v128.store(to, add(high, b1), 128);
  v128.store(to, add(high, b01), 192);
}

function addPicked(
  m: i32, n: i32, terms: i32,
  a: usize, aRow: i32, table: usize,
  c: usize, cRow: i32,
  s: usize, sRow: i32,
): void {
  const end = at(table, 64 * terms);
  for (let row = 0; row < m; row++) {
    const start = at(s, row * sRow);
    let c0 = v128.load(start), c1 = v128.load(start, 16), c2 = v128.load(start, 32), c3 = v128.load(start, 48);
    let bits = at(a, row * aRow);
    let sums = table;
    do {
      // The third highest bit of the float 1 is set. The shift moves it to the sign bit, which `bitmask`
      // collects.
      const picked = sums + (<usize>i32x4.bitmask(i32x4.shl(v128.load(bits), 2)) << 6);
      c0 = add(c0, v128.load(picked));
      c1 = add(c1, v128.load(picked, 16));
      c2 = add(c2, v128.load(picked, 32));
      c3 = add(c3, v128.load(picked, 48));
      bits += 16;
      sums += 1024;
    } while (sums < end);
    const out = at(c, row * cRow);
    put(out, 0, c0, n);
    if (n > 4) put(out, 4, c1, n - 4);
    if (n > 8) put(out, 8, c2, n - 8);
    if (n > 12) put(out, 12, c3, n - 12);
  }
}
