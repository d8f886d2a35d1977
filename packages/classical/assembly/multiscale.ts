// The filter of `src/multiscale`. Its terms are stored one term after another within blocks of rows.
import { add, addProduct, at, both, div, get, getBoth, mul, put, read, sub, write } from './lanes';
import { addWeightedGram } from './matrix';

// The slots of `filter`, as in `src/multiscale/filter.ts`.
const LONG_RUN = 0, FALLS_2 = 1, RISES_2 = 2, FALLS_10 = 3, RISES_10 = 4, FALLS_60 = 5, RISES_60 = 6;
const ACTIVITY_2 = 7, ACTIVITY_10 = 8, INDEX = 9, TREND = 10;
const ROWS_SEEN = 11, UNCHANGED_ROWS = 12, SLOW_SQUARE = 13, SLOW_ACTIVITY = 14, SLOW_INDEX = 15;

// The indices in `constants`, which holds `FILTER_CONSTANTS` from the same file.
const FAST = 0, MEDIUM = 1, SLOW = 2, TREND_RATE = 3, SCALE_RATE = 4;
const LARGEST_MOVE = 5, STALE_ROWS = 6, LONG_RUN_SHARE = 7;

/** The number of averages in the variance. The trend is the term after them. */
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

@inline function updateAverage(filter: usize, slot: i32, rate: f64, value: f64): void {
  write(filter, slot, read(filter, slot) + rate * (value - read(filter, slot)));
}

/**
 * Updates `filter` with the rows, as `observe` in `src/multiscale/filter.ts` does. For each row it writes the
 * terms before that row, the winsorised size of its move, and a 1 in `counted` unless the row is stale.
 * `unchanged` holds bytes, and `index` may be 0.
 */
export function runMultiscale(
  moves: usize, unchanged: usize, activities: usize, index: usize, rows: i32, constants: usize, filter: usize,
  terms: usize, sizes: usize, counted: usize,
): void {
  const fast = read(constants, FAST), medium = read(constants, MEDIUM), slow = read(constants, SLOW), trendRate = read(constants, TREND_RATE);
  const scaleRate = read(constants, SCALE_RATE), largest = read(constants, LARGEST_MOVE), staleRows = read(constants, STALE_ROWS);
  const longRunShare = read(constants, LONG_RUN_SHARE);
  for (let row = 0; row < rows; row++) {
    const recent = 0.5 * (read(filter, FALLS_10) + read(filter, RISES_10)) + longRunShare * read(filter, LONG_RUN);
    const own = termsOf(terms, row);
    for (let k = 0; k < AVERAGES; k += 2) {
      write(own, k * BLOCK_ROWS, read(filter, k));
      write(own, (k + 1) * BLOCK_ROWS, read(filter, k + 1));
    }
    write(own, AVERAGES * BLOCK_ROWS, read(filter, TREND) / Math.sqrt(recent));
    write(filter, UNCHANGED_ROWS, load<u8>(unchanged + row) ? read(filter, UNCHANGED_ROWS) + <f64>load<u8>(unchanged + row) : 0);
    if (read(filter, UNCHANGED_ROWS) >= staleRows) {
      write(sizes, row, -1);
      continue;
    }
    const move = read(moves, row), size = sizeOf(move, recent, largest), square = size * size;
    write(sizes, row, size);
    write(counted, row, 1);
    let activity = square, unscaled = square;
    // Without ranges the activity equals the move. These divisions are then skipped, because the next row
    // would have to wait for them.
    if (read(activities, row) != move || read(filter, SLOW_SQUARE) != read(filter, SLOW_ACTIVITY)) {
      const units = read(filter, SLOW_SQUARE) / read(filter, SLOW_ACTIVITY);
      activity = sizeOf(read(activities, row) * Math.sqrt(units), recent, largest);
      activity *= activity;
      unscaled = activity / units;
    }
    write(filter, ROWS_SEEN, read(filter, ROWS_SEEN) + 1);
    const share = 1 / read(filter, ROWS_SEEN), rate = share > scaleRate ? share : scaleRate;
    updateAverage(filter, LONG_RUN, share, square);
    updateAverage(filter, SLOW_SQUARE, rate, square);
    updateAverage(filter, SLOW_ACTIVITY, rate, unscaled);
    if (index) {
      const implied = read(index, row) * read(index, row);
      updateAverage(filter, SLOW_INDEX, rate, implied);
      write(filter, INDEX, (implied * read(filter, SLOW_SQUARE)) / read(filter, SLOW_INDEX));
    }
    const falls = <f64>(<i32>(move < 0)), fall = 2 * square * falls, rise = 2 * square * (1 - falls);
    updateAverage(filter, FALLS_2, fast, fall);
    updateAverage(filter, RISES_2, fast, rise);
    updateAverage(filter, FALLS_10, medium, fall);
    updateAverage(filter, RISES_10, medium, rise);
    updateAverage(filter, FALLS_60, slow, fall);
    updateAverage(filter, RISES_60, slow, rise);
    updateAverage(filter, ACTIVITY_2, fast, activity);
    updateAverage(filter, ACTIVITY_10, medium, activity);
    updateAverage(filter, TREND, trendRate, size * (1 - 2 * falls));
  }
  // The padding rows of the last block still need a variance to divide by.
  for (let row = rows; row & (BLOCK_ROWS - 1); row++) write(termsOf(terms, row), LONG_RUN, 1);
}

@inline function weighted(terms: usize, weights: usize, k: i32): v128 {
  return mul(getBoth(weights, k), get(terms, k * BLOCK_ROWS));
}

/** Writes the volatility of each of `rows` rows, which are whole blocks. */
export function multiscaleVolatilities(terms: usize, rows: i32, weights: usize, out: usize): void {
  for (let row = 0; row < rows; row += 2) {
    const own = termsOf(terms, row), trendEffect = weighted(own, weights, AVERAGES);
    let variance = both(0);
    for (let k = 0; k < AVERAGES; k += 2) variance = add(add(variance, weighted(own, weights, k)), weighted(own, weights, k + 1));
    put(out, row, mul(f64x2.sqrt(variance), add(trendEffect, f64x2.sqrt(addProduct(both(1), trendEffect, trendEffect)))));
  }
}

/**
 * Each row has the derivatives of its log volatility with respect to the eleven weights, followed by its
 * score factor. This writes the lower triangle of their products, summed over the counted rows. `scratch` has
 * room for one block of rows.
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
    const trend = v128.load(own, AVERAGES * STRIDE), trendEffect = mul(getBoth(weights, AVERAGES), trend);
    const root = f64x2.sqrt(addProduct(one, trendEffect, trendEffect));
    // A stale row has a negative size, and the absolute value keeps its square root defined.
    const residual = div(f64x2.abs(get(sizes, row)), mul(f64x2.sqrt(variance), add(trendEffect, root)));
    v128.store(to, div(trend, root), AVERAGES * STRIDE);
    v128.store(to, sub(mul(residual, f64x2.sqrt(residual)), one), TERMS * STRIDE);
  }
}
