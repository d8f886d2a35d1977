// How much of a result is owed to where inflation and yields stand today.
import { marketOf } from '../data/market-state.js';
import { passingChunks } from '../model/chunks.js';
import type { FittedModel, SimulateOptions } from '../model/contract.js';
import { sortedCopy } from '../numerics/sort.js';
import { compileHoldings } from './holdings.js';
import type { Plan } from './plan.js';
import { PlanPolicy } from './plan-policy.js';
import { Tally } from './tally.js';

/** The plan on the same draws, with inflation, yields and regimes starting at their long-run levels. */
export interface StartEffect {
  /** How many of the paths were drawn again. */
  readonly paths: number;
  /** From the long-run start. */
  readonly ruinProbability: number;
  /** The chance of ruin from today's start, less that. */
  readonly difference: number;
  readonly differenceError: number;
  /** The median over paths of what today's start does to the withdrawal that a path can pay: -0.1 is a tenth less. */
  readonly withdrawalChange: number;
}

/** What is kept of a path from today's start. */
export type FirstOutcome = Pick<PlanPolicy, 'ruin' | 'affordable'>;

/** The draws are shared, so this many tell the difference to about a point. */
export const PATHS_DRAWN_AGAIN = 1000;

export interface FromToday {
  readonly plan: Plan;
  readonly names: readonly string[];
  readonly ruinProbability: number;
  readonly firsts: readonly FirstOutcome[];
}

export function startEffectOf(
  settled: FittedModel,
  request: SimulateOptions,
  { plan, names, ruinProbability, firsts }: FromToday,
): StartEffect {
  const stepsAYear = request.horizon / plan.years;
  const holdings = compileHoldings(names, plan, marketOf(settled), { stepsAYear, steps: request.horizon });
  const policy = new PlanPolicy(plan, names, stepsAYear);
  const difference = new Tally();
  const changes = new Float64Array(firsts.length);
  let index = 0;
  for (const { paths, returns, lastPrices } of passingChunks(settled, { ...request, paths: firsts.length })) {
    for (let path = 0; path < paths; path++, index++) {
      policy.follow(holdings.growthAlong(returns.subarray((path * returns.length) / paths), lastPrices));
      difference.add(firsts[index].ruin - policy.ruin);
      changes[index] = policy.affordable > 0 ? firsts[index].affordable / policy.affordable - 1 : 0;
    }
  }
  return {
    paths: firsts.length,
    ruinProbability: Math.min(1, Math.max(0, ruinProbability - difference.mean)),
    difference: difference.mean,
    differenceError: difference.error,
    withdrawalChange: sortedCopy(changes)[changes.length >> 1],
  };
}
