import { EsgError } from '@esg/core';
import { warning } from '@esg/core/authoring';
import { isMissing, isNumber } from '../cells/numbers.js';
import { namesDates, namesTotal } from '../cells/words.js';
import { count, quoteCell, type Reading } from '../findings.js';
import type { Grid } from '../formats/grid.js';
import { type DateSource, TOP_ROWS } from './find-dates.js';
import { range, rowRange, rowsWhere, sampleOf } from './sample.js';

/** The rows that hold data, as opposed to titles, headers, notes and totals. */
export interface Body {
  readonly rows: Int32Array;
  /**
   * The time of each row under each order of day, month and year. Orders that agree share an array. Null for
   * undated data.
   */
  readonly readings: readonly Float64Array[] | null;
}

/** Finds the data rows of a dated table. `columns` are all of its columns except the dates. */
export function datedBody(
  grid: Grid,
  dates: DateSource,
  columns: readonly number[],
  { file, warnings, decisions }: Reading<unknown>,
): Body {
  const holdsNumber = (row: number): boolean => columns.some((column) => isNumber(grid.cell(row, column)));
  const holdsText = (row: number): boolean => columns.some((column) => !isMissing(grid.cell(row, column)));
  const label = (row: number): string => String(grid.cell(row, dates.column));
  const textOf = (row: number): string =>
    [dates.column, ...columns].map((column) => grid.cell(row, column)).join();
  const notDate = (row: number): EsgError =>
    new EsgError(
      'INVALID_DATA',
      `${file}, ${grid.place(row)}: ${label(row) === '' ? 'the date is missing' : `${quoteCell(label(row))} is not a date`}. ` +
        'Write it like 2024-01-31, or remove the row.',
    );

  const secondTable = (row: number): void => {
    const message = `${file} has a second table from ${grid.place(row)} on, which is not read. Save it as a separate file if you need it.`;
    warnings.push(warning('SECOND_TABLE', message));
  };

  const heading = range(0, Math.min(grid.rows, TOP_ROWS)).find(
    (row) => namesDates(label(row)) && !dates.read(row),
  );
  // Dated lines above the heading are a title, unless there are enough of them to be data.
  const isTitled =
    heading !== undefined &&
    range(0, heading).filter((row) => dates.read(row) && holdsNumber(row)).length < 2;
  const slower = longerPeriodRows(grid, dates);
  if (slower.size > 0)
    decisions.push(
      `${file} mixes periods of several lengths. The shortest periods are read, so esg skips ${count(slower.size, 'row')} of longer periods.`,
    );
  const rows = new Int32Array(grid.rows);
  const times = new Float64Array(grid.rows);
  const readings = [times, times, times];
  let size = 0;
  /** Rows with numbers but no date, which are totals if no dated row follows. */
  let undated: number[] = [];
  for (let row = isTitled ? heading + 1 : 0; row < grid.rows; row++) {
    if (slower.has(row)) continue;
    const reading = dates.read(row);
    if (reading) {
      if (size === 0 && !isTitled && !holdsNumber(row) && (holdsText(row) || grid.width(row) === 1)) continue;
      if (undated.length > 0) throw notDate(undated[0]);
      for (let order = 0; order < readings.length; order++) {
        if (readings[order] === times && !Object.is(reading[order], reading[0]))
          readings[order] = times.slice();
        readings[order][size] = reading[order];
      }
      rows[size++] = row;
    } else if (holdsNumber(row)) {
      // A label such as 1990-2020 marks an average over several years, which is not data.
      if (size > 0 && /^(1[6-9]|20)\d\d ?[-–] ?(19|20)\d\d$/.test(label(row))) continue;
      const looksLikeDate = (size === 0 && isTitled ? /^\W*\d/ : /^\W*\d.*\d\W*$/).test(label(row));
      const isUnderHeader = size > 0 && !holdsNumber(row - 1) && grid.width(row - 1) === grid.width(row);
      if (
        isUnderHeader &&
        grid.width(row) !== grid.width(rows[size - 1]) &&
        !dates.read(row - 1) &&
        (row + 1 === grid.rows || !dates.read(row + 1))
      ) {
        secondTable(row - 1);
        break;
      }
      if (looksLikeDate) throw notDate(row);
      if (size > 0 || (isTitled && label(row) === '')) undated.push(row);
    } else if (size > 0 && holdsText(row) && (label(row) === '' || namesDates(label(row)))) {
      // Files that were concatenated repeat their header. A different header starts another table.
      const isRepeated = range(0, rows[0]).some((above) => textOf(above) === textOf(row));
      if (isRepeated && (label(row) !== '' || rows[size - 1] === row - 1)) continue;
      const isHeader = columns.filter((column) => grid.cell(row, column) !== '').length > columns.length / 2;
      if (!isHeader || !range(row, Math.min(grid.rows, row + 5)).some(holdsNumber)) continue;
      secondTable(row);
      break;
    }
  }
  undated = undated.filter((row) => !namesTotal(label(row)));
  if (undated.length > 0)
    warnings.push(
      warning(
        'UNDATED_ROWS',
        `${file} ends with ${count(undated.length, 'row')} of numbers without a date, from ${grid.place(undated[0])} on. Rows without a date are left out.`,
      ),
    );
  return { rows: rows.subarray(0, size), readings: readings.map((order) => order.subarray(0, size)) };
}

