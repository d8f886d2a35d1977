import { unguardFormula } from '../write/csv.js';

export type DecimalMark = '.' | ',';

/** A typed number, or trimmed text. An empty or absent cell is `''`; a typed date is ISO text. */
export type Cell = string | number;

/** The cells of a file of any format, before anything is known about what they mean. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
  /** The separator of delimited text, or null for other formats. */
  readonly separator: string | null;
  /** The first row is known to hold the column names. */
  readonly isNamed?: boolean;
  /** Text that the format stores beside the table, by key. */
  readonly metadata?: ReadonlyMap<string, string>;
  cell(row: number, column: number): Cell;
  /** Quickly reads a plain number such as -12.5. It gives NaN for every other cell. */
  plainNumber(row: number, column: number, mark: DecimalMark): number;
  /** Whether a workbook shows the cell's number as a percent. */
  showsPercent?(row: number, column: number): boolean;
  /** How many cells the row has, empty ones included. */
  width(row: number): number;
  /** Where the user finds the row, such as `line 7`. */
  place(row: number): string;
  /** Frees the file's content. No cell can be read afterwards. */
  release?(): void;
}

/** A grid over values that a library has already typed. */
export function typedGrid(
  rows: number,
  columns: number,
  valueAt: (row: number, column: number) => unknown,
  place: (row: number) => string,
): Grid {
  return {
    rows,
    columns,
    separator: null,
    cell: (row, column) => toCell(valueAt(row, column)),
    plainNumber(row, column) {
      const value = valueAt(row, column);
      if (typeof value === 'bigint') return Number(value);
      return typeof value === 'number' && Number.isFinite(value) ? value : Number.NaN;
    },
    width: () => columns,
    place,
  };
}

/** A grid whose first row is `names`, with one list of values for each column. */
export function namedGrid(
  names: readonly string[],
  columns: readonly ArrayLike<unknown>[],
  metadata?: ReadonlyMap<string, string>,
): Grid {
  const records = columns.reduce((most, column) => Math.max(most, column.length), 0);
  return namedTable(names, records, (record, column) => columns[column]?.[record], metadata);
}

/** A grid whose first row is `names`, over records that are counted from 0. */
export function namedTable(
  names: readonly string[],
  records: number,
  valueOfRecord: (record: number, column: number) => unknown,
  metadata?: ReadonlyMap<string, string>,
): Grid {
  const valueAt = (row: number, column: number): unknown =>
    row === 0 ? names[column] : valueOfRecord(row - 1, column);
  return {
    ...typedGrid(records + 1, names.length, valueAt, (row) => `record ${row}`),
    isNamed: true,
    metadata,
  };
}

/**
 * Reads a cell as a name. In CSV, it removes the apostrophe that stops a spreadsheet from running the text as
 * a formula.
 */
export function nameIn(grid: Grid, row: number, column: number): string {
  const text = String(grid.cell(row, column));
  return grid.separator === null ? text : unguardFormula(text);
}

export function transpose(grid: Grid): Grid {
  return {
    rows: grid.columns,
    columns: grid.rows,
    separator: grid.separator,
    cell: (row, column) => grid.cell(column, row),
    plainNumber: (row, column, mark) => grid.plainNumber(column, row, mark),
    showsPercent: (row, column) => grid.showsPercent?.(column, row) ?? false,
    width: () => grid.rows,
    release: grid.release,
    place: (row) => `column ${row + 1}`,
  };
}

function toCell(value: unknown): Cell {
  if (typeof value === 'string') return value.trim();
  if (value === null || value === undefined || Number.isNaN(value)) return '';
  if (typeof value === 'bigint' || Number.isFinite(value)) return Number(value);
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '') ?? 'invalid date';
  return typeof value === 'object' ? '(nested value)' : String(value);
}
