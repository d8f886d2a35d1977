import { type Carry, carryNeeds, DIVIDEND, STRIKE, settleCarry } from '../carry.js';
import { remainingAt } from '../expiry.js';
import { FACTOR, type Instrument, MATURITY } from '../instrument.js';
import { INSTANT } from '../schedule.js';

interface Forward extends Carry {
  /** Both currencies of an exchange rate are delivered, and then held. Any other forward is settled in cash. */
  readonly isDelivered: boolean;
}

/** The purchase of one unit of a price at the strike, on the maturity. For EURUSD a unit is one euro. */
export const forward: Instrument<Forward> = {
  type: 'forward',
  spellings: 'forwards fwd fx_forward currency_forward devisentermingeschäft',
  fields: { factor: FACTOR, maturity: MATURITY, strike: STRIKE, dividend: DIVIDEND },
  required: ['factor', 'maturity'],
  overlooks: ['frequency', 'volatility'],
  fault: ({ quantity }) =>
    quantity === undefined
      ? 'has a value and no quantity. Give the units that it buys as its quantity.'
      : undefined,
  label: ({ strike }) => strike,
  needs: carryNeeds,
  settle(settlement) {
    const carry = settleCarry(settlement, settlement.underlying({ maySwitchSign: true }), 'forwards');
    return { ...carry, notional: carry.today.spot, isDelivered: settlement.pair() !== null };
  },
  pricer(contracts, horizon) {
    const forwards = contracts.map(
      ({ underlying, strike, curve, foreignCurve, dividend, expiry, isDelivered }) => {
        // A deliverable forward equals a pair of zero-coupon bonds, and is valued like them.
        const { left, paidAt } = isDelivered
          ? { left: expiry.years - horizon.years, paidAt: 0 }
          : remainingAt(expiry, horizon);
        const [slot, foreignSlot] = [curve, foreignCurve].map((own) =>
          left > INSTANT ? horizon.discounts.slot(own, -1, left) : 0,
        );
        return {
          underlying,
          strike,
          slot,
          foreignSlot,
          dividendDiscount: Math.exp(-dividend * Math.max(0, left)),
          paidAt,
        };
      },
    );
    return (scenario, prices) => {
      const { levels, discounts } = scenario;
      for (let i = 0; i < forwards.length; i++) {
        const { underlying, strike, slot, foreignSlot, dividendDiscount, paidAt } = forwards[i];
        const level = paidAt > 0 ? scenario.levelAt(underlying, paidAt) : levels[underlying];
        prices[i] = level * dividendDiscount * discounts[foreignSlot] - strike * discounts[slot];
      }
    };
  },
};
