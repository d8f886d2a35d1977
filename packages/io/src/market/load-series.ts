import { EsgError } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { isoDate } from '../cells/dates.js';
import { count, firstFew } from '../findings.js';
import { releasable, release } from '../formats/release.js';
import type { NumberColumn } from '../table/number-column.js';
import type { Column } from '../table/table.js';
import type { Entry } from './catalog.js';
import type { Series } from './series.js';
import { adjustedByTotalReturns, withoutPriceSigns } from './total-return.js';

interface Calendar {
  readonly days: Int32Array;
  /** Indices of the table's rows, oldest first. */
  readonly order: Int32Array;
}

/** Reads the numbers of the entries and sorts them by date, with one value for each day. */
export function loadSeries(entries: readonly Entry[]): Series[] {
  const columns = new Map<Column, NumberColumn>();
  const calendars = new Map<Int32Array, Calendar>();
  const load = (entry: Entry): Series => {
    const { table, column, indices, name } = entry;
    const numbers = columns.get(column) ?? table.readNumbers(column.index, column.heading);
    // A column is cached only if several series share it. Caching the others would double the memory.
    if (indices.length < table.rows.length) columns.set(column, numbers);
    const calendar = calendars.get(indices) ?? calendarOf(entry);
    calendars.set(indices, calendar);
    const own = numbers.unreadable.length > 0 ? new Set(indices) : null;
    const unreadable = numbers.unreadable
      .filter((i) => own?.has(i))
      .map((i) => ({ day: Math.floor(table.times?.[i] ?? i), refusal: () => numbers.refusal(i) }));
    const daily = oneADay(entry, calendar, numbers.values);
    if (!columns.has(column)) release(releasable(numbers.values));
    return {
      name,
      entry,
      days: calendar.days,
      isPercent: numbers.isPercent,
      unreadable,
      ...daily,
    };
  };
  return entries.map((entry) => {
    const series = withoutPriceSigns(load(entry));
    if (!entry.totalReturns) return series;
    return adjustedByTotalReturns(series, load({ ...entry, column: entry.totalReturns })) ?? series;
  });
}

function calendarOf({ table, indices, reading: { file, decisions, warnings } }: Entry): Calendar {
  const { times } = table;
  if (!times) return { days: indices, order: indices };
  const isNewestFirst = times[indices[0]] > times[indices[indices.length - 1]];
  let order = isNewestFirst ? indices.toReversed() : indices;
  const stray = order.findIndex((index, i) => i > 0 && times[index] < times[order[i - 1]]);
  if (stray >= 0) {
    order = order.toSorted((a, b) => times[a] - times[b]);
    if (!warnings.some(({ message }) => message.startsWith(`The rows of ${file} are not`)))
      warnings.push(
        warning(
          'ROWS_OUT_OF_ORDER',
          `The rows of ${file} are not in date order, and were sorted. Check for mistyped dates near ${table.grid.place(table.rows[indices[isNewestFirst ? indices.length - 1 - stray : stray]])}.`,
        ),
      );
  } else if (isNewestFirst) decisions.push(`${file} has its newest row first.`);
  const days: number[] = [];
  for (const index of order)
    if (Math.floor(times[index]) !== days.at(-1)) days.push(Math.floor(times[index]));
  return { days: Int32Array.from(days), order };
}

/** The last value of each day. */
function oneADay(
  { name, table, reading }: Entry,
  { days, order }: Calendar,
  printed: Float64Array,
): Pick<Series, 'values' | 'isIntraday'> {
  const values = new Float64Array(days.length).fill(Number.NaN);
  const { times } = table;
  const duplicates: number[] = [];
  for (let [i, slot] = [0, 0]; i < order.length; i++) {
    if (Math.floor(times?.[order[i]] ?? order[i]) !== days[slot]) slot++;
    else if (times && i > 0 && times[order[i]] === times[order[i - 1]]) duplicates.push(i);
    if (!Number.isNaN(printed[order[i]])) values[slot] = printed[order[i]];
  }
  if (!times || days.length === order.length) return { values, isIntraday: false };

  const conflicts = duplicates.filter((i) => Math.abs(printed[order[i]] - printed[order[i - 1]]) > 0);
  const datesOf = (list: number[]): string =>
    firstFew([...new Set(list.map((i) => Math.floor(times[order[i]])))].map(isoDate));
  if (conflicts.length > Math.max(3, days.length / 10)) {
    throw new EsgError(
      'AMBIGUOUS_DATA',
      `${reading.file} has duplicate dates with different values of ${quote(name)}: ${datesOf(conflicts)}. ` +
        'If its rows belong to several series, add a column "ticker". Otherwise keep one row for each date.',
    );
  }
  if (duplicates.length > 0) {
    reading.warnings.push(
      warning(
        'DUPLICATE_DATES',
        `${reading.file} has ${count(duplicates.length, 'duplicate date')}: ${datesOf(duplicates)}. ` +
          (conflicts.length > 0
            ? 'The values differ, and the later row is used: check which is right.'
            : 'Each is used once.'),
      ),
    );
  }
  const isIntraday = order.length - days.length > duplicates.length;
  if (isIntraday)
    reading.warnings.push(
      warning(
        'INTRADAY_ROWS',
        `${reading.file} has several times on one date; the last value of each day is used.`,
      ),
    );
  return { values, isIntraday };
}
