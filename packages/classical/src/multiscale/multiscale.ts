import type { ModelFamily } from '@esg/core';
import { defineModel } from '@esg/core/authoring';
import * as v from 'valibot';
import { MIN_ROWS } from './constants.js';
import { summarize, views } from './describe.js';
import { fitMultiscale } from './fit.js';
import * as format2 from './format2/index.js';
import { nextStep } from './next-step.js';
import { indexAmong, type MultiscaleOptions, optionSpecs } from './options.js';
import { sampler } from './paths.js';
import { advance } from './process-rows.js';
import { type MultiscaleState, stateSchema } from './state.js';

type State = MultiscaleState | format2.Format2State;

const isFormat2 = (state: unknown): state is format2.Format2State =>
  typeof state === 'object' && state !== null && 'bookFilter' in state;

/**
 * Filtered historical simulation with volatilities and correlations on several time scales. One fit is valid
 * for every book, and the tails of the first step are calibrated to the target. Each past row s gives one
 * scenario of a factor's change r:
 *
 * ```text
 * r = μ + σ (e + f z[s])
 * σ = (√v (x + √(1 + x²)))^0.6 × (√g)^0.4
 * ```
 *
 * Here μ is the shrunk mean, e is the lead-lag term, and f is a multiplier from quantile tracking. The
 * standardised residual z[s] is transformed to today's correlations. The variance v is a weighted sum of the
 * long-run variance and of moving averages of squared falls and rises, with half-lives of 2, 10 and 60 rows.
 * The term x is proportional to the recent trend, and g is a GJR-GARCH variance. If the data have true ranges
 * or a volatility index, v includes them, and g has a lower exponent.
 *
 * @example
 * const portfolio = { weights: { XOM: 1, CVX: -1 } };
 * const fitted = await multiscale().fit(data, { target: { portfolio } });
 * forecastRisk(fitted, { portfolio });
 */
export const multiscale: ModelFamily<MultiscaleOptions> = defineModel<MultiscaleOptions, State>({
  name: 'multiscale',
  summary: 'Filtered history with volatilities and correlations on several time scales',
  options: optionSpecs,
  minimumRows: () => MIN_ROWS,
  conditions: indexAmong,
  usesRoles: true,
  honoursGiven: true,
  takesRates: true,
  usesTarget: true,
  fit: fitMultiscale,
  update: (state, ...rest) => (isFormat2(state) ? format2.advance(state, ...rest) : advance(state, ...rest)),
  summarize: (state, context) =>
    isFormat2(state) ? format2.summarize(state, context) : summarize(state, context),
  sampler: (state, context) => (isFormat2(state) ? format2.sampler(state, context) : sampler(state, context)),
  nextStep: (state, context) =>
    isFormat2(state) ? format2.nextStep(state, context) : nextStep(state, context),
  views: (state, data, context) =>
    isFormat2(state) ? format2.views(state, data) : views(state, data, context),
  stateSchema: (context) =>
    v.lazy((saved) => (isFormat2(saved) ? format2.stateSchema : stateSchema)(context)),
  formatVersion: (state) => (isFormat2(state) ? 2 : 3),
});
