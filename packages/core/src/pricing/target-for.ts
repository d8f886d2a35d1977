import type { MarketData } from '../data/market-data.js';
import type { Portfolio } from '../data/portfolio.js';
import type { Target } from '../model/target.js';
import { neededFactors } from './book.js';

/** The `target` of a fit for this book. Rates alone have no equal-weight book, and so no target. */
export function targetFor(portfolio: Portfolio, horizon: number, data: MarketData): Target | undefined {
  // A saved model keeps its target, and tags such as account numbers must not travel with it.
  const positions = portfolio.positions?.map(({ tags: _, ...position }) => position);
  if (positions) return { portfolio: { ...portfolio, positions }, horizon };
  return neededFactors(portfolio, data).length > 0 ? { portfolio, horizon } : undefined;
}
