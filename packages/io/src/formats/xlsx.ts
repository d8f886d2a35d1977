import { EsgError } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import readWorkbook from 'read-excel-file/universal';
import type { Reading } from '../findings.js';
import { requireSize } from '../limits.js';
import type { FileOptions, NamedBytes } from '../options.js';
import { type Grid, typedGrid } from './grid.js';
import { cellName, percentCells } from './xlsx-percents.js';

/** One sheet of a workbook. `parts` are the files of its zip archive. */
export async function xlsxGrid(
  bytes: Uint8Array,
  parts: readonly NamedBytes[],
  { file, options, decisions, warnings, isHeading, usualSheet }: Reading<FileOptions>,
): Promise<Grid> {
  for (const part of parts) {
    if (/worksheets\/[^/]+\.xml$/.test(part.name))
      requireSize(`A sheet of ${file}, up to its last cell,`, 8 * spannedCells(part.bytes), options);
  }
  const sheets = await readWorkbook(new Uint8Array(bytes).buffer);
  const holdsDigits = (row: readonly unknown[]): boolean => row.some((cell) => /\d/.test(String(cell)));
  const sizeOf = ({ data }: (typeof sheets)[number]): number => data.filter(holdsDigits).length;
  // A cover sheet has a few numbers too, but far fewer rows of them than the data.
  const largest = Math.max(...sheets.map(sizeOf));
  const large = sheets.filter((sheet) => sizeOf(sheet) >= largest / 3);
  const isHeader = (row: readonly unknown[]): boolean =>
    row.filter((cell) => isHeading?.(String(cell))).length > 1;
  const usual = sheets.filter(
    ({ sheet, data }) => usualSheet?.test(sheet) || data.slice(0, 100).some(isHeader),
  );
  const tables = usual.length > 0 ? usual : large;
  // --sheet is often meant for the prices, so it cannot turn away from the only sheet with the right headings.
  const wanted = isHeading && usual.length === 1 ? undefined : options.sheet?.toLowerCase();
  const chosen =
    wanted === undefined ? tables[0] : sheets.find(({ sheet }) => sheet.toLowerCase() === wanted);
  if (!chosen) {
    throw new EsgError(
      'INVALID_OPTION',
      `${file} has no sheet ${quote(options.sheet)}. Its sheets: ${quoteList(sheets.map(({ sheet }) => sheet))}.`,
    );
  }
  decisions.push(`${file} is an Excel workbook; the sheet ${quote(chosen.sheet)} is read.`);
  if (wanted === undefined && tables.length > 1) {
    const others = quoteList(tables.slice(1).map(({ sheet }) => sheet));
    warnings.push(
      warning(
        'OTHER_SHEETS',
        `Only the sheet ${quote(chosen.sheet)} of ${file} is read, not ${others}. Choose with --sheet.`,
      ),
    );
  }
  const rows = chosen.data;
  // In a list of records, 95% and 0.95 are different things.
  const percents = isHeading && percentCells(parts, sheets.indexOf(chosen));
  return typedGrid(
    rows.length,
    rows[0]?.length ?? 0,
    (row, column) => {
      const value = rows[row][column];
      const isPercent = typeof value === 'number' && percents?.has(cellName(row, column));
      // Four decimals cannot be taken for thousands.
      return isPercent ? `${(100 * value).toFixed(10).replace(/0{1,6}$/, '')}%` : value;
    },
    (row) => `row ${row + 1}`,
  );
}

/** A sheet is loaded as a full rectangle, so one stray cell far away could exhaust the memory. */
function spannedCells(xml: Uint8Array): number {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of new TextDecoder()
    .decode(xml)
    .matchAll(/\sr="([A-Z]*)(\d+)"(?![^<>]{0,80}\/>)/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * Math.max(columns, 8);
}
