// Measures how much a result depends on today's inflation and yields.
import { marketOf } from '../data/market-state.js';
import { simulateInSharedBuffer } from '../model/chunks.js';
import type { FittedModel, SimulateOptions } from '../model/contract.js';
import { sortedCopy } from '../numerics/sort.js';
import { compileHoldings } from './holdings.js';
import type { Plan } from './plan.js';
import { PlanPolicy } from './plan-policy.js';
import { Tally } from './tally.js';

/** The plan on the same draws, with inflation, yields and regimes starting at their long-run levels. */
export interface StartEffect {
  /** The number of paths that were simulated again. */
  readonly paths: number;
  /** The probability of ruin when starting from the long-run levels. */
  readonly ruinProbability: number;
  /** The probability of ruin from today's levels minus that from the long-run levels. */
  readonly difference: number;
  readonly differenceError: number;
  /**
   * The median over paths of the relative change in the affordable withdrawal that today's levels cause: -0.1
   * is 10% less.
   */
  readonly withdrawalChange: number;
}

/** The outcome of one path that starts from today's levels. */
export type FirstOutcome = Pick<PlanPolicy, 'ruin' | 'affordable'>;

/** With common random numbers, this many paths estimate the difference to about one percentage point. */
export const START_EFFECT_PATHS = 1000;

export interface FromToday {
  readonly plan: Plan;
  readonly names: readonly string[];
  readonly ruinProbability: number;
  readonly firstOutcomes: readonly FirstOutcome[];
}

export function startEffectOf(
  fromLongRun: FittedModel,
  request: SimulateOptions,
  { plan, names, ruinProbability, firstOutcomes }: FromToday,
): StartEffect {
  const stepsAYear = request.horizon / plan.years;
  const holdings = compileHoldings(names, plan, marketOf(fromLongRun), {
    stepsAYear,
    steps: request.horizon,
  });
  const policy = new PlanPolicy(plan, names, stepsAYear);
  const difference = new Tally();
  const changes = new Float64Array(firstOutcomes.length);
  let index = 0;
  for (const { paths, returns, lastPrices } of simulateInSharedBuffer(fromLongRun, {
    ...request,
    paths: firstOutcomes.length,
  })) {
    for (let path = 0; path < paths; path++, index++) {
      policy.follow(holdings.growthAlong(returns.subarray((path * returns.length) / paths), lastPrices));
      difference.add(firstOutcomes[index].ruin - policy.ruin);
      changes[index] = policy.affordable > 0 ? firstOutcomes[index].affordable / policy.affordable - 1 : 0;
    }
  }
  return {
    paths: firstOutcomes.length,
    ruinProbability: Math.min(1, Math.max(0, ruinProbability - difference.mean)),
    difference: difference.mean,
    differenceError: difference.error,
    withdrawalChange: sortedCopy(changes)[changes.length >> 1],
  };
}
