import * as v from 'valibot';
import { requireInteger, requireKnownKeys } from '../arguments.js';
import type { MarketData } from '../data/market-data.js';
import { marketOf } from '../data/market-state.js';
import { freezeBook } from '../positions/book.js';
import type { Portfolio } from '../positions/portfolio.js';
import { createValuer } from '../positions/valuer.js';

/** What a fit is for. Most families ignore it. */
export interface Target {
  /** Default: equal weights. */
  readonly portfolio?: Portfolio;
  /** In steps. Default 1. */
  readonly horizon?: number;
}

/** The valuer checks the portfolio in full. */
export const targetSchema: v.GenericSchema<unknown, Required<Target>> = v.object({
  portfolio: v.custom<Portfolio>((input) => typeof input === 'object' && input !== null),
  horizon: v.pipe(v.number(), v.safeInteger(), v.minValue(1)),
});

/** A checked copy, whose book can be valued on any date. */
export function settleTarget(target: Target, data: MarketData): Required<Target> {
  requireKnownKeys('A target', target, ['portfolio', 'horizon']);
  const horizon = requireInteger('horizon', target.horizon ?? 1, 1);
  const market = marketOf(data);
  createValuer(target.portfolio ?? {}, market, horizon);
  return { portfolio: JSON.parse(JSON.stringify(freezeBook(target.portfolio ?? {}, market))), horizon };
}
