import type { OneStepLaw } from '@esg/core';
import { columnSums } from '../estimation/vectors.js';

/** Each column of a row-major table shifted and scaled to mean 0 and variance 1. */
export function standardizeColumns(table: Float64Array, width: number): Float64Array {
  const result = centredColumns(table, width);
  const squares = new Float64Array(width);
  for (let row = 0; row < table.length; row += width)
    for (let i = 0; i < width; i++) squares[i] += result[row + i] * result[row + i];
  const spreads = squares.map((sum) => Math.sqrt(sum / (table.length / width)));
  for (let row = 0; row < table.length; row += width)
    for (let i = 0; i < width; i++) result[row + i] /= spreads[i];
  return result;
}

/** Each column of a row-major table minus its mean. */
export function centredColumns(table: Float64Array, width: number): Float64Array {
  const means = columnSums(table, width).map((sum) => sum / (table.length / width));
  const result = new Float64Array(table.length);
  for (let row = 0; row < table.length; row += width)
    for (let i = 0; i < width; i++) result[row + i] = table[row + i] - means[i];
  return result;
}

/** The law under which each row of `returns` is equally likely. */
export function equallyLikely(returns: Float64Array): OneStepLaw {
  return { kind: 'finite', returns, probabilities: null };
}

/** Each row of residuals as returns: mean + volatility · residual, asset by asset. `returns` may be `residuals`. */
export function rescaledRows(
  residuals: Float64Array,
  volatilities: Float64Array,
  means?: Float64Array,
  returns: Float64Array = new Float64Array(residuals.length),
): Float64Array {
  const width = volatilities.length;
  for (let row = 0; row < returns.length; row += width) {
    for (let asset = 0; asset < width; asset++) {
      returns[row + asset] = (means ? means[asset] : 0) + volatilities[asset] * residuals[row + asset];
    }
  }
  return returns;
}
