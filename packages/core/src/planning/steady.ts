// A series that grows at a constant rate has no risk to model, so a plan uses that rate as a fixed return.
import { kindOf } from '../data/factors.js';
import type { MarketData } from '../data/market-data.js';
import { marketOf } from '../data/market-state.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import { selectColumns } from '../data/select.js';
import { stepsAYear } from '../data/steps.js';
import { isConstant } from '../data/varying.js';
import { quoteList } from '../errors.js';
import { type Warned, warned, warning } from '../warnings.js';
import { checkPlan, type Plan } from './plan.js';

export interface WithoutSteady extends Warned {
  /** The data to fit a model to. If no series varies, it is instead the single path that continues them. */
  readonly rest: MarketData | ScenarioSet;
  readonly plan: Plan;
}

/** Moves prices and a price index that grow at a constant rate from the data into the plan's fixed rates. */
export function separateSteady(data: MarketData, plan: Plan): WithoutSteady {
  checkPlan(plan);
  const { assets, factors, returns } = data;
  const steps = stepsAYear(data);
  const row = returns.subarray(-assets.length);
  const constant = [...assets.keys()].filter((at) => isConstant(data, at));
  const isAll = constant.length === assets.length;
  const steady = constant.filter((at) => isAll || kindOf(data, at) !== 'rate');
  if (steady.length === 0) return { rest: data, plan, ...warned([]) };
  const names = steady.map((at) => assets[at]);
  const notes = warned([
    warning(
      'STEADY_SERIES',
      `${quoteList(names)} moved at a constant rate, and is assumed to continue at that rate, without risk.`,
    ),
  ]);
  if (isAll) {
    const horizon = Math.ceil(plan.years * steps);
    const path = new Float64Array(horizon * row.length).map((_, at) => row[at % row.length]);
    const rest = {
      assets,
      factors,
      paths: 1,
      horizon,
      returns: path,
      probabilities: null,
      lastPrices: marketOf(data).levels,
      stepsAYear: steps,
    };
    return { rest, plan, ...notes };
  }
  const ratesOf = (kind: string): [string, number][] =>
    steady.filter((at) => kindOf(data, at) === kind).map((at) => [assets[at], Math.expm1(steps * row[at])]);
  return {
    rest: selectColumns(data, { assets: assets.filter((name) => !names.includes(name)) }),
    plan: {
      ...plan,
      fixedReturns: { ...Object.fromEntries(ratesOf('price')), ...plan.fixedReturns },
      fixedInflation: plan.fixedInflation ?? ratesOf('inflation')[0]?.[1],
    },
    ...notes,
  };
}
