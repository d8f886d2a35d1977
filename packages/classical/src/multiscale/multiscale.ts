import type { ModelFamily } from '@esg/core';
import { defineModel } from '@esg/core/authoring';
import * as v from 'valibot';
import { FEWEST_ROWS } from './constants.js';
import { summarize, views } from './describe.js';
import { fitMultiscale } from './fit.js';
import { advance } from './follow.js';
import * as format2 from './format2/index.js';
import { nextStep } from './next-step.js';
import { indexAmong, type MultiscaleOptions, optionSpecs } from './options.js';
import { sampler } from './paths.js';
import { type MultiscaleState, stateSchema } from './state.js';

type State = MultiscaleState | format2.Format2State;

const isFormat2 = (state: unknown): state is format2.Format2State =>
  typeof state === 'object' && state !== null && 'bookFilter' in state;

/**
 * Filtered historical simulation with volatilities and correlations on several time scales. The change of factor i is
 * μᵢ + σᵢ zᵢ. Its variance σᵢ² is a weighted sum of moving averages of its squared falls and rises, of its true ranges
 * and of a volatility index, where the data have them. The residuals z are a row of history, moved to today's
 * correlations. One fit serves every book, and a target sharpens the tails of the first step.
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
  minimumRows: () => FEWEST_ROWS,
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
