import { type MarketData, neededFactors, type Portfolio, separateCash } from '@esg/core';
import { kindOf } from '@esg/core/authoring';
import { type Inspection, type ReadOptions, readPositions } from '@esg/io';
import { type Command, Option } from 'commander';
import type { Terminal } from '../terminal/terminal.js';
import { type DataFlags, fileOptionsOf, inspectData } from './data.js';
import { addPortfolioFlags, type PortfolioFlags, portfolioOf } from './portfolio.js';
import { respelledBook, spelledAs } from './spelling.js';
import { once } from './values.js';

export interface BookFlags extends PortfolioFlags, DataFlags {
  readonly positions?: string;
  readonly base?: string;
}

/** A book with the market data that it needs. */
export interface BookAndData extends Pick<Inspection, 'data' | 'suspects'> {
  readonly portfolio: Portfolio;
  /** The same data with every suspect row mended, if there is any. */
  mended(): Inspection['mended'];
}

/** Weights, holdings or a file of positions. */
export function addBookFlags(command: Command): Command {
  return addPortfolioFlags(command)
    .optionsGroup('Portfolio:')
    .addOption(
      new Option(
        '--positions <file>',
        'shares, cash, bonds and options as CSV, xlsx or JSON; P&L is then money',
      )
        .argParser(once)
        .conflicts(['weights', 'holdings']),
    )
    .option('--base <CCY>', 'currency of the P&L of --positions', once)
    .optionsGroup('Options:');
}

export async function readBook(flags: BookFlags, terminal: Terminal): Promise<Portfolio> {
  const { base, dateOrder } = flags;
  const options = { ...fileOptionsOf(flags), dateOrder, onWarningDetail: terminal.warn };
  const positions = flags.positions === undefined ? undefined : await readPositions(flags.positions, options);
  return {
    ...portfolioOf(flags, terminal),
    ...(positions && { positions }),
    ...(base !== undefined && { base }),
  };
}

/** Only the columns that the book needs, and those in `alsoNeeded`, decide which rows are kept. */
export async function readBookAndData(
  files: readonly string[],
  flags: BookFlags,
  terminal: Terminal,
  alsoNeeded: readonly string[] = [],
): Promise<BookAndData> {
  const typed = await readBook(flags, terminal);
  const inspection = await inspectData(files, flags, terminal, needsOf(typed, alsoNeeded, flags.longTerm));
  const book = respelledBook(inspection.data.assets, typed);
  const { data, portfolio, warningDetails } = separateCash(
    inspection.data,
    withoutIdle(book, inspection.data),
  );
  warningDetails.forEach(terminal.warn);
  const mended = (): Inspection['mended'] => inspection.mended && separateCash(inspection.mended, book).data;
  return { data, portfolio, suspects: inspection.suspects, mended };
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
    return isWhole
      ? { factors: [...factors, ...extra], volatilities: volatilitiesOf(book, factors) }
      : { factors: [] };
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
