// The book of a request, with the market data that it needs.
import { type MarketData, neededFactors, type Portfolio, separateCash } from '@esg/core';
import { kindOf, warning } from '@esg/core/authoring';
import { type Inspection, parsePositions, type ReadOptions } from '@esg/io/browser';
import { figure } from '../format.js';
import { field, grouped, type Settings } from '../request/field.js';
import { choice, path, quantities, shares, single } from '../request/kinds.js';
import type { Session } from '../session.js';
import { type DataSettings, fileOptionsOf, inspectData } from './data.js';
import { respelledBook, spelledAs } from './spelling.js';

/** Weights beyond this were meant in percent. */
const LARGEST_LEVERAGE = 10;

export const BOOK_FIELDS = grouped('Portfolio:', {
  weights: field(shares, '<A=0.6,B=0.4>', 'fractions of value (default: equal)', { conflicts: ['holdings'] }),
  holdings: field(quantities, '<A=1,B=-1>', 'units held at the last prices; P&L is then money'),
  revaluation: field(choice('full', 'linear'), '<how>', 'P&L from exp(r) - 1, or from r', {
    default: 'full',
  }),
  positions: field(
    path('input'),
    '<file>',
    'shares, cash, bonds and options as CSV, xlsx or JSON; P&L is then money',
    { conflicts: ['weights', 'holdings'] },
  ),
  base: field(single, '<CCY>', 'currency of the P&L of a file of positions'),
});

export interface BookSettings extends DataSettings, Partial<Settings<typeof BOOK_FIELDS>> {}

export interface BookAndData extends Pick<Inspection, 'data' | 'suspects' | 'decisions'> {
  readonly portfolio: Portfolio;
  /** The same data with every suspect row mended, if there is any. */
  mended(): Inspection['mended'];
}

export async function readBook(settings: BookSettings, session: Session): Promise<Portfolio> {
  const { weights, holdings, revaluation, base } = settings;
  const options = { ...fileOptionsOf(settings), onWarningDetail: session.warn };
  const positions =
    settings.positions === undefined
      ? undefined
      : await parsePositions(await session.read(settings.positions), options);
  checkWeights(Object.values(weights ?? {}), session);
  return {
    weights,
    holdings,
    revaluation,
    ...(positions && { positions }),
    ...(base !== undefined && { base }),
  };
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
  const typed = await readBook(settings, session);
  const inspection = await inspectData(settings, session, needsOf(typed, alsoNeeded, settings.longTerm));
  const book = respelledBook(inspection.data.assets, typed);
  const { data, portfolio, warningDetails } = separateCash(
    inspection.data,
    withoutIdle(book, inspection.data),
  );
  warningDetails.forEach(session.warn);
  const mended = (): Inspection['mended'] => inspection.mended && separateCash(inspection.mended, book).data;
  return { data, portfolio, suspects: inspection.suspects, decisions: inspection.decisions, mended };
}

function needsOf(book: Portfolio, alsoNeeded: readonly string[], keepsRates = false): ReadOptions['needed'] {
  const { weights, holdings, positions } = book;
  const named = Object.keys(weights ?? holdings ?? {});
  if (!positions && named.length === 0) return undefined;
  return (available, withConditions) => {
    const spelled = (name: string): string => spelledAs(available.assets, name);
    const extra = available.assets.filter(
      (name, at) =>
        alsoNeeded.map(spelled).includes(name) || (keepsRates && kindOf(available, at) !== 'price'),
    );
    if (!positions) {
      // With a name that is not there all columns stay, so that the refusal can list them.
      const factors = named.map(spelled).every((name) => available.assets.includes(name))
        ? [...neededFactors(respelledBook(available.assets, book), available), ...extra]
        : [];
      return { factors, keepsOthers: true };
    }
    const factors = neededFactors(book, withConditions);
    // A position that finds no factor is refused later, in a message that lists the columns.
    const finds = (name: string): boolean =>
      factors.some((factor) => factor.toLowerCase() === name.trim().toLowerCase());
    const isWhole = positions.every(({ factor }) => factor === undefined || finds(factor));
    if (!isWhole) return { factors: [] };
    // A book that weights could hold too gets the same columns, and so the same model and the same paths.
    const held = new Set(positions.map(({ factor }) => factor?.trim().toLowerCase()));
    const keepsOthers =
      positions.every(({ maturity }) => maturity === undefined) &&
      factors.every((name) => held.has(name.toLowerCase()) && available.assets.includes(name));
    return { factors: [...factors, ...extra], volatilities: volatilitiesOf(book, factors), keepsOthers };
  };
}

/** The factors that are the volatility of an option, and are not held. */
export function volatilitiesOf({ positions = [] }: Portfolio, factors: readonly string[]): string[] {
  return factors.filter((name) =>
    positions.some(({ volatility }) => String(volatility).toLowerCase() === name.toLowerCase()),
  );
}

/** A column that weighs nothing may have been left out. */
function withoutIdle(book: Portfolio, { assets }: MarketData): Portfolio {
  const inUse = (amounts: Portfolio['weights']): Portfolio['weights'] =>
    amounts &&
    Object.fromEntries(
      Object.entries(amounts).filter(([name, amount]) => amount !== 0 || assets.includes(name)),
    );
  return { ...book, weights: inUse(book.weights), holdings: inUse(book.holdings) };
}
