import type { Account, Policy } from './ledger.js';
import { holdingNames, type Plan, targetWeights } from './plan.js';

/** A plan's payments and rebalancing. After a path it holds what became of the plan there. */
export class PlanPolicy implements Policy {
  /** The wealth at the end of each year, and the same in today's money. */
  readonly nominal: Float64Array;
  readonly real: Float64Array;
  /** The first year, from 0, in which a withdrawal could not be paid in full. */
  ruinYear = Infinity;
  /** The largest withdrawal a year that the path could have paid. */
  affordable = Infinity;
  // Discounted at the portfolio's own growth, what is paid in must cover what has been drawn at every step.
  private paidIn = 0;
  private costOfOne = 0;
  private readonly count: number;
  private readonly withdraw: number;
  private readonly targets: Float64Array;
  /** One a step, in today's money: the contribution, and the share of a year's withdrawal. */
  private readonly savings: Float64Array;
  private readonly drawings: Float64Array;
  private readonly stepsBetweenTrades: number;
  private nextTrade = 0;
  private year = 0;

  constructor(
    plan: Plan,
    private readonly stepsAYear: number,
  ) {
    const { years, contribute = 0, retireAfter, rebalance = 'step' } = plan;
    const steps = new Float64Array(years * stepsAYear);
    this.nominal = new Float64Array(years);
    this.real = new Float64Array(years);
    this.count = holdingNames(plan).length;
    this.withdraw = plan.withdraw ?? 0;
    this.targets = targetWeights(plan, stepsAYear);
    this.savings = steps.map((_, step) =>
      step < (retireAfter ?? years) * stepsAYear ? contribute / stepsAYear : 0,
    );
    this.drawings = steps.map((_, step) => (step >= (retireAfter ?? 0) * stepsAYear ? 1 / stepsAYear : 0));
    this.stepsBetweenTrades = { step: 1, yearly: stepsAYear, never: steps.length }[rebalance];
  }

  act(account: Account): void {
    const { step, unitValue } = account;
    const priceLevel = account.prices[this.count];
    if (step === 0) this.begin(account.wealth);
    if (step === (this.year + 1) * this.stepsAYear) {
      this.nominal[this.year] = account.wealth;
      this.real[this.year++] = account.wealth / priceLevel;
    }
    if (account.isLast) return;
    const saving = this.savings[step] * priceLevel;
    const drawing = this.drawings[step] * priceLevel;
    if (this.ruinYear === Infinity && !account.pay(saving - this.withdraw * drawing))
      this.ruinYear = this.year;
    this.paidIn += saving / unitValue;
    this.costOfOne += drawing / unitValue;
    if (this.paidIn < this.affordable * this.costOfOne) this.affordable = this.paidIn / this.costOfOne;
    if (step < this.nextTrade) return;
    account.trade(this.targets, unitValue, step * this.count);
    this.nextTrade += this.stepsBetweenTrades;
  }

  private begin(initial: number): void {
    [this.year, this.nextTrade, this.paidIn, this.costOfOne] = [0, 0, initial, 0];
    [this.ruinYear, this.affordable] = [Infinity, Infinity];
  }
}
