import { isSignedPrice, kindOf } from '../data/factors.js';
import type { MarketState } from '../data/market-state.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import { EsgError, quote } from '../errors.js';
import { createYearlyRecord, type FactorByYear, headlineFactors } from '../paths/by-year.js';
import type { Flow } from '../paths/flows.js';
import { noPremiumWarnings } from '../paths/premium.js';
import { priceIndexOf } from '../paths/price-index.js';
import { type Warned, type Warning, warned } from '../warnings.js';
import {
  type Alternative,
  AlternativeRecord,
  allocationsAlong,
  bestShare,
  type ShareSearch,
} from './alternatives.js';
import { compileHoldings } from './holdings.js';
import { type FundingYear, Liabilities, type LiabilitiesToday } from './liabilities.js';
import { type Allocation, checkAllocation, checkPlan, holdingNames, type Plan } from './plan.js';
import { PlanPolicy } from './plan-policy.js';
import { PlanRecord, type ProjectedYear, type SpendingCuts, type SpendingYear } from './plan-record.js';
import { planWarnings } from './plan-warnings.js';
import { type HoldingReturn, ReturnRecord, type YearlyReturn } from './return-record.js';
import { type FirstOutcome, START_EFFECT_PATHS, type StartEffect } from './start-effect.js';

/** The result of projecting a plan along many paths. */
export interface Projection extends Warned {
  readonly plan: Plan;
  readonly source: 'model' | 'scenarios' | 'replay';
  /** The model's label, or null. */
  readonly model: string | null;
  /** The date that the paths start from; for a replay, the last of the history. */
  readonly asOf: string | null;
  readonly stepsAYear: number;
  readonly paths: number;
  /** The probability that some payment cannot be made in full. */
  readonly ruinProbability: number;
  /**
   * Its Monte Carlo standard error. It is null for a replay or for weighted paths, which are not independent
   * draws.
   */
  readonly ruinProbabilityError: number | null;
  /**
   * The fixed annual withdrawal whose probability of ruin is `chance`, with its standard error. It is in
   * today's money, and is paid in addition to the plan's flows.
   */
  readonly safeWithdrawal: {
    readonly chance: number;
    readonly amount: number;
    readonly error: number | null;
  };
  readonly years: readonly ProjectedYear[];
  /** What each holding earned, before fees. */
  readonly holdings: readonly HoldingReturn[];
  /** `index` is null where inflation is fixed. */
  readonly inflation: YearlyReturn & { readonly index: string | null };
  /** The yields that `cash` and bond funds were valued on; null if the plan holds none. */
  readonly curve: {
    readonly quote: 'par' | 'zero';
    readonly factors: readonly string[];
    readonly tenors: readonly number[];
  } | null;
  /** Inflation and the headline yields by year. */
  readonly economy: readonly FactorByYear[];
  /** Present if the plan has flows. `total` is the sum of a flow's amounts within the plan, before inflation. */
  readonly flows?: readonly (Required<Flow> & { readonly total: number })[];
  /** Present, like `spendingCuts`, if the plan has a withdrawal or an outgoing flow. */
  readonly spending?: readonly SpendingYear[];
  readonly spendingCuts?: SpendingCuts;
  /** Present, like the next two, if the plan has ages: the chance that the money runs out while someone is alive. */
  readonly ruinWhileAlive?: number;
  readonly ruinWhileAliveError?: number | null;
  /** The chance that someone is alive when the plan ends. */
  readonly aliveAtEnd?: number;
  /** Present, like `fundingRatio`, if the plan has liabilities. */
  readonly liabilities?: LiabilitiesToday;
  /** The funding ratio by year, up to the last year after which liabilities remain. */
  readonly fundingRatio?: readonly FundingYear[];
  readonly versus?: readonly Alternative[];
  readonly search?: ShareSearch;
  /** Present for a long-term model that has inflation or yields. */
  readonly startEffect?: StartEffect;
}

/** The options of a projection that apply to every source of paths. */
export interface Comparisons {
  /** The chance of ruin that `safeWithdrawal` allows. Default 0.05. */
  readonly chance?: number;
  /** Other allocations to compare on the same paths. */
  readonly versus?: readonly Allocation[];
  /** A holding whose best share is searched for, in steps of 10%. */
  readonly search?: string;
}

/** Projects a plan along chunks of paths. Each chunk may start from different levels. */
export interface Projector {
  readonly horizon: number;
  /** The holdings of the plan and of its alternatives. */
  readonly names: readonly string[];
  /**
   * The outcomes of the plan on the first paths, which are kept to measure the effect of the starting state.
   */
  readonly firstOutcomes: readonly FirstOutcome[];
  add(chunk: ScenarioSet): void;
  finish(about: Pick<Projection, 'source' | 'model'>, warnings: readonly Warning[]): Projection;
}

const DEFAULT_RUIN_PROBABILITY = 0.05;

