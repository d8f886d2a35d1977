import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { dayOfIso, isoDate } from '../cells/dates.js';
import { requireValueCount } from '../limits.js';
import type { DatedFileOptions } from '../options.js';
import type { Series } from './series.js';

/** Series side by side on one calendar. */
export interface Panel {
  readonly isDated: boolean;
  /** Ascending days since 1970, or row numbers from 0. */
  readonly days: Int32Array;
  readonly names: readonly string[];
  /** One column for each name, with NaN where the series has no value. */
  readonly columns: readonly Float64Array[];
}

/** Joins series on the union of their dates. */
export function outerJoin(series: readonly Series[], options: DatedFileOptions): Panel {
  const undated = series.find(({ entry }) => !entry.table.times)?.entry;
  if (undated && series.some(({ entry }) => entry.table !== undated.table)) {
    throw new EsgError(
      'INVALID_DATA',
      `${undated.reading.file} has no dates, so it cannot be joined with other files. Add a column of dates.`,
    );
  }
  if (undated && (options.from || options.to)) {
    throw new EsgError(
      'INVALID_OPTION',
      `${undated.reading.file} has no dates, so \`from\` and \`to\` do not apply. Drop them, or add a column of dates.`,
    );
  }
  const calendars = [...new Set(series.map(({ days }) => days))];
  const all = new Set<number>();
  if (calendars.length > 1) for (const calendar of calendars) for (const day of calendar) all.add(day);
  const days = calendars.length > 1 ? Int32Array.from(all).sort() : calendars[0];
  requireValueCount(days.length * series.length, options);
  const columns = series.map((one) => {
    if (one.days.length === days.length) return one.values;
    const column = new Float64Array(days.length).fill(Number.NaN);
    for (let from = 0, to = 0; from < one.days.length; to++)
      if (days[to] === one.days[from]) column[to] = one.values[from++];
    return column;
  });
  return { isDated: !undated, days, names: series.map(({ name }) => name), columns };
}

/**
 * Merges one series from two files, such as the downloads of two years. `advice` ends the error if the files
 * disagree.
 */
export function mergedSeries<One extends Series>(
  first: One,
  second: Series,
  options: DatedFileOptions,
  advice: string,
): One {
  const {
    days,
    columns: [earlier, later],
  } = outerJoin([first, second], options);
  const clash = earlier.findIndex((value, row) => Math.abs(value - later[row]) > 1e-9);
  if (clash >= 0)
    throw new EsgError(
      'AMBIGUOUS_DATA',
      `${first.entry.reading.file} and ${second.entry.reading.file} give different values of ${quote(first.name)} on ${isoDate(days[clash])}. ${advice}`,
    );
  const values = earlier.map((value, row) => (Number.isNaN(value) ? later[row] : value));
  return { ...first, days, values, unreadable: [...first.unreadable, ...second.unreadable] };
}

/** The panel with only the given rows, which must be in ascending order. */
export function keepRows(panel: Panel, rows: readonly number[]): Panel {
  if (rows.length === panel.days.length) return panel;
  const columns = panel.columns.map((column) => {
    const kept = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) kept[i] = column[rows[i]];
    return kept;
  });
  return { ...panel, days: Int32Array.from(rows, (row) => panel.days[row]), columns };
}

/** For each row, how many of the columns have no value. */
export function gapsByRow(columns: readonly Float64Array[], rows: number): Int32Array {
  const counts = new Int32Array(rows);
  for (const column of columns)
    for (let row = 0; row < rows; row++) if (Number.isNaN(column[row])) counts[row]++;
  return counts;
}

/** The ascending rows in which an asset has a price at or below zero, or the log return that leads to one. */
export function nonPositiveRows({ columns }: Panel, assets: number, arePrices: boolean): number[] {
  const floor = arePrices ? 0 : -Infinity;
  const rows = new Set<number>();
  for (const column of columns.slice(0, assets))
    for (let row = 0; row < column.length; row++) if (column[row] <= floor) rows.add(row);
  return [...rows].sort((a, b) => a - b);
}

/** `from` and `to` as days, open-ended where not given. */
export function dayRange({ from, to }: DatedFileOptions): { first: number; last: number } {
  return { first: from ? dayOfIso(from) : -Infinity, last: to ? dayOfIso(to) : Infinity };
}

/** `on 2024-01-31`, or `in row 7` of undated data. */
export function describeDay({ isDated }: Panel, day: number): string {
  return isDated ? `on ${isoDate(day)}` : `in row ${day + 1}`;
}

/** Throws for the first unreadable cell between the days `first` and `last`. */
export function requireReadable(series: readonly Series[], first: number, last: number): void {
  for (const { unreadable } of series) {
    const cell = unreadable.find(({ day }) => day >= first && day <= last);
    if (cell) throw cell.refusal();
  }
}
