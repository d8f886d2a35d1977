import type { ModelFamily } from '@esg/core';
import { defineModel, type OptionSpecsOf } from '@esg/core/authoring';
import * as v from 'valibot';
import { rescaledLaw } from '../resampling/rescaled-law.js';
import { equallyLikely } from '../resampling/residuals.js';
import { circularBlocks, resampledPaths } from '../resampling/row-sampler.js';
import { latestRows, MIN_ROWS, rolled, rowsIn, savedRows, windowOption } from '../resampling/window.js';

export interface HistoricalOptions {
  /** The number of most recent rows to draw from. If the data are shorter, all rows are used. Default 500. */
  readonly window: number | 'all';
}

/**
 * Historical simulation. Each step repeats one of the latest `window` rows of returns, and all of those rows
 * are equally likely.
 */
export const historical: ModelFamily<HistoricalOptions> = defineModel<
  HistoricalOptions,
  { readonly returns: Float64Array }
>({
  name: 'historical',
  summary: 'Historical simulation: each step repeats one of the latest days',
  options: { window: windowOption(500) } satisfies OptionSpecsOf<HistoricalOptions>,
  takesRates: true,
  minimumRows: () => MIN_ROWS,
  fit: (data, { options }) => ({ returns: latestRows(data, rowsIn(options.window)).returns.slice() }),
  update: ({ returns }, rows, { options, assets }) => ({
    returns: rolled(returns, rows.returns, rowsIn(options.window) * assets.length),
  }),
  summarize: ({ returns }, { assets }) => ({ details: { rows: returns.length / assets.length } }),
  sampler: ({ returns }, { assets, horizon }) =>
    resampledPaths(returns, assets.length, horizon, circularBlocks(returns.length / assets.length, 1)),
  // A single asset's return often repeats a past one, and the scenario must then equal the realised P&L to
  // the last digit.
  nextStep: ({ returns }, { assets: { length } }) =>
    length === 1 ? equallyLikely(returns.slice()) : rescaledLaw(returns, new Float64Array(length).fill(1)),
  stateSchema: ({ assets }) => v.object({ returns: savedRows(assets.length) }),
});
