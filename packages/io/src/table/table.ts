import { EsgError } from '@esg/core';
import { isMissing, isNumber } from '../cells/numbers.js';
import { namesDates, oneOf } from '../cells/words.js';
import { count, quoteCell, type Reading } from '../findings.js';
import { type Grid, transpose } from '../formats/grid.js';
import type { DatedFileOptions } from '../options.js';
import { datedBody, undatedBody, withoutRaggedRows } from './body.js';
import { resolveDates } from './date-order.js';
import { type DateSource, datesRunAcross, findDateColumns, TOP_ROWS } from './find-dates.js';
import { findHeader } from './header.js';
import { type NumberReader, numberReader } from './number-column.js';
import { range, rowsWhere, sampleOf, sampleRows } from './sample.js';

export interface Column {
  readonly index: number;
  readonly heading: string;
  /** The ticker that a second header row gives it, or `''`. */
  readonly owner: string;
  /** A counter numbers the rows, or repeats a part of the date. */
  readonly holds: 'numbers' | 'text' | 'nothing' | 'counter';
}

/** A block of data whose headings and dates have been identified. */
export interface Table {
  readonly grid: Grid;
  /** The grid's rows that hold data. */
  readonly rows: Int32Array;
  /** The time of each row in days since 1970, in the file's order. Null for undated data. */
  readonly times: Float64Array | null;
  /** All columns except the dates. */
  readonly columns: readonly Column[];
  /** The heading of the date column. */
  readonly corner: string;
  /** The text above and below the data. */
  readonly notes: string;
  readonly readNumbers: NumberReader;
}

/** The tables of a grid. There are several, side by side, if each series has its own date column. */
export function findTables(given: Grid, reading: Reading<DatedFileOptions>): Table[] {
  let grid = given;
  let sources = findDateColumns(grid);
  if (sources.length === 0 && datesRunAcross(grid)) {
    reading.decisions.push(`The dates of ${reading.file} run across the columns, so each row is a series.`);
    grid = transpose(grid);
    sources = findDateColumns(grid);
  }
  const taken = new Set(sources.flatMap(({ column, parts }) => [column, ...parts]));
  const between = (start: number, end: number): number[] =>
    range(start, end).filter((column) => !taken.has(column));
  if (sources.length <= 1) return [readTable(grid, sources[0] ?? null, between(0, grid.columns), reading)];

  const sample = sampleRows(grid.rows);
  const holdsNumbers = (columns: number[]): boolean =>
    columns.some((column) => sample.some((row) => isNumber(grid.cell(row, column))));
  const headings = ({ column }: DateSource): string[] =>
    range(0, Math.min(grid.rows, TOP_ROWS))
      .map((row) => String(grid.cell(row, column)))
      .filter((cell) => /^\D*\p{L}\D*\d?$/u.test(cell));
  const isEvent = (source: DateSource): boolean =>
    headings(source).some((cell) =>
      /expir|matur|settle|valuta|ex.?d|pay|realtime|updated|created|report|(end|close).?time/i.test(cell),
    );
  // An exchange's bars carry the time of their end too, which is just short of the next one's start.
  const endsBar = (source: DateSource): boolean =>
    sample.slice(1, -1).every((row) => {
      const [start, end, before, after] = [
        sources[0].read(row),
        source.read(row),
        sources[0].read(row - 1),
        sources[0].read(row + 1),
      ].map((time) => time?.[2] ?? Number.NaN);
      return !(end <= start || (end > Math.max(before, after) && before !== after));
    }) &&
    source !== sources[0] &&
    source.description?.startsWith('Unix') === true;
  const own = sources.filter((source) => !isEvent(source) && !endsBar(source));
  const usable = own.length > 0 ? own : sources;
  // Of adjacent date columns, the first is used. A date column that follows numbers starts a new table.
  const starts = usable.filter(
    ({ column }, i) =>
      i === 0 ||
      (holdsNumbers(between(usable[i - 1].column, column)) && holdsNumbers(between(column, grid.columns))),
  );
  return starts.map((source, i) =>
    readTable(
      grid,
      source,
      between(i === 0 ? 0 : source.column, starts[i + 1]?.column ?? grid.columns),
      reading,
      starts.length > 1,
    ),
  );
}

const namesCounter = oneOf('index id no nr n row obs observation t unnamed0 x year __index_level_0__');

const namesIdentifier = oneOf(
  'permno permco gvkey iid cusip ncusip 代码 股票代码 证券代码 代號 證券代號 コード 銘柄コード 종목코드',
);

const namesIndex = oneOf('unnamed0 __index_level_0__ __index_level_1__ level_0 __null_dask_index__');

const namesCalendarPart = oneOf('year quarter month week day weekday dayofweek time');

