import type { FittedModel, ModelFamily } from '@esg/core';
import { defineModel } from '@esg/core/authoring';
import { marginFit } from '../margins/fit-margin.js';
import { type GarchMethods, type GarchState, independentMargins } from '../margins/independent.js';
import type { GarchOptions } from '../margins/options.js';

export interface FittedGarch extends FittedModel, GarchMethods {}

/**
 * GARCH (Bollerslev 1986) or one of its variants for each asset: GJR, EGARCH, threshold GARCH, APARCH,
 * component GARCH and FIGARCH. With a constant mean and one lag of each kind, GARCH and GJR are:
 *
 * ```text
 * r[t] = μ + e[t],  e[t] = √h[t] z[t]
 * h[t+1] = ω + (α + γ 1[e[t] < 0]) e²[t] + β h[t]
 * ```
 *
 * Here r is the log return, h is its conditional variance, and the innovation z has mean 0 and variance 1.
 * The coefficient α is the reaction to shocks, β is the weight of the previous variance, and γ is the extra
 * reaction to negative shocks, which is 0 for plain GARCH.
 *
 * @example
 * const fitted = await garch({ variance: 'gjr', distribution: 'skew-t' }).fit(data);
 */
export const garch: ModelFamily<GarchOptions, FittedGarch> = defineModel<
  GarchOptions,
  GarchState,
  GarchMethods
>({
  name: 'garch',
  summary: 'GARCH or one of its relatives for each asset, by maximum likelihood',
  ...independentMargins,
  subtasks: [marginFit],
});
