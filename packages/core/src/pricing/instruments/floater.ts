import { COUPON, couponLabel, FREQUENCY, periodsOf } from '../coupons.js';
import { FIXING, type FloatingLeg, floatingLeg, priceFloatingLegs } from '../floating-leg.js';
import { type Contract, type Instrument, MATURITY } from '../instrument.js';
import { SPREAD_FIELDS, withSpread } from '../spreads.js';

/** A floating-rate note. A unit is a face amount of 1, and `coupon` is its margin over the curve's rate. */
export const floater: Instrument<FloatingLeg & Contract> = {
  type: 'floater',
  spellings: 'floaters frn floating floating_rate_note floating_rate_bond',
  fields: {
    maturity: MATURITY,
    coupon: { ...COUPON, wanted: 'its margin in percent a year, or 0 for none', usual: [0.02, 20] },
    frequency: FREQUENCY,
    fixing: FIXING,
    ...SPREAD_FIELDS,
  },
  required: ['maturity'],
  overlooks: ['volatility', 'dividend'],
  counts: 'face',
  fault: ({ coupon, frequency }) =>
    coupon === 'par'
      ? 'has the coupon "par". Give its margin in percent a year, or 0 for none.'
      : frequency === 0
        ? `has the frequency 0. Give ${FREQUENCY.wanted}.`
        : undefined,
  label: couponLabel,
  needs: (wiring) => [wiring.column('spread'), ...(wiring.curve()?.factors ?? [])],
  settle(settlement) {
    const periods = periodsOf(settlement, settlement.requireCurve(settlement.yearsLeft()));
    const leg = floatingLeg(settlement, periods, Number(settlement.position.coupon ?? 0) / 100);
    const contract = withSpread(settlement, () => leg);
    // Today's fixing does not apply on the other dates of a backtest.
    return { ...contract, frozen: { ...contract.frozen, fixing: undefined } };
  },
  pricer: priceFloatingLegs,
};
