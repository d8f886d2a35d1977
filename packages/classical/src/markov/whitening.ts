import { EsgError, type MarketData } from '@esg/core';
import { column, covarianceMatrix, mean, quote } from '@esg/core/authoring';
import { Matrix, solve } from 'ml-matrix';
import { block, sum } from './chain.js';
import type { Regimes } from './regimes.js';

/** The share of an asset's variance that the others must leave unexplained. */
const MIN_OWN_VARIANCE = 1e-9;

/**
 * Returns are r = centre + factor · z, where z has mean 0 and unit covariance. Fitting z makes the starts, the
 * floor and the stopping rule independent of units.
 */
export interface Whitening {
  readonly centre: Float64Array;
  readonly whitened: Float64Array;
  /** What to add to a log-likelihood of z to get that of r. */
  readonly logJacobian: number;
  whiten(regimes: Regimes): Regimes;
  restore(regimes: Regimes): Regimes;
}

export function whitenReturns(model: string, { returns, assets, rows }: MarketData): Whitening {
  const width = assets.length;
  const centre = Float64Array.from(assets, (_, i) => mean(column(returns, width, i)));
  const factor = factorOrRefuse(model, covarianceMatrix(returns, width), assets);
  const inverse = solve(factor, Matrix.eye(width));
  const shift = inverse.mmul(Matrix.columnVector(Array.from(centre))).neg();
  return {
    centre,
    whitened: whitenRows(returns, centre, flatten(inverse)),
    logJacobian: -rows * sum(Float64Array.from(factor.diag(), Math.log)),
    whiten: (regimes) => transform(regimes, inverse, flatten(shift)),
    restore: (regimes) => transform(regimes, factor, centre),
  };
}

function whitenRows(returns: Float64Array, centre: Float64Array, inverse: Float64Array): Float64Array {
  const width = centre.length;
  const whitened = new Float64Array(returns.length);
  for (let at = 0; at < returns.length; at += width) {
    for (let i = 0; i < width; i++) {
      let value = 0;
      for (let j = 0; j <= i; j++) value += inverse[i * width + j] * (returns[at + j] - centre[j]);
      whitened[at + i] = value;
    }
  }
  return whitened;
}

/** A Cholesky factorisation whose error names the asset that made it fail. */
function factorOrRefuse(model: string, covariance: Float64Array, assets: readonly string[]): Matrix {
  const width = assets.length;
  const factor = new Float64Array(width * width);
  for (let i = 0; i < width; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = covariance[i * width + j];
      for (let k = 0; k < j; k++) rest -= factor[i * width + k] * factor[j * width + k];
      if (j === i && !(rest > MIN_OWN_VARIANCE * covariance[i * width + i])) {
        const duplicate = assets.slice(0, i).find((_, k) => {
          const product = covariance[i * width + i] * covariance[k * width + k];
          return covariance[i * width + k] ** 2 > (1 - 1e3 * MIN_OWN_VARIANCE) * product;
        });
        throw new EsgError(
          'INVALID_DATA',
          `The returns of ${quote(assets[i])} ${duplicate === undefined ? 'are a combination of those of the assets before it' : `repeat those of ${quote(duplicate)}`}, ` +
            `so ${model} has no covariance matrix to invert. Leave it out of the assets.`,
        );
      }
      factor[i * width + j] = j < i ? rest / factor[j * width + j] : Math.sqrt(rest);
    }
  }
  return Matrix.from1DArray(width, width, factor);
}

/**
 * The parameters of shift + map · r, given those of r. The lag coefficients, which only a single series can
 * have, are unchanged.
 */
function transform(regimes: Regimes, map: Matrix, shift: Float64Array): Regimes {
  const width = shift.length;
  const emissions = regimes.emissions.map((emission) => {
    const coefficients = emission.coefficients.slice();
    const regressors = coefficients.length / width;
    const intercepts = map.mmul(Matrix.columnVector(Array.from(column(coefficients, regressors, 0))));
    shift.forEach((offset, i) => {
      const own = block(coefficients, regressors, i);
      own[0] = intercepts.get(i, 0) + offset * (1 - sum(own.subarray(1)));
    });
    const scatter = map.mmul(Matrix.from1DArray(width, width, emission.scatter)).mmul(map.transpose());
    return { coefficients, scatter: flatten(scatter.add(scatter.transpose()).div(2)) };
  });
  return { ...regimes, emissions };
}

function flatten(matrix: Matrix): Float64Array {
  return Float64Array.from(matrix.to1DArray());
}