function readTable(
  grid: Grid,
  dates: DateSource | null,
  indices: readonly number[],
  reading: Reading<DatedFileOptions>,
  isOneOfMany = false,
): Table {
  const { file, decisions } = reading;
  const found = dates ? datedBody(grid, dates, indices, reading) : undatedBody(grid);
  const contents = new Map(indices.map((index) => [index, contentOf(grid, found.rows, index)]));
  const numeric = indices.filter((index) => contents.get(index) === 'numbers');
  if (numeric.length === 0) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${file} has no rows of numbers; it starts with ${quoteCell(textOfRow(grid, 0))}. ` +
        'Give a table with a column of dates and a column of prices or returns for each asset.',
    );
  }
  const header = findHeader(grid, { start: found.rows[0], labelColumn: dates?.column ?? 0, numeric });
  const { rows, readings } = isOneOfMany
    ? found
    : withoutRaggedRows(grid, found, header?.width ?? null, reading);
  const outside = [
    ...range(0, Math.min(rows[0], TOP_ROWS)),
    ...range(rows[rows.length - 1] + 1, grid.rows).slice(0, TOP_ROWS),
  ]
    .filter((row) => row !== header?.row)
    .map((row) => textOfRow(grid, row))
    .filter(Boolean);
  if (!header) decisions.push(`${file} has no header, so its columns are named by their position.`);
  else if (outside.length > 0 && !isOneOfMany)
    decisions.push(
      `The header is on ${grid.place(header.row)}, and ${count(outside.length, 'row')} of titles or notes ${outside.length > 1 ? 'are' : 'is'} skipped.`,
    );

  const columns = indices.flatMap((index): Column[] => {
    const heading = header?.heading(index) ?? '';
    const content = contents.get(index) ?? 'nothing';
    if (content === 'nothing' && heading === '') return [];
    const mayCount = heading === '' || namesCounter(heading) || namesDates(heading);
    const isWhole = (row: number): boolean => Number.isInteger(grid.plainNumber(row, index, '.'));
    // The row numbers that pandas and R write are no longer consecutive once the rows have been filtered or
    // sorted.
    const isIndex =
      namesIndex(heading) || (header !== null && heading === '' && index === 0 && numeric.length > 1);
    const counts = (): boolean =>
      isIndex || (dates && namesCalendarPart(heading))
        ? sampleOf(rows).every(isWhole)
        : mayCount && countsRows(grid, rows, index, heading !== '');
    const isNumeric = content === 'numbers';
    const holds =
      isNumeric && namesIdentifier(heading) ? 'text' : isNumeric && counts() ? 'counter' : content;
    return [{ index, heading: heading || `column${index + 1}`, owner: header?.owner(index) ?? '', holds }];
  });
  if (!dates) requireNoDates(grid, rows, columns, reading);
  const times = dates && readings && resolveDates(grid, dates, rows, readings, reading);
  return {
    grid,
    rows,
    times,
    columns,
    corner: header?.corner ?? '',
    notes: outside.join('\n'),
    readNumbers: numberReader(grid, rows, numeric, reading),
  };
}

function textOfRow(grid: Grid, row: number): string {
  const cells = range(0, row < grid.rows ? Math.min(grid.width(row), 20) : 0).map((column) =>
    grid.cell(row, column),
  );
  return cells.join(' ').trim();
}

export function contentOf(grid: Grid, rows: Int32Array, column: number): Column['holds'] {
  const isFilled = (row: number): boolean => !isMissing(grid.cell(row, column));
  const sample = sampleOf(rows).filter(isFilled);
  const filled = sample.length > 0 ? sample : sampleOf(rowsWhere(rows, isFilled));
  if (filled.length === 0) return 'nothing';
  // If a quarter of the cells are numbers, the column is a series with bad cells. It must be refused, and not
  // skipped.
  return filled.filter((row) => isNumber(grid.cell(row, column))).length >= filled.length / 4
    ? 'numbers'
    : 'text';
}

/**
 * Whether a column numbers the rows. Its whole numbers must rise by one, or be monotonic if it has a heading
 * such as "index".
 */
function countsRows(grid: Grid, rows: Int32Array, column: number, isHeaded: boolean): boolean {
  const values = Array.from(rows.subarray(0, 200), (row) => grid.plainNumber(row, column, '.'));
  const steps = values.slice(1).map((value, i) => value - values[i]);
  if (grid.columns === 1 || !values.every(Number.isInteger)) return false;
  if (!isHeaded || values.length < 20)
    return steps.every((step) => step === 1) && (values[0] <= 1 || values.length >= 20);
  return steps.every((step) => step >= 0) || steps.every((step) => step <= 0);
}

/** Refuses unreadable dates. Otherwise the file would be read as undated, possibly in reverse order. */
function requireNoDates(
  grid: Grid,
  rows: Int32Array,
  columns: readonly Column[],
  { file, decisions }: Reading<unknown>,
): void {
  const dated = columns.find(({ index, heading, holds }) => {
    if (holds === 'text') return namesDates(heading) || /\d+\D+\d+/.test(String(grid.cell(rows[0], index)));
    return (
      holds === 'numbers' &&
      (index === 0 || /^\W*date\W*$/i.test(heading)) &&
      namesDates(heading) &&
      !/^data$/i.test(heading)
    );
  });
  if (dated) {
    throw new EsgError(
      'INVALID_DATA',
      `${file}, ${grid.place(rows[0])}: ${quoteCell(grid.cell(rows[0], dated.index))} in ${quoteCell(dated.heading)} is not a date that esg can read. ` +
        'Write dates like 2024-01-31, or remove the column to have the rows read in order.',
    );
  }
  decisions.push(`${file} has no dates, so its rows are read in order, oldest first.`);
}
