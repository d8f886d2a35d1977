import { readDate } from '../cells/dates.js';
import { isNumber } from '../cells/numbers.js';
import { isUnit, namesDates, namesTickers } from '../cells/words.js';
import { type Grid, nameIn } from '../formats/grid.js';
import { fieldOf } from './fields.js';
import { TOP_ROWS } from './find-dates.js';
import { range } from './sample.js';

export interface Header {
  /** The row that names the columns. */
  readonly row: number;
  /** The number of cells in a data row that the header covers. */
  readonly width: number;
  /** The heading of the date column. */
  readonly corner: string;
  heading(column: number): string;
  /**
   * The ticker of a column, if a second row adds tickers to headings such as `Close`. Otherwise it is `''`.
   */
  owner(column: number): string;
}

interface HeaderSearch {
  /** The first row of data. */
  readonly start: number;
  /** The column of dates, or the first column if there are no dates. */
  readonly labelColumn: number;
  readonly numeric: readonly number[];
}

/** A row above the data. */
interface Line {
  readonly row: number;
  /** The cell in the date column. */
  readonly label: string;
  /** The cells in the numeric columns, except those that are empty or only draw a line. */
  readonly cells: readonly string[];
}

const isDistinct = (cells: readonly string[]): boolean => new Set(cells).size === cells.length;
const holdsFields = ({ cells }: Line): boolean => cells.filter(fieldOf).length > cells.length / 2;
const holdsNames = ({ cells }: Line): boolean => !cells.every(isUnit) && !cells.every(isNumber);

/**
 * Finds the row of headings among the titles, group names and units around it. Null for a table without
 * headings.
 */
export function findHeader(grid: Grid, search: HeaderSearch): Header | null {
  const { start, labelColumn, numeric } = search;
  const shifted = shiftedHeader(grid, search);
  if (shifted) return shifted;
  const lines = (grid.isNamed ? [0] : range(Math.max(0, start - TOP_ROWS), start)).map((row) => ({
    row,
    label: nameIn(grid, row, labelColumn),
    cells: numeric.map((column) => nameIn(grid, row, column)).filter((cell) => /[^-:=\s]/.test(cell)),
  }));
  const main = grid.isNamed
    ? lines[0]
    : (mainLine(lines, numeric.length) ?? lines.findLast(({ label }) => namesDates(label)));
  if (!main) return null;
  const owners = ownersOf(grid, main, lines, search);
  const { row } = main;
  const stacked = stackedHeadings(
    grid,
    row,
    numeric.filter((column) => !owners[column]),
  );
  return {
    row,
    width: grid.width(row),
    corner: main.label,
    heading: (column) => stacked.get(column) ?? nameIn(grid, row, column),
    owner: (column) => owners[column] ?? '',
  };
}

/** The largest number of rows that one heading may span. */
const HEADING_ROWS = 5;

/**
 * Joins headings that span several rows. This is done only for columns whose last row of the heading is not
 * unique.
 */
function stackedHeadings(grid: Grid, row: number, numeric: readonly number[]): Map<number, string> {
  const counts = new Map<string, number>();
  for (const column of numeric)
    counts.set(nameIn(grid, row, column), (counts.get(nameIn(grid, row, column)) ?? 0) + 1);
  const repeated = numeric.filter((column) => (counts.get(nameIn(grid, row, column)) ?? 0) > 1);
  return new Map(repeated.map((column) => [column, textDownTo(grid, row, column)]));
}

/** The text of a cell, joined with the filled cells directly above it. */
function textDownTo(grid: Grid, row: number, column: number): string {
  const parts = range(Math.max(0, row + 1 - HEADING_ROWS), row + 1).map((above) =>
    nameIn(grid, above, column),
  );
  return parts.slice(parts.lastIndexOf('') + 1).join(' ');
}

/** R's write.table leaves out the cell above its row names, so each name is one column too far left. */
function shiftedHeader(grid: Grid, { start, labelColumn, numeric }: HeaderSearch): Header | null {
  const row = start - 1;
  if (row < 0 || labelColumn !== 0 || numeric.includes(0) || grid.width(row) !== grid.width(start) - 1)
    return null;
  const cells = range(0, grid.width(row)).map((column) => nameIn(grid, row, column));
  const isNote = cells.length === 1 && (row > 0 || /\s/.test(cells[0]));
  if (isNote || cells.some((cell) => cell === '' || namesDates(cell))) return null;
  return {
    row,
    width: grid.width(start),
    corner: '',
    heading: (column) => cells[column - 1] ?? '',
    owner: () => '',
  };
}

