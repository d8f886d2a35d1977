// The books of all days of a positions file, each read in the market of its own day.
import type { MarketData, Portfolio, Position, Warning } from '@esg/core';
import { marketBefore } from '@esg/core/internal';
import type { Session } from '../session.js';
import type { BookAndData } from './book.js';
import { heldIn } from './statement.js';

/** How many rows the data have up to a day. */
export function rowsUpTo({ dates }: MarketData, date: string): number {
  return 1 + (dates?.findLastIndex((own) => own <= date) ?? -1);
}

/** A portfolio whose positions keep their dates. For a file of one day it is simply that book. */
export function historyOfBooks(
  { portfolio, file, data }: Pick<BookAndData, 'portfolio' | 'file' | 'data'>,
  session: Session,
): Portfolio {
  const [byDate, always] = [new Map<string, Position[]>(), [] as Position[]];
  const end = data.dates?.at(-1) ?? '';
  for (const position of file?.positions ?? []) {
    const { date } = position;
    if (date === undefined) always.push(position);
    else if (date <= end && !byDate.get(date)?.push(position)) byDate.set(date, [position]);
  }
  if (!file || byDate.size < 2) return portfolio;
  // Each warning code is reported once, because a daily history would repeat it for every day.
  const said = new Set(session.warnings().map(({ code }) => code));
  function warn(found: Warning): void {
    if (!said.has(found.code)) session.warn(found);
    said.add(found.code);
  }
  const positions = [...byDate].flatMap(([date, own]) => {
    // A book that is dated on a holiday is valued at the previous close.
    const close = marketBefore(data, rowsUpTo(data, date));
    const market = close.asOf !== null && close.asOf > date ? close : { ...close, asOf: date };
    const book = heldIn({ ...file, positions: [...always, ...own] }, market, portfolio.base, {
      ...session,
      warn,
    });
    return book.positions.map((position) => ({ ...position, date }));
  });
  return { ...portfolio, positions };
}
