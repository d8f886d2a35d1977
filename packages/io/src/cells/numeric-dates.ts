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
  /** Why the numbers might mean other dates, and the way out. */
  readonly doubt?: string;
  read(value: number): DateReadings | null;
}

/** Excel counts from 1899-12-30, given its belief that 1900 was a leap year. */
const EXCEL_DAYS_TO_1970 = 25_569;

/** Numbers up to this are counts, or years in a note. */
const LAST_YEAR = 2200;

/** Larger counts of days would be dates past the year 2200. */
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

/** The ranges do not overlap, so the size of a column's numbers says which they are. */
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

/** The scheme under which nearly all of a sample of a column's numbers are dates, if there is one. */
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

/** Where other programs start to count days: pandas, R and Arrow, then SAS and Stata. */
const EPOCHS = [
  { description: 'days since 1970', day: 0 },
  { description: 'days since 1960', day: -3653 },
];

/**
 * Counts of days that as Excel's would all lie before 1970 may be another program's. Each start puts the weekends and
 * the ends of months elsewhere, which tells them apart.
 */
export function settleEpoch(excel: NumericDates, counts: readonly number[]): NumericDates {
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
