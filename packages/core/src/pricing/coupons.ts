// The fixed payments of bonds, linkers and swaps.
import type { Curve } from '../data/curves.js';
import { quote } from '../errors.js';
import { warning } from '../warnings.js';
import { LEAST_DISCOUNT, ZeroCurve } from './curve.js';
import { type Field, isNumber } from './instrument.js';
import { type CouponSchedule, couponSchedule } from './schedule.js';
import type { OpenPosition, Settlement } from './settlement.js';

/** The currencies whose bonds usually pay twice a year. Most others pay once. */
const SEMI_ANNUAL = ['USD', 'GBP', 'JPY', 'CAD', 'AUD', 'NZD'];

export const COUPON: Field = {
  isValid: (value) => value === 'par' || isNumber(value),
  wanted: 'percent a year, 0 for none, or "par"',
  cell: 'percent',
  headings: 'coupon_rate cpn kupon cupón cedola',
  words: [
    ['par', 'par'],
    [0, 'zero'],
  ],
  usual: [0.1, 50],
};

export const FREQUENCY: Field = {
  isValid: (value) => [0, 1, 2, 3, 4, 6, 12].includes(value as number),
  wanted: '1, 2, 3, 4, 6 or 12 coupons a year',
  headings: 'freq coupon_frequency payment_frequency payments_a_year payments_per_year',
  words: [
    [1, 'annual annually yearly a 1y 12m jährlich'],
    [2, 'semiannual semiannually semi halfyearly s sa 6m halbjährlich'],
    [4, 'quarterly q 3m'],
    [12, 'monthly m 1m'],
  ],
  ignored: true,
};

export function couponFault({ frequency, coupon, price }: OpenPosition): string | undefined {
  if (frequency === 0 && coupon !== 0) return `has a coupon and the frequency 0. Give ${FREQUENCY.wanted}.`;
  if (coupon === 'par' && price !== undefined)
    return 'has a price and the coupon "par", which makes it worth 100. Give its coupon, or leave out the price.';
  return undefined;
}

export function couponLabel({ coupon }: OpenPosition): string | undefined {
  return isNumber(coupon) ? `${coupon}%` : coupon;
}

/** The dates of a position's payments, on today's curve. */
export interface Periods extends CouponSchedule {
  readonly curve: Curve;
  readonly frequency: number;
  /** The discount factor of each payment, without a spread. */
  readonly discounts: readonly number[];
}

export function periodsOf(settlement: Settlement, curve: Curve): Periods {
  const { position, market } = settlement;
  const years = settlement.yearsLeft();
  const zeros = new ZeroCurve(curve, years);
  zeros.update(market.levels as Float64Array);
  if (curve.quote === 'par' && !(zeros.discount(years) > 2 * LEAST_DISCOUNT))
    throw settlement.fault(
      `cannot be valued: no discount factors fit the par yields of ${quote(curve.name)}. Check their unit (\`ratesIn\`).`,
    );
  const frequency = position.frequency || 2;
  const schedule = couponSchedule(position.maturity ?? '', market.asOf, frequency);
  return { ...schedule, curve, frequency, discounts: schedule.times.map((time) => zeros.discount(time)) };
}

/** The payments on a face amount of 1. The last payment includes the principal. */
export interface FixedLeg extends Pick<Periods, 'times' | 'discounts'> {
  readonly payments: readonly number[];
  /** The interest that has accrued in the current period up to today. */
  readonly accrued: number;
}

/**
 * Builds the fixed leg. A `par` coupon is the one that makes the leg worth 1 when discounted at the curve
 * plus `spread`.
 */
export function fixedLeg(settlement: Settlement, periods: Periods, spread = 0): FixedLeg {
  const { times, discounts, frequency, firstShare } = periods;
  const { coupon } = settlement.position;
  if (coupon === 0)
    return { times: times.slice(-1), discounts: discounts.slice(-1), payments: [1], accrued: 0 };
  warnOfTerms(settlement);
  const rate = Number(coupon) / 100 / frequency;
  let coupons = times.map(() => rate);
  if (coupon === 'par') {
    // A par bond is issued today, so a short first period pays only part of a coupon.
    const shares = times.map((_, i) => (i === 0 ? firstShare : 1));
    const overSpread = discounts.map((discount, i) => discount * Math.exp(-spread * times[i]));
    const annuity = overSpread.reduce((sum, discount, i) => sum + shares[i] * discount, 0);
    coupons = shares.map((share) => (share * (1 - overSpread[times.length - 1])) / annuity);
  }
  const payments = coupons.map((amount, i) => amount + Number(i === times.length - 1));
  return { times, discounts, payments, accrued: coupon === 'par' ? 0 : rate * (1 - firstShare) };
}

function warnOfTerms(settlement: Settlement): void {
  const { coupon, frequency } = settlement.position;
  if (isNumber(coupon) && coupon > 0 && coupon < 0.1)
    settlement.warn(
      'COUPON_UNIT',
      `has a coupon of ${coupon}% a year. Coupons are in percent: write 4.5 for 4.5%.`,
    );
  const currency =
    settlement.wiring.currency ?? /^[A-Z]{3}\b/.exec(settlement.wiring.curve()?.name ?? '')?.[0];
  if (frequency !== undefined || currency === undefined || SEMI_ANNUAL.includes(currency)) return;
  const message = `Positions in ${currency} that give no frequency are taken to pay twice a year, though many such bonds and swaps pay once. Give their frequency.`;
  settlement.warnings.push(warning('FREQUENCY_ASSUMED', message));
}
