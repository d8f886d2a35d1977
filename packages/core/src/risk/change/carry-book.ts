// Moves the book of one day to the market of another day, with the same contracts and quantities.
import { isIsoDate } from '../../data/market-data.js';
import type { MarketState } from '../../data/market-state.js';
import type { Portfolio, Position } from '../../data/portfolio.js';
import { compileBook } from '../../pricing/compile.js';
import { INSTANT, yearsTo } from '../../pricing/schedule.js';
import { findFactor } from '../../pricing/wiring.js';

/** A placeholder without risk, because a book needs at least one position. */
const EMPTY_POSITION: Position = { name: 'nothing', type: 'cash', quantity: 0 };

/** Whether a position with a date of maturity has reached it. @internal */
export function hasMatured({ type = 'spot', maturity = '' }: Position, asOf: string | null): boolean {
  return type !== 'spot' && type !== 'cash' && asOf !== null && isIsoDate(maturity) && maturity <= asOf;
}

/**
 * Replaces each price by the spread or the volatility that it implied, because a price is valid only on its
 * own day.
 */
export function withoutPrices(portfolio: Portfolio, own: MarketState): Portfolio {
  if (!portfolio.positions?.some(({ price }) => price !== undefined)) return portfolio;
  const { lines } = compileBook(portfolio, own);
  const positions = portfolio.positions.map((position, at) =>
    position.price === undefined
      ? position
      : { ...position, ...lines[at].contract.frozen, strike: position.strike },
  );
  return { ...portfolio, positions };
}

/** The book with its quantities and terms fixed as they are in its own market, and each position named. */
export function pinned(portfolio: Portfolio, own: MarketState): Portfolio {
  if (!portfolio.positions) return portfolio;
  const { names, quantities, base } = compileBook(portfolio, own);
  const positions = withoutPrices(portfolio, own).positions?.map(({ value: _, ...position }, at) => ({
    ...position,
    name: names[at],
    quantity: quantities[at],
  }));
  return { ...portfolio, positions, base: base ?? undefined };
}

/** A book on the day that it was held. */
export interface HeldBook {
  readonly portfolio: Portfolio;
  readonly market: MarketState;
}

/**
 * Moves `book` to the day of `other`. A contract that both books hold takes the terms and price of `other`,
 * because a new quote is not a trade. Maturing is not a trade either: a contract that matured between the
 * days is in both books on the first day, and in neither on the second.
 */
export function carryBook(book: HeldBook, other: HeldBook): Portfolio {
  const [own, theirs] = [book, other].map(({ portfolio, market }) => pinned(portfolio, market));
  if (!(own.positions && theirs.positions)) return book.portfolio;
  const elapsed = yearsTo(other.market.asOf ?? '', book.market.asOf) ?? 0;
  const shared = new Map(other.portfolio.positions?.map((position, at) => [contractKey(position), at]));
  const kept = own.positions.flatMap((position, at): Position[] => {
    const match = theirs.positions?.[shared.get(contractKey(book.portfolio.positions?.[at] ?? {})) ?? -1];
    if (match) return [{ ...match, name: position.name, quantity: position.quantity }];
    return aged(position, book.market, elapsed, other.market.asOf);
  });
  const matured = theirs.positions.filter((position) => hasMatured(position, book.market.asOf));
  const positions = [...kept, ...matured];
  return { ...own, positions: positions.length > 0 ? positions : [EMPTY_POSITION] };
}

/** A key that identifies a position's contract. It leaves out the quantity and the price. */
function contractKey(position: Position): string {
  const { type = 'spot', factor, currency, multiplier, maturity, coupon, strike, style, proxy } = position;
  // Bonds of two issuers can share all their terms.
  const issuer = factor === undefined ? position.name : undefined;
  return JSON.stringify([type, issuer, factor, currency, multiplier, maturity, coupon, strike, style, proxy]);
}

/**
 * The position after `elapsed` years, or nothing if it has matured. A strike in percent is converted to its
 * original price.
 */
function aged(position: Position, own: MarketState, elapsed: number, asOf: string | null): Position[] {
  if (hasMatured(position, asOf)) return [];
  const { maturity, strike, factor = '' } = position;
  const years = maturity === undefined ? null : yearsTo(maturity, null);
  if (years !== null && years - elapsed <= INSTANT) return [];
  const spot = own.levels?.[findFactor(own.assets, factor)];
  const isShare = typeof strike === 'string' && strike.trim().endsWith('%') && spot !== undefined;
  return [
    {
      ...position,
      ...(years !== null && { maturity: `${(years - elapsed).toFixed(9)}Y` }),
      ...(isShare && { strike: (spot * Number.parseFloat(strike)) / 100 }),
    },
  ];
}
