import { EsgError } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import { isNumber, markShownBy, parseNumber } from '../cells/numbers.js';
import { keyOf } from '../cells/words.js';
import { quoteCell, type Reading } from '../findings.js';
import { type Cell, type Grid, nameIn } from '../formats/grid.js';
import type { DatedFileOptions } from '../options.js';
import { TOP_ROWS } from '../table/find-dates.js';
import { range } from '../table/sample.js';
import { fieldNamedBy, isReportedOnly, misspeltField, type PositionField } from './headings.js';

/** A cell that holds something, with its place. */
export interface Filled {
  readonly row: number;
  readonly column: number;
  readonly heading: string;
  readonly text: string;
}

/** A table of positions with its header found. */
export interface Sheet {
  readonly grid: Grid;
  readonly reading: Reading<DatedFileOptions>;
  /** The rows under the header that are neither blank nor the header again. */
  readonly rows: readonly number[];
  has(field: PositionField): boolean;
  /** The row's filled cells of a field, the best heading first. */
  cells(row: number, field: PositionField): Filled[];
  /** The row's filled cells under headings that name no field. */
  tags(row: number): Record<string, string> | undefined;
  /** NaN for a cell that is no number. */
  number(cell: Filled): number;
  refusal(row: number, why: string): EsgError;
}

/** A spreadsheet's error is not among these, since it hides a value that was meant. */
const isBlank = (cell: Cell): boolean =>
  /^([-–—.]*|n\/a|NaN|nan|null|NULL|None)$/.test(String(cell).replace('N/A', 'n/a'));

const AMOUNTS: readonly PositionField[] = ['quantity', 'face', 'value'];

export function openSheet(grid: Grid, reading: Reading<DatedFileOptions>): Sheet {
  const { file } = reading;
  const refusal = (row: number, why: string): EsgError =>
    new EsgError('INVALID_DATA', `${file}, ${grid.place(row)}: ${why}`);
  const header = findHeaderRow(grid, file);
  const all = range(0, grid.columns);
  const headings = all.map((column) => nameIn(grid, header, column));
  const isHeader = (row: number): boolean =>
    all.every((column) => nameIn(grid, row, column) === headings[column]);
  const rows = range(header + 1, grid.rows).filter(
    (row) => all.some((column) => !isBlank(grid.cell(row, column))) && !isHeader(row),
  );
  const named = 1 + headings.findLastIndex(Boolean);
  const long = rows.find((row) => grid.separator !== null && isOverlong(grid, row, header, named));
  if (long !== undefined)
    throw refusal(
      long,
      'there are more cells than headings. If a cell holds the separator, as in 1,234.5, put it in quotes.',
    );

  const columns = assignColumns(grid, headings, rows, reading);
  const cells = (row: number, field: PositionField): Filled[] =>
    (columns.get(field) ?? [])
      .map((column) => ({ row, column, heading: headings[column], text: nameIn(grid, row, column) }))
      // NA is a ticker too.
      .filter(({ text }) => !isBlank(text) && (text !== 'NA' || field === 'factor'));
  const worded = (['name', 'factor', 'maturity', 'date'] as const).flatMap(
    (field) => columns.get(field) ?? [],
  );
  const shown = new Set(
    all
      .filter((column) => !worded.includes(column))
      .flatMap((column) => rows.map((row) => markShownBy(grid.cell(row, column)))),
  );
  const marks = (['.', ','] as const).filter((mark) => shown.has(mark));
  // Between commas, 1,000 is a thousand. Elsewhere only the other numbers can tell.
  const usual =
    marks.length === 1 ? marks[0] : marks.length === 0 && grid.separator === ',' ? '.' : undefined;

  function number({ row, column, heading }: Filled, cell: Cell = grid.cell(row, column)): number {
    const own = markShownBy(cell) ?? '.';
    const asked = reading.options.decimal && (reading.options.decimal === 'point' ? '.' : ',');
    const mark = own === 'either' ? (asked ?? usual) : own;
    if (mark) return parseNumber(cell, mark);
    throw new EsgError(
      'AMBIGUOUS_DATA',
      `${file}, ${grid.place(row)}: ${quoteCell(cell)} in ${quote(heading)} is ambiguous: ${parseNumber(cell, '.')} with a decimal point, ` +
        `${parseNumber(cell, ',')} with a decimal comma. Say which with \`decimal: "point"\` or \`decimal: "comma"\`.`,
    );
  }
  return {
    grid,
    reading,
    rows,
    has: (field) => columns.has(field),
    cells,
    tags(row) {
      const known = [...columns.values()].flat();
      const tags = all
        .filter((column) => headings[column] && !known.includes(column) && !isBlank(grid.cell(row, column)))
        .map((column) => [headings[column], nameIn(grid, row, column)]);
      return tags.length > 0 ? Object.fromEntries(tags) : undefined;
    },
    number: (cell) => number(cell, /bps?$/i.test(cell.text) ? cell.text.replace(/\s*bps?$/i, '') : undefined),
    refusal,
  };
}

