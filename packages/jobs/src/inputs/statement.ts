// Reads a file of positions, which may hold the books of several days, and selects the book of one day.
import { EsgError, type MarketData, type MarketState, marketOf, type Position } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { bookDates } from '@esg/core/internal';
import { type Holding, parseStatement, type Statement } from '@esg/io/browser';
import type { Session } from '../session.js';
import { type DataSettings, fileOptionsOf } from './data.js';
import { type Factors, needsOfHoldings, requireHistories } from './histories.js';
import { matchColumns, type Proxies } from './match-columns.js';
import { type Reconciled, reconcile } from './reconcile.js';

export type { Totals } from './reconcile.js';

export interface PositionsFile {
  readonly path: string;
  /** The positions of all days, under the file's own names. `heldIn` matches them to the market data. */
  readonly positions: readonly Position[];
  readonly statement: Statement;
  readonly holdingOf: ReadonlyMap<Position, Holding>;
  readonly proxies: Proxies;
}

export type HeldBook = Pick<Reconciled, 'positions' | 'totals'>;

export async function readPositionsFile(
  path: string,
  settings: DataSettings & { readonly proxy?: Proxies },
  session: Session,
): Promise<PositionsFile> {
  const options = { ...fileOptionsOf(settings), onWarningDetail: session.warn };
  const statement = await parseStatement(await session.read(path), options);
  const holdingOf = new Map(statement.holdings.map((holding) => [holding.position, holding]));
  return { path, positions: [...holdingOf.keys()], statement, holdingOf, proxies: settings.proxy ?? {} };
}

/**
 * The date of the book that applies at `asOf`. If all books are later, it is the first date, which
 * `holdingsOn` checks.
 */
export function bookDateAt({ positions }: PositionsFile, asOf?: string | null): string | undefined {
  const dates = bookDates(positions);
  return dates.findLast((date) => !asOf || date <= asOf) ?? dates[0];
}

/** The holdings of the days that `isWanted` picks, and those that have no day. Their positions lose their dates. */
export function holdingsOf(file: PositionsFile, isWanted: (date: string) => boolean): Holding[] {
  return file.positions
    .filter(({ date }) => date === undefined || isWanted(date))
    .map((dated) => {
      const { date: _, ...position } = dated;
      return { identifiers: [], ...file.holdingOf.get(dated), position };
    });
}

/** The holdings that count at `asOf`, with a note where the file has the books of several days. */
export function holdingsOn(
  file: PositionsFile,
  asOf: string | null | undefined,
  session: Session,
): Holding[] {
  const [dates, date] = [bookDates(file.positions), bookDateAt(file, asOf)];
  const holdings = holdingsOf(file, (own) => own === date);
  const path = quote(file.path);
  if (date && asOf && date > asOf) {
    // A statement that was downloaded today is often a day ahead of the last close, and its values show whether it fits.
    if (
      dates.length > 1 ||
      !holdings.some(({ value, price, position }) => (value ?? price) && position.quantity !== undefined)
    )
      throw new EsgError(
        'INSUFFICIENT_DATA',
        `The first book in ${path} is dated ${date}, after the as-of date ${asOf}. Give market data that reach that day, or remove the column of dates.`,
      );
    const message = `${path} is dated ${date}, after the as-of date. Its holdings are valued at the prices of ${asOf}.`;
    session.warn(warning('BOOK_DATE_ASSUMED', message, 'info'));
  }
  if (dates.length > 1) {
    const message = `${path} holds the books of ${dates.length} days. The book dated ${date} is used${asOf && asOf !== date ? `, because it is the latest one up to ${asOf}` : ''}.`;
    session.warn(warning('BOOK_DATE_ASSUMED', message, 'info'));
  }
  return holdings;
}

export function heldOn(file: PositionsFile, asOf: string | null | undefined, session: Session): Position[] {
  return holdingsOn(file, asOf, session).map(({ position }) => position);
}

/** The positions under the names that the data have for them. It refuses a book whose histories are not all there. */
export function matchedIn(
  { path, proxies, statement }: PositionsFile,
  holdings: readonly Holding[],
  available: Factors & { readonly asOf?: string | null },
  base: string | undefined,
): ReturnType<typeof matchColumns> {
  const matched = matchColumns(holdings, available, {
    base,
    proxies,
    asOf: available.asOf ?? statement.date,
  });
  // Whether a bond is short enough to be cash is known only with the data's last day.
  const isEarly = available.asOf === undefined;
  const lacksPrice = (): boolean =>
    needsOfHoldings(matched.holdings, base, available).some(({ kind }) => kind === 'price');
  if (!isEarly || lacksPrice()) requireHistories(path, matched.holdings, base, available);
  return matched;
}

/**
 * The book that counts in this market, checked against the values that its file states. With the whole history in
 * place of the last market, an older statement is checked on its own day.
 */
export function heldIn(
  file: PositionsFile,
  source: MarketState | MarketData,
  base: string | undefined,
  session: Session,
): HeldBook {
  const { path, statement } = file;
  const market = 'rows' in source ? marketOf(source) : source;
  const matched = matchedIn(file, holdingsOn(file, market.asOf, session), market, base);
  const { positions, totals, warnings } = reconcile(matched.holdings, source, {
    path,
    base,
    date: bookDateAt(file, market.asOf) ?? statement.date,
    unlisted: { amount: statement.unlisted, currency: statement.currency ?? undefined },
  });
  [...matched.warnings, ...warnings].forEach(session.warn);
  return { positions: positions.map(withoutEmptyFields), totals };
}

function withoutEmptyFields(position: Position): Position {
  return Object.fromEntries(Object.entries(position).filter(([, field]) => field !== undefined));
}
