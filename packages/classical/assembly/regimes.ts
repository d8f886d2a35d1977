// The expectation step of EM for up to four states. `padded` is the number of rows rounded up to a multiple
// of 8. A table stored "by state" holds `padded` values for each state in turn. A table stored "by row" holds
// four states for each row.
import {
  add, addProduct, at, both, div, exponential, get, getBoth, highBoth, logarithm, lowBoth, mul, put, read, sub, total,
} from './lanes';

/**
 * The floor on a log-density, relative to the highest in its row. Lower densities are negligible, and would
 * slow the arithmetic.
 */
const LOG_DENSITY_FLOOR: f64 = -300;

/**
 * Writes the squared length of each row after a linear map, whose output i depends on the regressors and on
 * returns 0 to i.
 */
export function squaredLengths(table: usize, padded: i32, regressors: i32, width: i32, map: usize, out: usize): void {
  const stride = <usize>padded << 3;
  for (let row = 0; row < padded; row += 8) {
    let total0 = both(0), total1 = total0, total2 = total0, total3 = total0;
    let entry = map;
    for (let i = 0; i < width; i++) {
      const end = at(entry, regressors + i + 1);
      // The first column is all ones.
      let sum0 = v128.load64_splat(entry), sum1 = sum0, sum2 = sum0, sum3 = sum0;
      let column = at(table, row);
      entry += 8;
      do {
        const weight = v128.load64_splat(entry);
        column += stride;
        sum0 = addProduct(sum0, weight, v128.load(column));
        sum1 = addProduct(sum1, weight, v128.load(column, 16));
        sum2 = addProduct(sum2, weight, v128.load(column, 32));
        sum3 = addProduct(sum3, weight, v128.load(column, 48));
      } while ((entry += 8) < end);
      total0 = addProduct(total0, sum0, sum0);
      total1 = addProduct(total1, sum1, sum1);
      total2 = addProduct(total2, sum2, sum2);
      total3 = addProduct(total3, sum3, sum3);
    }
    put(out, row, total0); put(out, row + 2, total1); put(out, row + 4, total2); put(out, row + 6, total3);
  }
}

/**
 * Reads `distances` by state. It writes to `densities`, by row, each state's density divided by the highest
 * in that row, and writes the log of the highest to `highest`. `peaks` holds each state's log-density at its
 * mean. A `nu` of 0 means the normal distribution. `logs` is scratch space.
 */
export function scaleDensities(
  distances: usize, padded: i32, states: i32, peaks: usize, nu: f64, width: f64, logs: usize, highest: usize, densities: usize,
): void {
  for (let k = 0; k < states; k++) {
    const peak = getBoth(peaks, k), from = at(distances, k * padded), to = at(logs, k * padded);
    for (let row = 0; row < padded; row += 2) {
      let distance = get(from, row);
      if (nu > 0) distance = mul(both(nu + width), logarithm(add(both(1), div(distance, both(nu)))));
      const value = addProduct(peak, both(-0.5), distance);
      put(to, row, value);
      put(highest, row, k === 0 ? value : f64x2.pmax(value, get(highest, row)));
    }
  }
  for (let k = 0; k < states; k++) {
    const from = at(logs, k * padded);
    for (let row = 0; row < padded; row += 2) {
      const density = exponential(f64x2.pmax(sub(get(from, row), get(highest, row)), both(LOG_DENSITY_FLOOR)));
      v128.store64_lane(at(densities, 4 * row + k), density, 0);
      v128.store64_lane(at(densities, 4 * row + k + 4), density, 1);
    }
  }
}

/**
 * Two entries of the product of a row vector and a 4 by 4 matrix, for the two columns that start at
 * `columns`.
 */
@inline function timesMatrix(low: v128, high: v128, columns: usize): v128 {
  return add(
    addProduct(mul(lowBoth(low), v128.load(columns)), highBoth(low), v128.load(columns, 32)),
    addProduct(mul(lowBoth(high), v128.load(columns, 64)), highBoth(high), v128.load(columns, 96)),
  );
}

/** Hamilton's filter. It divides each row of `densities` by its predictive density, and returns the log-likelihood. */
export function filterRegimes(initial: usize, transition: usize, densities: usize, highest: usize, rows: i32, filtered: usize): f64 {
  let predictedLow = get(initial, 0), predictedHigh = get(initial, 2);
  let logLikelihood: f64 = 0;
  for (let row = 0; row < rows; ) {
    let product: f64 = 1;
    do {
      const densityLow = get(densities, 4 * row), densityHigh = get(densities, 4 * row + 2);
      const low = mul(predictedLow, densityLow), high = mul(predictedHigh, densityHigh);
      const predictive = total(add(low, high));
      const scale = both(1 / predictive);
      // Scaling last lets the processor compute the matrix product and the division in parallel.
      predictedLow = mul(timesMatrix(low, high, transition), scale);
      predictedHigh = mul(timesMatrix(low, high, transition + 16), scale);
      put(filtered, 4 * row, mul(low, scale)); put(filtered, 4 * row + 2, mul(high, scale));
      put(densities, 4 * row, mul(densityLow, scale)); put(densities, 4 * row + 2, mul(densityHigh, scale));
      product *= predictive;
      logLikelihood += read(highest, row);
    } while (++row < rows && product > 1e-200);
    logLikelihood += Math.log(product);
  }
  return logLikelihood;
}

/**
 * Writes the smoothed probabilities of all four states, by state. It writes to `sums` a 4 by 4 matrix,
 * followed by the four expected occupancies. The elementwise product of that matrix and the transition matrix
 * gives the expected transition counts.
 */
export function smoothRegimes(
  transposed: usize, densities: usize, filtered: usize, rows: i32, padded: i32, smoothed: usize, sums: usize,
): void {
  memory.fill(sums, 0, 20 * 8);
  let backwardLow = both(1), backwardHigh = backwardLow, occupancyLow = both(0), occupancyHigh = occupancyLow;
  for (let row = rows - 1; ; row--) {
    const low = mul(get(filtered, 4 * row), backwardLow), high = mul(get(filtered, 4 * row + 2), backwardHigh);
    v128.store64_lane(at(smoothed, row), low, 0);
    v128.store64_lane(at(smoothed, padded + row), low, 1);
    v128.store64_lane(at(smoothed, 2 * padded + row), high, 0);
    v128.store64_lane(at(smoothed, 3 * padded + row), high, 1);
    occupancyLow = add(occupancyLow, low);
    occupancyHigh = add(occupancyHigh, high);
    if (row === 0) break;
    const aheadLow = mul(backwardLow, get(densities, 4 * row)), aheadHigh = mul(backwardHigh, get(densities, 4 * row + 2));
    backwardLow = timesMatrix(aheadLow, aheadHigh, transposed);
    backwardHigh = timesMatrix(aheadLow, aheadHigh, transposed + 16);
    const before = at(filtered, 4 * row - 4);
    addScaled(sums, getBoth(before, 0), aheadLow, aheadHigh);
    addScaled(sums + 32, getBoth(before, 1), aheadLow, aheadHigh);
    addScaled(sums + 64, getBoth(before, 2), aheadLow, aheadHigh);
    addScaled(sums + 96, getBoth(before, 3), aheadLow, aheadHigh);
  }
  put(sums, 16, occupancyLow); put(sums, 18, occupancyHigh);
}

@inline function addScaled(row: usize, factor: v128, low: v128, high: v128): void {
  put(row, 0, addProduct(get(row, 0), factor, low));
  put(row, 2, addProduct(get(row, 2), factor, high));
}
