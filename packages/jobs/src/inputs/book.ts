// The book of a request, with the market data that it needs.
import {
  EsgError,
  type MarketData,
  type MarketState,
  neededFactors,
  type Portfolio,
  separateCash,
  type Warning,
} from '@esg/core';
import { kindOf, warning } from '@esg/core/authoring';
import { bookDates, findFactor, positionsOn } from '@esg/core/internal';
import type { Holding, Inspection, ReadOptions } from '@esg/io/browser';
import { figure } from '../format.js';
import { field, grouped, type Settings } from '../request/field.js';
import { choice, path, quantities, shares, single } from '../request/kinds.js';
import type { Session } from '../session.js';
import { assignments, type DataSettings, inspectData } from './data.js';
import { priceOf } from './histories.js';
import { requireProxiesUsed } from './match-columns.js';
import { respelledBook, spelledAs } from './spelling.js';
import {
  bookDateAt,
  heldIn,
  heldOn,
  holdingsOf,
  matchedIn,
  type PositionsFile,
  readPositionsFile,
  type Totals,
} from './statement.js';

/** Weights beyond this were meant in percent. */
const LARGEST_LEVERAGE = 10;

export const BOOK_FIELDS = grouped('Portfolio:', {
  weights: field(shares, '<A=0.6,B=0.4>', 'the book as fractions of its value (default: equal weights)', {
    conflicts: ['holdings'],
  }),
  holdings: field(
    quantities,
    '<A=1,B=-1>',
    'the book as numbers of units, valued at the last prices; the P&L is then in money',
  ),
  revaluation: field(
    choice('full', 'linear'),
    '<how>',
    'how a log return r becomes a P&L: full uses exp(r) - 1, and linear uses r',
    {
      default: 'full',
    },
  ),
  positions: field(
    path('input'),
    '<file>',
    "shares, cash, bonds and derivatives as CSV, xlsx or JSON, or a broker's statement; the P&L is then in money",
    { conflicts: ['weights', 'holdings'] },
  ),
  base: field(single, '<CCY>', 'the currency in which the value and the P&L of positions are reported'),
  proxy: field(
    assignments('NAME=COLUMN', 'NEWCO=1.2*SPY'),
    '<NAME=COLUMN>',
    'a column to use for a position that has no history, such as NEWCO=SPY or NEWCO=1.2*SPY; the name * means all such positions',
    { conflicts: ['weights', 'holdings'] },
  ),
});

export interface BookSettings extends DataSettings, Partial<Settings<typeof BOOK_FIELDS>> {
  /**
   * Not a request field. The data also keep the columns that these files need, such as a trade or a
   * benchmark.
   */
  readonly otherFiles?: readonly PositionsFile[];
  /** The data also keep the columns that the book of this day needs. */
  readonly since?: string;
  /** Not a request field. If true, the data also keep the columns that the books of all other days need. */
  readonly everyDate?: boolean;
}

export interface Book {
  readonly portfolio: Portfolio;
  /** The file of positions, with the books of all its days. */
  readonly file?: PositionsFile;
  readonly totals?: Totals;
}

export interface BookAndData extends Book, Pick<Inspection, 'data' | 'suspects' | 'decisions'> {
  /** The same data with every suspect row mended, if there is any. */
  mended(): Inspection['mended'];
}

/**
 * Reads the book before the market data are known. From a file with dates it takes the latest book up to
 * `to`.
 */
export async function openBook(settings: BookSettings, session: Session): Promise<Book> {
  const { weights, holdings, revaluation, positions: path, proxy, to } = settings;
  const file = path === undefined ? undefined : await readPositionsFile(path, settings, session);
  checkWeights(Object.values(weights ?? {}), session);
  if (file) requireProxiesUsed(file.proxies, file.statement.holdings, file.path);
  else if (proxy)
    throw new EsgError('INVALID_OPTION', '`proxy` has no effect without `positions`. Leave it out.');
  const base = settings.base ?? file?.statement.base ?? undefined;
  const positions = file && positionsOn(file.positions, bookDateAt(file, to));
  return {
    portfolio: {
      weights,
      holdings,
      revaluation,
      ...(positions && { positions }),
      ...(base !== undefined && { base }),
    },
    file,
  };
}

/** The book of the market's as-of date, checked against the values that its file states. */
export function bookIn({ portfolio, file }: Book, market: MarketState | MarketData, session: Session): Book {
  if (!file) return { portfolio };
  const { positions, totals } = heldIn(file, market, portfolio.base, session);
  return { portfolio: { ...portfolio, positions }, file, totals };
}

/** For a command that values no positions. One that does uses `openBook` and `bookIn`. */
export async function readBook(settings: BookSettings, session: Session): Promise<Portfolio> {
  const { portfolio, file } = await openBook(settings, session);
  return file ? { ...portfolio, positions: heldOn(file, settings.to, session) } : portfolio;
}

function checkWeights(weights: readonly number[], session: Session): void {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const inPercent = (finding: string): void =>
    session.warn(warning('WEIGHTS_IN_PERCENT', `${finding} Write 60% as 0.6.`, 'severe'));
  // A long-short book sums to 0 on purpose.
  if (Math.abs(total - 1) > 0.005 && Math.abs(total) > 1e-9) {
    const sum = `The weights sum to ${figure(total)}, not 1, and are used as given`;
    if (Math.abs(total) > LARGEST_LEVERAGE)
      inPercent(`${sum}, so every loss is about that many times too large.`);
    else session.warn(warning('WEIGHTS_SUM', `${sum}.`));
  } else if (weights.some((weight) => Math.abs(weight) > LARGEST_LEVERAGE))
    inPercent(`A weight is over ${LARGEST_LEVERAGE} times the book's value, and is used as given.`);
}

