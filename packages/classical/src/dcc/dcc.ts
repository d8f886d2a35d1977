import type { FittedModel, ModelFamily } from '@esg/core';
import { defineModel } from '@esg/core/authoring';
import { marginFit } from '../margins/fit-margin.js';
import { minimumMarginRows } from '../margins/margins.js';
import { regressorNames } from '../margins/regressors.js';
import { dccViews, summarizeDcc } from './describe.js';
import { dccNextStep, dccPaths, nextCorrelations } from './forecast.js';
import { checkDccOptions, type DccOptions, dccOptionSpecs } from './options.js';
import { unpack } from './packed.js';
import { type DccState, dccSchema, fitDcc, updateDcc } from './state.js';

export interface DccMethods {
  /** The correlation matrix of the next step, row-major in the order of `assets`. */
  correlation(): Float64Array;
}

export interface FittedDcc extends FittedModel, DccMethods {}

/**
 * A GARCH model for each asset, joined by dynamic (Engle 2002), asymmetric (Cappiello, Engle and Sheppard
 * 2006) or constant (Bollerslev 1990) conditional correlations. With one lag of each kind:
 *
 * ```text
 * Q[t+1] = (1 - a - b) S - g N + a z[t] z[t]ᵀ + g n[t] n[t]ᵀ + b Q[t]
 * R[t] = diag(Q[t])^(-1/2) Q[t] diag(Q[t])^(-1/2)
 * ```
 *
 * R is the correlation matrix, z holds the standardised residuals, and n = min(z, 0). S and N are the
 * long-run targets of z zᵀ and n nᵀ. The coefficient a is the reaction to shocks, b is the weight of the
 * previous Q, and g is the extra reaction to joint falls, which is 0 unless `correlation` is `adcc`.
 *
 * @example
 * const fitted = await dcc({ variance: 'gjr', innovations: 't' }).fit(data);
 */
export const dcc: ModelFamily<DccOptions, FittedDcc> = defineModel<DccOptions, DccState, DccMethods>({
  name: 'dcc',
  summary: 'GARCH for each asset, joined by correlations that move with the market',
  options: dccOptionSpecs,
  checkOptions: checkDccOptions,
  takesRates: true,
  subtasks: [marginFit],
  minimumRows: minimumMarginRows,
  conditions: regressorNames,
  honoursGiven: true,
  fit: fitDcc,
  update: updateDcc,
  summarize: summarizeDcc,
  sampler: dccPaths,
  nextStep: dccNextStep,
  views: dccViews,
  stateSchema: dccSchema,
  extras: (state, context) => ({
    correlation: () => unpack(nextCorrelations(state, context), context.assets.length),
  }),
});
