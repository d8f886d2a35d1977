import type { ModelFamily } from '@esg/core';
import { defineModel } from '@esg/core/authoring';
import { soleIndex } from '../estimation/volatility-index.js';
import { marginFit } from '../margins/fit-margin.js';
import { minimumMarginRows } from '../margins/margins.js';
import { MIN_ROWS } from '../resampling/window.js';
import { covarianceFilter } from './covariance-filter.js';
import { garchFilter, marginOptions } from './garch-filter.js';
import { indexFilter } from './index-filter.js';
import { checkFhsOptions, type FhsOptions, type Filter, fhsOptionSpecs } from './options.js';
import { polynomialFilter } from './polynomial-filter.js';
import { volatilityFilter } from './volatility-filter.js';

function filterOf({ filter, moments }: FhsOptions): Filter<unknown> {
  if (filter === 'garch') return garchFilter;
  if (filter === 'index') return indexFilter;
  if (filter === 'stv' || filter === 'ltv') return volatilityFilter;
  return moments > 2 ? polynomialFilter : covarianceFilter;
}

/**
 * Filtered historical simulation. It draws past rows, each rescaled from the volatility of its own day to
 * today's. With the default filter, for each asset:
 *
 * ```text
 * σ²[t+1] = λ σ²[t] + (1 - λ) r²[t]
 * scenario[t] = r[t] σ[today] / σ[t]
 * ```
 *
 * Here r is the log return and λ is the decay, `lambda`. The other filters replace σ by a constant, an EWMA
 * covariance matrix, a volatility index or a GARCH volatility.
 *
 * @example
 * const fitted = await fhs({ filter: 'stv', lambda: 0.94 }).fit(data);
 */
export const fhs: ModelFamily<FhsOptions> = defineModel<FhsOptions, unknown>({
  name: 'fhs',
  summary: "Filtered historical simulation: past days rescaled to today's volatility",
  options: fhsOptionSpecs,
  checkOptions: checkFhsOptions,
  minimumRows: (options) =>
    options.filter === 'garch' ? minimumMarginRows(marginOptions(options)) : MIN_ROWS,
  conditions: ({ filter }, available) => (filter === 'index' ? soleIndex('fhs:filter=index', available) : []),
  takesRates: true,
  subtasks: [marginFit],
  honoursGiven: true,
  fit: (data, context) => filterOf(context.options).fit(data, context),
  update: (state, rows, context) => filterOf(context.options).update(state, rows, context),
  summarize: (state, context) => filterOf(context.options).summarize(state, context),
  sampler: (state, context) => filterOf(context.options).sampler(state, context),
  nextStep: (state, context) => filterOf(context.options).nextStep?.(state, context) ?? null,
  views: (state, data, context) => filterOf(context.options).views?.(state, data, context) ?? [],
  stateSchema: (context) => filterOf(context.options).stateSchema(context),
});
