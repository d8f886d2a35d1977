// A small table with a header, whose rows are records: the flows of a plan, or a life table.
import { EsgError } from '@esg/core';
import { markShownBy, parseNumber } from '../cells/numbers.js';
import { quoteCell, type Reading } from '../findings.js';
import { type DecimalMark, type Grid, nameIn } from '../formats/grid.js';
import { openGrid } from '../formats/open.js';
import type { FileOptions } from '../options.js';
import { TOP_ROWS } from '../table/find-dates.js';
import { range } from '../table/sample.js';

export interface Records {
  readonly headings: readonly string[];
  /** The rows under the header that are not blank. */
  readonly rows: readonly number[];
  /** Empty for a column of -1. */
  text(row: number, column: number): string;
  /** Undefined for an empty cell. One that is no number is refused. */
  number(row: number, column: number): number | undefined;
  refusal(row: number, why: string): EsgError;
}

/** The header is the first row with a cell that `isKey` accepts. `layout` tells the user what the file should hold. */
export async function openRecords(
  bytes: Uint8Array,
  reading: Reading<FileOptions>,
  isKey: (heading: string) => boolean,
  layout: string,
): Promise<Records> {
  const grid = await openGrid(bytes, { ...reading, isHeading: isKey });
  const columns = range(0, grid.columns);
  const text = (row: number, column: number): string => (column < 0 ? '' : nameIn(grid, row, column));
  const header = range(0, Math.min(TOP_ROWS, grid.rows)).find((row) =>
    columns.some((column) => isKey(text(row, column))),
  );
  const rows = range((header ?? grid.rows) + 1, grid.rows).filter((row) =>
    columns.some((column) => text(row, column) !== ''),
  );
  if (header === undefined || rows.length === 0)
    throw new EsgError(
      'INVALID_DATA',
      `${reading.file} has no ${header === undefined ? 'header that esg knows' : 'row under its header'}. ${layout}`,
    );
  const headings = columns.map((column) => text(header, column));
  const refusal = (row: number, why: string): EsgError =>
    new EsgError('INVALID_DATA', `${reading.file}, ${grid.place(row)}: ${why}`);
  const long = rows.find((row) => grid.separator !== null && grid.width(row) > grid.width(header));
  if (long !== undefined)
    throw refusal(
      long,
      'there are more cells than headings. Write a number such as 20,000 without its comma.',
    );
  const mark = decimalMarkOf(grid, rows, reading.options);
  function number(row: number, column: number): number | undefined {
    if (text(row, column) === '') return undefined;
    const cell = grid.cell(row, column);
    const value = parseNumber(cell, mark);
    if (!Number.isNaN(value) && !String(cell).includes('%')) return value;
    throw refusal(row, `${quoteCell(headings[column])} is ${quoteCell(cell)}. Give a plain number.`);
  }
  return { headings, rows, text, number, refusal };
}

/** Where no cell settles it, a file with semicolons comes from a country that writes a decimal comma. */
function decimalMarkOf(grid: Grid, rows: readonly number[], { decimal }: FileOptions): DecimalMark {
  if (decimal) return decimal === 'comma' ? ',' : '.';
  const shown = rows.flatMap((row) =>
    range(0, grid.columns).map((column) => markShownBy(grid.cell(row, column))),
  );
  return shown.find((mark) => mark === '.' || mark === ',') ?? (grid.separator === ';' ? ',' : '.');
}
