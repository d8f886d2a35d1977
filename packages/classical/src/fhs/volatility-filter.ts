// The filter F(λ, μ, P, Q) as set out by Meschieri and Idda (2024). It is recomputed from the
// kept rows for every forecast, so an update gives what a new fit would.

import { EsgError } from '@esg/core';
import { column, type ModelContext, quote, quoteList, variance, warning } from '@esg/core/authoring';
import * as v from 'valibot';
import { type Allocator, deferredLaw } from '../resampling/rescaled-law.js';
import { rescaledRows } from '../resampling/residuals.js';
import { latestRows, rolled, savedRows } from '../resampling/window.js';
import { compiledEwma, plainEwma } from './ewma.js';
import { ewmaPaths, type FilteredRows } from './ewma-paths.js';
import { type FhsOptions, type Filter, revolDecay, windowRows } from './options.js';

/** No market moves by this many standard deviations in a day, unless its price was stale. */
const IMPLAUSIBLE_RESIDUAL = 30;

export const volatilityFilter: Filter<{ readonly returns: Float64Array }> = {
  fit(data, context) {
    const returns = latestRows(data, keptRows(context.options)).returns.slice();
    // This call rejects stale data at the time of the fit, rather than at the first forecast.
    filterRows(returns, context);
    return { returns };
  },

  update: ({ returns }, rows, { options, assets }) => ({
    returns: rolled(returns, rows.returns, keptRows(options) * assets.length),
  }),

  summarize({ returns }, context) {
    const { assets } = context;
    const { residuals, volatilities } = filterRows(returns, context);
    const today = Object.fromEntries(
      assets.map((name, asset) => [`${name}.volatility`, volatilities[asset]]),
    );
    const stale = assets.filter((_, asset) =>
      column(residuals, assets.length, asset).some((z) => Math.abs(z) > IMPLAUSIBLE_RESIDUAL),
    );
    const message = `A return of ${quoteList(stale)} is over ${IMPLAUSIBLE_RESIDUAL} times its volatility, and will dominate the tail. Check for stale prices or a split.`;
    return {
      details: { rows: residuals.length / assets.length, ...today },
      warningDetails: stale.length > 0 ? [warning('IMPLAUSIBLE_RESIDUAL', message)] : [],
    };
  },

  sampler: ({ returns }, context) =>
    ewmaPaths(filterRows(returns, context), returns, revolDecay(context.options), context.horizon),

  nextStep({ returns }, context) {
    const { residuals, volatilities, growth } = startFilter(returns, context);
    return deferredLaw(growth, (allocate) => {
      const table = residuals(allocate);
      return rescaledRows(table, volatilities, undefined, table);
    });
  },

  views(_, data, { options, assets }) {
    const lines = assets.map((name, asset) => {
      const returns = column(data.returns, assets.length, asset);
      const seed = variance(returns.subarray(0, options.revolWindow), 1);
      return {
        name,
        values: ewmaVariances(returns, revolDecay(options), seed).subarray(0, -1).map(Math.sqrt),
      };
    });
    return [{ kind: 'history', title: 'EWMA volatility', label: 'standard deviation of one step', lines }];
  },

  stateSchema: ({ assets }) => v.object({ returns: savedRows(assets.length) }),
};

function keptRows(options: FhsOptions): number {
  return Math.max(windowRows(options) + options.devolWindow, options.revolWindow);
}

/** The variance known before each return, and after the last. */
function ewmaVariances(returns: Float64Array, decay: number, seed: number): Float64Array {
  const variances = new Float64Array(returns.length + 1);
  variances[0] = seed;
  for (let t = 0; t < returns.length; t++)
    variances[t + 1] = decay * variances[t] + (1 - decay) * returns[t] * returns[t];
  return variances;
}

function filterRows(table: Float64Array, context: ModelContext<FhsOptions>): FilteredRows {
  const { residuals, volatilities } = startFilter(table, context);
  return { residuals: residuals(), volatilities };
}

interface StartedFilter {
  readonly volatilities: Float64Array;
  residuals(allocate?: Allocator): Float64Array;
  /** The portfolio's simple return in each scenario, or null if the kernels are unavailable. */
  growth(weights: Float64Array): Float64Array | null;
}

function startFilter(table: Float64Array, { options, assets }: ModelContext<FhsOptions>): StartedFilter {
  const width = assets.length;
  const rows = Math.min(windowRows(options), table.length / width);
  const passes = compiledEwma(table, width, rows) ?? plainEwma(table, width);
  const seeds = (window: number): Float64Array => {
    const variances = passes.variances(window);
    const flat = variances.findIndex((value) => !(value > 0));
    if (flat < 0) return variances;
    throw new EsgError(
      'CONSTANT_SERIES',
      `${quote(assets[flat])} has not moved in its last ${window} rows, so it has no volatility to filter by. Leave it out, or end the data earlier.`,
    );
  };
  // The recursion starts P rows before the window, so that its oldest day has a volatility of its own.
  const past = seeds(options.devolWindow);
  const today = options.revolWindow === options.devolWindow ? past.slice() : seeds(options.revolWindow);
  passes.run(options.revolWindow, revolDecay(options), today, 0);
  const volatilities = today.map(Math.sqrt);
  const [length, decay] = [rows + options.devolWindow, options.filter === 'ltv' ? 1 : options.lambda];
  return {
    volatilities,
    residuals: (allocate) => passes.run(length, decay, past.slice(), rows, allocate?.(rows * width)),
    growth: (weights) => passes.growth?.([length, decay, past, rows], volatilities, weights) ?? null,
  };
}