/** A note that holds the separator spills over too, but has no number. */
function isOverlong(grid: Grid, row: number, header: number, named: number): boolean {
  const spills = range(named, grid.width(row)).some((column) => grid.cell(row, column) !== '');
  const isWider = grid.width(row) > grid.width(header);
  return spills && isWider && range(0, grid.width(row)).some((column) => isNumber(grid.cell(row, column)));
}

/** The first of the top rows that names the most fields. */
function findHeaderRow(grid: Grid, file: string): number {
  const counts = range(0, grid.isNamed ? 1 : Math.min(grid.rows, TOP_ROWS)).map((row) => {
    const fields = range(0, grid.width(row))
      .flatMap((column) => fieldNamedBy(nameIn(grid, row, column))?.field ?? [])
      .filter((field) => field !== 'date');
    return new Set(fields).size + Number(fields.some((field) => AMOUNTS.includes(field))) / 2;
  });
  const most = Math.max(0, ...counts);
  if (most > 0) return counts.indexOf(most);
  throw new EsgError(
    'INVALID_DATA',
    `${file} is not a list of positions. It needs a header such as ticker,quantity and a row for each position.`,
  );
}

/** The columns of each field, the best heading first. A column that is not read is refused, named, or known to be harmless. */
function assignColumns(
  grid: Grid,
  headings: readonly string[],
  rows: readonly number[],
  { file, warnings }: Reading<unknown>,
): Map<PositionField, number[]> {
  const filledIn = (column: number): Cell[] =>
    rows.map((row) => grid.cell(row, column)).filter((cell) => !isBlank(cell));
  const named = headings.map((heading, column) => {
    const isText = (): boolean => filledIn(column).length > 0 && !filledIn(column).some(isNumber);
    // A position or a holding may be an amount or a label, and pandas leaves its index of tickers unnamed.
    if (/^(position|holding)s?$/.test(keyOf(heading)) && isText())
      return { field: 'name' as const, rank: 99, column };
    if (heading === '' && column === 0 && isText()) return { field: 'factor' as const, rank: 99, column };
    return { ...fieldNamedBy(heading), column };
  });
  const columns = new Map<PositionField, number[]>();
  for (const { field, column } of named.toSorted((a, b) => (a.rank ?? 0) - (b.rank ?? 0)))
    if (field) columns.set(field, [...(columns.get(field) ?? []), column]);

  const unknown = named
    .filter(
      ({ field, column }) => !field && filledIn(column).length > 0 && (column > 0 || headings[0] !== ''),
    )
    .map(({ column }) => headings[column] || `column ${column + 1}`);
  for (const heading of unknown) {
    const meant = misspeltField(heading);
    if (meant && !columns.has(meant))
      throw new EsgError(
        'UNKNOWN_COLUMN',
        `${file} has a column ${quote(heading)}, which esg does not know. If it means ${quote(meant)}, spell it so; else remove it.`,
      );
  }
  if (!AMOUNTS.some((field) => columns.has(field))) {
    const weights = headings.some((heading) => /weight|alloc|%/i.test(heading))
      ? ' For fractions of a portfolio, use `weights`.'
      : '';
    throw new EsgError(
      'UNKNOWN_COLUMN',
      `${file} has no column "quantity" or "value" among ${quoteList(headings.filter(Boolean))}. Add or rename one.${weights}`,
    );
  }
  const doubtful = unknown.filter(
    (heading) => !isReportedOnly(heading) && filledIn(headings.indexOf(heading)).some(isNumber),
  );
  if (doubtful.length > 0)
    warnings.push(
      warning(
        'POSITION_COLUMNS_IGNORED',
        `Columns of ${file} that esg does not know are ignored: ${quoteList(doubtful)}. If one bears on a position's value, give it its heading in the manual.`,
      ),
    );
  return columns;
}
