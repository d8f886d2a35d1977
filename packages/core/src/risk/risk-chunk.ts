// Reduces a chunk of paths to the figures that a risk run needs, so that the paths stay on the thread that
// simulated them.
import { marketOf } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import type { FittedModel, SimulateOptions } from '../model/contract.js';
import { countTables, writeTables } from '../paths/path-record.js';
import { createValuer } from '../pricing/create-valuer.js';
import { changesFor, type Valuer } from '../pricing/valuer.js';

/** A part of a risk run, as JSON. @internal */
export interface RiskChunk {
  readonly options: SimulateOptions;
  readonly portfolio: Portfolio;
  /** How many of its first paths count towards the factors' means and volatilities. */
  readonly recorded: number;
}

/**
 * The buffers and the valuer of the previous chunk. They are reused, because allocating memory and compiling
 * a large book are slow.
 */
const latest = new WeakMap<
  FittedModel,
  { book: string; valuer: Valuer; into: Float64Array; totals: Float64Array }
>();

/** The book's P&L in each path, then each position's, then the tables of the recorded paths. @internal */
export function valueChunk(fitted: FittedModel, { options, portfolio, recorded }: RiskChunk): Float64Array {
  const { paths, horizon } = options;
  const market = marketOf(fitted);
  const book = JSON.stringify([portfolio, horizon]);
  const last = latest.get(fitted);
  const valuer = last?.book === book ? last.valuer : createValuer(portfolio, market, horizon);
  const scenarios = fitted.simulate({ ...options, ...(last && { into: last.into }) });
  const [width, stepsAYear] = [market.assets.length, market.stepsAYear ?? 1];
  const totals = last && last.totals.length >= paths * width ? last.totals : new Float64Array(paths * width);
  latest.set(fitted, { book, valuer, into: scenarios.returns, totals });

  const valued = paths * (1 + valuer.names.length);
  const values = new Float64Array(valued + recorded * width * countTables(horizon, stepsAYear));
  values.set(valuer.pnl(changesFor(valuer, scenarios, totals), values.subarray(paths, valued)));
  writeTables(
    { returns: scenarios.returns, horizon, paths: recorded },
    width,
    stepsAYear,
    values.subarray(valued),
  );
  return values;
}
