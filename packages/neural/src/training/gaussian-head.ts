import type { RandomStream } from '@esg/core';
import {
  type Activation,
  type DenseLayer,
  LEAST_LOG_VARIANCE,
  type Operations,
  type RankOneGaussian,
} from '../engine/operations.js';

/** The constant term of the negative log density of one number, which `rankOneLoss` leaves out. */
export const HALF_LOG_TWO_PI: number = 0.5 * Math.log(2 * Math.PI);

/** The output layers of a decoder. A parameter whose layer is null is zero. */
export type GaussianHead<T> = { readonly [Part in keyof RankOneGaussian<T>]: DenseLayer<T> | null };

/** The Gaussian distribution of rows of `width` numbers. One row of the inputs may give several such rows. */
export function outputDistribution<T>(
  ops: Operations<T>,
  inputs: readonly T[],
  head: GaussianHead<T>,
  width: number,
  activation: Activation = 'linear',
): RankOneGaussian<T> {
  const [mean, logVariance, loading] = [head.mean, head.logVariance, head.loading].map((layer) => {
    const part = layer && ops.dense(inputs, layer, layer === head.mean ? activation : 'linear');
    return part && ops.shape(part)[1] !== width ? ops.reshape(part, width) : part;
  });
  if (mean && logVariance && loading) return { mean, logVariance, loading };
  const zeros = ops.zeros(...ops.shape((mean ?? logVariance) as T));
  return { mean: mean ?? zeros, logVariance: logVariance ?? zeros, loading: loading ?? zeros };
}

/**
 * Returns a function that draws from the Gaussian of one row, and writes the draw to `out` from index `at`.
 */
export function rowSampler<T>(
  ops: Operations<T>,
  law: RankOneGaussian<T>,
  withNoise = true,
): (row: number, random: RandomStream, out: Float64Array, at: number) => void {
  const [, width] = ops.shape(law.mean);
  const [mean, logVariance, loading] = [law.mean, law.logVariance, law.loading].map(ops.read);
  return (row, random, out, at) => {
    if (!withNoise) return out.set(mean.subarray(row * width, (row + 1) * width), at);
    const factor = random.normal();
    for (let j = 0, i = row * width; j < width; j++, i++) {
      const sd = Math.exp(0.5 * Math.max(logVariance[i], LEAST_LOG_VARIANCE));
      out[at + j] = mean[i] + loading[i] * factor + sd * random.normal();
    }
  };
}
