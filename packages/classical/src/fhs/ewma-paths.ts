import { column, type PathBatch, variance } from '@esg/core/authoring';
import { circularBlocks, resampledPaths } from '../resampling/row-sampler.js';

/** Residual rows, and today's mean and volatility of each asset. */
export interface FilteredRows {
  readonly residuals: Float64Array;
  readonly volatilities: Float64Array;
  readonly means?: Float64Array;
}

/**
 * The share of the distance to the long-run variance that remains after one step. A plain EWMA has no
 * long-run level, and its variance decays to zero on nearly every path. Reverting at a quarter of the EWMA's
 * speed gives the half-lives that GARCH finds in daily data.
 */
export function persistenceOf(decay: number): number {
  return 1 - (1 - decay) / 4;
}

/**
 * Simulates paths on which each asset's EWMA variance is updated with the simulated shocks, and reverts to
 * the variance of `history`. In the update, a squared residual is divided by the residuals' mean square,
 * which is usually above 1.
 */
export function ewmaPaths(
  { residuals, volatilities, means }: FilteredRows,
  history: Float64Array,
  decay: number,
  horizon: number,
): (batch: PathBatch) => void {
  const width = volatilities.length;
  const rows = residuals.length / width;
  const meanSquares = new Float64Array(width);
  residuals.forEach((residual, at) => {
    meanSquares[at % width] += (residual * residual) / rows;
  });
  const persistence = persistenceOf(decay);
  const intercepts = meanSquares.map(
    (meanSquare, asset) => ((1 - persistence) * variance(column(history, width, asset))) / (meanSquare || 1),
  );
  return resampledPaths(residuals, width, horizon, circularBlocks(rows, 1), (out, offset) => {
    for (let asset = 0; asset < width; asset++) {
      const mean = means ? means[asset] : 0;
      const gain = (1 - decay) / (meanSquares[asset] || 1);
      let current = volatilities[asset] ** 2;
      for (let step = 0, at = offset + asset; step < horizon; step++, at += width) {
        const residual = out[at];
        out[at] = mean + Math.sqrt(current) * residual;
        current = intercepts[asset] + persistence * current * (decay + gain * residual * residual);
      }
    }
  });
}
