// What the commands and the backtest ask of a book, beside its P&L.
import { type FactorList, namesOfKind } from '../data/factors.js';
import type { MarketState } from '../data/market-state.js';
import type { Portfolio } from './portfolio.js';

/** The factors that a book's value depends on, in the order of `available`. Names that are not there are left out. */
export function neededFactors(portfolio: Portfolio, available: FactorList): string[] {
  const amounts = portfolio.weights ?? portfolio.holdings;
  if (!amounts) return namesOfKind(available, 'price');
  return available.assets.filter((name) => Object.hasOwn(amounts, name) && amounts[name] !== 0);
}

/** The book as a backtest holds it on every date: today's quantities, times to maturity and moneyness. */
export function freezeBook(portfolio: Portfolio, _today: MarketState): Portfolio {
  return portfolio;
}
