import { type DateReadings, readDate } from '../cells/dates.js';
import { oneOf } from '../cells/words.js';
import type { Cell, Grid } from '../formats/grid.js';
import { range } from './sample.js';

/** A column that gives the time of day beside the dates. */
export interface TimeColumn {
  readonly column: number;
  /** The fraction of a day; NaN where the cell has none. */
  read(row: number): number;
}

const namesTime =
  oneOf(`time times hour hhmm hhmmss tradetime localtime timeutc timegmt utc uhrzeit zeit heure hora ora
  tijd tid czas godzina saat время 时间 時間 時刻 시간 시각`);

/**
 * The length of a day in each numeric format of a time: a fraction, hours, hhmm, hhmmss, and milliseconds to
 * nanoseconds.
 */
const DAY_LENGTHS = [1, 25, 2401, 240_001, 8.64e7, 2.4e8, 8.64e10, 8.64e13];

/**
 * Reads a time of day as a fraction of a day. It accepts `09:30`, `9:30:00 PM`, and a workbook's time, which
 * is dated on the workbook's epoch.
 */
export function clockTime(cell: Cell): number {
  // A workbook gives midnight as its epoch without a time.
  if (/^(1899-12-3[01]|1904-01-01)$/.test(String(cell))) return 0;
  const plain = /^(\d\d):(\d\d)(?::(\d\d))?$/.exec(String(cell));
  if (plain) return (3600 * Number(plain[1]) + 60 * Number(plain[2]) + Number(plain[3] ?? 0)) / 86_400;
  const clock = /^(?:(?:1899-12-3[01]|1904-01-01)T)?(\d\d?:\d\d.*)$/.exec(String(cell))?.[1];
  return (clock ? readDate(`1970-01-01 ${clock}`)?.[0] : undefined) ?? Number.NaN;
}

/**
 * Finds the column of times that belongs to `dates.column`. `top` are the first rows, and `sample` are some
 * rows of data.
 */
export function findTimeColumn(
  grid: Grid,
  dates: { readonly column: number; read(row: number): DateReadings | null },
  columns: readonly number[],
  top: readonly number[],
  sample: readonly number[],
): TimeColumn | null {
  const rows = sample.filter((row) => dates.read(row));
  const start = top.find((row) => dates.read(row)) ?? 0;
  for (const column of columns) {
    const cells = rows.map((row) => grid.cell(row, column)).filter((cell) => cell !== '');
    if (cells.length === 0) continue;
    if (cells.every((cell) => !Number.isNaN(clockTime(cell))))
      return { column, read: (row) => clockTime(grid.cell(row, column)) };
    const numberAt = (row: number): number => grid.plainNumber(row, column, '.');
    const numbers = [...rows, ...top.filter((row) => row >= start)].map(numberAt).filter(Number.isFinite);
    const length = DAY_LENGTHS.find((day) => numbers.every((value) => value >= 0 && value < day));
    if (numbers.length < cells.length || !length || (length > 1 && !numbers.every(Number.isInteger)))
      continue;
    const isHeaded = top.some((row) => !dates.read(row) && namesTime(grid.cell(row, column)));
    const isBare = start === 0 && column === dates.column + 1 && grid.columns > 2;
    // Only the order of the times within a day matters, so hhmm need not be turned into minutes.
    if (isHeaded || (isBare && advancesLikeTimes(grid, column, top)))
      return { column, read: (row) => numberAt(row) / length };
  }
  return null;
}

/**
 * Whether a column without a heading holds times. They must be valid as hhmm or hhmmss, and be ordered within
 * each date. If no date repeats, they must all be equal.
 */
function advancesLikeTimes(grid: Grid, column: number, top: readonly number[]): boolean {
  const cells = top.map((row) => String(grid.cell(row, column)));
  if (
    !cells.every((cell) =>
      /^([01]\d|2[0-3])[0-5]\d([0-5]\d)?$/.test(cell.padStart(cell.length > 4 ? 6 : 4, '0')),
    )
  )
    return false;
  const sameDay = range(1, top.length).filter(
    (row) => grid.cell(row, column - 1) === grid.cell(row - 1, column - 1),
  );
  if (sameDay.length === 0) return cells.every((cell) => cell === cells[0]);
  return new Set(sameDay.map((row) => Math.sign(Number(cells[row]) - Number(cells[row - 1])))).size === 1;
}
