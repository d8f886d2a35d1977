// Compares other allocations on the same paths. With common random numbers, a difference is more precise than
// either figure.
import { EsgError, quote, quoteList } from '../errors.js';
import { type Percentiles, percentilesOf, QuantileRecord } from '../numerics/quantile-record.js';
import type { Liabilities } from './liabilities.js';
import { type Allocation, hasFlexibleSpending, type Plan, paysOut } from './plan.js';
import { PlanPolicy } from './plan-policy.js';
import { Tally } from './tally.js';

/**
 * The result of the plan with another allocation, which is held throughout. Standard errors are null if the
 * paths are not independent draws.
 */
export interface Alternative {
  readonly allocation: Allocation;
  readonly ruinProbability: number;
  /** Its probability of ruin minus that of the plan. */
  readonly difference: number;
  readonly differenceError: number | null;
  /** Present if the plan has ages. */
  readonly ruinWhileAlive?: number;
  readonly safeWithdrawal: number;
  /** The final wealth, in today's money. */
  readonly wealth: Percentiles;
  /** Percentiles of each path's mean annual spending, in today's money. */
  readonly spending: Percentiles;
  /** The funding ratio at the end of the plan. It is present if liabilities remain then. */
  readonly fundingRatio?: Percentiles;
}

/** The share of one holding that suits the plan best. */
export interface ShareSearch {
  readonly holding: string;
  /**
   * What was optimised. The search minimises the probability of `ruin`, or maximises the 5th percentile of
   * another figure.
   */
  readonly criterion: 'ruin' | 'spending' | 'fundingRatio' | 'wealth';
  readonly best: number;
  readonly shares: readonly (Alternative & { readonly share: number })[];
}

const SHARES_TRIED = Array.from({ length: 11 }, (_, tenths) => tenths / 10);

export class AlternativeRecord {
  private readonly policy: PlanPolicy;
  private readonly tallies = { ruin: new Tally(), difference: new Tally(), whileAlive: new Tally() };
  private readonly affordable = new QuantileRecord();
  private readonly wealth = new QuantileRecord();
  private readonly spending = new QuantileRecord();
  private funding: QuantileRecord | undefined;

  constructor(plan: Plan, allocation: Allocation, names: readonly string[], stepsAYear: number) {
    this.policy = new PlanPolicy({ ...plan, allocation, glideTo: undefined }, names, stepsAYear);
  }

  /** Adds a path. `own` (the plan's policy) and `liabilities` must already have followed the same path. */
  add(growth: Float64Array, own: PlanPolicy, liabilities: Liabilities | null, probability = 1): void {
    const { policy, tallies } = this;
    const { years } = policy.plan;
    policy.follow(growth);
    tallies.ruin.add(policy.ruin, probability);
    tallies.difference.add(policy.ruin - own.ruin, probability);
    tallies.whileAlive.add(policy.ruinWhileAlive, probability);
    this.affordable.add(policy.affordable, probability);
    this.wealth.add(policy.real[years - 1], probability);
    const drawn = years - (policy.plan.retireAfter ?? 0);
    this.spending.add(policy.spent.subarray(-drawn).reduce((sum, spent) => sum + spent) / drawn, probability);
    const owed = liabilities?.values[years];
    if (owed === undefined) return;
    this.funding ??= new QuantileRecord();
    this.funding.add(policy.nominal[years - 1] / owed, probability);
  }

  result(chance: number, isSample: boolean): Alternative {
    const { ruin, difference, whileAlive } = this.tallies;
    const { allocation, ages } = this.policy.plan;
    return {
      allocation,
      ruinProbability: ruin.mean,
      difference: difference.mean,
      differenceError: isSample ? difference.error : null,
      ...(ages && { ruinWhileAlive: whileAlive.mean }),
      safeWithdrawal: this.affordable.quantiles([chance])[0],
      wealth: percentilesOf(this.wealth),
      spending: percentilesOf(this.spending),
      ...(this.funding && { fundingRatio: percentilesOf(this.funding) }),
    };
  }
}

/**
 * The allocations in which the share of `holding` rises from 0 to 1, while the others keep their proportions.
 */
export function allocationsAlong({ allocation }: Plan, holding: string): Allocation[] {
  const others = Object.entries(allocation).filter(([name]) => name !== holding);
  const rest = others.reduce((sum, [, share]) => sum + share, 0);
  if (!Object.hasOwn(allocation, holding) || rest === 0)
    throw new EsgError(
      'INVALID_OPTION',
      `\`search\` varies the share of ${quote(holding)} against the other holdings, so the allocation must name it and hold something else. It names ${quoteList(Object.keys(allocation))}.`,
    );
  return SHARES_TRIED.map((share) =>
    Object.fromEntries([
      [holding, share],
      ...others.map(([name, own]) => [name, ((1 - share) * own) / rest]),
    ]),
  );
}

/**
 * Picks the best share. Ruin cannot rank the shares if spending is flexible or if liabilities continue after
 * the plan, because the money then rarely runs out.
 */
export function bestShare(plan: Plan, holding: string, tried: readonly Alternative[]): ShareSearch {
  const isFlexible = hasFlexibleSpending(plan);
  const criterion = isFlexible
    ? 'spending'
    : tried[0].fundingRatio
      ? 'fundingRatio'
      : paysOut(plan)
        ? 'ruin'
        : 'wealth';
  const scoreOf = (one: Alternative): number =>
    criterion === 'ruin' ? -(one.ruinWhileAlive ?? one.ruinProbability) : (one[criterion]?.p5 ?? 0);
  const shares = tried.map((one) => ({ share: one.allocation[holding], ...one }));
  const [best] = shares.toSorted(
    (a, b) =>
      scoreOf(b) - scoreOf(a) ||
      a.ruinProbability - b.ruinProbability ||
      b.wealth.p5 - a.wealth.p5 ||
      b.wealth.p50 - a.wealth.p50,
  );
  return { holding, criterion, best: best.share, shares };
}
