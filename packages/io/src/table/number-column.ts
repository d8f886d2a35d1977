import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { isMissing, markShownBy, parseNumber } from '../cells/numbers.js';
import { oneOf } from '../cells/words.js';
import { quoteCell, type Reading } from '../findings.js';
import type { DecimalMark, Grid } from '../formats/grid.js';
import type { FileOptions } from '../options.js';
import { rowsWhere, sampleOf } from './sample.js';

export interface NumberColumn {
  /** The number in each row as it is written, or NaN if there is none. */
  readonly values: Float64Array;
  /** The numbers carry a percent sign. */
  readonly isPercent: boolean;
  /** Indices of the cells that are neither a number nor a spelling of "missing". */
  readonly unreadable: readonly number[];
  refusal(index: number): EsgError;
}

export type NumberReader = (column: number, name: string) => NumberColumn;

/** CRSP gives the reason for a missing return as a letter, or as one of these numbers. */
const namesCrspReturn = oneOf('ret retx dlret dlretx');
const CRSP_CODES = [-44, -55, -66, -77, -88, -99];

const MARK_WORDS = { '.': 'point', ',': 'comma' };

/** Returns a reader of columns. It infers the decimal mark from the cells of the table and of each column. */
export function numberReader(
  grid: Grid,
  rows: Int32Array,
  numeric: readonly number[],
  { file, options, decisions }: Reading<FileOptions>,
): NumberReader {
  const markOf = (column: number, among: Iterable<number>): DecimalMark | undefined => {
    for (const row of among) {
      const mark = markShownBy(grid.cell(row, column));
      if (mark === '.' || mark === ',') return mark;
    }
    return undefined;
  };
  const marksIn = (among: Iterable<number>): DecimalMark[] => [
    ...new Set(numeric.flatMap((column) => markOf(column, among) ?? [])),
  ];
  let tableMarks: DecimalMark[] | undefined;

  function resolveDecimalMark(column: number, name: string): DecimalMark {
    if (options.decimal) return options.decimal === 'point' ? '.' : ',';
    if (!tableMarks) {
      tableMarks = marksIn(sampleOf(rows));
      if (tableMarks.length === 0 && grid.separator !== null) tableMarks = marksIn(rows);
      if (tableMarks.length === 1)
        decisions.push(`Numbers in ${file} have a decimal ${MARK_WORDS[tableMarks[0]]}.`);
    }
    const proven = tableMarks.length === 1 ? tableMarks[0] : markOf(column, rows);
    if (proven) return proven;
    const doubtful = rows.find((row) => markShownBy(grid.cell(row, column)) === 'either');
    if (doubtful === undefined) return '.';
    const cell = String(grid.cell(doubtful, column));
    const mark = cell.includes('.') ? '.' : ',';
    // Semicolons go with decimal commas, and other separators with points; but 998 beside 1.002 suggests thousands.
    const isCustomary = (mark === ',') === (grid.separator === ';');
    const crossesThousand = rows.some((row) => /^\d{3}$/.test(String(grid.cell(row, column))));
    if (tableMarks.length === 0 && isCustomary && !crossesThousand) {
      decisions.push(
        `${quoteCell(cell)} in ${quote(name)} is read with a decimal ${MARK_WORDS[mark]}. If that is wrong, set \`decimal\`.`,
      );
      tableMarks = [mark];
      return mark;
    }
    throw new EsgError(
      'AMBIGUOUS_DATA',
      `${file}, ${grid.place(doubtful)}: ${quoteCell(cell)} in ${quote(name)} is ambiguous: ${parseNumber(cell, '.')} with a decimal point, ` +
        `${parseNumber(cell, ',')} with a decimal comma. Say which with \`decimal: "point"\` or \`decimal: "comma"\`.`,
    );
  }

  return (column, name) => {
    let mark = resolveDecimalMark(column, name);
    let read = readCells(grid, rows, column, mark);
    const provesOther = (i: number): boolean => markShownBy(grid.cell(rows[i], column)) !== null;
    if (!options.decimal && read.unreadable.some(provesOther)) {
      const other = mark === '.' ? ',' : '.';
      const again = readCells(grid, rows, column, other);
      // One 12,5 among many values like 12.345 is a typing error. It does not show that the point separates
      // thousands.
      const isTypingError =
        read.unreadable.length <
        rowsWhere(rows, (row) => markShownBy(grid.cell(row, column)) === 'either').length / 20;
      if (again.unreadable.length < read.unreadable.length && !isTypingError) [mark, read] = [other, again];
    }
    if (namesCrspReturn(name))
      read = {
        ...read,
        values: read.values.map((value) => (CRSP_CODES.includes(value) ? Number.NaN : value)),
        unreadable: read.unreadable.filter((i) => !/^\.?[A-EPST]$/.test(String(grid.cell(rows[i], column)))),
      };
    const refusal = (i: number): EsgError =>
      new EsgError(
        'INVALID_DATA',
        `${file}, ${grid.place(rows[i])}: ${quoteCell(grid.cell(rows[i], column))} in ${quote(name)} is not a number` +
          `${provesOther(i) ? ` with a decimal ${MARK_WORDS[mark]}` : ''}${read.isPercent ? ' in percent' : ''}. Correct the cell, or empty it.`,
      );
    return { ...read, refusal };
  };
}

function readCells(
  grid: Grid,
  rows: Int32Array,
  column: number,
  mark: DecimalMark,
): Omit<NumberColumn, 'refusal'> {
  const values = new Float64Array(rows.length);
  const unreadable: number[] = [];
  const hasSign = new Uint8Array(rows.length);
  let percents = 0;
  for (let i = 0; i < rows.length; i++) {
    values[i] = grid.plainNumber(rows[i], column, mark);
    if (!Number.isNaN(values[i])) continue;
    const cell = grid.cell(rows[i], column);
    if (isMissing(cell)) continue;
    values[i] = parseNumber(cell, mark);
    if (Number.isNaN(values[i])) unreadable.push(i);
    else if (String(cell).includes('%')) [hasSign[i], percents] = [1, percents + 1];
  }
  if (percents === 0) return { values, unreadable, isPercent: false };
  // If only some cells have a percent sign, the minority have an unknown unit and count as unreadable.
  const isBare = (i: number): boolean => Math.abs(values[i]) > 0 && !hasSign[i];
  const isPercent = percents > values.reduce((count, _, i) => count + Number(isBare(i)), 0);
  for (let i = 0; i < values.length; i++) {
    if (!(isPercent ? isBare(i) : hasSign[i])) continue;
    values[i] = Number.NaN;
    unreadable.push(i);
  }
  return { values, unreadable, isPercent };
}
