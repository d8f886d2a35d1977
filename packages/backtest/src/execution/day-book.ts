// Each day's compiled book and its realised P&L. All models forecast the same days, so they share this work.
import { type MarketData, type Portfolio, realizedPnl, type Valuer } from '@esg/core';
import { createTotalValuer, isLargeBook, marketBefore, realizedWith } from '@esg/core/internal';
import type { ForecastRequest } from './piece.js';

/** A compiled position holds up to about a kilobyte, so this keeps the shared books under 100 MB. */
const MOST_SHARED_POSITIONS = 100_000;

export interface DayBook {
  readonly portfolio: Portfolio;
  readonly realized: number;
  /** Present only for a large book, where compiling it once for all models saves time. */
  readonly valuer?: Valuer;
}

/** The days of the latest piece, which the next model's piece asks for again. */
const latest = new WeakMap<MarketData, { key: string; days: Map<number, DayBook>; positions: number }>();

export function portfolioAt(request: ForecastRequest, row: number): Portfolio {
  const later = request.kind === 'risk' ? request.books?.findLast((book) => book.row <= row) : undefined;
  return (later ?? request).portfolio;
}

/** Returns the function that gives each day's book, for the piece that starts at `firstRow`. */
export function dayBooksOf(
  request: ForecastRequest,
  data: MarketData,
  firstRow: number,
): (row: number) => DayBook {
  const { horizon } = request;
  const key = JSON.stringify([firstRow, request]);
  const last = latest.get(data);
  const shared = last?.key === key ? last : { key, days: new Map<number, DayBook>(), positions: 0 };
  latest.set(data, shared);
  return (row) => {
    const known = shared.days.get(row);
    if (known) return known;
    const portfolio = portfolioAt(request, row);
    if (!isLargeBook(portfolio)) return { portfolio, realized: realizedPnl(data, portfolio, row, horizon) };
    const valuer = createTotalValuer(portfolio, marketBefore(data, row), horizon);
    const day = { portfolio, valuer, realized: realizedWith(valuer, data, row, horizon) };
    shared.positions += portfolio.positions?.length ?? 0;
    if (shared.positions <= MOST_SHARED_POSITIONS) shared.days.set(row, day);
    return day;
  };
}
