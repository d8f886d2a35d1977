import type { MarketData } from '@esg/core';
import type { ModelDefinition } from '@esg/core/authoring';
import { estimateRegimes } from './estimate.js';
import { regimeMixture, regimeSampler } from './forecast.js';
import { type RegimeMethods, regimeMethods } from './methods.js';
import { type RegimeOptions, refuseTooManyStates, rowsNeeded } from './options.js';
import { deferredErrors } from './standard-errors.js';
import { positionAfter, type RegimeState, regimeStateSchema } from './state.js';
import { summarizeRegimes } from './summary.js';
import { regimeViews } from './views.js';

/** The definition of a Markov-switching model, except for its summary line and its options. */
export function regimeDefinition<Options extends RegimeOptions>(
  name: string,
  lagsOf: (options: Options) => number,
): Omit<ModelDefinition<Options, RegimeState, RegimeMethods>, 'summary' | 'options'> {
  return {
    name,
    takesRates: true,
    minimumRows: (options) => rowsNeeded(options.states, 1, lagsOf(options)),
    async fit(data, { options, seed, previous, checkpoint }) {
      refuseTooManyStates(name, options, data.rows);
      const request = {
        model: name,
        options,
        lags: lagsOf(options),
        seed,
        previous: previous?.regimes,
        checkpoint,
      };
      const estimate = await estimateRegimes(data, request);
      const errors = deferredErrors(name, estimate, data);
      return { ...estimate, errors, staleAssets: staleAssetsOf(data), ...positionAfter(estimate, data) };
    },
    update: (state, rows) => ({ ...state, ...positionAfter(state, rows, state) }),
    summarize: (state, { assets }) => summarizeRegimes(name, state, assets),
    sampler: (state, { options, assets, horizon }) => regimeSampler(state, options, assets.length, horizon),
    nextStep: (state, { options }) => regimeMixture(state, options),
    views: regimeViews,
    stateSchema: ({ options, assets }) => regimeStateSchema(assets.length, lagsOf(options)),
    extras: (state, { assets }) => regimeMethods(state, assets),
  };
}

function staleAssetsOf(data: MarketData): string[] {
  const zeros = new Float64Array(data.assets.length);
  for (let row = 0, at = 0; row < data.rows; row++)
    for (let i = 0; i < zeros.length; i++) zeros[i] += Number(data.returns[at++] === 0);
  return data.assets.filter((_, i) => zeros[i] > data.rows / 10);
}
