import { requireInteger, requireKnownKeys } from '../arguments.js';
import type { MarketData } from '../data/market-data.js';
import { marketOf } from '../data/market-state.js';
import type { Target } from '../model/target.js';
import { freezeBook } from '../pricing/book.js';
import { createValuer } from '../pricing/create-valuer.js';

/** Validates a target and returns a copy whose book can be valued on any date. */
export function settleTarget(target: Target, data: MarketData): Required<Target> {
  requireKnownKeys('A target', target, ['portfolio', 'horizon']);
  const horizon = requireInteger('horizon', target.horizon ?? 1, 1);
  const market = marketOf(data);
  createValuer(target.portfolio ?? {}, market, horizon);
  return { portfolio: JSON.parse(JSON.stringify(freezeBook(target.portfolio ?? {}, market))), horizon };
}
