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
 * A GARCH for each asset, joined by dynamic (Engle 2002), asymmetric (Cappiello, Engle and Sheppard 2006) or
 * constant (Bollerslev 1990) correlations.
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