/** Only the columns that the book needs, and those in `alsoNeeded`, decide which rows are kept. */
export async function readBookAndData(
  settings: BookSettings,
  session: Session,
  alsoNeeded: readonly string[] = [],
): Promise<BookAndData> {
  const opened = await openBook(settings, session);
  const inspection = await dataFor(opened, alsoNeeded, settings, session);
  const { portfolio: typed, file, totals } = bookIn(opened, inspection.data, session);
  const book = respelledBook(inspection.data.assets, typed);
  const { data, portfolio, warningDetails } = separateCash(
    inspection.data,
    withoutUnusedZeros(book, inspection.data),
  );
  warningDetails.forEach(session.warn);
  const mended = (): Inspection['mended'] => inspection.mended && separateCash(inspection.mended, book).data;
  const { suspects, decisions } = inspection;
  return { data, portfolio, file, totals, suspects, decisions, mended };
}

/**
 * Reads the data. The book decides which columns are read, and the last day of those columns decides which
 * book applies, so the data may be read twice.
 */
async function dataFor(
  { portfolio, file }: Book,
  alsoNeeded: readonly string[],
  settings: BookSettings,
  session: Session,
): Promise<Inspection> {
  const { otherFiles = [], since, everyDate, to, longTerm } = settings;
  const files = [...(file ? [file] : []), ...otherFiles];
  function readFor(asOf: string | null | undefined, reader: Session): Promise<Inspection> {
    function wanted(own: PositionsFile): Holding[] {
      const days = [bookDateAt(own, asOf), own === file && since && bookDateAt(own, since)];
      const isEvery = own === file && everyDate;
      const holdings = holdingsOf(
        own,
        (date) => days.includes(date) || (!!isEvery && !(asOf && date > asOf)),
      );
      return isEvery ? distinctContracts(holdings) : holdings;
    }
    const needed: ReadOptions['needed'] = (available, withConditions) => {
      const positions = files.flatMap((own) =>
        matchedIn(own, wanted(own), withConditions, portfolio.base).holdings.map(({ position }) => position),
      );
      return file
        ? needsOf({ ...portfolio, positions }, alsoNeeded, longTerm)(available, withConditions)
        : needsOf(
            portfolio,
            [...alsoNeeded, ...positions.flatMap((one) => priceOf(one) ?? [])],
            longTerm,
          )(available, withConditions);
    };
    const isNamed = file || Object.keys(portfolio.weights ?? portfolio.holdings ?? {}).length > 0;
    return inspectData(settings, reader, isNamed ? needed : undefined);
  }
  // Standard input can be read only once.
  if (settings.files.includes('-') || files.every(({ positions }) => bookDates(positions).length < 2))
    return readFor(to, session);
  const raised: Warning[] = [];
  const first = await readFor(to, { ...session, warn: (found) => raised.push(found) });
  const asOf = first.data.dates?.at(-1);
  if (files.some((own) => bookDateAt(own, asOf) !== bookDateAt(own, to))) return readFor(asOf, session);
  raised.forEach(session.warn);
  return first;
}

/** One holding for each contract among the books of many days. */
function distinctContracts(holdings: readonly Holding[]): Holding[] {
  const keyOf = ({
    position: { type, factor, proxy, currency, maturity, spread, volatility },
  }: Holding): string => JSON.stringify([type, factor, proxy, currency, maturity, spread, volatility]);
  return [...new Map(holdings.map((holding) => [keyOf(holding), holding])).values()];
}

function needsOf(
  book: Portfolio,
  alsoNeeded: readonly string[],
  keepsRates = false,
): NonNullable<ReadOptions['needed']> {
  const { weights, holdings, positions } = book;
  const named = Object.keys(weights ?? holdings ?? {});
  return (available, withConditions) => {
    const spelled = (name: string): string => spelledAs(available.assets, name);
    const extra = available.assets.filter(
      (name, at) =>
        alsoNeeded.map(spelled).includes(name) || (keepsRates && kindOf(available, at) !== 'price'),
    );
    if (!positions) {
      // If a name is unknown, all columns are kept, so that the error can list them.
      const factors = named.map(spelled).every((name) => available.assets.includes(name))
        ? [...neededFactors(respelledBook(available.assets, book), available), ...extra]
        : [];
      return { factors, keepsOthers: true };
    }
    const factors = neededFactors(book, withConditions);
    // A book that could also be given as weights gets the same columns as they would, and so the same model
    // and paths.
    const held = new Set(
      positions.map((one) => available.assets[findFactor(available.assets, priceOf(one) ?? '')]),
    );
    const keepsOthers =
      positions.every(({ maturity }) => maturity === undefined) && factors.every((name) => held.has(name));
    return { factors: [...factors, ...extra], volatilities: volatilitiesOf(book, factors), keepsOthers };
  };
}

/** The factors that are the volatility of an option, and are not held. */
export function volatilitiesOf({ positions = [] }: Portfolio, factors: readonly string[]): string[] {
  return factors.filter((name) =>
    positions.some(({ volatility }) => String(volatility).toLowerCase() === name.toLowerCase()),
  );
}

/** Drops zero amounts whose columns the reader has left out. */
function withoutUnusedZeros(book: Portfolio, { assets }: MarketData): Portfolio {
  const inUse = (amounts: Portfolio['weights']): Portfolio['weights'] =>
    amounts &&
    Object.fromEntries(
      Object.entries(amounts).filter(([name, amount]) => amount !== 0 || assets.includes(name)),
    );
  return { ...book, weights: inUse(book.weights), holdings: inUse(book.holdings) };
}
