import type { FittedModel, ModelFamily } from '@esg/core';
import { defineModel } from '@esg/core/authoring';
import { marginFit } from '../margins/fit-margin.js';
import { type GarchMethods, type GarchState, independentMargins } from '../margins/independent.js';
import type { GarchOptions } from '../margins/options.js';

export interface FittedGarch extends FittedModel, GarchMethods {}

/**
 * GARCH (Bollerslev 1986) or one of its relatives for each asset: GJR, EGARCH, threshold GARCH, APARCH, component
 * GARCH and FIGARCH.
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
