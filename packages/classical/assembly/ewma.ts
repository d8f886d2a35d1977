// Exponentially weighted moving averages down the columns of a row-major table, vectorised over assets. If
// `width` is odd, the last lane overruns into the next row, so the table and each result need room for one
// more value.
import { add, addProduct, at, both, div, get, mul, put, sub } from './lanes';

/** Each column's variance, with divisor n - 1. */
export function columnVariances(table: usize, rows: i32, width: i32, means: usize, out: usize): void {
  memory.fill(means, 0, <usize>(width + 1) << 3);
  memory.fill(out, 0, <usize>(width + 1) << 3);
  const end = at(table, rows * width);
  for (let row = table; row < end; row = at(row, width))
    for (let i = 0; i < width; i += 2) put(means, i, add(get(means, i), get(row, i)));
  for (let i = 0; i < width; i += 2) put(means, i, div(get(means, i), both(rows)));
  for (let row = table; row < end; row = at(row, width)) {
    for (let i = 0; i < width; i += 2) {
      const gap = sub(get(row, i), get(means, i));
      put(out, i, addProduct(get(out, i), gap, gap));
    }
  }
  for (let i = 0; i < width; i += 2) put(out, i, div(get(out, i), both(rows - 1)));
}

/**
 * Updates `variances` in place with each row, and writes the last `kept` rows, divided by their volatilities,
 * to `residuals`.
 */
export function runEwma(table: usize, rows: i32, width: i32, decay: f64, variances: usize, kept: i32, residuals: usize): void {
  const past = both(decay), recent = both(1 - decay);
  for (let row = 0; row < rows; row++) {
    const changes = at(table, row * width), out = at(residuals, (row - rows + kept) * width);
    if (row >= rows - kept)
      for (let i = 0; i < width; i += 2) put(out, i, div(get(changes, i), f64x2.sqrt(get(variances, i))));
    for (let i = 0; i < width; i += 2)
      put(variances, i, addProduct(mul(past, get(variances, i)), mul(recent, get(changes, i)), get(changes, i)));
  }
}
