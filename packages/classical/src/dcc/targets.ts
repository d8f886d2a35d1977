// Correlation targeting: the recursion reverts to these long-run matrices, so its intercept need not be
// estimated (Engle 2002).
import { column, mean } from '@esg/core/authoring';
import { dot, times } from '../estimation/vectors.js';
import { weightedGram } from '../kernels/gram.js';
import { centredColumns, standardizeColumns } from '../resampling/residuals.js';
import type { Cells } from './cells.js';
import type { Structure } from './options.js';
import { inverseFactor, lowerTimes, lowerTransposedTimes, rowStart, unpack } from './packed.js';

export interface Targets {
  /** The covariance of the residuals, with one value per cell. */
  readonly all: Float64Array;
  /** The same for the negative parts of the residuals. It is empty unless the model is asymmetric. */
  readonly negative: Float64Array;
}

/** Covariances have divisor n - 1, as in rmgarch. */
export function targetsOf(
  residuals: Float64Array,
  { width, asymmetric, centredFalls }: Structure,
  cells: Cells,
  shrinkage: number,
): Targets {
  const all = shrunkCovariance(residuals, width, cells, shrinkage);
  if (!asymmetric) return { all, negative: new Float64Array(0) };
  const falls = residuals.map((z) => Math.min(z, 0));
  const means = Array.from({ length: width }, (_, asset) =>
    centredFalls ? 0 : mean(column(falls, width, asset)),
  );
  const covariance = shrunkCovariance(falls, width, cells, shrinkage);
  return {
    all,
    negative: covariance.map((value, cell) => value + means[cells.first[cell]] * means[cells.second[cell]]),
  };
}

/**
 * The correlations are shrunk toward their mean, because shrinking toward zero would understate a portfolio's
 * risk.
 */
function shrunkCovariance(
  table: Float64Array,
  width: number,
  { first, second }: Cells,
  shrinkage: number,
): Float64Array {
  const covariance = sampleCovariance(table, width);
  const deviations = Float64Array.from({ length: width }, (_, i) => Math.sqrt(covariance[rowStart(i) + i]));
  const common = shrinkage > 0 && width > 1 ? mean(standardized(table, width).products) : 0;
  return new Float64Array(first.length).map((_, cell) => {
    const [i, j] = [Math.max(first[cell], second[cell]), Math.min(first[cell], second[cell])];
    const sample = covariance[rowStart(i) + j];
    return i === j ? sample : (1 - shrinkage) * sample + shrinkage * common * deviations[i] * deviations[j];
  });
}

/** Caches the result for each table, because each stage of a fit needs the moments of the same residuals. */
function memoized<Result>(
  work: (table: Float64Array, width: number) => Result,
): (table: Float64Array, width: number) => Result {
  const cache = new WeakMap<Float64Array, Result>();
  return (table, width) => {
    const result = cache.get(table) ?? work(table, width);
    cache.set(table, result);
    return result;
  };
}

const sampleCovariance = memoized((table, width) => {
  const rows = table.length / width;
  return weightedGram(centredColumns(table, width), width, new Float64Array(rows).fill(1 / (rows - 1)));
});

const standardized = memoized((table, width) => {
  const scores = standardizeColumns(table, width);
  return { scores, products: dailyMeanProducts(scores, width) };
});

/** For each row, the mean of z_i z_j over pairs. */
function dailyMeanProducts(scores: Float64Array, width: number): Float64Array {
  return Float64Array.from({ length: scores.length / width }, (_, row) => {
    const z = scores.subarray(row * width, (row + 1) * width);
    return ((width * mean(z)) ** 2 - dot(z, z)) / (width * (width - 1));
  });
}

/**
 * The share of the correlations' spread about their mean that is sampling noise, which is the shrinkage with the
 * least expected squared error (Ledoit and Wolf 2004; Schäfer and Strimmer 2005).
 */
export function estimateShrinkage(
  residuals: Float64Array,
  width: number,
  correlations: Float64Array,
): number {
  const { scores, products } = standardized(residuals, width);
  const common = mean(products);
  const spread = correlations.reduce((sum, value) => sum + 2 * (value - common) ** 2, 0);
  const dailySpread = products.map((product, row) => {
    const squares = scores.subarray(row * width, (row + 1) * width).map((z) => z * z);
    return (width * mean(squares)) ** 2 - dot(squares, squares) - width * (width - 1) * product * product;
  });
  const noise = (mean(dailySpread) - spread) / products.length;
  return spread > noise && noise > 0 ? noise / spread : 1;
}

/**
 * The largest eigenvalue λ of Q̄⁻¹ N̄, by power iteration. The asymmetric intercept is positive definite as
 * long as a + b + λ g < 1 (Cappiello, Engle and Sheppard 2006).
 */
export function asymmetryWeight({ all, negative }: Targets, width: number): number {
  const [factor, scratch] = [new Float64Array(all.length), new Float64Array(width)];
  inverseFactor(all, width, factor, scratch);
  const matrix = unpack(negative, width);
  let vector = Float64Array.from({ length: width }, (_, i) => Math.cos(i));
  let eigenvalue = 0;
  for (let iteration = 0; iteration < 200; iteration++) {
    lowerTransposedTimes(factor, width, vector, scratch, 0);
    lowerTimes(factor, width, times(matrix, scratch), 0, vector);
    eigenvalue = Math.sqrt(dot(vector, vector));
    vector = vector.map((value) => value / eigenvalue);
  }
  // The iteration converges from below, and slowly if the largest eigenvalues are close, so 1% is added as a
  // margin.
  return 1.01 * eigenvalue;
}
