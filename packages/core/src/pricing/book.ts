// Operations on a book, other than its P&L, that the commands and the backtest need.
import { type FactorList, holdableNames } from '../data/factors.js';
import { isIsoDate } from '../data/market-data.js';
import type { MarketState } from '../data/market-state.js';
import type { Portfolio, Position } from '../data/portfolio.js';
import { compileBook } from './compile.js';
import { checkPortfolio } from './portfolio.js';
import { factorsRead } from './revaluation.js';
import { daysBetween } from './schedule.js';
import { wireBook } from './wiring.js';

/**
 * The factors that a book's value depends on, in the order of `available`. Names that are not there are left out.
 * A maturity that is a date needs its whole curve, unless `available` has an as-of date.
 */
export function neededFactors(
  portfolio: Portfolio,
  available: FactorList & { readonly asOf?: string | null },
): string[] {
  const { positions, base } = portfolio;
  if (positions) {
    const { wired } = wireBook(positions, base, available);
    const needed = factorsRead(wired.map(({ factors, route }) => ({ factors, route: route ?? [] })));
    return needed.map((factor) => available.assets[factor]);
  }
  const amounts = portfolio.weights ?? portfolio.holdings;
  if (!amounts) return holdableNames(available);
  return available.assets.filter((name) => Object.hasOwn(amounts, name) && amounts[name] !== 0);
}

/**
 * The book as a backtest holds it on every date: today's quantities, times to maturity and moneyness. A `par` coupon
 * stays at par.
 * @internal
 */
export function freezeBook(portfolio: Portfolio, today: MarketState): Portfolio {
  checkPortfolio(portfolio);
  if (!portfolio.positions) return portfolio;
  const { names, lines, quantities } = compileBook(portfolio, today);
  const { levels, asOf } = today;
  if (!levels) return portfolio;
  const positions = portfolio.positions.map(({ value: _, valueCurrency: __, ...position }, i): Position => {
    const { instrument, contract } = lines[i];
    const { maturity } = position;
    const isDated = instrument.fields.maturity && maturity && asOf && isIsoDate(maturity);
    return {
      ...position,
      name: names[i],
      quantity: quantities[i],
      ...(isDated && { maturity: `${daysBetween(asOf, maturity)}D` }),
      ...contract.frozen,
    };
  });
  return { ...portfolio, positions };
}
