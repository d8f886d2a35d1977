import { type CashFlows, priceCashFlows } from '../cash-flows.js';
import { COUPON, couponFault, couponLabel, FREQUENCY, fixedLeg, periodsOf } from '../coupons.js';
import { FIXING, type FloatingLeg, floatingLeg, priceFloatingLegs } from '../floating-leg.js';
import { type Contract, type Instrument, MATURITY } from '../instrument.js';

interface Swap extends Contract {
  readonly fixed: CashFlows;
  readonly floating: FloatingLeg;
}

/**
 * An interest-rate swap. A unit is a notional of 1 that receives the fixed rate, and both legs pay on the
 * same dates. The notional is added to the last payment of each leg, where it cancels, so the swap equals a
 * bond minus a floater.
 */
export const swap: Instrument<Swap> = {
  type: 'swap',
  spellings: 'swaps irs interest_rate_swap zinsswap',
  fields: { maturity: MATURITY, coupon: COUPON, frequency: FREQUENCY, fixing: FIXING },
  required: ['maturity', 'coupon'],
  overlooks: ['volatility', 'dividend'],
  counts: 'face',
  fault: (position) =>
    position.quantity === undefined
      ? 'has a value and no quantity. Give its notional as the quantity, positive if it receives the fixed rate.'
      : couponFault({ ...position, price: undefined }),
  label: couponLabel,
  needs: (wiring) => [...(wiring.curve()?.factors ?? [])],
  settle(settlement) {
    const curve = settlement.requireCurve(settlement.yearsLeft());
    const periods = periodsOf(settlement, curve);
    return {
      fixed: { curve, ...fixedLeg(settlement, periods) },
      floating: floatingLeg(settlement, periods, 0, settlement.position.coupon === 'par'),
      notional: 1,
      // Today's fixing does not apply on the other dates of a backtest.
      frozen: { fixing: undefined },
    };
  },
  pricer(swaps, horizon) {
    const priceFixed = priceCashFlows(
      swaps.map(({ fixed }) => fixed),
      horizon,
    );
    const priceFloating = priceFloatingLegs(
      swaps.map(({ floating }) => floating),
      horizon,
    );
    const paid = new Float64Array(swaps.length);
    return (scenario, prices) => {
      priceFixed(scenario, prices);
      priceFloating(scenario, paid);
      for (let i = 0; i < paid.length; i++) prices[i] -= paid[i];
    };
  },
};
