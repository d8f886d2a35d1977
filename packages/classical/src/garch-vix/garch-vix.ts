import { EsgError, type FittedModel, type MarketData, type ModelFamily, selectColumns } from '@esg/core';
import { defineModel, quote, quoteList } from '@esg/core/authoring';
import { positiveLevels, soleIndex } from '../estimation/volatility-index.js';
import { garchVixViews, summarizeGarchVix } from './describe.js';
import { estimate } from './estimate.js';
import { garchVixNextStep, garchVixSampler } from './forecast.js';
import { type GarchVixOptions, garchVixOptionSpecs } from './options.js';
import { type GarchVixState, garchVixStateSchema, replay, stateAfter } from './state.js';

export interface GarchVixMethods {
  /** The model's value of the index at each close of `data`, computed from the returns up to that close. */
  impliedIndex(data: MarketData): Float64Array;
}

/**
 * GARCH(1, 1), fitted to the joint likelihood of an asset's returns and its volatility index, with AR(1)
 * pricing errors (Hao and Zhang 2013; Kanniainen, Lin and Yang 2014; Wang 2021). With the default options:
 *
 * ```text
 * r[t] = μ + e[t]
 * h[t+1] = ω + α e²[t] + β h[t]
 * index[t] = V[t] + u[t],  u[t] = ρ u[t-1] + σ ε[t]
 * ```
 *
 * V is the model's value of the index: `scale` times the annualised volatility, in percent, that the
 * recursion expects over the next 22 trading days. The pricing error u has the autocorrelation ρ, and ε is
 * standard normal. The forecast of the next step multiplies √h by (index / V) to the power `indexWeight`.
 *
 * @example
 * const data = await readMarketData('prices.csv', { assets: ['SPX'], conditions: ['VIX'] });
 * const fitted = await garchVix().fit(data);
 */
export const garchVix: ModelFamily<GarchVixOptions, FittedModel & GarchVixMethods> = defineModel<
  GarchVixOptions,
  GarchVixState,
  GarchVixMethods
>({
  name: 'garch-vix',
  summary: 'GARCH fitted jointly to one asset and its volatility index',
  options: garchVixOptionSpecs,
  minimumRows: () => 100,
  conditions: (_, available) => soleIndex('garch-vix', available),
  honoursGiven: true,

  async fit(data, context) {
    checkData(data);
    return stateAfter(await estimate(data, context), data);
  },

  update: (state, rows) => stateAfter(state, rows, state.variance),
  summarize: summarizeGarchVix,
  sampler: garchVixSampler,
  nextStep: garchVixNextStep,
  views: garchVixViews,
  stateSchema: garchVixStateSchema,
  extras: (state, context) => ({
    impliedIndex: (data) => replay(state, selectColumns(data, context)).quoted,
  }),
});

function checkData(data: MarketData): void {
  const { assets, conditions, conditionValues } = data;
  if (assets.length > 1) {
    throw new EsgError(
      'UNSUPPORTED',
      `garch-vix models the one asset that its index is about, and the data have ${assets.length} (${quoteList(assets, 6)}). ` +
        'Choose one with `assets`, or use fhs:filter=index.',
    );
  }
  if (positiveLevels(data).every((level) => level === conditionValues[0])) {
    throw new EsgError(
      'CONSTANT_SERIES',
      `${quote(conditions[0])} is constant, so it is not a volatility index. Name another with \`conditions\`, or use garch.`,
    );
  }
}
