// Measures the length of a row of the data, which is also the length of a simulated step.

import type { DataRange } from './data-range.js';
import type { Frequency } from './frequency.js';
import type { MarketData } from './market-data.js';

const UNITS: Readonly<Record<Frequency, { readonly name: string; readonly aYear: number }>> = {
  daily: { name: 'day', aYear: 252 },
  weekly: { name: 'week', aYear: 52 },
  monthly: { name: 'month', aYear: 12 },
  quarterly: { name: 'quarter', aYear: 4 },
  annual: { name: 'year', aYear: 1 },
};

/** The common calendars, in rows per year. Holidays make a measured figure differ slightly from these. */
const CALENDARS = [365, 252, 52, 26, 24, 12, 4, 2, 1];
const CALENDAR_TOLERANCE = 0.12;
/** With fewer rows, a single holiday could make the data look like another calendar. */
const FEWEST_DAILY_ROWS = 15;
const MILLISECONDS_A_DAY = 86_400_000;
const DAYS_A_YEAR = 365.25;

/** The name of one step, such as `day` or `quarter`. @internal */
export function stepName(frequency: Frequency): string {
  return UNITS[frequency].name;
}

/** Rows a year on the usual calendar of a frequency. @internal */
export function usualStepsAYear(frequency: Frequency): number {
  return UNITS[frequency].aYear;
}

/** Rows a year, measured from the dates: 252 for trading days, 365 with weekends, 26 for fortnights. */
export function stepsAYear(source: MarketData | DataRange): number {
  const { frequency } = source;
  if ('fitRows' in source)
    return source.stepsAYear ?? betweenEnds(source.start, source.fitEnd, source.fitRows, frequency);
  const { dates, rows } = source;
  const measured = betweenEnds(dates?.[0], dates?.at(-1), rows, frequency);
  return !dates || measured === usualStepsAYear(frequency) || measured === 365
    ? measured
    : withoutGaps(dates);
}

function betweenEnds(
  start: string | null | undefined,
  end: string | null | undefined,
  rows: number,
  frequency: Frequency,
): number {
  if (!start || !end || rows < (frequency === 'daily' ? FEWEST_DAILY_ROWS : 2))
    return usualStepsAYear(frequency);
  return nearestCalendar((Date.parse(end) - Date.parse(start)) / MILLISECONDS_A_DAY / (rows - 1));
}

// The result is cached, because a backtest asks about the same dates on every day.
const measuredWithoutGaps = new WeakMap<readonly string[], number>();

/** Rows per year with long gaps left out, so that missing months do not make the other rows look longer. */
function withoutGaps(dates: readonly string[]): number {
  let measured = measuredWithoutGaps.get(dates);
  if (measured !== undefined) return measured;
  const days = Float64Array.from(dates, (date) => Date.parse(date) / MILLISECONDS_A_DAY);
  const spacings = days.subarray(1).map((day, row) => day - days[row]);
  const longest = Math.max(14, 2.5 * spacings.toSorted()[spacings.length >> 1]);
  const usual = spacings.filter((spacing) => spacing <= longest);
  measured = nearestCalendar(usual.reduce((sum, spacing) => sum + spacing) / usual.length);
  measuredWithoutGaps.set(dates, measured);
  return measured;
}

function nearestCalendar(daysAStep: number): number {
  const measured = DAYS_A_YEAR / daysAStep;
  const distance = (calendar: number): number => Math.abs(measured / calendar - 1);
  const nearest = CALENDARS.reduce((best, next) => (distance(next) < distance(best) ? next : best));
  return distance(nearest) <= CALENDAR_TOLERANCE ? nearest : measured;
}
