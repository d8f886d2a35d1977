import { EsgError, quote } from '../errors.js';

const LENGTH = /^(\d+\.?\d*|\.\d+) ?([dwmqy])$/i;
const YEARS: Readonly<Record<string, number>> = { d: 1 / 365, w: 1 / 52, m: 1 / 12, q: 1 / 4, y: 1 };
/**
 * The largest relative difference between a length of time and the whole number of steps that it is rounded
 * to.
 */
const ROUNDING_TOLERANCE = 0.1;
const MIN_DAILY_STEPS_PER_YEAR = 200;

/** @internal */
export function isLengthOfTime(text: string): boolean {
  return LENGTH.test(text);
}

/**
 * The steps in a length of time such as `10d`, `6m` or `30y`. In daily data a day is a row, so `10d` is ten trading
 * days.
 */
export function stepsIn(length: string, stepsAYear: number): number {
  const [, amount, letter] = LENGTH.exec(length) ?? [];
  if (!letter)
    throw new EsgError(
      'INVALID_OPTION',
      `${quote(length)} is not a length of time. Write it like 10d, 2w, 6m, 1q or 30y.`,
    );
  const unit = letter.toLowerCase();
  const isDaily = stepsAYear >= MIN_DAILY_STEPS_PER_YEAR;
  const each =
    isDaily && unit === 'd'
      ? 1
      : isDaily && unit === 'w'
        ? Math.round(stepsAYear / 52)
        : YEARS[unit] * stepsAYear;
  const steps = Number(amount) * each;
  const whole = Math.round(steps);
  if (whole >= 1 && Math.abs(whole - steps) <= ROUNDING_TOLERANCE * steps) return whole;
  throw new EsgError(
    'INVALID_OPTION',
    `${length} is ${Number(steps.toPrecision(3))} steps of these data, which have ${Number(stepsAYear.toPrecision(3))} a year. Ask for a whole number of steps.`,
  );
}
