import { isSignedPrice, kindOf, namesOfKind } from '../data/factors.js';
import type { MarketState } from '../data/market-state.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import { EsgError, quote } from '../errors.js';
import { createYearlyRecord, type FactorByYear, headlineFactors } from '../paths/by-year.js';
import { type Warned, type Warning, warned, warning } from '../warnings.js';
import { compileHoldings } from './holdings.js';
import { checkPlan, type Plan } from './plan.js';
import { PlanRecord, type ProjectedYear, type YearlyReturn } from './plan-record.js';

/** What becomes of a plan. */
export interface Projection extends Warned {
  readonly plan: Plan;
  readonly source: 'model' | 'scenarios' | 'replay';
  /** The model's label, or null. */
  readonly model: string | null;
  /** The date that the paths start from; for a replay, the last of the history. */
  readonly asOf: string | null;
  readonly stepsAYear: number;
  readonly paths: number;
  /** That some withdrawal cannot be paid in full. */
  readonly ruinProbability: number;
  /** Its Monte Carlo standard error. Null for a replay or weighted paths, which are no independent draws. */
  readonly ruinProbabilityError: number | null;
  /** The withdrawal a year, in today's money, whose chance of ruin is `chance`, with its standard error. */
  readonly safeWithdrawal: {
    readonly chance: number;
    readonly amount: number;
    readonly error: number | null;
  };
  readonly years: readonly ProjectedYear[];
  /** What each holding earned, before fees. */
  readonly holdings: readonly (YearlyReturn & { readonly name: string })[];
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
}

/** Takes a plan through paths, which may each start from other levels. */
export interface Projector {
  readonly horizon: number;
  add(chunk: ScenarioSet): void;
  finish(about: Pick<Projection, 'source' | 'model'>, warnings: readonly Warning[]): Projection;
}

const USUAL_CHANCE = 0.05;
/** A withdrawal under this share of the money looks like a rate that was meant for an amount. */
const TINY_WITHDRAWAL = 0.002;

export function createProjector(plan: Plan, market: MarketState, chance = USUAL_CHANCE): Projector {
  checkPlan(plan);
  if (!(chance > 0 && chance <= 0.5))
    throw new EsgError(
      'INVALID_OPTION',
      `The chance of ruin to allow is above 0 and at most 0.5, such as 0.05; got ${quote(chance)}.`,
    );
  const { assets, stepsAYear } = market;
  if (stepsAYear === null || !Number.isInteger(stepsAYear))
    throw new EsgError(
      'UNSUPPORTED',
      'A plan needs a known, whole number of steps a year. Read the data with `frequency: "monthly"`; for a CSV of scenarios, name the market data too.',
    );
  const holdings = compileHoldings(plan, market, stepsAYear);
  const record = new PlanRecord(plan, stepsAYear);
  const followed = headlineFactors(market).filter(
    (factor) => kindOf(market, factor) !== 'price' && !isSignedPrice(market, factor),
  );
  const economy = createYearlyRecord(followed.map((factor) => assets[factor]));
  const [index = null] = namesOfKind(market, 'inflation');
  let isWeighted = false;
  return {
    horizon: plan.years * stepsAYear,
    add(chunk) {
      const { paths, returns, lastPrices, probabilities } = chunk;
      const size = returns.length / paths;
      for (let path = 0; path < paths; path++)
        record.add(holdings.growthAlong(returns.subarray(path * size), lastPrices), probabilities?.[path]);
      economy.add(chunk);
      isWeighted ||= probabilities !== null;
    },
    finish(about, warnings) {
      const { paths } = record;
      const years = record.years();
      const { ruinProbability } = years[years.length - 1];
      const errorOf = (share: number): number => Math.sqrt((share * (1 - share)) / paths);
      const [low, amount, high] = record.withdrawalsAt(
        [-1, 0, 1].map((side) => Math.max(0, chance + side * errorOf(chance))),
      );
      const returns = record.returns();
      if (
        ![amount, ...returns.map(({ volatility }) => volatility), years[years.length - 1].nominal.p95].every(
          Number.isFinite,
        )
      )
        throw new EsgError(
          'NUMERICAL_FAILURE',
          'Wealth overflowed along some paths. Check the data, or use the model economy.',
        );
      const isSample = about.source !== 'replay' && !isWeighted;
      return {
        plan,
        ...about,
        asOf: market.asOf,
        stepsAYear,
        paths,
        ruinProbability,
        ruinProbabilityError: isSample ? errorOf(ruinProbability) : null,
        safeWithdrawal: { chance, amount, error: isSample ? (high - low) / 2 : null },
        years,
        holdings: holdings.names.map((name, at) => ({ name, ...returns[at] })),
        inflation: { index, ...returns[returns.length - 1] },
        curve: holdings.curve,
        economy: economy.result().map((factor) => ({ ...factor, years: factor.years.slice(0, plan.years) })),
        ...warned([...planWarnings(plan, index), ...holdings.warnings, ...warnings]),
      };
    },
  };
}

function planWarnings(
  { fixedInflation, initial, contribute = 0, withdraw = 0, retireAfter }: Plan,
  index: string | null,
): Warning[] {
  const warnings: Warning[] = [];
  if (index === null && fixedInflation === undefined)
    warnings.push(
      warning(
        'NO_INFLATION',
        'There is no price index, so inflation is taken as 0: payments never rise, and the real figures are the nominal ones. Unless the data are real already, add `inflation: "CPI"` or `fixedInflation: 0.025`.',
        'severe',
      ),
    );
  if (withdraw > 0 && withdraw < Math.min(1, TINY_WITHDRAWAL * initial))
    warnings.push(
      warning(
        'TINY_WITHDRAWAL',
        `The withdrawal is an amount a year, not a share: ${withdraw} of ${initial} is next to nothing.`,
        'severe',
      ),
    );
  if (contribute > 0 && withdraw > 0 && retireAfter === undefined)
    warnings.push(
      warning(
        'FLOWS_NETTED',
        'Contributions and withdrawals both run through all the years. To save first and draw later, add `retireAfter`.',
      ),
    );
  return warnings;
}
