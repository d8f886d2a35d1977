import type { ModelFamily } from '@esg/core';
import { defineModel } from '@esg/core/authoring';
import { summarize, views } from './describe.js';
import { fitMultiscale } from './fit.js';
import { nextStep, sampler } from './forecast.js';
import { FEWEST_ROWS, indexAmong, type MultiscaleOptions, optionSpecs } from './options.js';
import { advance, type MultiscaleState, stateSchema } from './state.js';

/**
 * Filtered historical simulation with volatility on several time scales, calibrated to the book that the fit is
 * for. It uses highs and lows and a volatility index where the data have them.
 *
 * @example
 * const portfolio = { weights: { XOM: 1, CVX: -1 } };
 * const fitted = await multiscale().fit(data, { target: { portfolio } });
 * forecastRisk(fitted, { portfolio });
 */
export const multiscale: ModelFamily<MultiscaleOptions> = defineModel<MultiscaleOptions, MultiscaleState>({
  name: 'multiscale',
  summary: 'Filtered history with volatility on several time scales, calibrated to your book',
  options: optionSpecs,
  minimumRows: () => FEWEST_ROWS,
  conditions: indexAmong,
  usesRoles: true,
  honoursGiven: true,
  takesRates: true,
  usesTarget: true,
  fit: fitMultiscale,
  update: advance,
  summarize,
  sampler,
  nextStep,
  views,
  stateSchema,
  formatVersion: () => 2,
});
