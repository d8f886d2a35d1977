// The covariance filter, and the two-moment filter that also moves the mean (Meschieri and Idda 2024, section 4).
// Each row is whitened once, as it arrives, since that takes an eigendecomposition.

import { EsgError } from '@esg/core';
import { covarianceMatrix, savedNumbers, warning } from '@esg/core/authoring';
import * as v from 'valibot';
import { symmetricPower, transformRows } from '../estimation/matrix-roots.js';
import { dot, moved, times } from '../estimation/vectors.js';
import { equallyLikely } from '../resampling/residuals.js';
import { latestRows, rolled, savedRows } from '../resampling/window.js';
import { covariancePaths } from './covariance-paths.js';
import { type FhsOptions, type Filter, revolDecay, windowRows } from './options.js';

interface Ewma {
  /** Zero unless the filter moves the mean. */
  readonly mean: Float64Array;
  readonly covariance: Float64Array;
}

interface CovarianceState {
  readonly residuals: Float64Array;
  readonly devol: Ewma;
  readonly revol: Ewma;
  /** The covariance that paths revert to. Older saved models lack it, and revert to today's. */
  readonly longRun?: Float64Array;
}

/** If the mean square of the residuals is above this, the covariance is mostly estimation noise. */
const MAX_MEAN_SQUARE = 1.5;

export const covarianceFilter: Filter<CovarianceState> = {
  async fit(data, { options, assets, checkpoint }) {
    const width = assets.length;
    // With more assets than the EWMA's effective sample size, the matrix is nearly singular and its inverse
    // is noise.
    const effectiveRows = Math.round((1 + options.lambda) / (1 - options.lambda));
    if (width > effectiveRows) {
      throw new EsgError(
        'UNSUPPORTED',
        `fhs:filter=${options.filter} cannot estimate the covariance of ${width} assets from the ${effectiveRows} rows that ` +
          `lambda=${options.lambda} remembers. Raise lambda, or use filter=stv or dcc.`,
      );
    }
    const latest = (rows: number): Float64Array => latestRows(data, rows).returns;
    const seeded = (rows: number): Ewma => ({
      mean: new Float64Array(width),
      covariance: covarianceMatrix(latest(rows), width, 1),
    });
    const window = latest(windowRows(options));
    const warmUp = latest(windowRows(options) + options.devolWindow).subarray(0, -window.length);
    let devol = updateEwma(seeded(options.devolWindow), warmUp, options.lambda, options);
    const residuals = new Float64Array(window.length);
    for (let at = 0; at < window.length; at += width) {
      await checkpoint({ done: at / width, total: window.length / width });
      devol = updateEwma(
        devol,
        window.subarray(at, at + width),
        options.lambda,
        options,
        residuals.subarray(at),
      );
    }
    const longRun = seeded(windowRows(options) + options.devolWindow).covariance;
    if (options.filter === 'moment') return { residuals, devol, revol: devol, longRun };
    return {
      residuals,
      devol,
      revol: updateEwma(
        seeded(options.revolWindow),
        latest(options.revolWindow),
        revolDecay(options),
        options,
      ),
      longRun,
    };
  },

  update(state, { returns }, { options, assets }) {
    const fresh = new Float64Array(returns.length);
    const devol = updateEwma(state.devol, returns, options.lambda, options, fresh);
    const residuals = rolled(state.residuals, fresh, windowRows(options) * assets.length);
    return {
      ...state,
      residuals,
      devol,
      revol: updateEwma(state.revol, returns, revolDecay(options), options),
    };
  },

  summarize({ residuals }, { assets }) {
    const meanSquare = dot(residuals, residuals) / residuals.length;
    const message =
      `The filtered returns have ${meanSquare.toFixed(1)} times today's variance, because the EWMA covariance of ` +
      `${assets.length} assets is noisy, so risk is overstated. Raise lambda, or use filter=stv or dcc.`;
    return {
      details: { rows: residuals.length / assets.length, residualMeanSquare: meanSquare },
      warningDetails: meanSquare > MAX_MEAN_SQUARE ? [warning('NOISY_COVARIANCE', message)] : [],
    };
  },

  sampler: ({ residuals, revol, longRun }, { options, horizon }) =>
    covariancePaths({ residuals, ...revol, longRun }, revolDecay(options), horizon),

  nextStep({ residuals, revol }, { assets: { length: width } }) {
    const returns = transformRows(symmetricPower(revol.covariance, width, 0.5), residuals, width);
    for (let at = 0; at < returns.length; at++) returns[at] += revol.mean[at % width];
    return equallyLikely(returns);
  },

  views({ revol: { covariance } }, _, { assets }) {
    const width = assets.length;
    const volatility = (asset: number): number => Math.sqrt(covariance[asset * (width + 1)]);
    const values = covariance.map(
      (value, at) => value / (volatility(Math.floor(at / width)) * volatility(at % width)),
    );
    return width > 1
      ? [
          {
            kind: 'matrix',
            title: 'EWMA correlation today',
            rows: assets,
            columns: assets,
            values,
            scale: 'correlation',
          },
        ]
      : [];
  },

  stateSchema({ assets: { length: width } }) {
    const ewma = v.object({
      mean: savedNumbers({ length: width }),
      covariance: savedNumbers({ length: width * width }),
    });
    const longRun = v.optional(savedNumbers({ length: width * width }));
    return v.object({ residuals: savedRows(width), devol: ewma, revol: ewma, longRun });
  },
};

/**
 * Updates an EWMA with `returns`. If `whitened` is given, each row is written to it, whitened by the estimate
 * from the rows before.
 */
function updateEwma(
  start: Ewma,
  returns: Float64Array,
  decay: number,
  { filter }: FhsOptions,
  whitened?: Float64Array,
): Ewma {
  const width = start.mean.length;
  const covariance = start.covariance.slice();
  let { mean } = start;
  for (let at = 0; at < returns.length; at += width) {
    const deviation = moved(returns.subarray(at, at + width), mean, -1);
    whitened?.set(times(symmetricPower(covariance, width, -0.5), deviation), at);
    for (let i = 0; i < width; i++) {
      for (let j = 0; j < width; j++)
        covariance[i * width + j] =
          decay * covariance[i * width + j] + (1 - decay) * (deviation[i] * deviation[j]);
    }
    if (filter === 'moment') mean = moved(mean, deviation, 1 - decay);
  }
  return { mean, covariance };
}