/** The row with the headings. A row of fields such as `Close` is preferred to a row of series names. */
function mainLine(lines: readonly Line[], columns: number): Line | undefined {
  const full = lines.filter(
    ({ cells }) => cells.length >= columns / 2 && !cells.every((cell) => readDate(cell)),
  );
  // The Bank of England uses plain numbers as the headings of a curve.
  const tenors = full.findLast(
    ({ label, cells }) => /^(years|months):$/i.test(label) && cells.every(isNumber),
  );
  if (tenors) return tenors;
  const named = full.filter(holdsNames);
  const labelled = full.filter(
    (line) => namesDates(line.label) && (holdsNames(line) || isDistinct(line.cells) || named.length === 0),
  );
  // A row of units under the headings may also look like a date heading, as "yyyy-mm-dd" does.
  const isUnits = (line: Line): boolean =>
    /^\W*y{4}/i.test(line.label) || isUnit(line.label) || !holdsNames(line);
  const besideDates = labelled.findLast(
    (line) => !(isUnits(line) && labelled.some(({ row }) => row === line.row - 1)),
  );
  if (besideDates && holdsFields(besideDates)) return besideDates;
  const isNear = ({ row }: Line): boolean => !besideDates || Math.abs(row - besideDates.row) === 1;
  const distinct = named.filter(({ cells }) => isDistinct(cells));
  return (
    named.slice(-2).findLast((line) => holdsFields(line) && line.cells.length > 1 && isNear(line)) ??
    besideDates ??
    named.findLast(({ label }) => namesTickers(label)) ??
    // Labelled lines under the names are details, such as "Unit" and "Last update".
    (distinct.at(-1)?.label ? distinct.find(({ label }) => label === '') : undefined) ??
    distinct.at(-1) ??
    named.at(-1) ??
    full.at(-1)
  );
}

/**
 * The ticker of each column, from a second row. It is needed if the main row has repeated headings or only
 * fields.
 */
function ownersOf(
  grid: Grid,
  main: Line,
  lines: readonly Line[],
  { labelColumn, numeric }: HeaderSearch,
): string[] {
  const repeats = !isDistinct(main.cells);
  if (!repeats && !holdsFields(main)) return [];
  const candidates = lines
    .filter((line) => line !== main)
    .map(({ row, label }) => {
      // A merged cell has its text only in its first column, which may be the date column.
      let current = namesDates(label) || namesTickers(label) ? '' : label;
      const owners = range(0, grid.columns).map((column) => {
        if (column > labelColumn || numeric.includes(column)) current = nameIn(grid, row, column) || current;
        return current;
      });
      return { owners, label, row, distance: Math.abs(row - main.row) };
    })
    .filter(({ owners }) => numeric.every((column) => owners[column] !== ''))
    .filter(({ owners }) =>
      isDistinct(numeric.map((column) => `${owners[column]}\n${nameIn(grid, main.row, column)}`)),
    )
    .sort((a, b) => a.distance - b.distance);
  const found =
    candidates.find(({ label }) => namesTickers(label)) ??
    candidates.find(({ owners, distance }) =>
      repeats ? distance <= 3 : distance === 1 && isTicker(owners[numeric[0]]),
    );
  if (!found) return [];
  // A row that fills most columns, directly above headings that are not fields, may be part of a multi-row
  // heading.
  const isStacked =
    found.row === main.row - 1 &&
    !holdsFields(main) &&
    found.label === '' &&
    numeric.some((column) => found.row > 0 && nameIn(grid, found.row - 1, column) !== '') &&
    numeric.filter((column) => nameIn(grid, found.row, column) !== '').length > 0.75 * numeric.length &&
    !numeric.every((column) => isTicker(found.owners[column]));
  const isRepeated = (column: number): boolean =>
    main.cells.filter((cell) => cell === nameIn(grid, main.row, column)).length > 1;
  return found.owners.map((owner, column) => (isStacked && isRepeated(column) ? '' : owner));
}

function isTicker(text: string): boolean {
  return (
    /^[\^.]?[A-Z\d][A-Z\d.=/ -]*( (Index|Equity|Curncy|Comdty))?$/.test(text) &&
    !isUnit(text) &&
    !readDate(text)
  );
}
