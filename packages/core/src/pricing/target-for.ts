import type { MarketData } from '../data/market-data.js';
import type { Portfolio } from '../data/portfolio.js';
import type { Target } from '../model/target.js';
import { neededFactors } from './book.js';

/** The `target` of a fit for this book. Rates alone have no equal-weight book, and so no target. */
export function targetFor(portfolio: Portfolio, horizon: number, data: MarketData): Target | undefined {
  return portfolio.positions || neededFactors(portfolio, data).length > 0
    ? { portfolio, horizon }
    : undefined;
}
