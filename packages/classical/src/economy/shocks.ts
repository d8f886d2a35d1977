// Joins series by their shocks. Each is regressed on those before it, over its own rows, so a young series costs the
// older ones no history (Anderson 1957), and a series that is added later changes nothing before it.
import { cholesky, mean, variance } from '@esg/core/authoring';
import { dot } from '../estimation/vectors.js';
import { centred, firstKnown, known, regress } from './regression.js';

/** The prior's standard deviation of a correlation with a driver. It keeps drivers that are alike from cancelling. */
const USUAL_CORRELATION = 0.3;
/** A rate that repeats others has no shock of its own. */
const LEAST_DEVIATION = 1e-9;

export interface Shocks {
  /** Series by drivers. */
  readonly links: Float64Array;
  /** The lower Cholesky factor of the covariance of what the drivers leave. */
  readonly shocks: Float64Array;
  /** The independent shocks of each row, with a variance of 1. */
  readonly draws: Float64Array[];
}

/** If the first series is inflation, `stepsAYear` is given. */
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
      sd: USUAL_CORRELATION * Math.sqrt(variance(known(own)) / variance(known(driver))) || 1,
    }));
    const linked = regress(own, drivers, priors);
    const { coefficients, residuals: left } = regress(linked.residuals, draws);
    const rest = known(left);
    const deviation = Math.max(LEAST_DEVIATION, Math.sqrt(dot(rest, rest) / rest.length));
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
 * A price index is published late and has seasons, so rates answer it over the months that follow. The correlation of
 * each rate with inflation, the first series, is therefore taken from the sums of a year. Rates keep their covariances.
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
  // A few years of data can give correlations that do not go together.
  return cholesky(covariance, size) ?? shocks;
}