/**
 * Statistics offices may list a series by year, quarter and month in one file. Longer files are not checked
 * for that.
 */
const MAX_MIXED_ROWS = 10_000;

/** The rows of years and quarters, in a table that also has shorter periods. */
function longerPeriodRows(grid: Grid, dates: DateSource): Set<number> {
  if (grid.rows > MAX_MIXED_ROWS || dates.description !== null) return new Set();
  const [years, quarters, others]: number[][] = [[], [], []];
  for (const row of range(0, grid.rows)) {
    const label = String(grid.cell(row, dates.column));
    if (/^(1[6-9]|20)\d\d$/.test(label)) years.push(row);
    else if (/^\d{4}[- ]?Q[1-4]$/i.test(label)) quarters.push(row);
    else if (/^\d{4}[- ]?(\p{L}{3,}|M?\d\d)$/u.test(label)) others.push(row);
  }
  // A single such row is more likely a typing error, which is refused later with its line number.
  const blocks = [years, quarters, others].filter(({ length }) => length > 1);
  return new Set(blocks.slice(0, -1).flat());
}

export function undatedBody(grid: Grid): Body {
  // A tenor such as 3M parses as a number, so a single row that starts with a date heading is treated as a
  // header.
  const isHeaded = grid.isNamed || (grid.rows === 1 && namesDates(grid.cell(0, 0)));
  const all = rowRange(isHeaded ? 1 : 0, grid.rows);
  const sample = sampleOf(all);
  const columns = range(0, grid.columns);
  const numbersIn = columns.map((column) => sample.filter((row) => isNumber(grid.cell(row, column))).length);
  const most = numbersIn.reduce((a, b) => Math.max(a, b), 1);
  const numeric = columns.filter((column) => numbersIn[column] >= most / 2);
  const holdsNumber = (row: number): boolean => numeric.some((column) => isNumber(grid.cell(row, column)));
  const holdsText = (row: number): boolean =>
    numeric.some((column) => !isNumber(grid.cell(row, column)) && !isMissing(grid.cell(row, column)));
  let start = all.find((row) => holdsNumber(row) && !holdsText(row));
  if (start === undefined) return { rows: new Int32Array(), readings: null };
  // A first row with one bad cell is kept as data, so that it is refused later. The top row of the file is
  // never added in this way, because it may be the header.
  while (start > 1 && holdsNumber(start - 1)) start--;
  const last = all.findLast((row) => holdsNumber(row) && !namesTotal(grid.cell(row, 0))) ?? start;
  const isBlank = (row: number): boolean => columns.every((column) => grid.cell(row, column) === '');
  return { rows: rowsWhere(rowRange(start, last + 1), (row) => !isBlank(row)), readings: null };
}

/**
 * Refuses rows with more cells than the header names, and leaves out stray rows with fewer: in both,
 * the numbers may have slipped into the wrong columns.
 */
export function withoutRaggedRows(
  grid: Grid,
  body: Body,
  namedWidth: number | null,
  { file, warnings }: Reading<unknown>,
): Body {
  const widths = sampleOf(body.rows)
    .map((row) => grid.width(row))
    .sort((a, b) => a - b);
  const usual = widths[widths.length >> 1];
  const full = namedWidth ?? usual;
  const long = body.rows.find(
    (row) =>
      grid.width(row) > full &&
      range(full, grid.width(row)).some((column) => isNumber(grid.cell(row, column))),
  );
  if (long !== undefined) {
    throw new EsgError(
      'INVALID_DATA',
      `${file}, ${grid.place(long)}: there are ${grid.width(long)} cells for ${count(full, 'column')}. ` +
        'If a number holds the separator, as in 1,234.5, put it in quotes or export with semicolons. Otherwise give every column a heading.',
    );
  }
  const sample = sampleOf(body.rows);
  const needed =
    1 +
    (range(0, Math.min(full, usual)).findLast((column) =>
      sample.some((row) => grid.cell(row, column) !== ''),
    ) ?? 0);
  const isShort = (i: number): boolean =>
    i >= 0 && i < body.rows.length && grid.width(body.rows[i]) < needed && grid.width(body.rows[i]) > 1;
  // Consecutive short rows are kept, because they come from a series that has not yet begun or has ended.
  const strays = new Set<number>();
  for (let i = 0; i < body.rows.length; i++)
    if (isShort(i) && !isShort(i - 1) && !isShort(i + 1)) strays.add(i);
  if (strays.size === 0) return body;
  const [first] = strays;
  warnings.push(
    warning(
      'SHORT_ROWS',
      `${file} has ${count(strays.size, 'row')} with too few cells, first on ${grid.place(body.rows[first])}. Such rows are left out. ` +
        'Check whether the file was cut short.',
    ),
  );
  const keep = (_: unknown, i: number): boolean => !strays.has(i);
  return {
    rows: rowsWhere(body.rows, keep),
    readings: body.readings?.map((times) => times.filter(keep)) ?? null,
  };
}
