// When a position matures and pays its coupons, in years from the as-of date.
import { isIsoDate } from '../data/market-data.js';

const DAYS_A_YEAR = 365;
const MILLISECONDS_A_DAY = 86_400_000;
/** Times that differ by less than this are the same time. */
export const INSTANT = 1e-9;

/** `30D`, `2W`, `6M` or `8.5Y` in years; null for any other text. */
export function lengthOfTime(text: string): number | null {
  const match = /^(\d+\.?\d*|\.\d+)\s*([dwmy])$/i.exec(text.trim());
  if (!match) return null;
  const count = Number(match[1]);
  const unit = match[2].toUpperCase();
  return unit === 'Y' ? count : unit === 'M' ? count / 12 : (count * (unit === 'W' ? 7 : 1)) / DAYS_A_YEAR;
}

export function daysBetween(from: string, to: string): number {
  return Math.round((Date.parse(to) - Date.parse(from)) / MILLISECONDS_A_DAY);
}

/** The years to a maturity. It is null for invalid text, and for a date if the as-of date is unknown. */
export function yearsTo(maturity: string, asOf: string | null): number | null {
  if (!isIsoDate(maturity)) return lengthOfTime(maturity);
  return asOf === null ? null : daysBetween(asOf, maturity) / DAYS_A_YEAR;
}

export interface CouponSchedule {
  /** Ascending, and all after the as-of date. The last is the maturity. */
  readonly times: readonly number[];
  /** How much of the first coupon's period is still to run, up to 1. */
  readonly firstShare: number;
}

/** Coupon dates roll back from the maturity, and are not moved off holidays. */
export function couponSchedule(maturity: string, asOf: string | null, frequency: number): CouponSchedule {
  const length = lengthOfTime(maturity);
  const [today, monthsBefore] = [Date.parse(asOf ?? ''), rollingBack(maturity)];
  const timeOf = (periods: number): number =>
    length === null
      ? (monthsBefore((periods * 12) / frequency) - today) / MILLISECONDS_A_DAY / DAYS_A_YEAR
      : length - periods / frequency;
  const times: number[] = [];
  let time = timeOf(0);
  for (; time > INSTANT; time = timeOf(times.length)) times.push(time);
  times.reverse();
  return { times, firstShare: Math.min(1, times[0] / (times[0] - time)) };
}

/**
 * Returns a function that gives the date some months before `date`. A month end maps to a month end, and a
 * day that the month lacks becomes its last day.
 */
function rollingBack(date: string): (months: number) => number {
  const [year, month, day] = date.split('-').map(Number);
  const isMonthEnd = Date.UTC(year, month - 1, day) === Date.UTC(year, month, 0);
  return (months) => {
    const monthEnd = Date.UTC(year, month - months, 0);
    return isMonthEnd ? monthEnd : Math.min(Date.UTC(year, month - 1 - months, day), monthEnd);
  };
}
