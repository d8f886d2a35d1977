import { warning } from '../../warnings.js';
import { type Expiry, expiryOf, remainingAt } from '../expiry.js';
import { type Contract, FACTOR, type Instrument, MATURITY } from '../instrument.js';

interface Future extends Contract {
  readonly underlying: number;
  /** The level from which its gains and losses count. */
  readonly notional: number;
  /** Null for a contract that is rolled. */
  readonly expiry: Expiry | null;
}

/** A future is settled every day, so it is worth nothing today. It then gains what its column gains, in its own currency. */
export const future: Instrument<Future> = {
  type: 'future',
  spellings: 'futures fut',
  fields: { factor: FACTOR, maturity: MATURITY },
  required: ['factor'],
  overlooks: ['frequency', 'spread', 'volatility', 'dividend'],
  needs: (wiring) => [wiring.column('factor')],
  settle(settlement) {
    const { market, position } = settlement;
    const underlying = settlement.underlying({ maySwitchSign: true });
    settlement.pair();
    const message =
      'A future gains what its column gains. If that column is a spot price, the cost of carry is left out.';
    settlement.warnings.push(warning('NO_CARRY_ASSUMED', message, 'info'));
    return {
      underlying,
      // A future that is given by its value needs no price, so it can be valued on returns alone.
      notional: market.levels || position.quantity !== undefined ? settlement.levelOf(underlying) : 1,
      expiry: position.maturity === undefined ? null : expiryOf(settlement),
    };
  },
  pricer(futures, horizon) {
    const paidAt = futures.map(({ expiry }) => (expiry ? remainingAt(expiry, horizon).paidAt : 0));
    return (scenario, prices) => {
      for (let i = 0; i < futures.length; i++) {
        const { underlying, notional } = futures[i];
        prices[i] =
          (paidAt[i] > 0 ? scenario.levelAt(underlying, paidAt[i]) : scenario.levels[underlying]) - notional;
      }
    };
  },
};
