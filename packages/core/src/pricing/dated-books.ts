// A list of positions may hold the books of several days.
import type { Position } from '../data/portfolio.js';
import { invalidPortfolio } from './portfolio.js';

/** The days that have a book, ascending. @internal */
export function bookDates(positions: readonly Position[]): string[] {
  return [...new Set(positions.flatMap((position) => position?.date ?? []))].sort();
}

/**
 * The latest book on or before `asOf`, or the latest of all without one. Its positions no longer have a date, so they
 * can be joined with others. Positions that had none belong to every day's book.
 */
export function positionsOn(positions: readonly Position[], asOf?: string | null): Position[] {
  const dates = bookDates(positions);
  const chosen = dates.findLast((date) => !asOf || date <= asOf);
  if (dates.length > 0 && chosen === undefined)
    throw invalidPortfolio(
      `The first book is dated ${dates[0]}, after the as-of date ${asOf}. Give market data that reach that day, or an earlier book.`,
    );
  return positions
    .filter(({ date }) => date === undefined || date === chosen)
    .map(({ date: _, ...position }) => position);
}

export function requireOneDay(positions: readonly Position[]): void {
  const dates = Array.isArray(positions) ? bookDates(positions) : [];
  if (dates.length > 1)
    throw invalidPortfolio(
      `The positions hold the books of ${dates.length} days, from ${dates[0]} to ${dates.at(-1)}, which must not be added up. Choose one with positionsOn(positions, date).`,
    );
}
