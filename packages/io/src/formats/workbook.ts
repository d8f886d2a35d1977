import { EsgError } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import { MILLISECONDS_A_DAY } from '../cells/dates.js';
import type { Reading } from '../findings.js';
import { requireSize } from '../limits.js';
import type { FileOptions } from '../options.js';
import { range } from '../table/sample.js';
import type { CellStore } from './cell-store.js';
import { type Grid, typedGrid } from './grid.js';

export interface Sheet {
  readonly name: string;
  readonly cells: CellStore;
}

/** How a cell shows its number. A workbook stores a date as a count of days, and 95% as 0.95. */
export type Shown = 'date' | 'percent' | 'number';

/** A sheet is read as a full rectangle, so one stray cell far away could exhaust the memory. */
export function requireSpan(rows: number, columns: number, { file, options }: Reading<FileOptions>): void {
  requireSize(`A sheet of ${file}, up to its last cell,`, 8 * rows * Math.max(columns, 8), options);
}

export function numberIn(text: string | undefined): number {
  const number = Number(text || Number.NaN);
  if (Number.isNaN(number)) throw new Error('a number is expected');
  return number;
}

/** A date and time as written. JavaScript would take one without a zone as the machine's. */
export function isoInstant(text: string): Date {
  if (!/^\d{4}-\d\d-\d\d(T[\d:.]+Z?)?$/.test(text)) throw new Error('a date is expected');
  return new Date(text.replace(/T[^Z]*$/, '$&Z'));
}

/** The serial numbers of 1970-01-01 in Excel's two date systems. */
export const SERIAL_OF_1970 = { 1900: 25_569, 1904: 24_107 };

/** A time of day has no date, and stays a fraction of one. */
export function dateOrTime(serial: number, epoch: number): Date | number {
  return serial >= 0 && serial < 1 ? serial : new Date(Math.round((serial - epoch) * MILLISECONDS_A_DAY));
}

export function showsPercent(formatCode: string): boolean {
  return formatCode.replace(/".*?"|\\./g, '').includes('%');
}

/**
 * The grid of the requested sheet, or of the first sheet that holds a table. `format` is used in messages,
 * such as `an Excel workbook`.
 */
export function workbookGrid(sheets: readonly Sheet[], format: string, reading: Reading<FileOptions>): Grid {
  const { file, options, decisions, warnings, unreadSheets, isHeading, usualSheet } = reading;
  const sizes = sheets.map(rowsWithDigits);
  // A cover sheet has a few numbers too, but far fewer rows of them than the data.
  const large = sheets.filter((_, i) => sizes[i] >= Math.max(...sizes) / 3);
  const isHeader = (row: readonly unknown[]): boolean =>
    row.filter((cell) => isHeading?.(String(cell))).length > 1;
  const usual = sheets.filter(
    (sheet) => usualSheet?.test(sheet.name) || (isHeading && topRows(sheet, 100).some(isHeader)),
  );
  const tables = usual.length > 0 ? usual : large;
  // `sheet` is often meant for the file of prices, so it is ignored if exactly one sheet has the right
  // headings.
  const wanted = isHeading && usual.length === 1 ? undefined : options.sheet?.toLowerCase();
  // A fund's workbook lists its holdings before its history.
  const first = (isHeading ? undefined : tables.find(isDated)) ?? tables[0];
  const chosen = wanted === undefined ? first : sheets.find(({ name }) => name.toLowerCase() === wanted);
  const namesOf = (list: readonly Sheet[]): string =>
    quoteList(list.filter((sheet) => sheet !== chosen).map(({ name }) => name));
  if (!chosen)
    throw new EsgError(
      'INVALID_OPTION',
      `${file} has no sheet ${quote(options.sheet)}. Its sheets are ${namesOf(sheets)}.`,
    );
  decisions.push(`${file} is ${format}, and the sheet ${quote(chosen.name)} is read.`);
  const only = (others: readonly Sheet[]): string =>
    `Only the sheet ${quote(chosen.name)} of ${file} is read, not ${namesOf(others)}. Choose another with \`sheet\`.`;
  if (sheets.length > 1) unreadSheets?.push(only(sheets));
  if (wanted === undefined && tables.length > 1) warnings.push(warning('OTHER_SHEETS', only(tables)));
  for (const sheet of sheets) if (sheet !== chosen) sheet.cells.release();
  const { cells } = chosen;
  const grid = typedGrid(
    cells.rows,
    cells.columns,
    (row, column) => {
      const value = cells.get(row, column);
      // In a list of records, 95% and 0.95 are different things.
      const isPercent = isHeading && typeof value === 'number' && cells.isPercent(row, column);
      // At least four decimals are written, so that they cannot be mistaken for a group of thousands.
      return isPercent ? `${(100 * value).toFixed(10).replace(/0{1,6}$/, '')}%` : value;
    },
    (row) => `row ${row + 1}`,
  );
  return {
    ...grid,
    showsPercent: (row, column) => cells.isPercent(row, column),
    release: () => cells.release(),
  };
}

function rowsWithDigits({ cells }: Sheet): number {
  const columns = range(0, cells.columns);
  const hasDigit = (cell: unknown): boolean =>
    typeof cell === 'string' ? /\d/.test(cell) : typeof cell === 'number' || cell instanceof Date;
  let count = 0;
  for (let row = 0; row < cells.rows; row++)
    if (columns.some((column) => hasDigit(cells.get(row, column)))) count++;
  return count;
}

function topRows({ cells }: Sheet, count: number): unknown[][] {
  const columns = range(0, cells.columns);
  return range(0, Math.min(count, cells.rows)).map((row) =>
    columns.map((column) => cells.get(row, column) ?? ''),
  );
}

/** Whether most rows begin with a date, or with a number that may be one. */
function isDated({ cells }: Sheet): boolean {
  const columns = range(0, cells.columns);
  const firsts = range(0, Math.min(300, cells.rows)).flatMap((row) => {
    const first = columns.find((column) => (cells.get(row, column) ?? '') !== '');
    return first === undefined ? [] : [cells.get(row, first)];
  });
  return (
    firsts.filter((cell) => cell instanceof Date || /\d.*\d.*\d/.test(String(cell))).length >
    firsts.length / 2
  );
}
