// Accumulates the outcomes of a plan over paths, in bounded memory.
import { type Percentiles, percentilesOf, QuantileRecord } from '../numerics/quantile-record.js';
import type { PlanPolicy } from './plan-policy.js';
import { Tally } from './tally.js';

/** Wealth at the end of a year. A path that has run out counts as 0, until more is paid in. */
export interface ProjectedYear {
  readonly year: number;
  /** In today's money. */
  readonly real: Percentiles;
  readonly nominal: Percentiles;
  /** The probability that some payment could not be made in full by the end of this year. */
  readonly ruinProbability: number;
}

/** What was spent in a year, in today's money: the withdrawal and the outgoing flows, as far as they could be paid. */
export interface SpendingYear extends Percentiles {
  readonly year: number;
  /** The probability that spending was lower than first planned. */
  readonly cutProbability: number;
}

/** How far spending fell below what was first planned, by the plan's rule or because the money ran out. */
export interface SpendingCuts {
  /** The probability of a cut in at least one year. */
  readonly probability: number;
  /** Percentiles of each path's deepest cut, as a fraction of that year's planned spending. */
  readonly deepest: Percentiles;
  /** The mean number of years with a cut. */
  readonly years: number;
}

/** A smaller cut is treated as a rounding error. */
const LEAST_CUT = 1e-9;

export class PlanRecord {
  paths = 0;
  readonly ruinWhileAlive = new Tally();
  private mass = 0;
  private readonly real: QuantileRecord[];
  private readonly nominal: QuantileRecord[];
  private readonly spent: QuantileRecord[];
  private readonly ruined: Float64Array;
  private readonly cut: Float64Array;
  private readonly affordable = new QuantileRecord();
  private readonly deepestCut = new QuantileRecord();
  private readonly anyCut = new Tally();

  constructor(
    private readonly policy: PlanPolicy,
    private readonly stepsAYear: number,
  ) {
    const { years } = policy.plan;
    const records = (): QuantileRecord[] => Array.from({ length: years }, () => new QuantileRecord());
    this.real = records();
    this.nominal = records();
    this.spent = records();
    this.ruined = new Float64Array(years);
    this.cut = new Float64Array(years);
  }

  /** Adds the path that the policy has last followed. */
  add(probability = 1): void {
    const { nominal, real, spent, planned, ruinStep, affordable, ruinWhileAlive } = this.policy;
    let deepest = 0;
    for (let year = 0; year < real.length; year++) {
      this.nominal[year].add(nominal[year], probability);
      this.real[year].add(real[year], probability);
      this.spent[year].add(spent[year], probability);
      if ((year + 1) * this.stepsAYear > ruinStep) this.ruined[year] += probability;
      const cut = 1 - spent[year] / planned[year];
      if (!(cut > LEAST_CUT)) continue;
      this.cut[year] += probability;
      deepest = Math.max(deepest, cut);
    }
    this.deepestCut.add(deepest, probability);
    this.anyCut.add(Number(deepest > 0), probability);
    this.affordable.add(affordable, probability);
    this.ruinWhileAlive.add(ruinWhileAlive, probability);
    this.mass += probability;
    this.paths++;
  }

  years(): ProjectedYear[] {
    return this.real.map((real, at) => ({
      year: at + 1,
      real: percentilesOf(real),
      nominal: percentilesOf(this.nominal[at]),
      ruinProbability: this.ruined[at] / this.mass,
    }));
  }

  spending(): { spending: SpendingYear[]; spendingCuts: SpendingCuts } {
    return {
      spending: this.spent.map((spent, at) => ({
        year: at + 1,
        ...percentilesOf(spent),
        cutProbability: this.cut[at] / this.mass,
      })),
      spendingCuts: {
        probability: this.anyCut.mean,
        deepest: percentilesOf(this.deepestCut),
        years: this.cut.reduce((sum, mass) => sum + mass) / this.mass,
      },
    };
  }

  /** The annual withdrawals that have these probabilities of ruin. */
  withdrawalsAt(chances: readonly number[]): number[] {
    return this.affordable.quantiles(chances);
  }
}
