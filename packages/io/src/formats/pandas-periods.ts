import { endOfMonth, isoDate } from '../cells/dates.js';

const WEEKDAYS = ['SUN', 'MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT'];
const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];
const SECONDS = new Map(Object.entries({ h: 3600, H: 3600, min: 60, T: 60, s: 1, S: 1 }));

/** The frequency, such as `M` or `W-FRI`, of each column of periods that pandas lists in a file's metadata. */
export function periodColumns(metadata: ReadonlyMap<string, string> | null | undefined): Map<string, string> {
  // Python writes NaN and Infinity into JSON, which has no such words.
  const json = (metadata?.get('pandas') ?? '{}').replace(
    /("(?:[^"\\]|\\.)*")|-?Infinity|NaN/g,
    (_, text) => text ?? 'null',
  );
  const { columns = [] } = JSON.parse(json) as {
    columns?: { field_name?: string; name?: string; numpy_type?: string }[];
  };
  return new Map(
    columns.flatMap((column) => {
      const frequency = /^period\[(.+)\]$/.exec(column.numpy_type ?? '')?.[1];
      return frequency ? [[String(column.field_name ?? column.name), frequency] as const] : [];
    }),
  );
}

/**
 * Converts pandas periods, which are counted from the period that contains 1970-01-01. A period becomes its
 * last day, or its start time if it is shorter than a day.
 */
export function periodDates(ordinals: ArrayLike<unknown>, frequency: string): ArrayLike<unknown> {
  const [unit, anchor] = frequency.split('-');
  const seconds = SECONDS.get(unit.replace(/^\d+/, ''));
  if (seconds)
    return Array.from(ordinals, (n) =>
      n === null || Math.abs(Number(n)) > 1e11 ? null : new Date(1000 * seconds * Number(n)),
    );
  const lastMonth = MONTHS.indexOf(anchor ?? 'DEC');
  const monthEnd = (months: number): number =>
    endOfMonth(1970 + Math.floor(months / 12), (((months % 12) + 12) % 12) + 1);
  const yearEnd = (n: number): number => monthEnd(12 * n + lastMonth);
  const lastDay: Record<string, ((n: number) => number) | undefined> = {
    D: (n) => n,
    // Day 0 is a Thursday.
    B: (n) => n + 2 * Math.floor((n + 3) / 5),
    W: (n) => 7 * n - 4 + WEEKDAYS.indexOf(anchor ?? 'SUN'),
    M: monthEnd,
    Q: (n) => monthEnd(3 * n + lastMonth - 9),
    A: yearEnd,
    Y: yearEnd,
  };
  const dayOf = lastDay[unit];
  if (!dayOf) throw new Error(`periods of ${frequency} are not supported`);
  return Array.from(ordinals, (n) =>
    Math.abs(Number(n ?? Number.NaN)) < 1e6 ? isoDate(dayOf(Number(n))) : null,
  );
}
