import type { GaussianRows } from '@esg/core';
import { LEAST_LOG_VARIANCE, type Operations, type RankOneGaussian } from '../engine/operations.js';

/**
 * The Gaussian parameters of every `stride`th row, with the same floor on the variance as in `rowSampler`.
 */
export function gaussianRows<T>(ops: Operations<T>, law: RankOneGaussian<T>, stride = 1): GaussianRows {
  const [rows, width] = ops.shape(law.mean);
  const [mean, loading, sd] = [law.mean, law.loading, law.logVariance].map((part) => {
    const values = ops.read(part);
    for (let row = stride; stride > 1 && row < rows; row += stride)
      values.copyWithin((row / stride) * width, row * width, (row + 1) * width);
    return values.subarray(0, (rows / stride) * width);
  });
  for (let i = 0; i < sd.length; i++) sd[i] = Math.exp(0.5 * Math.max(sd[i], LEAST_LOG_VARIANCE));
  return { mean, loading, sd };
}
