import { EsgError, type Position } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { readCurrency } from '@esg/core/internal';
import { firstFew, type Reading, raise, withFindings } from '../findings.js';
import type { Grid } from '../formats/grid.js';
import { openGrid } from '../formats/open.js';
import { checkOptions, type DatedFileOptions, FILE_KEYS, type NamedBytes } from '../options.js';
import { range } from '../table/sample.js';
import { isOfTrades } from './actions.js';
import { chooseTables } from './choose-tables.js';
import { BASE } from './heading-units.js';
import { fieldNamedBy } from './headings.js';
import type { Holding } from './holding.js';
import { type Line, linesOf } from './lines.js';
import { holdingsOf } from './read-table.js';
import { openSheet } from './sheet.js';
import {
  cashHolding,
  reportedCash,
  rowNumber,
  statedBase,
  statedDate,
  summaryFigure,
} from './surroundings.js';
import { checkTotals, markRepeats, shown } from './totals.js';
import { netted } from './trades.js';

export type ReadPositionsOptions = Omit<DatedFileOptions, 'from' | 'to'>;

export const POSITIONS_KEYS = [...FILE_KEYS, 'dateOrder'];

/** A file of positions, with the values and the total that it states. */
export interface Statement {
  /** The holdings of all dates in the file. */
  readonly holdings: readonly Holding[];
  /** The file's own total, or else the sum of its values. Null without values, or where they cannot be added up. */
  readonly total: number | null;
  /** The currency of the total, where the file names it. */
  readonly currency: string | null;
  /** The currency of the account, where the file shows it. */
  readonly base: string | null;
  /** The amount by which the file's totals exceed the sum of its rows. */
  readonly unlisted: number;
  /** The date of its prices, if a line above or below its tables gives it. */
  readonly date: string | null;
  /** How it was read, in sentences. */
  readonly decisions: readonly string[];
}

/**
 * Reads a book from the content of a CSV, xlsx, JSON or XML file, with one row for each position. No row is
 * left out without a warning.
 */
export async function parsePositions(
  content: Uint8Array | NamedBytes,
  options: ReadPositionsOptions = {},
): Promise<Position[]> {
  const { holdings } = await parseStatement(content, options);
  return holdings.map(({ position, value }) =>
    // A holding on a proxy has no price in the market data, so the value that the file states is used.
    position.proxy && value && !value.currency ? { ...position, value: value.amount } : position,
  );
}

/** Reads like `parsePositions`, and also returns the values and the total that the file states. */
export async function parseStatement(
  content: Uint8Array | NamedBytes,
  options: ReadPositionsOptions = {},
): Promise<Statement> {
  checkOptions('Reading positions', options, POSITIONS_KEYS);
  const { name, bytes } =
    content instanceof Uint8Array ? { name: 'positions', bytes: content } : (content ?? {});
  if (!(bytes instanceof Uint8Array))
    throw new EsgError('INVALID_OPTION', 'Give a file: a Uint8Array, or { name, bytes }.');
  const isHeading = (cell: string): boolean =>
    !['date', 'price', undefined].includes(fieldNamedBy(cell)?.field);
  return withFindings(async (findings) => {
    const reading = { ...findings, file: quote(name), options, isHeading };
    const statement = statementOf(await openGrid(bytes, reading), reading);
    raise(reading, options);
    return statement;
  });
}

function statementOf(grid: Grid, reading: Reading<ReadPositionsOptions>): Statement {
  const { chosen, others } = chooseTables(grid, reading);
  const sheets = chosen.map((table) => openSheet(grid, table, reading));
  const tables = sheets.map((sheet) => linesOf(sheet, sheets.length > 1));
  const lines = tables.flat();
  const areTrades = chosen.every((table) => isOfTrades(grid, table));
  if (!areTrades) markRepeats(lines);
  const listed = sheets.flatMap((sheet, i) => holdingsOf(sheet, tables[i], areTrades));
  const holdings = areTrades ? netted(sheets[0], listed) : [...listed, ...reportedCash(grid, others)];
  if (holdings.length === 0)
    throw new EsgError(
      'INSUFFICIENT_DATA',
      areTrades
        ? `${reading.file} is a list of trades that leave no position. Download the list of positions.`
        : `${reading.file} holds no position. Add a row for each under the header.`,
    );
  reportOtherRows(grid, lines, reading);

  const notes = lines.filter(({ kind }) => kind === 'note').map(({ row }) => row);
  const around = [...range(0, Math.min(chosen[0].header, 30)), ...notes];
  const summary = chosen[0].isMarked || areTrades ? [] : around;
  holdings.push(...summaryCash(grid, summary, sumOf(holdings)));
  const named = statedBase(grid, others);
  const { sum, currency } = sumOf(holdings, named);
  const unlisted = checkTotals(lines) || (sum === null ? 0 : summaryGap(grid, summary, sum, reading));
  const { dateOrder } = reading.options;
  const date = areTrades
    ? null
    : statedDate(grid, around, dateOrder ? dateOrder === 'dmy' : (currency ?? 'USD') !== 'USD');
  const total = sum === null ? null : Number((sum + unlisted).toPrecision(14));
  const base = named ?? currency;
  return { holdings, total, currency, base, unlisted, date, decisions: reading.decisions };
}

