import { type Portfolio, separateCash } from '@esg/core';
import { type Inspection, readPositions } from '@esg/io';
import { type Command, Option } from 'commander';
import type { Terminal } from '../terminal/terminal.js';
import { type DataFlags, fileOptionsOf, inspectData } from './data.js';
import { addPortfolioFlags, type PortfolioFlags, portfolioOf } from './portfolio.js';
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
  _alsoNeeded: readonly string[] = [],
): Promise<BookAndData> {
  const book = await readBook(flags, terminal);
  const inspection = await inspectData(files, flags, terminal);
  const { data, portfolio, warningDetails } = separateCash(inspection.data, book);
  warningDetails.forEach(terminal.warn);
  const mended = (): Inspection['mended'] => inspection.mended && separateCash(inspection.mended, book).data;
  return { data, portfolio, suspects: inspection.suspects, mended };
}
