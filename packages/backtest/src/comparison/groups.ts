// Splits a book into groups, so that each can be backtested as a separate book on the same data.
import { EsgError, type MarketData, neededFactors, type Portfolio } from '@esg/core';
import { baseOf, groupsOf } from '@esg/core/internal';
import { type Books, booksOf } from '../walk-forward/books.js';

export interface GroupBooks {
  readonly by: string;
  readonly name: string;
  /** Null for a group that holds only cash, or holds nothing on the days of the data. */
  readonly books: Books | null;
}

export function groupBooks(data: MarketData, portfolio: Portfolio, by: readonly string[]): GroupBooks[] {
  const undated = {
    ...portfolio,
    positions: portfolio.positions?.map(({ date: _, ...position }) => position),
  };
  const groups = groupsOf(undated, by, data);
  // A group that holds only one foreign currency must still report in the base currency of the whole book.
  const base = groups.length > 0 ? baseOf(undated, data) : undefined;
  return groups.map(({ members, ...group }) => {
    const own = new Set(members);
    const positions = undated.positions?.filter((_, index) => own.has(index));
    if (neededFactors({ positions, base }, data).length === 0) return { ...group, books: null };
    try {
      return { ...group, books: booksOf(data, { ...portfolio, base }, (index) => own.has(index)) };
    } catch (error) {
      if (error instanceof EsgError && error.code === 'INSUFFICIENT_DATA') return { ...group, books: null };
      throw error;
    }
  });
}
