import { EsgError } from '@esg/core';
import { column, mean, variance } from '@esg/core/authoring';
import type { FittedFilter } from './fit-filter.js';
import { fitScoreMap } from './normal-scores.js';
import type { Calibration } from './state.js';
import { scoresToResiduals } from './to-returns.js';
import { weightedSum } from './to-scores.js';

/** A standard deviation of scores below this is only rounding error. */
const LEAST_SD = 1e-4;

/**
 * Estimates the corrections of the network's scale from rows of scores that it generated, and overwrites
 * those rows. The corrections matter because a variance recursion compounds its shocks: an error of 5% in
 * their size could double the long-run variance.
 */
export function calibrate(
  model: string,
  { filter, residuals }: FittedFilter,
  generated: Float64Array,
): Calibration {
  const width = filter.margins.length;
  const [means, sds] = [new Float64Array(width), new Float64Array(width)];
  for (let asset = 0; asset < width; asset++) {
    const scores = column(generated, width, asset);
    means[asset] = mean(scores);
    sds[asset] = Math.sqrt(variance(scores));
  }
  if (!sds.every((sd) => sd > LEAST_SD && sd < Infinity)) {
    throw new EsgError(
      'FIT_FAILED',
      `${model} generates nearly the same row every time, so the filter has nothing to scale. Train it for longer, or with the default options.`,
    );
  }
  const factor = scoresToResiduals(filter, { means, sds }, generated);
  const [slopes, ownScales] = [new Float64Array(width), new Float64Array(width).fill(1)];
  const { common } = filter;
  if (!common) return { means, sds, commonLaw: null, slopes, ownScales };

  const [centre, commonVariance] = [mean(factor), variance(factor)];
  const real = weightedSum(residuals, common.weights);
  for (let asset = 0; asset < width; asset++) {
    const values = column(generated, width, asset);
    slopes[asset] = mean(values.map((value, row) => value * (factor[row] - centre))) / commonVariance;
    const generatedVariance = variance(values.map((value, row) => value - slopes[asset] * factor[row]));
    const realVariance = variance(
      residuals[asset].map((value, row) => value - common.loadings[asset] * real[row]),
    );
    ownScales[asset] = Math.sqrt(realVariance / Math.max(generatedVariance, LEAST_SD ** 2));
  }
  return { means, sds, commonLaw: fitScoreMap(factor), slopes, ownScales };
}
