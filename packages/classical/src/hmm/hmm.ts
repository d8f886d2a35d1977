import type { FittedModel, ModelFamily } from '@esg/core';
import { defineModel } from '@esg/core/authoring';
import { regimeDefinition } from '../markov/definition.js';
import type { RegimeMethods } from '../markov/methods.js';
import { REGIME_OPTIONS, type RegimeOptions } from '../markov/options.js';

/**
 * A hidden Markov model. In each state the returns are normal or Student t, with their own means and full
 * covariance matrix:
 *
 * ```text
 * r[t] = μ[s[t]] + e[t]
 * P(s[t+1] = j | s[t] = i) = P[i, j]
 * ```
 *
 * Here r is the vector of log returns, s is the hidden state, and P is the transition matrix. The shock e has
 * the covariance matrix of the state. The parameters are estimated by the EM algorithm.
 *
 * @example
 * const fitted = await hmm({ states: 3 }).fit(data);
 * const [calm] = fitted.regimes();
 */
export const hmm: ModelFamily<RegimeOptions, FittedModel & RegimeMethods> = defineModel({
  ...regimeDefinition<RegimeOptions>('hmm', () => 0),
  summary: 'Hidden Markov model: regimes with their own means, volatilities and correlations',
  options: REGIME_OPTIONS,
});
