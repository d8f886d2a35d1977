// Weighted sums of simple returns over rescaled rows of residuals, with lanes across assets.
import { add, addProduct, at, both, get, mul, pair, read, total, write } from './lanes';

/** Up to this size, Taylor's series to the tenth power is exact to rounding. */
const SMALL: f64 = 0.125;

function largeSimpleReturns(x: v128): v128 {
  return pair(Math.expm1(f64x2.extract_lane(x, 0)), Math.expm1(f64x2.extract_lane(x, 1)));
}

/** exp(x) - 1. The series' coefficients are in memory, whence they load faster than they are built. */
const SERIES = memory.data<f64>([
  0.5, 0.5, 1.0 / 6, 1.0 / 6, 1.0 / 24, 1.0 / 24, 1.0 / 120, 1.0 / 120, 1.0 / 720, 1.0 / 720, 1.0 / 5040, 1.0 / 5040,
  1.0 / 40320, 1.0 / 40320, 1.0 / 362880, 1.0 / 362880, 1.0 / 3628800, 1.0 / 3628800,
], 16);

@inline function smallSimpleReturns(x: v128): v128 {
  const square = mul(x, x);
  let even = addProduct(get(SERIES, 12), square, get(SERIES, 16)), odd = addProduct(get(SERIES, 10), square, get(SERIES, 14));
  even = addProduct(get(SERIES, 8), square, even);
  odd = addProduct(get(SERIES, 6), square, odd);
  even = addProduct(get(SERIES, 4), square, even);
  odd = addProduct(get(SERIES, 2), square, odd);
  even = addProduct(get(SERIES, 0), square, even);
  return addProduct(x, square, addProduct(even, x, odd));
}

/**
 * For each outcome of `rows` rows, writes Σ weight (exp(r) - 1) to `out`. `terms` holds `size` values, the even number
 * from `width` on, of each of: weights, means, scales, limits, exposures, loadings, and two scratch rows. Without
 * `starts` a row is an outcome, and r = mean + scale z. With it, row j has the outcomes from starts[j] up to
 * starts[j + 1]; scale z is cut at its limit, and r adds loading (the outcome's `moves` - Σ exposure scale z).
 */
export function weightedGrowth(
  residuals: usize, rows: i32, width: i32, size: i32, terms: usize, starts: usize, moves: usize, out: usize,
): void {
  const means = at(terms, size), scales = at(means, size), limits = at(scales, size);
  const exposures = at(limits, size), loadings = at(exposures, size), base = at(loadings, size), changes = at(base, size);
  const end = <usize>size << 3;
  for (let row = 0; row < rows; row++) {
    const z = at(residuals, row * width);
    let largest = both(0);
    if (!starts) {
      let sum = both(0);
      for (let i: usize = 0; i < end; i += 16) {
        const change = addProduct(v128.load(means + i), v128.load(scales + i), v128.load(z + i));
        v128.store(changes + i, change);
        largest = f64x2.pmax(largest, mul(change, change));
        sum = addProduct(sum, v128.load(terms + i), smallSimpleReturns(change));
      }
      write(out, row, checked(sum, largest, changes, terms, end));
      continue;
    }
    let made = both(0);
    for (let i: usize = 0; i < end; i += 16) {
      const limit = v128.load(limits + i);
      const move = f64x2.pmax(f64x2.pmin(mul(v128.load(scales + i), v128.load(z + i)), limit), f64x2.neg(limit));
      v128.store(base + i, add(v128.load(means + i), move));
      made = addProduct(made, v128.load(exposures + i), move);
    }
    for (let outcome = <i32>read(starts, row), last = <i32>read(starts, row + 1); outcome < last; outcome++) {
      const gap = both(read(moves, outcome) - total(made));
      let sum = both(0);
      largest = both(0);
      for (let i: usize = 0; i < end; i += 16) {
        const change = addProduct(v128.load(base + i), gap, v128.load(loadings + i));
        v128.store(changes + i, change);
        largest = f64x2.pmax(largest, mul(change, change));
        sum = addProduct(sum, v128.load(terms + i), smallSimpleReturns(change));
      }
      write(out, outcome, checked(sum, largest, changes, terms, end));
    }
  }
}

/** A row with a large change is summed again, since a call in the usual loop would take its values out of the registers. */
@inline function checked(sum: v128, largestSquares: v128, changes: usize, weights: usize, end: usize): f64 {
  return total(largestSquares) > SMALL * SMALL ? sumOfLargeGrowth(changes, weights, end) : total(sum);
}

function sumOfLargeGrowth(changes: usize, weights: usize, end: usize): f64 {
  let sum = both(0);
  for (let i: usize = 0; i < end; i += 16) {
    const weight = v128.load(weights + i);
    // An asset that is not held cannot matter, even if its price overflows.
    const change = v128.and(v128.load(changes + i), f64x2.ne(weight, both(0)));
    const isLarge = v128.any_true(f64x2.gt(f64x2.abs(change), both(SMALL)));
    sum = addProduct(sum, weight, isLarge ? largeSimpleReturns(change) : smallSimpleReturns(change));
  }
  return total(sum);
}
