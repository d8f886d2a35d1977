// What became of a plan along one path after another, summed up in flat memory.
import { type Percentiles, percentilesOf, QuantileRecord } from '../numerics/quantile-record.js';
import { Ledger } from './ledger.js';
import { holdingNames, type Plan } from './plan.js';
import { PlanPolicy } from './plan-policy.js';

/** Wealth at the end of a year. A ruined path counts as 0. */
export interface ProjectedYear {
  readonly year: number;
  /** In today's money. */
  readonly real: Percentiles;
  readonly nominal: Percentiles;
  /** That a withdrawal could not be paid in full by then. */
  readonly ruinProbability: number;
}

/** The mean and standard deviation of a year's nominal return, over all years of all paths. */
export interface YearlyReturn {
  readonly mean: number;
  readonly volatility: number;
}

export class PlanRecord {
  paths = 0;
  private mass = 0;
  private readonly plan: Plan;
  private readonly stepsAYear: number;
  private readonly ledger: Ledger;
  private readonly policy: PlanPolicy;
  private readonly real: QuantileRecord[];
  private readonly nominal: QuantileRecord[];
  private readonly ruined: Float64Array;
  private readonly affordable = new QuantileRecord();
  private readonly sums: Float64Array;
  private readonly squares: Float64Array;

  constructor(plan: Plan, stepsAYear: number) {
    const count = holdingNames(plan).length;
    const records = (): QuantileRecord[] => Array.from({ length: plan.years }, () => new QuantileRecord());
    this.plan = plan;
    this.stepsAYear = stepsAYear;
    this.ledger = new Ledger(count, { fee: 1 - (1 - (plan.fee ?? 0)) ** (1 / stepsAYear) });
    this.policy = new PlanPolicy(plan, stepsAYear);
    this.real = records();
    this.nominal = records();
    this.ruined = new Float64Array(plan.years);
    this.sums = new Float64Array(count + 1);
    this.squares = new Float64Array(count + 1);
  }

  /** `growth` is laid out as `Holdings.growthAlong` gives it. */
  add(growth: Float64Array, probability = 1): void {
    const { plan, policy } = this;
    this.ledger.run(growth, plan.initial, policy);
    for (let year = 0; year < plan.years; year++) {
      this.nominal[year].add(policy.nominal[year], probability);
      this.real[year].add(policy.real[year], probability);
      if (year >= policy.ruinYear) this.ruined[year] += probability;
    }
    this.affordable.add(policy.affordable, probability);
    this.addReturns(growth, probability);
    this.mass += probability;
    this.paths++;
  }

  private addReturns(growth: Float64Array, probability: number): void {
    const { sums, squares, stepsAYear } = this;
    for (let i = 0; i < sums.length; i++) {
      for (let at = i; at < growth.length; ) {
        let ratio = 1;
        for (let part = 0; part < stepsAYear; part++, at += sums.length) ratio *= growth[at];
        sums[i] += probability * (ratio - 1);
        squares[i] += probability * (ratio - 1) * (ratio - 1);
      }
    }
  }

  years(): ProjectedYear[] {
    return this.real.map((real, at) => ({
      year: at + 1,
      real: percentilesOf(real),
      nominal: percentilesOf(this.nominal[at]),
      ruinProbability: this.ruined[at] / this.mass,
    }));
  }

  /** The withdrawals a year that ruin these shares of the paths. */
  withdrawalsAt(chances: readonly number[]): number[] {
    return this.affordable.quantiles(chances);
  }

  /** One a holding, then inflation. */
  returns(): YearlyReturn[] {
    const total = this.mass * this.plan.years;
    return Array.from(this.sums, (sum, i) => ({
      mean: sum / total,
      volatility: Math.sqrt(Math.max(0, this.squares[i] / total - (sum / total) ** 2)),
    }));
  }
}
