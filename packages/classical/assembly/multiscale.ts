// The filter of `src/multiscale`. Its terms are stored term by term within blocks of rows.
import { add, addProduct, at, both, div, get, getBoth, mul, put, read, sub, write } from './lanes';
import { addWeightedGram } from './matrix';

/** The averages that a variance weighs. The trend follows them. */
const AVERAGES = 10;
const TERMS = AVERAGES + 1;
const BLOCK_ROWS = 128;
/** The bytes from one term of a row to the next. */
const STRIDE = BLOCK_ROWS << 3;

@inline function termsOf(terms: usize, row: i32): usize {
  return at(terms, (row & ~(BLOCK_ROWS - 1)) * TERMS + (row & (BLOCK_ROWS - 1)));
}

@inline function sizeOf(move: f64, variance: f64, largest: f64): f64 {
  if (move * move > largest * largest * variance) return largest * Math.sqrt(variance);
  return Math.abs(move);
}

@inline function approach(filter: usize, slot: i32, rate: f64, value: f64): void {
  write(filter, slot, read(filter, slot) + rate * (value - read(filter, slot)));
}

/**
 * Moves `filter` over the rows as `observe` does, with the `constants` of `FILTER_CONSTANTS`. It writes the terms
 * before each row, its size, and 1 in `counted` unless it is stale. `unchanged` holds bytes, and `index` may be 0.
 */
export function runMultiscale(
  moves: usize, unchanged: usize, activities: usize, index: usize, rows: i32, constants: usize, filter: usize,
  terms: usize, sizes: usize, counted: usize,
): void {
  const fast = read(constants, 0), medium = read(constants, 1), slow = read(constants, 2), trendRate = read(constants, 3);
  const scaleRate = read(constants, 4), largest = read(constants, 5), staleRows = read(constants, 6);
  const longRunShare = read(constants, 7);
  for (let row = 0; row < rows; row++) {
    const recent = 0.5 * (read(filter, 3) + read(filter, 4)) + longRunShare * read(filter, 0);
    const own = termsOf(terms, row);
    for (let k = 0; k < AVERAGES; k += 2) {
      write(own, k * BLOCK_ROWS, read(filter, k));
      write(own, (k + 1) * BLOCK_ROWS, read(filter, k + 1));
    }
    write(own, AVERAGES * BLOCK_ROWS, read(filter, 10) / Math.sqrt(recent));
    write(filter, 12, load<u8>(unchanged + row) ? read(filter, 12) + <f64>load<u8>(unchanged + row) : 0);
    if (read(filter, 12) >= staleRows) {
      write(sizes, row, -1);
      continue;
    }
    const move = read(moves, row), size = sizeOf(move, recent, largest), square = size * size;
    write(sizes, row, size);
    write(counted, row, 1);
    let activity = square, unscaled = square;
    // A single factor's activity is its move, and its next row then need not wait for these divisions.
    if (read(activities, row) != move || read(filter, 13) != read(filter, 14)) {
      const units = read(filter, 13) / read(filter, 14);
      activity = sizeOf(read(activities, row) * Math.sqrt(units), recent, largest);
      activity *= activity;
      unscaled = activity / units;
    }
    write(filter, 11, read(filter, 11) + 1);
    const share = 1 / read(filter, 11), rate = share > scaleRate ? share : scaleRate;
    approach(filter, 0, share, square);
    approach(filter, 13, rate, square);
    approach(filter, 14, rate, unscaled);
    if (index) {
      const implied = read(index, row) * read(index, row);
      approach(filter, 15, rate, implied);
      write(filter, 9, (implied * read(filter, 13)) / read(filter, 15));
    }
    const falls = <f64>(<i32>(move < 0)), fall = 2 * square * falls, rise = 2 * square * (1 - falls);
    approach(filter, 1, fast, fall);
    approach(filter, 2, fast, rise);
    approach(filter, 3, medium, fall);
    approach(filter, 4, medium, rise);
    approach(filter, 5, slow, fall);
    approach(filter, 6, slow, rise);
    approach(filter, 7, fast, activity);
    approach(filter, 8, medium, activity);
    approach(filter, 10, trendRate, size * (1 - 2 * falls));
  }
  // The rows that fill the last block still need a variance to divide by.
  for (let row = rows; row & (BLOCK_ROWS - 1); row++) write(termsOf(terms, row), 0, 1);
}

