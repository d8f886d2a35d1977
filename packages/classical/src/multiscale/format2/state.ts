// Models that were saved in format 2. They filter the target's own history, and shift the factors to match
// it. New fits do not use this format. This folder exists so that such models still give the same numbers.
import type { MarketData } from '@esg/core';
import { column, type ModelContext, savedNumbers } from '@esg/core/authoring';
import * as v from 'valibot';
import { observe, SLOTS, sizeOf, TERMS, volatilityOf } from '../filter.js';
import type { Expectation } from '../mean.js';
import { lacksLastRanges, lastIndexLevel, movesOf } from '../observations.js';
import type { MultiscaleOptions } from '../options.js';
import { type Recursion, varianceAfter } from '../recursion.js';
import { KNOTS, trackedKnot } from '../tracking.js';
import { bookObservations, type Composition, echoOf } from './book.js';

/** The estimates for the volatility of one series. */
export interface Dynamics {
  readonly weights: Float64Array;
  /** The multiplier of the volatility with which a path settles at the historical long-run level. */
  readonly balance: number;
  /** The caps on the volatility and on a move along a path. */
  readonly highestVolatility: number;
  readonly largestMove: number;
  /** The elasticity of the volatility to the index, for what-if levels. */
  readonly elasticity: number;
}

/** The index's term of the book's variance, whose logarithm is autoregressive along a path. */
interface IndexProcess {
  readonly centre: number;
  readonly persistence: number;
  /** One shock per row of the pool. */
  readonly shocks: Float64Array;
}

/** The estimates of a fit, which an update does not change. */
interface Estimates {
  readonly factors: readonly (Dynamics & Expectation)[];
  readonly book: Dynamics &
    Composition & {
      readonly autocorrelation: number;
      /** The standard deviation of the logarithm of its volatility over the history. */
      readonly unsteadiness: number;
      /** `share` is the weight of this recursion in the volatility of the second step. */
      readonly leverage: Recursion & { readonly share: number };
    };
  /** The pool: the factors' centred residuals at `row * factors + factor`, and the book's on the same rows. */
  readonly residuals: Float64Array;
  readonly bookResiduals: Float64Array;
  readonly knots: Float64Array;
  readonly index: IndexProcess | null;
  /** Rows left out of the pool, because the book's quotes were stale. */
  readonly staleRows: number;
  readonly converged: boolean;
}

export interface Format2State {
  readonly estimates: Estimates;
  /** One filter per factor. */
  readonly filters: readonly Float64Array[];
  /** Each factor's distance from its average level. */
  readonly levels: Float64Array;
  readonly bookFilter: Float64Array;
  /** The variance of the book's next move, from the recursion of `leverage`. */
  readonly leveragedVariance: number;
  /** The book's last move, winsorised, which predicts the next one. */
  readonly echo: number;
  /** The tracked multiplier of each knot. */
  readonly corrections: Float64Array;
  /** The index's last close; null without one. */
  readonly indexLevel: number | null;
  /** Whether the last row lacked all the highs and lows that the fit used. */
  readonly lacksRanges: boolean;
}

export function advance(
  state: Format2State,
  rows: MarketData,
  { options }: ModelContext<MultiscaleOptions>,
): Format2State {
  const { estimates } = state;
  const { factors, book, knots } = estimates;
  const observations = factors.map((expectation, factor) =>
    movesOf(column(rows.returns, factors.length, factor), expectation, state.levels[factor]),
  );
  // Allocating one array is much faster than allocating one per filter.
  const buffer = new Float64Array((factors.length + 1) * SLOTS);
  const copyOf = (before: Float64Array, place: number): Float64Array => {
    buffer.set(before, place * SLOTS);
    return buffer.subarray(place * SLOTS, (place + 1) * SLOTS);
  };
  const filters = state.filters.map((before, factor) => {
    const filter = copyOf(before, factor);
    for (let row = 0; row < rows.rows; row++) observe(filter, observations[factor], row);
    return filter;
  });

  const indexLevel = lastIndexLevel(rows);
  const own = bookObservations(rows, observations, book);
  const bookFilter = copyOf(state.bookFilter, factors.length);
  const corrections = state.corrections.slice();
  let { echo, leveragedVariance } = state;
  for (let row = 0; row < rows.rows; row++) {
    const volatility = volatilityOf(bookFilter, book.weights);
    const residual = (own.moves[row] - book.autocorrelation * echo) / volatility;
    const size = sizeOf(bookFilter, own.moves[row]);
    if (observe(bookFilter, own, row)) {
      for (let knot = 0; knot < KNOTS; knot++)
        corrections[knot] = trackedKnot(corrections[knot], knots, knot, residual, options.memory);
      leveragedVariance = varianceAfter(book.leverage, leveragedVariance, own.moves[row], size);
    }
    echo = echoOf(own.moves[row], volatility);
  }
  const levels = state.levels.map((_, factor) => observations[factor].level);
  const lacksRanges = lacksLastRanges(rows, book.rangeScales);
  return {
    estimates,
    filters,
    levels,
    bookFilter,
    leveragedVariance,
    echo,
    corrections,
    indexLevel,
    lacksRanges,
  };
}

export function stateSchema({
  assets,
  conditions,
}: ModelContext<MultiscaleOptions>): v.GenericSchema<unknown, Format2State> {
  const width = assets.length;
  const number = v.pipe(v.number(), v.finite());
  const size = v.pipe(number, v.minValue(0));
  const filter = savedNumbers({ length: SLOTS });
  const each = savedNumbers({ length: width });
  const dynamics = {
    weights: savedNumbers({ length: TERMS.length }),
    balance: number,
    highestVolatility: number,
    largestMove: number,
    elasticity: number,
  };
  const index = v.object({ centre: number, persistence: number, shocks: savedNumbers({ width: 1 }) });
  const estimates = v.object({
    factors: v.pipe(v.array(v.object({ ...dynamics, mean: number, reversion: number })), v.length(width)),
    book: v.object({
      ...dynamics,
      exposures: each,
      rangeScales: each,
      autocorrelation: number,
      unsteadiness: number,
      leverage: v.object({
        share: v.pipe(size, v.maxValue(1)),
        intercept: size,
        falls: size,
        rises: size,
        memory: size,
      }),
    }),
    residuals: savedNumbers({ width }),
    bookResiduals: savedNumbers({ width: 1 }),
    knots: savedNumbers({ length: KNOTS }),
    index: conditions.length > 0 ? index : v.null(),
    staleRows: number,
    converged: v.boolean(),
  });
  return v.object({
    estimates: v.pipe(
      estimates,
      v.check(
        ({ residuals, bookResiduals: { length }, index }) =>
          length > 0 && residuals.length === length * width && (index?.shocks.length ?? length) === length,
        'expected the same rows in all of the pool',
      ),
    ),
    filters: v.pipe(v.array(filter), v.length(width)),
    levels: each,
    bookFilter: filter,
    leveragedVariance: size,
    echo: number,
    corrections: savedNumbers({ length: KNOTS }),
    indexLevel: conditions.length > 0 ? number : v.null(),
    lacksRanges: v.boolean(),
  });
}
