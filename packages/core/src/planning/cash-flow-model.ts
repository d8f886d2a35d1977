// Scenarios in the shape that a cash-flow model reads.
import { requireInteger, requireKnownKeys } from '../arguments.js';
import type { Factor } from '../data/factors.js';
import { marketOf } from '../data/market-state.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import { EsgError, quote } from '../errors.js';
import { type Warned, warned } from '../warnings.js';
import { compileHoldings, FUND_NAME } from './holdings.js';
import type { Plan } from './plan.js';

export interface CashFlowLayout extends Pick<Plan, 'defaultLoss'> {
  /** Funds whose total returns become further columns, such as `cash` and `bond:10Y`. Each starts at 100. */
  readonly funds?: readonly string[];
  /** How many steps are joined into one, such as 12 for years from months. Funds still trade at every step. Default 1. */
  readonly joinSteps?: number;
}

const FUND_START = 100;

/** The same paths with the returns of cash and bond funds beside them, and in longer steps. */
export function forCashFlowModel(
  scenarios: ScenarioSet,
  layout: CashFlowLayout,
): { scenarios: ScenarioSet } & Warned {
  requireKnownKeys('forCashFlowModel', layout, ['funds', 'joinSteps', 'defaultLoss']);
  const { funds = [], defaultLoss } = layout;
  const joined = requireInteger('joinSteps', layout.joinSteps ?? 1, 1);
  const { assets, paths, horizon, returns, lastPrices, stepsAYear } = scenarios;
  const refuse = (message: string): never => {
    throw new EsgError('INVALID_OPTION', message);
  };
  if (stepsAYear === undefined)
    return refuse('The scenarios do not say how long a step is. Give them stepsAYear.');
  if (horizon % joined !== 0)
    refuse(`${horizon} steps cannot be joined by ${joined}. Give a horizon of whole steps.`);
  const stray = funds.find(
    (name, at) => !FUND_NAME.test(name) || assets.includes(name) || funds.indexOf(name) < at,
  );
  if (stray !== undefined)
    refuse(
      `\`funds\` names ${quote(stray)}, which is not a fund, or is already a column. Name funds such as cash,bond:10Y.`,
    );

  const holdings = compileHoldings(funds, { defaultLoss }, marketOf(scenarios), {
    stepsAYear,
    steps: horizon,
  });
  const [width, wider] = [assets.length, assets.length + funds.length];
  const out = new Float64Array((paths * horizon * wider) / joined);
  for (let path = 0; path < paths; path++) {
    const changes = returns.subarray(path * horizon * width);
    const growth = holdings.growthAlong(changes, lastPrices);
    for (let step = 0; step < horizon; step++) {
      const at = Math.floor((path * horizon + step) / joined) * wider;
      for (let i = 0; i < width; i++) out[at + i] += changes[step * width + i];
      for (let i = 0; i < funds.length; i++)
        out[at + width + i] += Math.log(growth[step * (funds.length + 1) + i]);
    }
  }
  const price: Factor = { kind: 'price' };
  return {
    scenarios: {
      ...scenarios,
      assets: [...assets, ...funds],
      factors: scenarios.factors && [...scenarios.factors, ...funds.map(() => price)],
      horizon: horizon / joined,
      returns: out,
      lastPrices: lastPrices && Float64Array.from([...lastPrices, ...funds.map(() => FUND_START)]),
      stepsAYear: stepsAYear / joined,
    },
    ...warned(holdings.warnings),
  };
}
