// What the commands and the backtest ask of a book, beside its P&L.
import { type FactorList, namesOfKind } from '../data/factors.js';
import { isIsoDate } from '../data/market-data.js';
import type { MarketState } from '../data/market-state.js';
import type { Portfolio, Position } from '../data/portfolio.js';
import { compileBook } from './compile.js';
import { curveUpTo } from './curve.js';
import { checkPortfolio } from './portfolio.js';
import { daysBetween, yearsTo } from './schedule.js';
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
    const needed = wireBook(positions, base, available).wirings.flatMap((wiring, i) => {
      const { factor, volatility, spread, route, curve } = wiring;
      const years = yearsTo(positions[i].maturity ?? '', available.asOf ?? null) ?? Infinity;
      const tenors = curve ? curveUpTo(curve, years).factors : [];
      return [factor, volatility, spread, ...tenors, ...(route ?? []).map((leg) => leg.factor)];
    });
    const indices = new Set(needed);
    return available.assets.filter((_, factor) => indices.has(factor));
  }
  const amounts = portfolio.weights ?? portfolio.holdings;
  if (!amounts) return namesOfKind(available, 'price');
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
  const { names, instruments, quantities } = compileBook(portfolio.positions, portfolio.base, today);
  const { levels, asOf } = today;
  if (!levels) return portfolio;
  const positions = portfolio.positions.map(({ value: _, ...position }, i): Position => {
    const { terms } = instruments[i];
    const { maturity, strike } = position;
    const isDated = terms.type !== 'spot' && maturity && asOf && isIsoDate(maturity);
    return {
      ...position,
      name: names[i],
      quantity: quantities[i],
      ...(isDated && { maturity: `${daysBetween(asOf, maturity)}D` }),
      ...(terms.type === 'option' &&
        typeof strike === 'number' && { strike: `${(100 * strike) / levels[terms.factor]}%` }),
    };
  });
  return { ...portfolio, positions };
}
