// This file reads the numbers in a short list of records, such as cash flows or a life table.
import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { markShownBy, parseNumber } from '../cells/numbers.js';
import { quoteCell } from '../findings.js';
import type { FileOptions, NamedBytes } from '../options.js';
import { parseRecords, type TableRecord } from '../table/parse-records.js';

export interface Records {
  /** The headings under which at least one cell is filled. */
  readonly headings: readonly string[];
  readonly rows: readonly TableRecord[];
  /** The number in a cell, or undefined if the cell is empty. A cell that is not a number is refused. */
  number(row: TableRecord, heading: string | undefined): number | undefined;
}

export function refusal({ place }: TableRecord, why: string): EsgError {
  return new EsgError('INVALID_DATA', `${place}: ${why}`);
}

/** The header is the first row that has one of `keys`. `layout` tells the user what the file should hold. */
export async function openRecords(
  file: NamedBytes,
  options: FileOptions,
  keys: readonly string[],
  layout: string,
): Promise<Records> {
  const rows = await parseRecords(file, { ...options, headings: keys });
  if (rows.length === 0)
    throw new EsgError('INVALID_DATA', `${quote(file.name)} has no row under its header. ${layout}`);
  const shown = options.decimal
    ? options.decimal === 'comma'
      ? ','
      : '.'
    : rows
        .flatMap(({ cells }) => [...cells.values()].map(markShownBy))
        .find((mark) => mark === '.' || mark === ',');
  return {
    headings: [...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))],
    rows,
    number(row, heading = '') {
      const cell = row.cells.get(heading);
      if (cell === undefined) return undefined;
      const value = parseNumber(cell, shown ?? '.');
      const found = `${quoteCell(heading)} is ${quoteCell(cell)}`;
      if (Number.isNaN(value) || cell.includes('%')) throw refusal(row, `${found}. Give a plain number.`);
      if (!shown && cell.includes('.') && markShownBy(cell) === 'either')
        throw refusal(
          row,
          `${found}, in which the point may separate thousands. Write it without a separator, or set \`decimal\`.`,
        );
      return value;
    },
  };
}