/** The sum of the values of the latest book, if they are in one currency. */
function sumOf(all: readonly Holding[], base = BASE): { sum: number | null; currency: string | null } {
  const last = all.reduce((latest, { position: { date = '' } }) => (date > latest ? date : latest), '');
  const holdings = all.filter(({ position: { date = last } }) => date === last);
  const moneys = holdings.flatMap(({ value, reported, position }) => {
    const money = reported ?? value;
    return money
      ? [
          {
            amount: money.amount,
            currency:
              money.currency === BASE
                ? base
                : (money.currency ?? (position.currency && readCurrency(position.currency).code)),
          },
        ]
      : [];
  });
  const currencies = new Set(moneys.flatMap(({ currency }) => currency ?? []));
  const [currency = null] = currencies;
  // A book that a user wrote gives values only for rows without a quantity, so their sum is not a total.
  const isWhole =
    moneys.length >= holdings.length / 2 &&
    (moneys.length === holdings.length ||
      holdings.some(({ value, position }) => value && position.quantity !== undefined));
  if (!isWhole || currencies.size > 1) return { sum: null, currency: null };
  return {
    sum: moneys.reduce((sum, { amount }) => sum + amount, 0),
    currency: currency === BASE || moneys.some((money) => !money.currency) ? null : currency,
  };
}

/** The cash in a summary, if it equals the difference between the summary's total and the positions. */
function summaryCash(
  grid: Grid,
  rows: readonly number[],
  { sum, currency }: ReturnType<typeof sumOf>,
): Holding[] {
  const [total, cash] = [summaryFigure(grid, rows, 'total'), summaryFigure(grid, rows, 'cash')];
  if (
    !total ||
    !cash ||
    sum === null ||
    Math.abs(total.amount - cash.amount - sum) > 0.01 * Math.abs(cash.amount)
  )
    return [];
  return [cashHolding(rowNumber(grid, cash.row), cash.amount, currency ?? undefined)];
}

/** A summary may cover more than the table, such as other accounts, so a difference is only a warning. */
function summaryGap(
  grid: Grid,
  rows: readonly number[],
  sum: number,
  { file, warnings }: Reading<unknown>,
): number {
  const summary = summaryFigure(grid, rows, 'total');
  if (!summary || Math.abs(summary.amount - sum) <= 1e-3 * Math.abs(sum)) return 0;
  const message = `${file}, ${grid.place(summary.row)}: the summary gives a total of ${shown(summary.amount)}, but the positions add up to ${shown(sum)}. If the rest is cash, add a row for it.`;
  warnings.push(warning('TOTAL_DIFFERS', message));
  return summary.amount - sum;
}

function reportOtherRows(
  grid: Grid,
  lines: readonly Line[],
  { file, warnings, decisions }: Reading<unknown>,
): void {
  const lastHolding = lines.findLast(({ kind }) => kind === 'holding')?.row ?? -1;
  const readings = [
    ['total', 'TOTALS_ROW', 'a total'],
    ['lot', 'LOT_ROW', 'a lot of the holding above'],
    ['heading', 'HEADING_ROW', 'the heading of the rows under it'],
    ['note', 'NOTE_ROW', 'a note'],
  ];
  for (const [kind, code, what] of readings) {
    const own = lines.filter((line) => line.kind === kind);
    if (own.length === 0) continue;
    const message = `${file}, ${firstFew(own.map(({ row }) => grid.place(row)))}: ${own.length > 1 ? 'each' : 'this'} row is read as ${what}, not as a position.`;
    // If the file states values, the later check against them shows whether these rows were read correctly.
    const isChecked = own.every(
      ({ sheet }) => sheet.has('value') && (sheet.has('quantity') || sheet.has('face')),
    );
    const isHarmless = isChecked || (kind === 'note' && own[0].row > lastHolding);
    warnings.push(warning(code, message, isHarmless ? 'info' : 'warning'));
    decisions.push(message);
  }
}
