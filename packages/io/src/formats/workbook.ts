import { EsgError } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import type { Reading } from '../findings.js';
import type { FileOptions } from '../options.js';
import { type Grid, typedGrid } from './grid.js';

export interface Sheet {
  readonly name: string;
  readonly rows: readonly (readonly unknown[])[];
  /** Whether the sheet shows this cell in percent. */
  isPercent(row: number, column: number): boolean;
}

/** The sheet that was asked for, or else the first that holds a table. `format` is for the reader, as `an Excel workbook`. */
export function workbookGrid(sheets: readonly Sheet[], format: string, reading: Reading<FileOptions>): Grid {
  const { file, options, decisions, warnings, unreadSheets, isHeading, usualSheet } = reading;
  const holdsDigits = (row: readonly unknown[]): boolean => row.some((cell) => /\d/.test(String(cell)));
  const sizes = sheets.map(({ rows }) => rows.filter(holdsDigits).length);
  // A cover sheet has a few numbers too, but far fewer rows of them than the data.
  const large = sheets.filter((_, i) => sizes[i] >= Math.max(...sizes) / 3);
  const isHeader = (row: readonly unknown[]): boolean =>
    row.filter((cell) => isHeading?.(String(cell))).length > 1;
  const usual = sheets.filter(
    ({ name, rows }) => usualSheet?.test(name) || rows.slice(0, 100).some(isHeader),
  );
  const tables = usual.length > 0 ? usual : large;
  // --sheet is often meant for the prices, so it cannot turn away from the only sheet with the right headings.
  const wanted = isHeading && usual.length === 1 ? undefined : options.sheet?.toLowerCase();
  // A fund's workbook lists its holdings before its history.
  const first = (isHeading ? undefined : tables.find(isDated)) ?? tables[0];
  const chosen = wanted === undefined ? first : sheets.find(({ name }) => name.toLowerCase() === wanted);
  const namesOf = (list: readonly Sheet[]): string =>
    quoteList(list.filter((sheet) => sheet !== chosen).map(({ name }) => name));
  if (!chosen)
    throw new EsgError(
      'INVALID_OPTION',
      `${file} has no sheet ${quote(options.sheet)}. Its sheets: ${namesOf(sheets)}.`,
    );
  decisions.push(`${file} is ${format}; the sheet ${quote(chosen.name)} is read.`);
  const only = (others: readonly Sheet[]): string =>
    `Only the sheet ${quote(chosen.name)} of ${file} is read, not ${namesOf(others)}. Choose with --sheet.`;
  if (sheets.length > 1) unreadSheets?.push(only(sheets));
  if (wanted === undefined && tables.length > 1) warnings.push(warning('OTHER_SHEETS', only(tables)));
  const { rows } = chosen;
  return typedGrid(
    rows.length,
    rows.reduce((most, row) => Math.max(most, row.length), 0),
    (row, column) => {
      const value = rows[row]?.[column];
      // In a list of records, 95% and 0.95 are different things.
      const isPercent = isHeading && typeof value === 'number' && chosen.isPercent(row, column);
      // Four decimals cannot be taken for thousands.
      return isPercent ? `${(100 * value).toFixed(10).replace(/0{1,6}$/, '')}%` : value;
    },
    (row) => `row ${row + 1}`,
  );
}

/** Whether most rows begin with a date, or with a number that may be one. */
function isDated({ rows }: Sheet): boolean {
  const firsts = rows.slice(0, 300).flatMap((row) => row.find((cell) => (cell ?? '') !== '') ?? []);
  return (
    firsts.filter((cell) => cell instanceof Date || /\d.*\d.*\d/.test(String(cell))).length >
    firsts.length / 2
  );
}
