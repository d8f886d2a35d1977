import { kindOf } from '../../data/factors.js';
import { quote } from '../../errors.js';
import { warning } from '../../warnings.js';
import { type CashFlows, priceCashFlows } from '../cash-flows.js';
import { LEAST_DISCOUNT, ZeroCurve } from '../curve.js';
import { type Field, type Instrument, isNumber, isText, MATURITY } from '../instrument.js';
import { couponSchedule } from '../schedule.js';
import type { Settlement } from '../settlement.js';

const COUPON: Field = {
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

const FREQUENCY: Field = {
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

const SPREAD: Field = {
  isValid: (value) => isNumber(value) || isText(value),
  wanted: 'a number in percent, or the name of a rate',
  cell: 'percent',
  headings: 'credit_spread z_spread',
  orColumn: true,
  usual: [0.05, 30],
};

/** A bond with a fixed coupon. A unit is a face amount of 1, and its price includes the accrued interest. */
export const bond: Instrument<CashFlows> = {
  type: 'bond',
  spellings: `bonds note notes bill t_bill t_note t_bond treasury treasuries gilt bund government_bond govt_bond
    corporate_bond corp_bond fixed_income fixed_rate_bond anleihe anleihen obligation bono obbligazione`,
  fields: { maturity: MATURITY, coupon: COUPON, frequency: FREQUENCY, spread: SPREAD },
  required: ['maturity', 'coupon'],
  overlooks: ['volatility', 'dividend'],
  counts: 'face',
  isAssetClass: true,
  fault: ({ frequency, coupon }) =>
    frequency === 0 && coupon !== 0
      ? `has a coupon and the frequency 0. Give ${FREQUENCY.wanted}.`
      : undefined,
  label: ({ coupon }) => (isNumber(coupon) ? `${coupon}%` : coupon),
  needs: (wiring) => [wiring.column('spread'), ...(wiring.curve()?.factors ?? [])],
  settle,
  pricer: priceCashFlows,
};

function settle(settlement: Settlement): CashFlows {
  const { position, market } = settlement;
  const { coupon } = position;
  if (isNumber(coupon) && coupon > 0 && coupon < 0.1)
    settlement.warn(
      'COUPON_UNIT',
      `has a coupon of ${coupon}% a year. Coupons are in percent: write 4.5 for 4.5%.`,
    );
  const years = settlement.yearsLeft();
  const curve = settlement.requireCurve(years);
  const { spread = 0, spreadFactor } = spreadOf(settlement);
  const spreadToday = spreadFactor === undefined ? spread : settlement.levelOf(spreadFactor);

  const zeros = new ZeroCurve(curve, years);
  zeros.update(market.levels as Float64Array);
  if (curve.quote === 'par' && !(zeros.discount(years) > 2 * LEAST_DISCOUNT))
    throw settlement.fault(
      `cannot be valued: no discount factors fit the par yields of ${quote(curve.name)}. Check their unit (\`ratesIn\`).`,
    );
  const frequency = position.frequency || 2;
  const schedule = couponSchedule(position.maturity ?? '', market.asOf, frequency);
  const times = coupon === 0 ? [years] : schedule.times;
  let coupons = times.map(() => Number(coupon) / 100 / frequency);
  if (coupon === 'par') {
    // It is issued today, so a first period that is short pays a part of a coupon.
    const shares = times.map((_, i) => (i === 0 ? schedule.firstShare : 1));
    const discounts = times.map((time) => zeros.discount(time) * Math.exp(-spreadToday * time));
    const annuity = discounts.reduce((sum, discount, i) => sum + shares[i] * discount, 0);
    coupons = shares.map((share) => (share * (1 - discounts[times.length - 1])) / annuity);
  }
  const payments = coupons.map((amount, i) => amount + Number(i === times.length - 1));
  const flows = { curve, spread, spreadFactor, times, payments };
  const raised = (by: number): CashFlows => ({ ...flows, spread: spread + by });
  return spread === 0 ? flows : { ...flows, quoted: { kind: 'spread', name: 'fixed spreads', raised } };
}

function spreadOf(settlement: Settlement): Pick<CashFlows, 'spread' | 'spreadFactor'> {
  const { spread } = settlement.position;
  if (!spread) return {};
  if (typeof spread === 'string') {
    const spreadFactor = settlement.column('spread', 'rate');
    if (kindOf(settlement.market, spreadFactor) === 'rate') return { spreadFactor };
    throw settlement.fault(
      `has the spread ${quote(spread)}, which was read as a price. Name it as a rate (\`rates\`).`,
    );
  }
  if (Math.abs(spread) > 25 || Math.abs(spread) < 0.05)
    settlement.warn(
      'SPREAD_UNIT',
      `has a spread of ${spread}%. Spreads are in percent: write 1.5 for 150 basis points.`,
    );
  const message =
    'A spread given as a number never moves, so the risk that it widens is left out. Name a column of `rates` to have it move.';
  settlement.warnings.push(warning('SPREAD_FIXED', message));
  return { spread: spread / 100 };
}
