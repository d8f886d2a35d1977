import { EsgError } from '@esg/core';
import { cholesky, choleskySolve, mean, variance } from '@esg/core/authoring';
import { dot } from '../estimation/vectors.js';

/** A normal prior for a coefficient. */
export interface Prior {
  readonly mean: number;
  readonly sd: number;
}

export interface Regression {
  readonly coefficients: Float64Array;
  readonly errors: Float64Array;
  readonly residuals: Float64Array;
}

/** A small ridge penalty, which keeps nearly collinear regressors from making the system singular. */
const RIDGE = 1e-8;

/** The first row in which all the series have a value. A series that starts late has NaN before its start. */
export function firstKnown(...series: readonly Float64Array[]): number {
  return Math.max(0, ...series.map((values) => values.findLastIndex(Number.isNaN) + 1));
}

export function known(values: Float64Array): Float64Array {
  return values.subarray(firstKnown(values));
}

function orZero(values: Float64Array): Float64Array {
  return values.map((value) => value || 0);
}

export function centred(values: Float64Array): Float64Array {
  const centre = mean(known(values));
  return values.map((value) => value - centre);
}

export function differences(values: Float64Array): Float64Array {
  return values.subarray(1).map((value, row) => value - values[row]);
}

/**
 * Least squares without an intercept, on the rows in which `outcomes` are known. A regressor counts as 0 before its own
 * start. With priors it gives the posterior's means and standard deviations.
 */
export function regress(
  outcomes: Float64Array,
  regressors: readonly Float64Array[],
  priors?: readonly Prior[],
): Regression {
  const first = firstKnown(outcomes);
  const [y, ...xs] = [outcomes, ...regressors].map((values) => orZero(values.subarray(first)));
  const size = xs.length;
  const noise = priors ? variance(regress(y, xs).residuals) : 0;
  const precisions = xs.map((x, i) => RIDGE * (dot(x, x) || 1) + (priors ? noise / priors[i].sd ** 2 : 0));
  const normal = Float64Array.from(
    xs.flatMap((a, i) => xs.map((b, j) => dot(a, b) + (i === j ? precisions[i] : 0))),
  );
  const factor = cholesky(normal, size);
  if (!factor)
    throw new EsgError(
      'FIT_FAILED',
      'economy cannot distinguish some series, because they are collinear. Leave out those that repeat others.',
    );
  const coefficients = choleskySolve(
    factor,
    xs.map((x, i) => dot(x, y) + precisions[i] * (priors?.[i].mean ?? 0)),
  );
  const unit = (i: number): number[] => xs.map((_, j) => Number(i === j));
  return {
    coefficients,
    errors: coefficients.map((_, i) => Math.sqrt(noise * choleskySolve(factor, unit(i))[i])),
    residuals: outcomes.map((value, row) =>
      xs.reduce((rest, x, i) => rest - coefficients[i] * x[row - first], value),
    ),
  };
}

/** Columns as one row-major table. */
export function tableOf(columns: readonly Float64Array[]): Float64Array {
  const width = columns.length;
  return new Float64Array(width * (columns[0]?.length ?? 0)).map(
    (_, at) => columns[at % width][Math.floor(at / width)],
  );
}
