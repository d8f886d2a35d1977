import type { Curve } from '../data/curves.js';
import type { Contract, Horizon, Pricer } from './instrument.js';
import { INSTANT } from './schedule.js';

/**
 * Known payments, discounted on a curve plus a spread. The spread is the constant `spread`, plus
 * `spreadFactor` if there is one.
 */
export interface CashFlows extends Contract {
  readonly curve: Curve;
  readonly spread?: number;
  /** In years from the as-of date. */
  readonly times: readonly number[];
  readonly payments: readonly number[];
}

/** A payment that has been made by the horizon is kept, without interest. */
export function priceCashFlows(contracts: readonly CashFlows[], horizon: Horizon): Pricer {
  const count = contracts.reduce((sum, { times }) => sum + times.length, 0);
  const [slots, amounts] = [new Int32Array(count), new Float64Array(count)];
  let filled = 0;
  const ends = Int32Array.from(contracts, ({ curve, spread = 0, spreadFactor = -1, times, payments }) => {
    for (let i = 0; i < times.length; i++, filled++) {
      const left = times[i] - horizon.years;
      if (left > INSTANT) slots[filled] = horizon.discounts.slot(curve, spreadFactor, left);
      // A constant spread goes into the amounts, so that contracts with different ones share their discount factors.
      amounts[filled] = payments[i] * (left > INSTANT ? Math.exp(-spread * left) : 1);
    }
    return filled;
  });
  return ({ discounts }, prices) => {
    for (let i = 0, payment = 0; i < ends.length; i++) {
      let price = 0;
      for (const end = ends[i]; payment < end; payment++)
        price += amounts[payment] * discounts[slots[payment]];
      prices[i] = price;
    }
  };
}
