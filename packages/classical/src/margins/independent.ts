// Margins whose innovations are independent, or resampled as whole rows: all of `garch`, and the filter of `fhs`.
import type { Distribution, OneStepLaw } from '@esg/core';
import { column, type ForecastContext, type ModelDefinition, warning } from '@esg/core/authoring';
import { requireInteger } from '@esg/core/internal';
import * as v from 'valibot';
import { rescaledLaw } from '../resampling/rescaled-law.js';
import { standardizeColumns } from '../resampling/residuals.js';
import { circularBlocks, resampledPaths } from '../resampling/row-sampler.js';
import { savedRows } from '../resampling/window.js';
import { compiledPaths } from './compiled-paths.js';
import { marginViews, summarizeMargins, traceMargins } from './describe.js';
import { plainPaths } from './drivers.js';
import { checkGarchOptions, fittedLaw, layoutOf } from './layout.js';
import {
  fitMargins,
  futureIntercepts,
  type Margins,
  mapWithIntercepts,
  marginsDrivers,
  marginsSchema,
  minimumMarginRows,
  nextMoments,
  updateMargins,
} from './margins.js';
import { type GarchOptions, garchOptionSpecs } from './options.js';
import { regressorNames } from './regressors.js';
import { forecastVariances } from './variance-forecast.js';

export interface GarchState {
  readonly margins: Margins;
  /** The fit's residual rows, standardized, where the innovations are empirical. */
  readonly pool: Float64Array | null;
}

export interface GarchMethods {
  /** By asset, the expected variance of the shock at each of the next `horizon` steps, in closed form. */
  varianceForecast(horizon: number): Record<string, Float64Array>;
}

const INDEPENDENCE_WARNING = warning(
  'ASSETS_INDEPENDENT',
  'garch treats the assets as independent, which understates the risk of a portfolio. Use dcc, or distribution=empirical.',
);

export const independentMargins = {
  options: garchOptionSpecs,
  checkOptions: checkGarchOptions,
  minimumRows: minimumMarginRows,
  conditions: regressorNames,
  takesRates: true,
  honoursGiven: true,

  async fit(data, context) {
    const { margins, residuals } = await fitMargins(data, context);
    const isEmpirical = context.options.distribution === 'empirical';
    return { margins, pool: isEmpirical ? standardizeColumns(residuals, data.assets.length) : null };
  },

  update: (state, rows, context) => ({
    ...state,
    margins: updateMargins(state.margins, rows, context).margins,
  }),

  summarize({ margins, pool }, context) {
    const summary = summarizeMargins(margins, pool, context);
    // The summary is changed in place, because copying it would compute its lazy standard errors.
    if (pool)
      return Object.assign(summary, {
        details: { ...summary.details, likelihood: 'normal quasi-likelihood' },
      });
    const warningDetails = [
      ...(context.assets.length > 1 ? [INDEPENDENCE_WARNING] : []),
      ...summary.warningDetails,
    ];
    return Object.assign(summary, { warningDetails });
  },

  sampler({ margins, pool }, context) {
    const { horizon, assets, options } = context;
    if (pool) {
      const picks = circularBlocks(pool.length / assets.length, options.blockLength);
      return resampledPaths(pool, assets.length, horizon, picks, marginsDrivers(margins, context).plain);
    }
    const layout = layoutOf(options, context.conditions);
    const intercepts = futureIntercepts(margins, context);
    return compiledPaths(layout, margins.fits, intercepts) ?? plainPaths(layout, margins.fits, intercepts);
  },

  nextStep({ margins, pool }, context): OneStepLaw | null {
    const { means, volatilities } = nextMoments(margins, context);
    if (pool) return rescaledLaw(pool, volatilities, means);
    const width = means.length;
    // A sum of independent t variables has no closed form.
    if (width > 1 && context.options.distribution !== 'normal') return null;
    const covariance = new Float64Array(width * width);
    for (let asset = 0; asset < width; asset++) covariance[asset * (width + 1)] = volatilities[asset] ** 2;
    return {
      kind: 'mixture',
      components: [{ probability: 1, mean: means, covariance, shape: lawsOf(margins, context)[0] }],
    };
  },

  views: ({ margins }, data, context) => marginViews(margins, traceMargins(margins, data, context), context),

  stateSchema: (context) =>
    v.object({
      margins: marginsSchema(context),
      pool: context.options.distribution === 'empirical' ? savedRows(context.assets.length) : v.null(),
    }),

  extras: ({ margins, pool }, context) => ({
    varianceForecast(horizon: number) {
      const { assets } = context;
      const forecast = { ...context, horizon: requireInteger('horizon', horizon, 1), given: new Map() };
      return Object.fromEntries(
        mapWithIntercepts(margins, forecast, (layout, margin, intercepts, asset) => [
          assets[asset],
          forecastVariances(layout, margin, intercepts, pool && column(pool, assets.length, asset)),
        ]),
      );
    },
  }),
} satisfies Omit<ModelDefinition<GarchOptions, GarchState, GarchMethods>, 'name' | 'summary'>;

function lawsOf({ fits }: Margins, { options, conditions }: ForecastContext<GarchOptions>): Distribution[] {
  const layout = layoutOf(options, conditions);
  return fits.map((fit) => fittedLaw(layout, fit.coefficients));
}
