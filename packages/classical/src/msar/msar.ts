import { EsgError, type FittedModel, type ModelFamily } from '@esg/core';
import { defineModel, type OptionSpecsOf, quoteList } from '@esg/core/authoring';
import { regimeDefinition } from '../markov/definition.js';
import type { RegimeMethods } from '../markov/methods.js';
import { REGIME_OPTIONS, type RegimeOptions } from '../markov/options.js';

export interface MsarOptions extends RegimeOptions {
  /** The order of the autoregression. Default 1. */
  lags: number;
}

const definition = regimeDefinition<MsarOptions>('msar', ({ lags }) => lags);

/**
 * A Markov-switching autoregression of one series, whose intercept, coefficients and variance all change with
 * the state (Hamilton 1990):
 *
 * ```text
 * r[t] = c[s[t]] + Σ φ[s[t], i] r[t-i] + σ[s[t]] z[t]
 * ```
 *
 * Here r is the log return, i runs from 1 to `lags`, and z is normal or Student t with variance 1. The hidden
 * state s follows a Markov chain.
 */
export const msar: ModelFamily<MsarOptions, FittedModel & RegimeMethods> = defineModel({
  ...definition,
  summary: 'Markov-switching autoregression of one asset',
  options: {
    lags: { type: 'integer', min: 1, max: 30, default: 1, help: 'order of the autoregression' },
    ...REGIME_OPTIONS,
  } satisfies OptionSpecsOf<MsarOptions>,
  fit(data, context) {
    if (data.assets.length === 1) return definition.fit(data, context);
    throw new EsgError(
      'UNSUPPORTED',
      `msar models one asset, and the data have ${data.assets.length} (${quoteList(data.assets, 6)}). ` +
        'Choose one with `assets`, or use hmm.',
    );
  },
});
