// A GARCH for each asset of a panel. `garch`, `fhs` and `dcc` differ in how they draw the innovations.
import type { MarketData } from '@esg/core';
import {
  column,
  type FitContext,
  type ForecastContext,
  inTurn,
  type ModelContext,
  savedNumbers,
} from '@esg/core/authoring';
import * as v from 'valibot';
import { reversionSchema } from '../estimation/reversion.js';
import { type MarginTables, marginTables } from './compiled-paths.js';
import { type PathDriver, pathDriver } from './drivers.js';
import type { EarlierFit } from './estimate.js';
import { type Margin, marginFit } from './fit-margin.js';
import { type Layout, layoutOf } from './layout.js';
import type { GarchOptions } from './options.js';
import type { Memory } from './parts.js';
import { interceptsOf, lastDays, nextDay, observe } from './process.js';
import { fitRegressors, futureRegressors, laggedRegressors, type RegressorState } from './regressors.js';

export type { Margin };

export interface Margins {
  /** One fit per asset. */
  readonly fits: readonly Margin[];
  readonly regressors: RegressorState;
}

/** Margins, with the standardised residuals (row-major) of the rows that they have just processed. */
export interface Filtered {
  readonly margins: Margins;
  readonly residuals: Float64Array;
}

/** Ten rows per coefficient, and at least 100. */
export function minimumMarginRows(options: GarchOptions): number {
  return Math.max(100, 10 * layoutOf(options, []).names.length);
}

export async function fitMargins(
  data: MarketData,
  context: FitContext<GarchOptions, { readonly margins: Margins }>,
): Promise<Filtered> {
  const { options, assets, conditions } = context;
  const { lagged, state: regressors } = fitRegressors(data, options);
  const width = assets.length;
  const residuals = new Float64Array(data.returns.length);
  const fits: Margin[] = [];
  const report = (): Promise<void> =>
    context.checkpoint({ done: fits.length, total: width, message: assets[fits.length] });
  await report();
  const results = (context.executor ?? inTurn).map(marginFit, width, (asset) => ({
    ...{ options, conditions, lagged, name: assets[asset] },
    returns: column(data.returns, width, asset),
    earlier: context.previous && earlierFit(context.previous.margins.fits[asset]),
  }));
  for await (const { margin, standardized } of results) {
    for (let t = 0; t < standardized.length; t++) residuals[t * width + fits.length] = standardized[t];
    if (fits.push(margin) < width) await report();
  }
  return { margins: { fits, regressors }, residuals };
}

/** Sending a whole margin to a thread would compute its lazy standard errors. */
function earlierFit({ coefficients, hasOnePeak }: Margin): EarlierFit {
  return { coefficients, hasOnePeak };
}

export function updateMargins(
  margins: Margins,
  rows: MarketData,
  { options, conditions }: ModelContext<GarchOptions>,
): Filtered {
  const layout = layoutOf(options, conditions);
  const { lagged, latest } = laggedRegressors(rows, options, margins.regressors);
  const width = margins.fits.length;
  const residuals = new Float64Array(rows.returns.length);
  const fits = margins.fits.map((margin, asset) => {
    const intercepts = interceptsOf(layout, margin.coefficients, lagged, rows.rows);
    const seen = observe(layout, margin, column(rows.returns, width, asset), intercepts);
    for (let row = 0, t = layout.depth; row < rows.rows; row++, t++) {
      residuals[row * width + asset] = seen.shocks[t] / Math.sqrt(seen.variances[t]);
    }
    return { ...margin, memory: lastDays(layout, seen) };
  });
  return { margins: { fits, regressors: { ...margins.regressors, latest } }, residuals };
}

/** Maps each margin together with its intercepts over the coming steps. */
export function mapWithIntercepts<Result>(
  margins: Margins,
  context: ForecastContext<GarchOptions>,
  f: (layout: Layout, margin: Margin, intercepts: Float64Array, asset: number) => Result,
): Result[] {
  const layout = layoutOf(context.options, context.conditions);
  const regressors = futureRegressors(margins.regressors, context);
  return margins.fits.map((margin, asset) =>
    f(layout, margin, interceptsOf(layout, margin.coefficients, regressors, context.horizon), asset),
  );
}

export function futureIntercepts(margins: Margins, context: ForecastContext<GarchOptions>): Float64Array[] {
  return mapWithIntercepts(margins, context, (_layout, _margin, intercepts) => intercepts);
}

/**
 * The two ways to turn innovations into returns: a plain driver, and the kernel's tables if the margins are
 * of first order.
 */
export function marginsDrivers(
  margins: Margins,
  context: ForecastContext<GarchOptions>,
): { plain: PathDriver; tables: MarginTables | null } {
  const layout = layoutOf(context.options, context.conditions);
  const intercepts = futureIntercepts(margins, context);
  return {
    plain: pathDriver(layout, margins.fits, intercepts),
    tables: marginTables(layout, margins.fits, intercepts),
  };
}

/** Each asset's conditional mean and volatility on the next day. */
export function nextMoments(
  margins: Margins,
  context: ForecastContext<GarchOptions>,
): { means: Float64Array; volatilities: Float64Array } {
  const moments = mapWithIntercepts(margins, context, (layout, margin, [intercept]) =>
    nextDay(layout, margin, intercept),
  );
  return {
    means: Float64Array.from(moments, ([mean]) => mean),
    volatilities: Float64Array.from(moments, ([, variance]) => Math.sqrt(variance)),
  };
}

export function marginsSchema({
  options,
  assets,
  conditions,
}: ModelContext<GarchOptions>): v.GenericSchema<unknown, Margins> {
  const layout = layoutOf(options, conditions);
  const size = layout.names.length;
  const days = savedNumbers({ length: layout.depth });
  const errors = v.pipe(v.array(v.nullable(v.number())), v.length(size));
  const memory: v.GenericSchema<unknown, Memory> = v.object({ returns: days, shocks: days, variances: days });
  const margin = v.object({
    coefficients: savedNumbers({ length: size }),
    errors: v.object({ classic: errors, robust: errors }),
    logLikelihood: v.number(),
    converged: v.boolean(),
    activeBounds: v.array(v.string()),
    hasOnePeak: v.optional(v.boolean()),
    memory,
    zeroShare: v.number(),
  });
  return v.object({
    fits: v.pipe(v.array(margin), v.length(assets.length)),
    regressors: v.object({
      latest: savedNumbers({ length: conditions.length }),
      reversions: v.pipe(v.array(reversionSchema), v.length(conditions.length)),
    }),
  });
}
