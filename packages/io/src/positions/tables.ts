// This file finds the tables of a statement. There may be one for each account or asset class, and others for
// trades and income.
import { EsgError } from '@esg/core';
import { isNumber } from '../cells/numbers.js';
import { type Cell, type Grid, nameIn } from '../formats/grid.js';
import { TOP_ROWS } from '../table/find-dates.js';
import { range } from '../table/sample.js';
import { AMOUNT_FIELDS, fieldNamedBy, isReportedOnly, type PositionField } from './headings.js';

export interface Table {
  readonly header: number;
  /** Empty for the columns that only mark a row's section. */
  readonly headings: readonly string[];
  readonly fields: ReadonlySet<PositionField>;
  /** The rows under the header that are not blank. */
  readonly rows: readonly number[];
  /** The name of its section, or the single cell in the line above it. */
  readonly title: string;
  /** Whether the file marks its sections itself, as Interactive Brokers do. */
  readonly isMarked: boolean;
}

/**
 * Whether a cell is blank. A spreadsheet error is not blank, because it hides a value that should be there.
 */
export const isBlank = (cell: Cell): boolean =>
  /^([-–—.]*|n\/a|N\/A|NaN|nan|null|NULL|None)$/.test(String(cell));

/** The cells of a row that hold something. */
export function filledCells(grid: Grid, row: number): string[] {
  return range(0, grid.width(row))
    .map((column) => nameIn(grid, row, column))
    .filter((cell) => !isBlank(cell));
}

/**
 * Whether a row marks the beginning or end of a file, an account or a section in a Flex query of Interactive
 * Brokers.
 */
const isBracket = (grid: Grid, row: number): boolean => /^[BE]O[FAS]$/.test(String(grid.cell(row, 0)));

const hasHeaderMark = (grid: Grid, row: number): boolean =>
  grid.cell(row, 1) === 'Header' || grid.cell(row, 0) === 'HEADER';

function fieldsIn(cells: readonly string[]): Set<PositionField> {
  return new Set(cells.flatMap((cell) => fieldNamedBy(cell)?.field ?? []));
}

/**
 * Whether a row is a header, which needs several known headings. A position without its numbers must never be
 * mistaken for one.
 */
function isHeader(grid: Grid, row: number): boolean {
  for (let column = 0; column < grid.width(row); column++) if (isNumber(grid.cell(row, column))) return false;
  const cells = filledCells(grid, row);
  const fields = fieldsIn(cells);
  const known = cells.filter(
    (cell) => cell.length < 40 && (fieldNamedBy(cell) || isReportedOnly(cell)),
  ).length;
  const hasAmount = AMOUNT_FIELDS.some((field) => fields.has(field));
  return (fields.size >= 2 && hasAmount) || (known >= 3 && known >= 0.6 * cells.length);
}

function tableAt(grid: Grid, header: number, end: number, isMarked: boolean): Table {
  const marks = isMarked && hasHeaderMark(grid, header) ? 2 : 0;
  const headings = range(0, grid.width(header)).map((column) =>
    column < marks ? '' : nameIn(grid, header, column),
  );
  const above = header > 0 ? filledCells(grid, header - 1) : [];
  const sectionTitle =
    above[0] === 'BOS'
      ? above.slice(1).join(' ')
      : String(grid.cell(header, Number(grid.cell(header, 0) === 'HEADER')));
  return {
    header,
    headings,
    fields: fieldsIn(headings),
    rows: range(header + 1, end).filter(
      (row) => filledCells(grid, row).length > 0 && !(isMarked && isBracket(grid, row)),
    ),
    title: isMarked ? sectionTitle : above.length === 1 ? above[0] : '',
    isMarked,
  };
}

export function tablesOf(grid: Grid): Table[] {
  if (grid.isNamed) return [];
  const all = range(0, grid.rows);
  const marked = all.filter(
    (row) =>
      hasHeaderMark(grid, row) ||
      (row > 0 && grid.cell(row - 1, 0) === 'BOS' && isBracket(grid, 0) && !isBracket(grid, row)),
  );
  const headers = marked.length > 0 ? marked : all.filter((row) => isHeader(grid, row));
  return headers.map((header, i) => {
    const next = headers[i + 1];
    const hasTitle = next !== undefined && marked.length === 0 && filledCells(grid, next - 1).length === 1;
    return tableAt(grid, header, next === undefined ? grid.rows : next - Number(hasTitle), marked.length > 0);
  });
}

/** The whole file as one table, under the first of its top rows that names the most fields. */
export function onlyTable(grid: Grid, file: string): Table {
  const counts = range(0, grid.isNamed ? 1 : Math.min(grid.rows, TOP_ROWS)).map((row) => {
    const fields = [...fieldsIn(filledCells(grid, row))].filter(
      (field) => !['date', 'price'].includes(field),
    );
    return fields.length + Number(fields.some((field) => AMOUNT_FIELDS.includes(field))) / 2;
  });
  const most = Math.max(0, ...counts);
  if (most > 0) return tableAt(grid, counts.indexOf(most), grid.rows, false);
  throw new EsgError(
    'INVALID_DATA',
    `${file} is not a list of positions. It needs a header such as ticker,quantity and a row for each position.`,
  );
}
