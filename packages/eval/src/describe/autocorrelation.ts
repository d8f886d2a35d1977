import { standardNormal } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { requireInteger, requireKnownKeys, requireLevel } from '@esg/core/internal';
import { requireVarying } from '../sample.js';
import { shiftedProduct } from '../shifted-product.js';

export interface AutocorrelationOptions {
  /** The largest lag. The default is 20, or one less than the number of values if that is smaller. */
  readonly lags?: number;
  /** Confidence level of the band. Default 0.95. */
  readonly level?: number;
}

/**
 * The sample autocorrelations of a series and their confidence band. Both lists are indexed by lag, from 0.
 */
export interface Autocorrelation {
  readonly values: readonly number[];
  /** Half the width of Bartlett's band around zero. */
  readonly band: readonly number[];
}

/**
 * The sample autocorrelations of a series. The mean is subtracted, and the divisor is n at every lag, as in R
 * and statsmodels.
 */
export function autocorrelation(
  values: ArrayLike<number>,
  options: AutocorrelationOptions = {},
): Autocorrelation {
  requireKnownKeys('autocorrelation', options, ['lags', 'level']);
  const { lags = Math.max(1, Math.min(20, values.length - 1)), level = 0.95 } = options;
  requireVarying(`Autocorrelation to lag ${lags}`, values, requireInteger('lags', lags, 1) + 1);
  const unit = unitDeviations(values);
  const correlations = laggedProducts(unit, unit, lags);
  correlations[0] = 1;
  const critical = standardNormal.quantile((1 + requireLevel(level)) / 2);
  return { values: correlations, band: bartlettBand(correlations, values.length, critical) };
}

/** Deviations from the mean, scaled so that their squares sum to 1. Their lagged products are correlations. */
export function unitDeviations(values: ArrayLike<number>): Float64Array {
  const centre = mean(values);
  const unit = new Float64Array(values.length);
  let squares = 0;
  for (let t = 0; t < unit.length; t++) {
    unit[t] = values[t] - centre;
    squares += unit[t] * unit[t];
  }
  const scale = squares > 0 ? 1 / Math.sqrt(squares) : 0;
  for (let t = 0; t < unit.length; t++) unit[t] *= scale;
  return unit;
}

/** Σ earlier[t] later[t + lag] for each lag from 0. */
export function laggedProducts(earlier: Float64Array, later: Float64Array, lags: number): number[] {
  return Array.from({ length: lags + 1 }, (_, lag) =>
    shiftedProduct(earlier, later, lag, later.length - lag),
  );
}

/**
 * The half-width of the confidence band at each lag, which is `critical` standard errors. The standard error
 * assumes that the true autocorrelations are 0 from that lag on (Bartlett 1946).
 */
export function bartlettBand(correlations: readonly number[], count: number, critical: number): number[] {
  let sum = 1;
  return correlations.map((correlation, lag) => {
    if (lag === 0) return 0;
    const halfWidth = critical * Math.sqrt(sum / count);
    sum += 2 * correlation * correlation;
    return halfWidth;
  });
}
