import { requireInteger } from '../arguments.js';
import type { MarketState } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import { compileBook, positionsValuer } from './compile.js';
import { checkPortfolio } from './portfolio.js';
import { weightsValuer } from './spot.js';
import type { Valuer } from './valuer.js';

/** Positions age over `horizon` steps. With 0 the market moves at once. */
export function createValuer(portfolio: Portfolio, market: MarketState, horizon = 1): Valuer {
  checkPortfolio(portfolio);
  if (!portfolio.positions) return weightsValuer(portfolio, market);
  const book = compileBook(portfolio.positions, portfolio.base, market);
  return positionsValuer(book, market, requireInteger('horizon', horizon, 0));
}
