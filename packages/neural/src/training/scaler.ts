import { cholesky, column, covarianceMatrix, mean, savedNumbers, variance } from '@esg/core/authoring';
import * as v from 'valibot';

/**
 * It is added to the diagonal, so that the Cholesky factor exists for identical assets, and for more assets
 * than rows.
 */
const RIDGE = 1e-4;

/** x = offset + scale ⊙ (mixing y), where y is what the network sees. */
export interface Scaler {
  readonly offset: Float64Array;
  readonly scale: Float64Array;
  /** The Cholesky factor of the correlations, or null if the returns are not decorrelated. */
  readonly mixing: Float64Array | null;
}

/**
 * `standard` scales to mean 0 and variance 1. `white` also removes the correlations. `range` scales to the
 * range 0 to 1.
 */
export type Scaling = 'standard' | 'white' | 'range';

export function rangeOf(values: Float64Array): [low: number, high: number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

export function fitScaler(table: Float64Array, width: number, scaling: Scaling): Scaler {
  const offset = new Float64Array(width);
  const scale = new Float64Array(width);
  for (let i = 0; i < width; i++) {
    const values = column(table, width, i);
    const [low, high] = rangeOf(values);
    offset[i] = scaling === 'range' ? low : mean(values);
    if (low === high) scale[i] = 1;
    else scale[i] = scaling === 'range' ? high - low : Math.sqrt(variance(values));
  }
  const scaler = { offset, scale, mixing: null };
  if (scaling !== 'white' || width === 1) return scaler;
  const correlation = covarianceMatrix(scaled(scaler, table), width);
  for (let i = 0; i < width; i++) correlation[i * width + i] += RIDGE;
  return { offset, scale, mixing: cholesky(correlation, width) };
}

export function scaled({ offset, scale, mixing }: Scaler, table: Float64Array): Float64Array {
  const width = scale.length;
  const result = new Float64Array(table.length);
  for (let row = 0; row < table.length; row += width) {
    for (let i = 0; i < width; i++) {
      let value = (table[row + i] - offset[i]) / scale[i];
      if (mixing) {
        for (let j = 0; j < i; j++) value -= mixing[i * width + j] * result[row + j];
        value /= mixing[i * width + i];
      }
      result[row + i] = value;
    }
  }
  return result;
}

/** The inverse of `scaled`, in place. */
export function unscale({ offset, scale, mixing }: Scaler, table: Float64Array): Float64Array {
  const width = scale.length;
  for (let row = 0; row < table.length; row += width) {
    for (let i = width - 1; i >= 0; i--) {
      let value = mixing ? 0 : table[row + i];
      if (mixing) for (let j = 0; j <= i; j++) value += mixing[i * width + j] * table[row + j];
      table[row + i] = offset[i] + scale[i] * value;
    }
  }
  return table;
}

export function scalerSchema(width: number): v.GenericSchema<unknown, Scaler> {
  const vector = savedNumbers({ length: width });
  return v.object({
    offset: vector,
    scale: vector,
    mixing: v.nullable(savedNumbers({ length: width * width })),
  });
}
