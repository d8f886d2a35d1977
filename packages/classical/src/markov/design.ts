// The design matrix, and the two plain TypeScript loops over it. Both process four rows at once, so each
// coefficient is loaded once for four products, and four sums run in parallel.

/** The design matrix. Each row holds a 1, the lagged returns (newest first), and then the returns. */
export interface Design {
  readonly rows: number;
  /** The number of regressors: the constant and the lags. */
  readonly regressors: number;
  /** The number of assets. */
  readonly width: number;
  /** Groups of four rows, column by column within a group. Rows of zeros fill the last group. */
  readonly values: Float64Array;
}

/** `presample` holds the returns before the first row, newest first. Only a single series can have lags. */
export function createDesign(returns: Float64Array, width: number, presample: Float64Array): Design {
  const rows = returns.length / width;
  const regressors = 1 + presample.length;
  const columns = regressors + width;
  const values = new Float64Array(paddedRows(rows) * columns);
  for (let row = 0; row < rows; row++) {
    const at = (row & ~3) * columns + (row & 3);
    values[at] = 1;
    for (let lag = 1; lag < regressors; lag++) {
      values[at + 4 * lag] = lag <= row ? returns[row - lag] : presample[lag - row - 1];
    }
    for (let i = 0; i < width; i++) values[at + 4 * (regressors + i)] = returns[row * width + i];
  }
  return { rows, regressors, width, values };
}

/** Writes the design column by column, `stride` values apart. */
export function fillColumns(
  { rows, regressors, width, values }: Design,
  out: Float64Array,
  stride: number,
): void {
  const columns = regressors + width;
  for (let row = 0; row < rows; row++)
    for (let c = 0, at = (row & ~3) * columns + (row & 3); c < columns; c++, at += 4)
      out[c * stride + row] = values[at];
}

/** The length of the output of `squaredLengths`: the number of rows, rounded up to a multiple of 4. */
export function paddedRows(rows: number): number {
  return (rows + 3) & ~3;
}

/**
 * Writes the squared length of each row after a linear map, whose output i depends on the regressors and on
 * returns 0 to i.
 */
export function squaredLengths(
  { regressors, width, values }: Design,
  map: Float64Array,
  out: Float64Array,
): void {
  const group = 4 * (regressors + width);
  for (let start = 0, row = 0; start < values.length; start += group, row += 4) {
    let total0 = 0;
    let total1 = 0;
    let total2 = 0;
    let total3 = 0;
    let entry = 0;
    for (let last = start + 4 * regressors; last < start + group; last += 4) {
      let sum0 = map[entry++];
      let sum1 = sum0;
      let sum2 = sum0;
      let sum3 = sum0;
      for (let at = start + 4; at <= last; at += 4) {
        const weight = map[entry++];
        sum3 += weight * values[at + 3];
        sum2 += weight * values[at + 2];
        sum1 += weight * values[at + 1];
        sum0 += weight * values[at];
      }
      total0 += sum0 * sum0;
      total1 += sum1 * sum1;
      total2 += sum2 * sum2;
      total3 += sum3 * sum3;
    }
    out[row] = total0;
    out[row + 1] = total1;
    out[row + 2] = total2;
    out[row + 3] = total3;
  }
}

/** Σ weight · x xᵀ over the rows x, as the lower triangle of a row-major square matrix. */
export function crossProducts({ regressors, width, values }: Design, weights: Float64Array): Float64Array {
  const columns = regressors + width;
  const products = new Float64Array(columns * columns);
  for (let start = 0, row = 0; start < values.length; start += 4 * columns, row += 4) {
    const weight0 = weights[row];
    const weight1 = weights[row + 1] ?? 0;
    const weight2 = weights[row + 2] ?? 0;
    const weight3 = weights[row + 3] ?? 0;
    for (let i = 0, last = start; i < columns; i++, last += 4) {
      const x3 = weight3 * values[last + 3];
      const x2 = weight2 * values[last + 2];
      const x1 = weight1 * values[last + 1];
      const x0 = weight0 * values[last];
      let entry = i * columns;
      products[entry++] += x0 + x1 + (x2 + x3);
      for (let at = start + 4; at <= last; at += 4) {
        products[entry++] +=
          x3 * values[at + 3] + x2 * values[at + 2] + (x1 * values[at + 1] + x0 * values[at]);
      }
    }
  }
  return products;
}
