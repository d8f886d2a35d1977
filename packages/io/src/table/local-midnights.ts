import { warning } from '@esg/core/authoring';
import { endOfMonth, isoDate, MILLISECONDS_A_DAY, weekdayOf } from '../cells/dates.js';
import type { Reading } from '../findings.js';
import type { Cell } from '../formats/grid.js';
import { sampleOf } from './sample.js';

const QUARTER_HOURS = 96;
/**
 * The earliest local midnight, as a fraction of the UTC day. In New Zealand's summer, midnight is 11:00 UTC
 * of the day before.
 */
const EARLIEST = 0.45;

/**
 * East of Greenwich, a local midnight that is stored in UTC falls on the day before. Such times are moved to their
 * own day, in place. `cellOf` gives a time as it is written.
 */
export function mendLocalMidnights(
  times: Float64Array,
  cellOf: (index: number) => Cell,
  { file, warnings }: Reading<unknown>,
): void {
  const isLate = (time: number): boolean => time - Math.floor(time) > EARLIEST;
  const clocks = new Set(sampleOf(times, 2000).map((time) => Math.round((time - Math.floor(time)) * 86_400)));
  const [first, last] = [Math.min(...clocks), Math.max(...clocks)];
  // Summer time gives a second time of day, which in London is midnight itself.
  const isMidnight = (seconds: number): boolean =>
    seconds % (86_400 / QUARTER_HOURS) === 0 &&
    (seconds === 0 ? last === 23 * 3600 : isLate(seconds / 86_400));
  if (clocks.size > 3 || ![...clocks].every(isMidnight) || (first > 0 && last - first > 7200)) return;
  const late = [...new Set(times)].filter(isLate).map(Math.floor);
  if (late.length < 3 || !areADayEarly(late)) return;
  const written = cellOf(times.findIndex(isLate));
  // Markets in the Gulf do trade from Sunday to Thursday, so a time without a zone is weaker evidence.
  const isUtc = typeof written === 'number' || /^\d+$|(z|utc|gmt|\+00(:?00)?)$/i.test(written);
  if (/\d:\d\d.*[+-](?!00)\d\d(:?\d\d)?$/.test(String(written))) return;
  if (!isUtc && clocks.size === 1) {
    warnings.push(
      warning(
        'DATES_A_DAY_EARLY',
        `The timestamps of ${file} look like local midnights stored in UTC. If so, each date is a day early: ` +
          'export dates without a time, or end each time with Z.',
      ),
    );
    return;
  }
  const example = times.find(isLate) ?? 0;
  for (let i = 0; i < times.length; i++) times[i] = Math.ceil(times[i]);
  warnings.push(
    warning(
      'DATES_MOVED',
      `The timestamps of ${file} are read as local midnights stored in UTC, so a time late on ${isoDate(example)} becomes ${isoDate(example + 1)}. ` +
        'If that is wrong, export dates without a time.',
      'info',
    ),
  );
}

/**
 * Whether adding one day gives a usual calendar: Monday to Friday, the first days of months, or the last days
 * of months.
 */
function areADayEarly(days: readonly number[]): boolean {
  const shareOn = (...weekdays: number[]): number =>
    days.filter((day) => weekdays.includes(weekdayOf(day))).length / days.length;
  const endsMonth = (day: number): boolean => {
    const date = new Date(day * MILLISECONDS_A_DAY);
    return day === endOfMonth(date.getUTCFullYear(), date.getUTCMonth() + 1);
  };
  return (
    (shareOn(6) > 0.1 && shareOn(4, 5) < 0.02) ||
    days.every(endsMonth) ||
    days.every((day) => endsMonth(day + 1))
  );
}
