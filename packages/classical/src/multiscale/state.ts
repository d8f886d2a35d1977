import { type ModelContext, savedNumbers } from '@esg/core/authoring';
import * as v from 'valibot';
import type { Group } from './components.js';
import { type Averages, type Moments, momentCount } from './correlation.js';
import type { Echo, Recent } from './echo.js';
import { SLOTS, TERMS } from './filter.js';
import type { Margin } from './margin.js';
import type { MultiscaleOptions } from './options.js';
import { KNOTS } from './tracking.js';

/** The estimates that are made before the correlations are filtered over the history. */
export interface Structure {
  readonly margins: readonly Margin[];
  readonly groups: readonly Group[];
  readonly echoes: readonly Echo[];
  /** The target's change in value for a unit change of each factor, scaled to absolute values that sum to 1. */
  readonly exposures: Float64Array;
}

/** The estimates of a fit, which an update does not change. */
export interface Estimates extends Structure {
  /** The pool: the centred residuals minus their lead-lag terms, indexed by `row * factors + factor`. */
  readonly residuals: Float64Array;
  /** The moments of all rows of the fit. */
  readonly history: Moments;
  /** The target's quantiles, in its standard deviations. */
  readonly knots: Float64Array;
  /** The Pareto shapes of the target's falls and rises; null for a side without a tail. */
  readonly shapes: readonly (number | null)[];
  /** Rows left out of the pool, because all of the target's quotes were stale. */
  readonly staleRows: number;
}

/** The state that each row updates, other than the volatility filters. */
export interface RunningState {
  readonly recent: Recent;
  /** The tracked multipliers of the volatilities. */
  readonly scales: Float64Array;
  /** The recent mean of the part of each squared move that was winsorised away. */
  readonly excesses: Float64Array;
  readonly averages: Averages;
}

export interface MultiscaleState {
  readonly estimates: Estimates;
  /** One filter per factor. */
  readonly filters: readonly Float64Array[];
  /** Each factor's distance from its average level. */
  readonly levels: Float64Array;
  /** The variance of each factor's next move, from the GJR recursion. */
  readonly variances: Float64Array;
  readonly course: RunningState;
  /** The tracked multiplier of each of the target's knots. */
  readonly corrections: Float64Array;
  /** The index's last close; null without one. */
  readonly indexLevel: number | null;
  /** Whether the last row lacked all the highs and lows that the fit used. */
  readonly lacksRanges: boolean;
}

export function stateSchema({
  assets,
  conditions,
}: ModelContext<MultiscaleOptions>): v.GenericSchema<unknown, MultiscaleState> {
  const width = assets.length;
  const number = v.pipe(v.number(), v.finite());
  const size = v.pipe(number, v.minValue(0));
  const [each, any] = [savedNumbers({ length: width }), savedNumbers({ width: 1 })];
  const factor = v.pipe(size, v.integer(), v.ltValue(width));
  const margin = v.object({
    mean: number,
    reversion: number,
    rangeScale: size,
    twins: v.array(v.object({ factor, share: number })),
    weights: savedNumbers({ length: TERMS.length }),
    recursion: v.object({ intercept: size, falls: size, rises: size, memory: size }),
    recursionShare: size,
    converged: v.boolean(),
    leverage: number,
    knot: size,
    meanSquare: size,
    recursionBias: size,
    highestVolatility: size,
    largestMove: size,
    elasticity: size,
  });
  const group = v.pipe(
    v.object({ members: v.array(factor), weights: any, loadings: any }),
    v.check(
      ({ members, weights, loadings }) =>
        weights.length === loadings.length && weights.length % members.length === 0,
      'expected a weight and a loading for each member and component',
    ),
  );
  const state = v.object({
    estimates: v.object({
      margins: v.pipe(v.array(margin), v.length(width)),
      groups: v.array(group),
      echoes: v.array(v.object({ isLate: v.boolean(), weights: each, loadings: each })),
      exposures: each,
      residuals: savedNumbers({ width }),
      history: any,
      knots: savedNumbers({ length: KNOTS }),
      shapes: v.pipe(v.array(v.nullable(number)), v.length(2)),
      staleRows: size,
    }),
    filters: v.pipe(v.array(savedNumbers({ length: SLOTS })), v.length(width)),
    levels: each,
    variances: each,
    course: v.object({
      recent: savedNumbers({ length: 2 * width }),
      scales: each,
      excesses: each,
      averages: v.object({ fast: any, slow: any, whole: any, current: any, rows: size }),
    }),
    corrections: savedNumbers({ length: KNOTS }),
    indexLevel: conditions.length > 0 ? number : v.null(),
    lacksRanges: v.boolean(),
  });
  return v.pipe(
    state,
    v.check(({ estimates: { groups, history, residuals }, course: { averages } }) => {
      const all = [history, averages.fast, averages.slow, averages.whole, averages.current];
      return residuals.length > 0 && all.every(({ length }) => length === momentCount(groups, width));
    }, "expected a pool, and the moments of the groups' components"),
  );
}
