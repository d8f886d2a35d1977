import {
  type DateReadings,
  dayOf,
  endOfMonth,
  inAnyOrder,
  readDate,
  weekdayOf,
  YEARS_BEFORE_ROC,
} from './dates.js';

/** A way to store a date as one number. */
export interface NumericDates {
  readonly description: string;
  /** A warning that the numbers may mean other dates, with the remedy. */
  readonly doubt?: string;
  read(value: number): DateReadings | null;
}

/** Excel counts days from 1899-12-30, because it treats 1900 as a leap year. */
const EXCEL_DAYS_TO_1970 = 25_569;

/** A number up to this size is not a date. It is a count, or a year in a note. */
const LAST_YEAR = 2200;

/** The date of a count of days since 1970. A count that would lie beyond about the year 2200 is no date. */
const elapsed = (days: number): DateReadings | null => (Math.abs(days) < 84_000 ? inAnyOrder(days) : null);

function eightDigits(value: number): DateReadings | null {
  if (!Number.isInteger(value)) return null;
  const digits = (power: number, size: number): number => Math.floor(value / 10 ** power) % 10 ** size;
  const yearFirst =
    value < 1e8 && digits(4, 4) >= 1800 && digits(4, 4) < 2200
      ? dayOf(digits(4, 4), digits(2, 2), digits(0, 2))
      : Number.NaN;
  if (!Number.isNaN(yearFirst)) return inAnyOrder(yearFirst);
  const [first, second, year] = [digits(6, 9), digits(4, 2), digits(0, 4)];
  const readings = [dayOf(year, second, first), dayOf(year, first, second), Number.NaN] as const;
  if (!readings.every(Number.isNaN)) return readings;
  return value < 1.5e6
    ? inAnyOrder(dayOf(digits(4, 4) + YEARS_BEFORE_ROC, digits(2, 2), digits(0, 2)))
    : null;
}

/** Year, month and day in two digits each, in any of the orders. */
const SIX_DIGITS: NumericDates = {
  description: 'six digits',
  read: (value) =>
    Number.isInteger(value) && value < 1e6
      ? readDate(
          String(value)
            .padStart(6, '0')
            .replace(/\B(?=(..)+$)/g, '/'),
        )
      : null,
};

const unix = (unit: string, perSecond: number): NumericDates & { range: [number, number] } => ({
  description: `Unix time in ${unit}, taken in UTC`,
  range: [1e8 * perSecond, 5e9 * perSecond],
  read: (value) => (value > 0 && value <= LAST_YEAR ? null : elapsed(value / perSecond / 86_400)),
});

/** The ranges do not overlap, so the size of a column's numbers identifies the scheme. */
const SCHEMES: readonly (NumericDates & { range: [number, number] })[] = [
  {
    // Shiller writes October 1871 as 1871.1.
    description: 'year.month',
    range: [1800, LAST_YEAR],
    read(value) {
      const month = 100 * (value - Math.floor(value));
      const isWhole = Math.abs(month - Math.round(month)) < 1e-6;
      return isWhole ? inAnyOrder(endOfMonth(Math.floor(value), Math.round(month))) : null;
    },
  },
  {
    description: 'Excel serial numbers',
    range: [10_000, 80_000],
    read: (value) => (value > LAST_YEAR ? elapsed(value - EXCEL_DAYS_TO_1970) : null),
  },
  {
    description: 'yyyymm',
    range: [180_000, 220_000],
    read: (value) =>
      Number.isInteger(value) ? inAnyOrder(endOfMonth(Math.floor(value / 100), value % 100)) : null,
  },
  { description: 'eight digits', range: [1e6, 3.2e7], read: eightDigits },
  unix('seconds', 1),
  unix('milliseconds', 1e3),
  {
    description: 'yyyymmddhhmmss',
    range: [1.8e13, 2.2e13],
    read: (value) =>
      inAnyOrder((eightDigits(Math.floor(value / 1e6))?.[2] ?? Number.NaN) + (value % 1e6) / 24e4),
  },
  unix('microseconds', 1e6),
  unix('nanoseconds', 1e9),
];

/** The scheme under which most of the sampled numbers of a column are dates, if there is one. */
export function numericDates(sample: readonly number[], hasSixDigits = false): NumericDates | null {
  const usual = sample.map(Math.abs).sort((a, b) => a - b)[sample.length >> 1];
  const scheme = SCHEMES.find(({ range }) => usual >= range[0] && usual < range[1]);
  const shareOf = ({ read }: NumericDates): number =>
    sample.filter((value) => read(value)).length / sample.length;
  // No program pads a serial number with zeros.
  const isPadded = hasSixDigits && usual < 1e5;
  if (scheme && !isPadded && shareOf(scheme) >= 0.6) return scheme;
  return hasSixDigits && shareOf(SIX_DIGITS) > 0.9 ? SIX_DIGITS : null;
}

/** The days from which other programs count: 1970 for pandas, R and Arrow, and 1960 for SAS and Stata. */
const EPOCHS = [
  { description: 'days since 1970', day: 0 },
  { description: 'days since 1960', day: -3653 },
];

/**
 * Chooses the day from which the counts start. If all of them would lie before 1970 as Excel serial numbers,
 * they may come from another program. Each epoch puts weekends and month ends on different counts, which
 * identifies it.
 */
export function inferEpoch(excel: NumericDates, counts: readonly number[]): NumericDates {
  if (excel.description !== 'Excel serial numbers' || counts.some((count) => count >= EXCEL_DAYS_TO_1970))
    return excel;
  const isMonthStart = (day: number): boolean => new Date(day * 86_400_000).getUTCDate() === 1;
  const fits = (start: number): boolean => {
    const days = counts.map((count) => Math.floor(count) + start);
    const weekdays = new Set(days.map(weekdayOf));
    const isTradingWeek =
      weekdays.has(0) && weekdays.has(4) && !weekdays.has(6) && (start < -1e4 || !weekdays.has(5));
    return isTradingWeek || days.every(isMonthStart) || days.every((day) => isMonthStart(day + 1));
  };
  if (fits(-EXCEL_DAYS_TO_1970)) return excel;
  const epoch = EPOCHS.find(({ day }) => fits(day));
  if (epoch)
    return {
      description: epoch.description,
      read: (value) => (value > LAST_YEAR ? elapsed(value + epoch.day) : null),
    };
  return {
    ...excel,
    doubt: 'If the numbers count days from 1970 or 1960, and not as Excel does, export them as dates.',
  };
}
