// A book of one day in the market of another, with the same contracts in the same amounts.
import { isIsoDate } from '../../data/market-data.js';
import type { MarketState } from '../../data/market-state.js';
import type { Portfolio, Position } from '../../data/portfolio.js';
import { compileBook } from '../../pricing/compile.js';
import { INSTANT, yearsTo } from '../../pricing/schedule.js';
import { findFactor } from '../../pricing/wiring.js';

/** A book needs a position, and this one has no risk. */
const NOTHING: Position = { name: 'nothing', type: 'cash', quantity: 0 };

/** Whether a position with a date of maturity has reached it. @internal */
export function hasMatured({ type = 'spot', maturity = '' }: Position, asOf: string | null): boolean {
  return type !== 'spot' && type !== 'cash' && asOf !== null && isIsoDate(maturity) && maturity <= asOf;
}

/** A price holds on its own day only, so it gives way to the spread or the volatility that it implied there. */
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
 * `book` on the day of `other`. A contract that both books hold takes the other's terms and price, since a new quote is
 * no trade. Nor is a maturity: what matured between the days is in both books on the first, and in neither on the second.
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
  return { ...own, positions: positions.length > 0 ? positions : [NOTHING] };
}

/** All that says which contract a position is, and not how much of it is held or what it costs. */
function contractKey(position: Position): string {
  const { type = 'spot', factor, currency, multiplier, maturity, coupon, strike, style, proxy } = position;
  // Bonds of two issuers can share all their terms.
  const issuer = factor === undefined ? position.name : undefined;
  return JSON.stringify([type, issuer, factor, currency, multiplier, maturity, coupon, strike, style, proxy]);
}

/** The position after `elapsed` years, or none if it has matured. A strike in percent becomes the price that it was. */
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
