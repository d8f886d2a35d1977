// A plan's wealth along one path after another, summed up in flat memory.
import { type Percentiles, percentilesOf, QuantileRecord } from '../numerics/quantile-record.js';
import { holdingNames, type Plan, targetWeights } from './plan.js';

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

/** A shortfall of under this share of a payment is rounding. */
const DUST = 1e-9;

export class Ledger {
  paths = 0;
  private mass = 0;
  private readonly plan: Plan;
  private readonly stepsAYear: number;
  private readonly targets: Float64Array;
  private readonly weights: Float64Array;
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
    this.targets = targetWeights(plan, stepsAYear);
    this.weights = new Float64Array(count);
    this.real = records();
    this.nominal = records();
    this.ruined = new Float64Array(plan.years);
    this.sums = new Float64Array(count + 1);
    this.squares = new Float64Array(count + 1);
  }

  /** `growth` is laid out as `Holdings.growthAlong` gives it. */
  add(growth: Float64Array, probability = 1): void {
    const { stepsAYear, targets, weights } = this;
    const {
      initial,
      years,
      contribute = 0,
      withdraw = 0,
      retireAfter,
      fee = 0,
      rebalance = 'step',
    } = this.plan;
    const count = weights.length;
    const kept = (1 - fee) ** (1 / stepsAYear);
    const isEachStep = rebalance === 'step';
    let [wealth, index, isRuined] = [initial, 1, false];
    // Discounted at the portfolio's own growth, what is paid in must cover what has been drawn at every step.
    let [discount, paidIn, costOfOne, affordable] = [1, initial, 0, Infinity];
    for (let year = 0, step = 0; year < years; year++) {
      const saving = year < (retireAfter ?? years) ? contribute / stepsAYear : 0;
      const drawing = year >= (retireAfter ?? 0) ? 1 / stepsAYear : 0;
      for (let part = 0; part < stepsAYear; part++, step++) {
        wealth += (saving - withdraw * drawing) * index;
        isRuined ||= wealth < -DUST * withdraw * index;
        if (isRuined || wealth < 0) wealth = 0;
        paidIn += saving * index * discount;
        costOfOne += drawing * index * discount;
        if (paidIn < affordable * costOfOne) affordable = paidIn / costOfOne;

        if (isEachStep || step === 0 || (part === 0 && rebalance === 'yearly'))
          for (let i = 0; i < count; i++) weights[i] = targets[step * count + i];
        let total = 0;
        for (let i = 0; i < count; i++) {
          weights[i] *= growth[step * (count + 1) + i];
          total += weights[i];
        }
        if (!isEachStep) for (let i = 0; i < count; i++) weights[i] /= total;
        wealth *= total * kept;
        discount /= total * kept;
        index *= growth[step * (count + 1) + count];
      }
      this.nominal[year].add(wealth, probability);
      this.real[year].add(wealth / index, probability);
      if (isRuined) this.ruined[year] += probability;
    }
    this.affordable.add(affordable, probability);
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
