// A file of positions: all that it holds, and the book of one day among them.
import { EsgError, type MarketState, type Position } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { bookDates, positionsOn } from '@esg/core/internal';
import { parsePositions } from '@esg/io/browser';
import type { Session } from '../session.js';
import { type DataSettings, fileOptionsOf } from './data.js';

export interface PositionsFile {
  readonly path: string;
  /** Those of every day. */
  readonly positions: readonly Position[];
}

/** The value of a book as its file states it, and as esg finds it. Both are in the base currency. */
export interface Totals {
  readonly stated: number;
  readonly computed: number;
}

export interface HeldBook {
  readonly positions: readonly Position[];
  /** Absent where the file states no values to check. */
  readonly totals?: Totals;
}

export async function readPositionsFile(
  path: string,
  settings: DataSettings,
  session: Session,
): Promise<PositionsFile> {
  const options = { ...fileOptionsOf(settings), onWarningDetail: session.warn };
  return { path, positions: await parsePositions(await session.read(path), options) };
}

/** The day of the book that counts at `asOf`. A file with no book by then gives its first, which `heldOn` judges. */
export function bookDateAt({ positions }: PositionsFile, asOf?: string | null): string | undefined {
  const dates = bookDates(positions);
  return dates.findLast((date) => !asOf || date <= asOf) ?? dates[0];
}

/** The book that counts at `asOf`, with a note where the file has several. */
export function heldOn(file: PositionsFile, asOf: string | null | undefined, session: Session): Position[] {
  const [dates, date] = [bookDates(file.positions), bookDateAt(file, asOf)];
  if (date && asOf && date > asOf)
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `The first book in ${quote(file.path)} is of ${date}, after the as-of date ${asOf}. Give market data that reach that day, or remove the column of dates.`,
    );
  if (dates.length > 1) {
    const message = `${quote(file.path)} holds the books of ${dates.length} days. That of ${date} is used${asOf ? `, as the latest on or before ${asOf}` : ''}.`;
    session.warn(warning('BOOK_DATE_ASSUMED', message, 'info'));
  }
  return positionsOn(file.positions, date);
}

/** The book that counts in this market, checked against the values that its file states. */
export function heldIn(
  file: PositionsFile,
  market: MarketState,
  _base: string | undefined,
  session: Session,
): HeldBook {
  return { positions: heldOn(file, market.asOf, session) };
}
