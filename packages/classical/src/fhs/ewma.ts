// EWMA passes over all columns of a row-major table. A backtest runs them on every day.
import { columnSums } from '../estimation/vectors.js';
import { createWorkspace, roundUp } from '../kernels/workspace.js';
import { TERMS_PER_ASSET, writeTerms } from '../resampling/growth.js';

/** Each method uses the table's latest `rows` rows, or all of them if the table is shorter. */
export interface EwmaPasses {
  /** The sample variance of each column, with divisor n - 1. */
  variances(rows: number): Float64Array;
  /**
   * Updates `variances` in place with each row. Returns the last `kept` rows divided by their volatilities,
   * in `out` if it is given.
   */
  run(rows: number, decay: number, variances: Float64Array, kept: number, out?: Float64Array): Float64Array;
  /**
   * For each row that `run` would return, the weighted sum of its simple returns after rescaling by `scales`.
   * The result is valid only until another kernel runs.
   */
  growth?(run: Parameters<EwmaPasses['run']>, scales: Float64Array, weights: Float64Array): Float64Array;
}

export function plainEwma(whole: Float64Array, width: number): EwmaPasses {
  return {
    variances(rows) {
      const table = whole.subarray(-rows * width);
      const count = table.length / width;
      const means = columnSums(table, width).map((sum) => sum / count);
      const squares = table.map((value, at) => (value - means[at % width]) ** 2);
      return columnSums(squares, width).map((sum) => sum / (count - 1));
    },
    run(rows, decay, variances, kept, residuals = new Float64Array(kept * width)) {
      const table = whole.subarray(-rows * width);
      const first = table.length - residuals.length;
      for (let row = 0; row < table.length; row += width) {
        for (let asset = 0; asset < width; asset++) {
          const change = table[row + asset];
          if (row >= first) residuals[row - first + asset] = change / Math.sqrt(variances[asset]);
          variances[asset] = decay * variances[asset] + (1 - decay) * change * change;
        }
      }
      return residuals;
    },
  };
}

export function compiledEwma(whole: Float64Array, width: number, maxKept: number): EwmaPasses | null {
  const workspace = createWorkspace(
    {
      table: whole.length + 1,
      means: width + 1,
      levels: width + 1,
      residuals: maxKept * width + 1,
      terms: TERMS_PER_ASSET * roundUp(width, 2),
      sums: maxKept,
    },
    ({ table }) => table.set(whole),
  );
  if (!workspace) return null;
  const { columnVariances, runEwma, weightedGrowth } = workspace.kernels;
  const latest = (table: Float64Array, rows: number): [address: number, rows: number] => {
    const count = Math.min(rows, whole.length / width);
    return [table.byteOffset + 8 * (whole.length - count * width), count];
  };
  return {
    variances(rows) {
      const { table, means, levels } = workspace.enter();
      columnVariances(...latest(table, rows), width, means.byteOffset, levels.byteOffset);
      return levels.slice(0, width);
    },
    run(rows, decay, variances, kept, out = new Float64Array(kept * width)) {
      const { table, levels, residuals } = workspace.enter();
      levels.set(variances);
      runEwma(...latest(table, rows), width, decay, levels.byteOffset, kept, residuals.byteOffset);
      variances.set(levels.subarray(0, width));
      out.set(residuals.subarray(0, kept * width));
      return out;
    },
    growth([rows, decay, variances, kept], scales, weights) {
      const { table, levels, residuals, terms, sums } = workspace.enter();
      levels.set(variances);
      runEwma(...latest(table, rows), width, decay, levels.byteOffset, kept, residuals.byteOffset);
      // With an odd width, the spare lane has no volatility to divide by.
      residuals[kept * width] = 0;
      writeTerms(terms, [weights, undefined, scales]);
      weightedGrowth(residuals.byteOffset, kept, width, terms.byteOffset, sums.byteOffset);
      return sums.subarray(0, kept);
    },
  };
}
