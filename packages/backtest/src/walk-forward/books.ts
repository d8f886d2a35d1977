// The book that is held for each forecast: today's on every day, or each day's own from a history of positions.
import { EsgError, type MarketData, marketOf, type Portfolio, type Position, type Warning } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { bookDates, freezeBook, hasMatured, marketBefore } from '@esg/core/internal';

export interface Books {
  /** The book at the last row. */
  readonly latest: Portfolio;
  /** The first row that has a book at the close before it. */
  readonly firstRow: number;
  /** The book at the close before `row`, or null if nothing is held. Rows that share a book share the object. */
  at(row: number): Portfolio | null;
  readonly warnings: readonly Warning[];
}

function isHistory({ positions }: Portfolio): boolean {
  return Array.isArray(positions) && bookDates(positions).length > 1;
}

/** `isHeld` takes the index of a position, and leaves out those of other groups. */
export function booksOf(data: MarketData, portfolio: Portfolio, isHeld?: (index: number) => boolean): Books {
  const own = isHeld ? portfolio.positions?.filter((_, index) => isHeld(index)) : portfolio.positions;
  if (isHistory(portfolio)) return historyOf(data, portfolio, own ?? []);
  const latest = freezeBook(isHeld ? { ...portfolio, positions: own } : portfolio, marketOf(data));
  return { latest, firstRow: 0, at: () => latest, warnings: [] };
}

function historyOf(data: MarketData, portfolio: Portfolio, own: readonly Position[]): Books {
  if (!data.dates)
    throw new EsgError(
      'INVALID_OPTION',
      'The positions have dates, and the market data have none. Give dated prices.',
    );
  const dates = bookDates(portfolio.positions ?? []);
  const byDate = new Map<string | undefined, Position[]>([undefined, ...dates].map((date) => [date, []]));
  for (const { date, ...position } of own) byDate.get(date)?.push(position);
  const books: (Portfolio | null)[] = [];
  const matured = new Set<Position>();
  let [next, firstRow] = [0, data.rows + 1];
  let held: readonly Position[] = [];
  for (let row = 0; row <= data.rows; row++) {
    const { asOf } = marketBefore(data, row);
    const before = held;
    for (; asOf !== null && next < dates.length && dates[next] <= asOf; next++) {
      held = [...(byDate.get(undefined) ?? []), ...(byDate.get(dates[next]) ?? [])];
      firstRow = Math.min(firstRow, row);
    }
    const ended = held.filter((position) => hasMatured(position, asOf));
    for (const position of ended) matured.add(position);
    if (ended.length > 0) held = held.filter((position) => !matured.has(position));
    books.push(
      held.length === 0 ? null : held === before ? books[row - 1] : { ...portfolio, positions: held },
    );
  }
  const latest = books.findLast((book) => book !== null);
  if (!latest || firstRow >= data.rows)
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `The first book is dated ${dates[0]}, and the data end on ${data.dates.at(-1)}, so no book has a day to be tested on. Give later prices.`,
    );
  const message = `There are ${next} books from ${dates[0]} to ${dates[next - 1]}. Each day's forecast and P&L are for the latest book before that day, held without trading.`;
  const warnings = [warning('BOOK_HISTORY_ASSUMED', message, 'info')];
  const [first] = matured;
  if (first) {
    const text = `Positions are left out once they mature, even if their book still lists them. This applies to ${matured.size} of them, starting with ${quote(first.name ?? first.factor ?? first.type)} on ${first.maturity}.`;
    warnings.push(warning('MATURED_LEFT_OUT', text));
  }
  return { latest, firstRow, at: (row) => books[row], warnings };
}
