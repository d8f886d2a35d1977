// The expiry of an option, future or forward: in years for pricing, and in steps for the payoff.
import { isIsoDate } from '../data/market-data.js';
import type { Horizon } from './instrument.js';
import { daysBetween, INSTANT } from './schedule.js';
import type { Settlement } from './settlement.js';

const WEEKDAYS_A_YEAR = 261;
const DAYS_A_YEAR = 365;

export interface Expiry {
  readonly years: number;
  /** Where a step is a trading day, the step that ends with the expiry day. Null for other steps. */
  readonly lastStep: number | null;
}

/**
 * The expiry step is counted in trading days, because calendar time would misplace it: two trading days are
 * 2/252 of a year, but Wednesday to Friday is only 2/365.
 */
export function expiryOf(settlement: Settlement): Expiry {
  const years = settlement.yearsLeft();
  const { asOf, stepsAYear } = settlement.market;
  const { maturity = '' } = settlement.position;
  if (stepsAYear === null || stepsAYear < 200 || stepsAYear > 300) return { years, lastStep: null };
  const share = asOf && isIsoDate(maturity) ? weekdaysBetween(asOf, maturity) / WEEKDAYS_A_YEAR : years;
  return { years, lastStep: Math.max(1, Math.ceil(share * stepsAYear - INSTANT)) };
}

/** The number of weekdays after `from`, up to and including `to`. */
function weekdaysBetween(from: string, to: string): number {
  const days = daysBetween(from, to);
  const firstWeekday = new Date(from).getUTCDay();
  let count = 5 * Math.floor(days / 7);
  for (let day = 1; day <= days % 7; day++) count += Number((firstWeekday + day + 6) % 7 < 5);
  return count;
}

export interface Remaining {
  /** The years from the horizon to the expiry. */
  readonly left: number;
  /** For a contract that has expired by the horizon, the step whose level it pays on, from 1. Otherwise 0. */
  readonly paidAt: number;
}

/**
 * The time that remains at the horizon. It sets `horizon.needsPath` if the contract expires before the last
 * step.
 */
export function remainingAt({ years, lastStep }: Expiry, horizon: Horizon): Remaining {
  const left = years - horizon.years;
  if (lastStep === null ? left > INSTANT : lastStep > horizon.steps) {
    // Each trading day that is still to come lasts at least a calendar day.
    const least = lastStep === null ? 0 : Math.min(years, (lastStep - horizon.steps) / DAYS_A_YEAR);
    return { left: Math.max(left, least), paidAt: 0 };
  }
  const paidAt = lastStep ?? Math.max(1, Math.round(years * (horizon.market.stepsAYear ?? 1)));
  horizon.needsPath ||= paidAt < horizon.steps;
  return { left: 0, paidAt };
}
