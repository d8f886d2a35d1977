// The moment filter for k = 3 and 4 (Meschieri and Idda 2024, section 4.4), solved for each asset on its own.

import { EsgError } from '@esg/core';
import { column, type ModelContext, quote, quoteList, warning } from '@esg/core/authoring';
import * as v from 'valibot';
import { rescaledLaw } from '../resampling/rescaled-law.js';
import { latestRows, rolled, savedRows } from '../resampling/window.js';
import { ewmaPaths, type FilteredRows } from './ewma-paths.js';
import { matchMoments, weightedMoments } from './match-moments.js';
import { type FhsOptions, type Filter, windowRows } from './options.js';

export const polynomialFilter: Filter<{ readonly returns: Float64Array }> = {
  fit(data, { options }) {
    // This call only checks that every asset has moved within the shorter of the two windows.
    latestRows(data, Math.min(windowRows(options), options.devolWindow));
    return { returns: latestRows(data, keptRows(options)).returns.slice() };
  },

  update: ({ returns }, rows, { options, assets }) => ({
    returns: rolled(returns, rows.returns, keptRows(options) * assets.length),
  }),

  summarize({ returns }, context) {
    const { assets, options } = context;
    const { matched } = filterRows(returns, context);
    const unsolved = assets.filter((_, asset) => matched[asset] < options.moments);
    const message = `No polynomial was found that gives ${quoteList(unsolved)} all ${options.moments} of today's moments, so fewer are matched.`;
    return {
      details: Object.fromEntries(assets.map((name, asset) => [`${name}.momentsMatched`, matched[asset]])),
      warningDetails: unsolved.length > 0 ? [warning('MOMENTS_UNMATCHED', message)] : [],
    };
  },

  sampler: ({ returns }, context) =>
    ewmaPaths(filterRows(returns, context), returns, context.options.lambda, context.horizon),

  nextStep({ returns }, context) {
    const { residuals, volatilities, means } = filterRows(returns, context);
    return rescaledLaw(residuals, volatilities, means);
  },

  stateSchema: ({ assets }) => v.object({ returns: savedRows(assets.length) }),
};

function keptRows(options: FhsOptions): number {
  return Math.max(windowRows(options), options.devolWindow);
}

function filterRows(
  table: Float64Array,
  { options, assets }: ModelContext<FhsOptions>,
): FilteredRows & { matched: number[] } {
  const width = assets.length;
  const rows = Math.min(windowRows(options), table.length / width);
  const residuals = new Float64Array(rows * width);
  const [means, volatilities] = [new Float64Array(width), new Float64Array(width)];
  const matched = assets.map((name, asset) => {
    const history = column(table, width, asset);
    const today = weightedMoments(history.subarray(-options.devolWindow), options.lambda);
    const [mean, variance] = today;
    [means[asset], volatilities[asset]] = [mean, Math.sqrt(variance)];
    for (let count = options.moments; count >= 2; count--) {
      const filtered = matchMoments(history.subarray(-rows), today, count);
      if (!filtered || Number.isNaN(filtered[0])) continue;
      for (let row = 0; row < rows; row++) residuals[row * width + asset] = filtered[row];
      return count;
    }
    throw new EsgError(
      'CONSTANT_SERIES',
      `${quote(name)} has not moved in its last ${rows} rows. Leave it out, or end the data earlier.`,
    );
  });
  return { residuals, means, volatilities, matched };
}
