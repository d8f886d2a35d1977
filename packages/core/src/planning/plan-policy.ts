import { type Flow, type Schedule, scheduleOf } from '../paths/flows.js';
import { type Account, Ledger, type Policy } from './ledger.js';
import { survivalOf } from './mortality.js';
import { type Plan, targetWeights } from './plan.js';
import { type SpendingRule, spendingRuleOf } from './spending.js';

/**
 * The policy that makes a plan's payments and rebalances it. After `follow`, its fields hold the outcome on
 * that path.
 */
export class PlanPolicy implements Policy {
  /** The wealth at the end of each year, and the same in today's money. */
  readonly nominal: Float64Array;
  readonly real: Float64Array;
  /**
   * Each year's withdrawal and outgoing flows in today's money: the amount actually paid, and the amount
   * first planned.
   */
  readonly spent: Float64Array;
  readonly planned: Float64Array;
  /** The first step whose payment could not be made in full. */
  ruinStep = Infinity;
  /**
   * The largest fixed annual withdrawal that the path could have paid in addition to the plan's other
   * payments.
   */
  affordable = Infinity;
  /** The chance that someone is alive at each step; null for a plan without ages. */
  readonly survival: Float64Array | null;
  // These two sums are discounted at the portfolio's own growth: the net amount paid in, and the cost of
  // withdrawing 1 a year. A withdrawal is affordable if the first covers its cost at every step.
  private paidIn = 0;
  private annuityFactor = 0;
  private withdrawal = 0;
  private firstWithdrawal = 0;
  private firstShare = 0;
  private readonly ledger: Ledger;
  private readonly count: number;
  private readonly targets: Float64Array;
  /** All payments other than the withdrawal. `outgoing` is the part of them that counts as spending. */
  private readonly others: Schedule;
  private readonly outgoing: Schedule;
  private readonly rule: SpendingRule;
  private readonly firstDrawing: number;
  private readonly stepsBetweenTrades: number;
  private nextTrade = 0;
  private nextYear = 0;
  private year = 0;

  /** `names` are the ledger's holdings, of which the plan may hold only some. */
  constructor(
    readonly plan: Plan,
    names: readonly string[],
    private readonly stepsAYear: number,
  ) {
    const {
      years,
      contribute = 0,
      retireAfter,
      rebalance = 'step',
      flows = [],
      liabilities = [],
      ages,
    } = plan;
    const negated = (flow: Flow): Flow => ({ ...flow, amount: -flow.amount });
    const saving = { name: 'contribute', amount: contribute, to: retireAfter };
    this.nominal = new Float64Array(years);
    this.real = new Float64Array(years);
    this.spent = new Float64Array(years);
    this.planned = new Float64Array(years);
    this.survival = ages ? survivalOf(ages, plan.lifeTables, years * stepsAYear, stepsAYear) : null;
    this.count = names.length;
    this.ledger = new Ledger(names.length, { fee: 1 - (1 - (plan.fee ?? 0)) ** (1 / stepsAYear) });
    this.targets = targetWeights(plan, names, stepsAYear);
    this.others = scheduleOf([saving, ...flows, ...liabilities.map(negated)], stepsAYear, years);
    this.outgoing = scheduleOf(flows.filter(({ amount }) => amount < 0).map(negated), stepsAYear, years);
    this.rule = spendingRuleOf(plan);
    this.firstDrawing = (retireAfter ?? 0) * stepsAYear;
    this.stepsBetweenTrades = { step: 1, yearly: stepsAYear, never: years * stepsAYear }[rebalance];
  }

  /** 1 if the money ran out on the last path, else 0. */
  get ruin(): number {
    return Number(this.ruinStep < Infinity);
  }

  /** The chance that someone was still alive when it ran out. Without ages it is `ruin`. */
  get ruinWhileAlive(): number {
    return this.survival ? (this.survival[this.ruinStep] ?? 0) : this.ruin;
  }

  /** Runs the plan along one path. `growth` has the layout of `Holdings.growthAlong`. */
  follow(growth: Float64Array): void {
    [this.year, this.nextYear, this.nextTrade, this.paidIn, this.annuityFactor] = [
      -1,
      0,
      0,
      this.plan.initial,
      0,
    ];
    [this.ruinStep, this.affordable, this.withdrawal, this.firstWithdrawal] = [Infinity, Infinity, 0, 0];
    this.spent.fill(0);
    this.planned.fill(0);
    this.ledger.run(growth, this.plan.initial, this);
  }

  act(account: Account): void {
    const { step, unitValue } = account;
    const { stepsAYear, others, outgoing } = this;
    const priceLevel = account.prices[this.count];
    if (step === this.nextYear) this.startYear(step, account.wealth, priceLevel);
    if (account.isLast) return;
    const other = others.indexed[step] * priceLevel + others.nominal[step];
    const drawing = step < this.firstDrawing ? 0 : priceLevel / stepsAYear;
    const payment = other - this.withdrawal * drawing;
    const left = account.wealth + payment;
    const bills = outgoing.indexed[step] + outgoing.nominal[step] / priceLevel;
    let spent = this.withdrawal / stepsAYear + bills;
    if (!account.pay(payment)) {
      if (step < this.ruinStep) this.ruinStep = step;
      spent = Math.max(0, spent + left / priceLevel);
    }
    this.spent[this.year] += spent;
    this.planned[this.year] += this.firstWithdrawal / stepsAYear + bills;
    this.paidIn += other / unitValue;
    this.annuityFactor += drawing / unitValue;
    if (this.paidIn < 0) this.affordable = 0;
    else if (this.paidIn < this.affordable * this.annuityFactor)
      this.affordable = this.paidIn / this.annuityFactor;
    if (step < this.nextTrade) return;
    account.trade(this.targets, unitValue, step * this.count);
    this.nextTrade += this.stepsBetweenTrades;
  }

  private startYear(step: number, wealth: number, priceLevel: number): void {
    const real = wealth / priceLevel;
    if (step > 0) {
      this.nominal[this.year] = wealth;
      this.real[this.year] = real;
    }
    this.year++;
    this.nextYear += this.stepsAYear;
    if (step === this.firstDrawing) {
      const { withdraw = 0, withdrawShare } = this.plan;
      this.firstWithdrawal = withdrawShare === undefined ? withdraw : withdrawShare * real;
      this.withdrawal = this.firstWithdrawal;
      this.firstShare = withdrawShare ?? withdraw / real;
    }
    // If withdrawals began on an empty account, the initial withdrawal rate is undefined and the rule is not
    // applied.
    else if (step > this.firstDrawing && this.firstShare < Infinity)
      this.withdrawal = this.rule(this.withdrawal, real, this.firstShare);
  }
}