@inline function weighted(terms: usize, weights: usize, k: i32): v128 {
  return mul(getBoth(weights, k), get(terms, k * BLOCK_ROWS));
}

/** Writes the volatility of each of `rows` rows, which are whole blocks. */
export function multiscaleVolatilities(terms: usize, rows: i32, weights: usize, out: usize): void {
  for (let row = 0; row < rows; row += 2) {
    const own = termsOf(terms, row), lean = weighted(own, weights, AVERAGES);
    let variance = both(0);
    for (let k = 0; k < AVERAGES; k += 2) variance = add(add(variance, weighted(own, weights, k)), weighted(own, weights, k + 1));
    put(out, row, mul(f64x2.sqrt(variance), add(lean, f64x2.sqrt(addProduct(both(1), lean, lean)))));
  }
}

/**
 * Each row has the derivatives of its log volatility in the eleven weights, and then its surprise. This writes the lower
 * triangle of their products, summed over the counted rows. `scratch` has room for a block of them.
 */
export function multiscaleProducts(
  terms: usize, sizes: usize, counted: usize, rows: i32, weights: usize, scratch: usize, out: usize,
): void {
  memory.fill(out, 0, <usize>((TERMS + 1) * (TERMS + 1)) << 3);
  for (let first = 0; first < rows; first += BLOCK_ROWS) {
    scoreBlock(termsOf(terms, first), at(sizes, first), weights, scratch);
    addWeightedGram(scratch, BLOCK_ROWS, TERMS + 1, at(counted, first), out);
  }
}

function scoreBlock(terms: usize, sizes: usize, weights: usize, out: usize): void {
  const one = both(1);
  for (let row = 0; row < BLOCK_ROWS; row += 2) {
    const own = at(terms, row), to = at(out, row);
    const p0 = weighted(own, weights, 0), p1 = weighted(own, weights, 1), p2 = weighted(own, weights, 2);
    const p3 = weighted(own, weights, 3), p4 = weighted(own, weights, 4), p5 = weighted(own, weights, 5);
    const p6 = weighted(own, weights, 6), p7 = weighted(own, weights, 7), p8 = weighted(own, weights, 8);
    const p9 = weighted(own, weights, 9);
    const variance = add(add(add(add(p0, p1), add(p2, p3)), add(add(p4, p5), add(p6, p7))), add(p8, p9));
    const half = div(both(0.5), variance);
    v128.store(to, mul(p0, half));
    v128.store(to, mul(p1, half), STRIDE);
    v128.store(to, mul(p2, half), 2 * STRIDE);
    v128.store(to, mul(p3, half), 3 * STRIDE);
    v128.store(to, mul(p4, half), 4 * STRIDE);
    v128.store(to, mul(p5, half), 5 * STRIDE);
    v128.store(to, mul(p6, half), 6 * STRIDE);
    v128.store(to, mul(p7, half), 7 * STRIDE);
    v128.store(to, mul(p8, half), 8 * STRIDE);
    v128.store(to, mul(p9, half), 9 * STRIDE);
    const trend = v128.load(own, AVERAGES * STRIDE), lean = mul(getBoth(weights, AVERAGES), trend);
    const root = f64x2.sqrt(addProduct(one, lean, lean));
    // A stale row's size is negative, and must still have a root.
    const residual = div(f64x2.abs(get(sizes, row)), mul(f64x2.sqrt(variance), add(lean, root)));
    v128.store(to, div(trend, root), AVERAGES * STRIDE);
    v128.store(to, sub(mul(residual, f64x2.sqrt(residual)), one), TERMS * STRIDE);
  }
}
