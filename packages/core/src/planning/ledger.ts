// The ledger uses unit accounting, like a fund: holdings are recorded per unit, and payments buy or redeem
// units. A payment therefore does not change the weights, and the unit value is still defined after the money
// has run out.
import { EsgError } from '../errors.js';

/** A shortfall below this fraction of a payment is treated as a rounding error. */
const SHORTFALL_TOLERANCE = 1e-9;

/**
 * The state that a policy sees at a close, and the actions that it can take. It reveals nothing about later
 * steps.
 */
export interface Account {
  /** The number of steps that have passed. `isLast` is true at the final close. */
  readonly step: number;
  readonly isLast: boolean;
  /** The cumulative growth factor of each holding since the start, followed by the price level. */
  readonly prices: ArrayLike<number>;
  /** The value of each holding in one unit. The rest of `unitValue` is cash or debt without interest. */
  readonly holdings: ArrayLike<number>;
  /** The value of one unit, which starts as 1 in cash. */
  readonly unitValue: number;
  readonly wealth: number;
  /** The value that one unit has bought and sold so far, and what that has cost. */
  readonly traded: number;
  readonly costs: number;
  /**
   * Pays money in, or out if the amount is negative. If the wealth is too small, it pays out what is left and
   * returns false.
   */
  pay(amount: number): boolean;
  /** Trades so that one unit holds `scale` times the weights that begin at `from`. The cost comes out of its cash. */
  trade(weights: ArrayLike<number>, scale: number, from?: number): void;
}

/**
 * A rule for trades and payments. The ledger calls `act` at every close, from the start to the end of a path.
 */
export interface Policy {
  act(account: Account): void;
}

export interface LedgerOptions {
  /** The share of the value bought or sold that a trade costs. Default 0. */
  readonly cost?: number;
  /** The share of the wealth that fees take in each step. Default 0. */
  readonly fee?: number;
}

/**
 * Moves holdings along a historical or simulated path, and asks a policy for trades and payments at each
 * close.
 */
export class Ledger implements Account {
  step = 0;
  isLast = false;
  unitValue = 1;
  traded = 0;
  readonly prices: Float64Array;
  readonly holdings: Float64Array;
  private units = 0;
  private cash = 1;
  private readonly cost: number;
  private readonly kept: number;

  constructor(holdings: number, { cost = 0, fee = 0 }: LedgerOptions = {}) {
    this.holdings = new Float64Array(holdings);
    this.prices = new Float64Array(holdings + 1);
    this.cost = cost;
    this.kept = 1 - fee;
  }

  get wealth(): number {
    return this.units * this.unitValue;
  }

  get costs(): number {
    return this.cost * this.traded;
  }

  /**
   * Runs one path. `growth` holds each step's growth factors at `step * (holdings + 1) + holding`, with that
   * of the price level last.
   */
  run(growth: Float64Array, initial: number, policy: Policy): void {
    const { holdings, prices, kept } = this;
    const count = holdings.length;
    const steps = growth.length / (count + 1);
    if (!Number.isInteger(steps))
      throw new EsgError(
        'INVALID_DATA',
        `Each step of a path needs ${count + 1} numbers: one for each holding, and the price level's.`,
      );
    holdings.fill(0);
    prices.fill(1);
    [this.units, this.cash, this.unitValue, this.traded] = [initial, 1, 1, 0];
    for (let step = 0, at = 0; ; step++) {
      this.step = step;
      this.isLast = step >= steps;
      policy.act(this);
      if (step >= steps) return;
      this.cash *= kept;
      let value = this.cash;
      for (let i = 0; i < count; i++, at++) {
        prices[i] *= growth[at];
        holdings[i] *= growth[at] * kept;
        value += holdings[i];
      }
      prices[count] *= growth[at++];
      this.unitValue = value;
    }
  }

  pay(amount: number): boolean {
    const left = this.wealth + amount;
    if (left > 0) this.units = left / this.unitValue;
    else if (amount < 0) this.units = 0;
    return amount >= 0 || left >= SHORTFALL_TOLERANCE * amount;
  }

  trade(weights: ArrayLike<number>, scale: number, from = 0): void {
    const { holdings } = this;
    let traded = 0;
    let invested = 0;
    for (let i = 0; i < holdings.length; i++) {
      const wanted = scale * weights[from + i];
      traded += Math.abs(wanted - holdings[i]);
      invested += wanted;
      holdings[i] = wanted;
    }
    this.traded += traded;
    this.unitValue -= this.cost * traded;
    this.cash = this.unitValue - invested;
  }
}
