// Links series through their shocks. Each series is regressed on the earlier ones, over its own rows
// (Anderson 1957). A short series therefore does not shorten the sample of the others, and adding a series
// does not change those before it.
import { cholesky, mean, variance } from '@esg/core/authoring';
import { dot } from '../estimation/vectors.js';
import { centred, firstKnown, known, regress } from './regression.js';

/**
 * The prior's standard deviation of a correlation with a driver. It keeps similar drivers from getting large
 * coefficients of opposite signs.
 */
const CORRELATION_PRIOR_SD = 0.3;
/**
 * The floor on a shock's standard deviation, which would be zero for a rate that is a combination of others.
 */
const MIN_DEVIATION = 1e-9;

export interface Shocks {
  /** The regression coefficients, with a row for each series and a column for each driver. */
  readonly links: Float64Array;
  /** The lower Cholesky factor of the covariance of the part that the drivers do not explain. */
  readonly shocks: Float64Array;
  /** The independent shocks of each row, with a variance of 1. */
  readonly draws: Float64Array[];
}

/** Pass `stepsAYear` only if the first series is inflation. */
export function estimateShocks(
  residuals: readonly Float64Array[],
  drivers: readonly Float64Array[],
  stepsAYear?: number,
): Shocks {
  const size = residuals.length;
  const [links, shocks] = [drivers.length, size].map((width) => new Float64Array(size * width));
  const draws: Float64Array[] = [];
  const rests = residuals.map((own, i) => {
    const priors = drivers.map((driver) => ({
      mean: 0,
      sd: CORRELATION_PRIOR_SD * Math.sqrt(variance(known(own)) / variance(known(driver))) || 1,
    }));
    const linked = regress(own, drivers, priors);
    const { coefficients, residuals: left } = regress(linked.residuals, draws);
    const rest = known(left);
    const deviation = Math.max(MIN_DEVIATION, Math.sqrt(dot(rest, rest) / rest.length));
    links.set(linked.coefficients, i * drivers.length);
    shocks.set([...coefficients, deviation], i * size);
    draws.push(left.map((value) => value / deviation));
    return linked.residuals;
  });
  const isSlow = stepsAYear === undefined || stepsAYear <= 1;
  return {
    links,
    shocks: isSlow ? shocks : withYearlyInflation(shocks, rests, Math.round(stepsAYear)),
    draws,
  };
}

/**
 * A price index is seasonal and is published late, so rates respond to it over the following months. The
 * correlation of each rate with inflation, the first series, is therefore estimated from rolling one-year
 * sums. The covariances among the rates are unchanged.
 */
function withYearlyInflation(
  shocks: Float64Array,
  residuals: readonly Float64Array[],
  steps: number,
): Float64Array {
  const size = residuals.length;
  const rows = residuals.map((_, i) => shocks.subarray(i * size, (i + 1) * size));
  const covariance = shocks.map((_, at) => dot(rows[Math.floor(at / size)], rows[at % size]));
  for (let i = 1; i < size; i++) {
    const first = firstKnown(residuals[0], residuals[i]);
    const [inflation, own] = [residuals[0], residuals[i]].map((values) =>
      centred(
        values.subarray(first + steps).map((_, at) => mean(values.subarray(first + at, first + at + steps))),
      ),
    );
    const correlation = dot(inflation, own) / Math.sqrt(dot(inflation, inflation) * dot(own, own));
    covariance[i] = correlation * Math.sqrt(covariance[0] * covariance[i * (size + 1)]);
    covariance[i * size] = covariance[i];
  }
  // With only a few years of data, the new matrix may not be positive definite.
  return cholesky(covariance, size) ?? shocks;
}
