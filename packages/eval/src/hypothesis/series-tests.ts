import { EsgError } from '@esg/core';
import { cholesky, choleskySolve, covarianceMatrix, mean } from '@esg/core/authoring';
import { requireInteger, requireKnownKeys } from '@esg/core/internal';
import { autocorrelation } from '../describe/autocorrelation.js';
import { moments } from '../describe/moments.js';
import { requireVarying } from '../sample.js';
import { type ChiSquareTest, chiSquareTest } from './test-result.js';

export interface LagOptions {
  /** The number of lags to test. The default is 10, or a fifth of the number of values if that is smaller. */
  readonly lags?: number;
}

function chosenLags(owner: string, count: number, options: LagOptions): number {
  requireKnownKeys(owner, options, ['lags']);
  return requireInteger('lags', options.lags ?? Math.max(1, Math.min(10, Math.floor(count / 5))), 1);
}

/** Tests that a series has no autocorrelation (Ljung and Box 1978). */
export function ljungBox(values: ArrayLike<number>, options: LagOptions = {}): ChiSquareTest {
  const n = values.length;
  const lags = chosenLags('ljungBox', n, options);
  const correlations = autocorrelation(values, { lags }).values;
  let sum = 0;
  for (let lag = 1; lag <= lags; lag++) sum += correlations[lag] ** 2 / (n - lag);
  return chiSquareTest(n * (n + 2) * sum, lags);
}

/** Tests that a sample has the skewness and kurtosis of a normal distribution (Jarque and Bera 1980). */
export function jarqueBera(values: ArrayLike<number>): ChiSquareTest {
  const { skewness, excessKurtosis } = moments(values);
  return chiSquareTest((values.length / 6) * (skewness ** 2 + excessKurtosis ** 2 / 4), 2);
}

/**
 * Tests that a series has no volatility clustering (Engle 1982). The squared deviations from the mean are
 * regressed on a constant and their own lags, and the statistic is (n - lags) R². Unlike `het_arch` in
 * statsmodels, this function subtracts the mean itself.
 */
export function archLm(values: ArrayLike<number>, options: LagOptions = {}): ChiSquareTest {
  const lags = chosenLags('archLm', values.length, options);
  const owner = `The ARCH test with ${lags} lags`;
  requireVarying(owner, values, 2 * lags + 2);
  const centre = mean(values);
  const rows = values.length - lags;
  const width = lags + 1;
  // The regressand comes last, so that the regressors' covariance is the leading block.
  const table = new Float64Array(rows * width);
  for (let row = 0; row < rows; row++)
    for (let i = 0; i < width; i++) table[row * width + i] = (values[row + i] - centre) ** 2;
  const covariance = covarianceMatrix(table, width);
  const total = covariance[width * width - 1];
  const factor = cholesky(
    covariance.filter((_, at) => at < lags * width && at % width < lags),
    lags,
  );
  if (!factor || total <= 1e-20 * mean(table) ** 2) {
    throw new EsgError(
      'CONSTANT_SERIES',
      `${owner} is not defined, because the squared values are constant or repeat exactly. Give a series that ` +
        'varies more, or fewer lags.',
    );
  }
  const cross = covariance.subarray(lags * width, lags * width + lags);
  const explained = choleskySolve(factor, cross).reduce((sum, slope, i) => sum + slope * cross[i], 0);
  return chiSquareTest((rows * explained) / total, lags);
}