/** `usualInflation` gives the yearly log change that is expected of a price index, by its column. */
export function createProjector(
  plan: Plan,
  market: MarketState,
  { chance = DEFAULT_RUIN_PROBABILITY, versus = [], search }: Comparisons,
  usualInflation: (factor: number) => number,
): Projector {
  checkPlan(plan);
  versus.forEach(checkAllocation);
  if (!(chance > 0 && chance <= 0.5))
    throw new EsgError(
      'INVALID_OPTION',
      `The chance of ruin to allow is above 0 and at most 0.5, such as 0.05; got ${quote(chance)}.`,
    );
  const { assets, stepsAYear } = market;
  if (stepsAYear === null || !Number.isInteger(stepsAYear))
    throw new EsgError(
      'UNSUPPORTED',
      'A plan needs a known, whole number of steps a year. Say how long a step is, as in `frequency: "monthly"`.',
    );
  const horizon = plan.years * stepsAYear;
  const names = [...new Set([...holdingNames(plan), ...versus.flatMap(Object.keys)])];
  const holdings = compileHoldings(names, plan, market, { stepsAYear, steps: horizon });
  const index = priceIndexOf(market);
  const policy = new PlanPolicy(plan, names, stepsAYear);
  const record = new PlanRecord(policy, stepsAYear);
  const returns = new ReturnRecord(names, stepsAYear);
  const liabilities = plan.liabilities
    ? new Liabilities(
        plan,
        { ...market, stepsAYear },
        index < 0 ? Math.log1p(plan.fixedInflation ?? 0) : usualInflation(index),
      )
    : null;
  const alternatives = [...versus, ...(search === undefined ? [] : allocationsAlong(plan, search))].map(
    (allocation) => new AlternativeRecord(plan, allocation, names, stepsAYear),
  );
  const followed = headlineFactors(market).filter(
    (factor) => kindOf(market, factor) !== 'price' && !isSignedPrice(market, factor),
  );
  const economy = createYearlyRecord(followed.map((factor) => assets[factor]));
  const firstOutcomes: FirstOutcome[] = [];
  let isWeighted = false;
  return {
    horizon,
    names,
    firstOutcomes,
    add(chunk) {
      const { paths, lastPrices, probabilities } = chunk;
      const size = chunk.returns.length / paths;
      for (let path = 0; path < paths; path++) {
        const changes = chunk.returns.subarray(path * size);
        const growth = holdings.growthAlong(changes, lastPrices);
        const probability = probabilities?.[path];
        policy.follow(growth);
        record.add(probability);
        returns.add(growth, probability);
        liabilities?.follow(changes, lastPrices, growth);
        liabilities?.add(policy.nominal, probability);
        for (const alternative of alternatives) alternative.add(growth, policy, liabilities, probability);
        if (firstOutcomes.length < START_EFFECT_PATHS)
          firstOutcomes.push({ ruin: policy.ruin, affordable: policy.affordable });
      }
      economy.add(chunk);
      isWeighted ||= probabilities !== null;
    },
    finish(about, warnings) {
      const isSample = about.source !== 'replay' && !isWeighted;
      const outcome = outcomeOf(record, chance, isSample);
      const earned = returns.result();
      requireFinite(outcome, earned.holdings);
      const others = alternatives.map((alternative) => alternative.result(chance, isSample));
      const byYear = economy
        .result()
        .map((factor) => ({ ...factor, years: factor.years.slice(0, plan.years) }));
      const aliveAtEnd = policy.survival?.[horizon];
      const priced = earned.holdings.filter(({ name }) => assets.includes(name));
      return {
        plan,
        ...about,
        asOf: market.asOf,
        stepsAYear,
        ...outcome,
        holdings: earned.holdings,
        inflation: { index: assets[index] ?? null, ...earned.inflation },
        curve: holdings.curve,
        economy: byYear,
        ...(plan.flows && { flows: plan.flows.map((flow) => withTotal(flow, plan.years)) }),
        ...(isSpending(plan) && record.spending()),
        ...(plan.ages && {
          ruinWhileAlive: record.ruinWhileAlive.mean,
          ruinWhileAliveError: isSample ? record.ruinWhileAlive.error : null,
          aliveAtEnd,
        }),
        ...liabilities?.result(),
        ...(versus.length > 0 && { versus: others.slice(0, versus.length) }),
        ...(search !== undefined && { search: bestShare(plan, search, others.slice(versus.length)) }),
        ...warned([
          ...planWarnings(plan, assets[index] ?? null, aliveAtEnd),
          ...holdings.warnings,
          ...(about.source === 'replay' ? [] : noPremiumWarnings(priced, byYear, market)),
          ...warnings,
        ]),
      };
    },
  };
}

type Outcome = Pick<
  Projection,
  'paths' | 'ruinProbability' | 'ruinProbabilityError' | 'safeWithdrawal' | 'years'
>;

function outcomeOf(record: PlanRecord, chance: number, isSample: boolean): Outcome {
  const { paths } = record;
  const years = record.years();
  const { ruinProbability } = years[years.length - 1];
  const errorOf = (share: number): number => Math.sqrt((share * (1 - share)) / paths);
  const [low, amount, high] = record.withdrawalsAt(
    [-1, 0, 1].map((side) => Math.max(0, chance + side * errorOf(chance))),
  );
  return {
    paths,
    ruinProbability,
    ruinProbabilityError: isSample ? errorOf(ruinProbability) : null,
    safeWithdrawal: { chance, amount, error: isSample ? (high - low) / 2 : null },
    years,
  };
}

function requireFinite({ safeWithdrawal, years }: Outcome, holdings: readonly HoldingReturn[]): void {
  const figures = [
    safeWithdrawal.amount,
    ...holdings.map(({ volatility }) => volatility),
    years[years.length - 1].nominal.p95,
  ];
  if (figures.every(Number.isFinite)) return;
  throw new EsgError(
    'NUMERICAL_FAILURE',
    'Wealth overflowed along some paths. Check the data, or use the model economy.',
  );
}

function isSpending({ withdraw, withdrawShare, flows = [] }: Plan): boolean {
  return Boolean(withdraw || withdrawShare) || flows.some(({ amount }) => amount < 0);
}

function withTotal(flow: Flow, years: number): NonNullable<Projection['flows']>[number] {
  const { name, amount, from = 0, to = years, indexed = true } = flow;
  return { name, amount, from, to, indexed, total: amount * Math.max(0, Math.min(to, years) - from) };
}
