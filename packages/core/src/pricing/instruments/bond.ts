import { type CashFlows, priceCashFlows } from '../cash-flows.js';
import { COUPON, couponFault, couponLabel, FREQUENCY, fixedLeg, periodsOf } from '../coupons.js';
import { type Instrument, MATURITY } from '../instrument.js';
import { SPREAD_FIELDS, withSpread } from '../spreads.js';

/** A bond with a fixed coupon. A unit is a face amount of 1, and its value includes the accrued interest. */
export const bond: Instrument<CashFlows> = {
  type: 'bond',
  spellings: `bonds note notes bill t_bill t_note t_bond treasury treasuries gilt bund government_bond govt_bond
    corporate_bond corp_bond fixed_income fixed_rate_bond anleihe anleihen obligation bono obbligazione`,
  fields: { maturity: MATURITY, coupon: COUPON, frequency: FREQUENCY, ...SPREAD_FIELDS },
  required: ['maturity', 'coupon'],
  overlooks: ['volatility', 'dividend'],
  counts: 'face',
  isAssetClass: true,
  fault: couponFault,
  label: couponLabel,
  needs: (wiring) => [wiring.column('spread'), ...(wiring.curve()?.factors ?? [])],
  settle(settlement) {
    const curve = settlement.requireCurve(settlement.yearsLeft());
    const periods = periodsOf(settlement, curve);
    return withSpread(settlement, (spread) => ({ curve, ...fixedLeg(settlement, periods, spread) }));
  },
  pricer: priceCashFlows,
};
