import type { PathBatch } from '@esg/core/authoring';
import { symmetricPower, transformRows } from '../estimation/matrix-roots.js';
import { dot, outerProductSum } from '../estimation/vectors.js';
import { circularBlocks, resampledPaths } from '../resampling/row-sampler.js';
import { persistenceOf } from './ewma-paths.js';

/** Whitened rows, today's mean and covariance, and the covariance of returns in the long run. */
interface WhitenedRows {
  readonly residuals: Float64Array;
  readonly mean: Float64Array;
  readonly covariance: Float64Array;
  readonly longRun: Float64Array | undefined;
}

/**
 * Along a path, the covariance A Aᵀ is updated with each shock without a new factorisation. After a shock A
 * u, the square root of the EWMA is A M, with M = √μ (I + c u uᵀ), c = (√(1 + κ |u|²) - 1) / |u|² and κ = (1
 * - μ) / μ. Here μ is the decay, and u is the residual, scaled so that E[M Mᵀ] = I. The root then reverts: A'
 * = a A M + b R. With E[M] = m I, the long-run covariance is R Rᵀ when b² = (1 - a²) (1 - a m) / (1 + a m).
 */
export function covariancePaths(
  { residuals, mean, covariance, longRun }: WhitenedRows,
  decay: number,
  horizon: number,
): (batch: PathBatch) => void {
  const width = mean.length;
  const rows = residuals.length / width;
  const today = symmetricPower(covariance, width, 0.5);
  const secondMoments = outerProductSum(residuals, width).map((sum) => sum / rows);
  const unitResiduals = transformRows(symmetricPower(secondMoments, width, -0.5), residuals, width);
  const kappa = (1 - decay) / decay;
  const squaredLengths = Float64Array.from({ length: rows }, (_, row) => {
    const unit = unitResiduals.subarray(row * width, (row + 1) * width);
    return dot(unit, unit);
  });
  const gains = squaredLengths.map((squaredLength) => kappa / (Math.sqrt(1 + kappa * squaredLength) + 1));
  const a = Math.sqrt(persistenceOf(decay));
  const m = Math.sqrt(decay) * (1 + dot(gains, squaredLengths) / residuals.length);
  const b = Math.sqrt(((1 - a * a) * (1 - a * m)) / (1 + a * m));
  const meanSquare = dot(residuals, residuals) / residuals.length;
  const longRunRoot = longRun
    ? symmetricPower(
        longRun.map((value) => value / meanSquare),
        width,
        0.5,
      )
    : today;
  const shrink = a * Math.sqrt(decay);
  const root = new Float64Array(width * width);
  return resampledPaths(residuals, width, horizon, circularBlocks(rows, 1), (out, offset, picks) => {
    root.set(today);
    for (let step = 0; step < horizon; step++) {
      const row = picks[step] * width;
      const gain = gains[picks[step]];
      for (let i = 0; i < width; i++) {
        let shock = 0;
        let unitShock = 0;
        for (let j = 0; j < width; j++) {
          shock += root[i * width + j] * residuals[row + j];
          unitShock += root[i * width + j] * unitResiduals[row + j];
        }
        out[offset + step * width + i] = mean[i] + shock;
        for (let j = 0, at = i * width; j < width; j++, at++)
          root[at] = shrink * (root[at] + gain * unitShock * unitResiduals[row + j]) + b * longRunRoot[at];
      }
    }
  });
}
