import { requireInteger, requireKnownKeys } from '../arguments.js';
import { firstKnownRows } from '../data/backfill.js';
import { kindOf } from '../data/factors.js';
import type { MarketData } from '../data/market-data.js';
import { marketBefore, marketOf } from '../data/market-state.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import { column } from '../data/select.js';
import { stepsAYear as stepsAYearOf } from '../data/steps.js';
import { EsgError, quote, quoteList } from '../errors.js';
import { simulateInSharedBuffer } from '../model/chunks.js';
import type { FittedModel, Progress, SimulateOptions } from '../model/contract.js';
import type { Outlook } from '../model/outlook.js';
import { mean } from '../numerics/moments.js';
import { describePaths, firstPathWarnings, premiumWarnings } from '../paths/describe-paths.js';
import { withSplicedIndices } from '../paths/price-index.js';
import { statedAssets, underOutlook } from '../paths/stated.js';
import { type Warning, warned, warning, warningsOf } from '../warnings.js';
import type { Plan } from './plan.js';
import { type Comparisons, createProjector, type Projection } from './projection.js';
import { type StartEffect, startEffectOf } from './start-effect.js';

export interface ProjectOptions
  extends Comparisons,
    Partial<Pick<SimulateOptions, 'paths' | 'seed' | 'drift'>>,
    Pick<Outlook, 'realReturn' | 'premium'> {
  readonly onProgress?: (progress: Progress) => void;
}

const COMPARISONS = ['chance', 'versus', 'search'];
const DEFAULT_PATHS = 10_000;
/** A percentile with fewer paths than this beyond it is mostly sampling noise. */
const FEWEST_IN_TAIL = 20;
/**
 * If the starting state changes the probability of ruin by more than this, it matters as much as the plan
 * itself.
 */
const MATERIAL_START_EFFECT = 0.05;

/**
 * Projects a plan along a model's paths or along given scenarios. A model simulates 10,000 paths by default,
 * in bounded memory.
 *
 * @example
 * const plan = { allocation: { equity: 0.6, 'bond:10Y': 0.4 }, initial: 1e6, withdraw: 40_000, years: 30 };
 * const { ruinProbability, safeWithdrawal } = project(fitted, plan, { realReturn: { equity: 0.05 } });
 */
export function project(
  source: FittedModel | ScenarioSet,
  plan: Plan,
  options: ProjectOptions = {},
): Projection {
  const isModel = 'simulate' in source;
  requireKnownKeys('project', options, [
    ...COMPARISONS,
    'onProgress',
    ...(isModel ? ['paths', 'seed', 'drift', 'realReturn', 'premium'] : []),
  ]);
  const { realReturn, premium } = options;
  return isModel
    ? throughModel(
        underOutlook(source, { realReturn, premium, fixedInflation: plan?.fixedInflation }),
        plan,
        options,
      )
    : throughScenarios(source, plan, options);
}

function throughScenarios(scenarios: ScenarioSet, plan: Plan, options: Comparisons): Projection {
  const { returns, assets, paths, stepsAYear = 1 } = scenarios;
  const projector = createProjector(
    plan,
    marketOf(scenarios),
    options,
    (factor) => stepsAYear * mean(column(returns, assets.length, factor)),
  );
  if (scenarios.horizon < projector.horizon)
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `The plan takes ${projector.horizon} steps, and the scenarios have ${scenarios.horizon}. Shorten it.`,
    );
  projector.add(scenarios);
  const warnings = paths > 1 ? fewPaths(paths, options.chance, 'Give more scenarios.') : [];
  return projector.finish({ source: 'scenarios', model: null }, warnings);
}

function throughModel(fitted: FittedModel, plan: Plan, options: ProjectOptions): Projection {
  const { seed, drift, onProgress, chance } = options;
  const { assets, model } = fitted;
  const projector = createProjector(plan, marketOf(fitted), options, (factor) =>
    usualInflation(fitted, factor),
  );
  const { horizon, names, firstOutcomes } = projector;
  const paths = requireInteger('paths', options.paths ?? DEFAULT_PATHS, 1);
  const request = { horizon, paths, seed, drift };
  const held = names.filter((name) => !Object.hasOwn(plan.fixedReturns ?? {}, name));
  const warnings: Warning[] = [
    ...warningsOf(fitted.diagnostics),
    ...(model.longTerm
      ? premiumWarnings(fitted, request, held)
      : describePaths(fitted, request).warningDetails),
  ];
  let done = 0;
  for (const chunk of simulateInSharedBuffer(fitted, request)) {
    if (done === 0 && model.longTerm) warnings.push(...firstPathWarnings(fitted, request, chunk, held));
    projector.add(chunk);
    done += chunk.paths;
    onProgress?.({ done, total: paths });
  }
  const unused = [...Object.keys(drift ?? {}), ...statedAssets(fitted)].filter(
    (name) => model.longTerm && !held.includes(name),
  );
  if (unused.length > 0)
    warnings.push(
      warning(
        'DRIFT_NOT_HELD',
        `The return that is set for ${quoteList(unused)} has no effect: the plan does not hold it.`,
      ),
    );
  warnings.push(...fewPaths(paths, chance, 'Raise `paths`.'));
  const {
    warnings: _,
    warningDetails,
    ...projection
  } = projector.finish({ source: 'model', model: model.label }, warnings);
  const reverts = assets.some((_, at) => kindOf(fitted, at) !== 'price');
  const fromLongRun = reverts ? fitted.assuming?.({ start: 'long-run' }) : undefined;
  const { ruinProbability } = projection;
  const startEffect =
    fromLongRun && startEffectOf(fromLongRun, request, { plan, names, firstOutcomes, ruinProbability });
  return {
    ...projection,
    ...(startEffect && { startEffect }),
    ...warned([...warningDetails, ...startWarnings(startEffect)]),
  };
}

/**
 * The expected annual log inflation: the long-run level of a long-term model, or else the historical mean.
 */
function usualInflation(
  { assets, parameters, historyMeans, dataRange }: FittedModel,
  factor: number,
): number {
  const longRun = parameters[`${assets[factor]}.longRun`];
  return longRun === undefined
    ? stepsAYearOf(dataRange) * (historyMeans?.[factor] ?? 0)
    : Math.log1p(longRun);
}

function startWarnings(effect: StartEffect | undefined): Warning[] {
  if (!effect || Math.abs(effect.difference) < Math.max(MATERIAL_START_EFFECT, 2 * effect.differenceError))
    return [];
  return [
    warning(
      'START_MATTERS',
      `Today's yields and inflation ${effect.difference > 0 ? 'raise' : 'lower'} the chance of ruin by ${Math.abs(100 * effect.difference).toFixed(0)} points. From their long-run levels it would be ${(100 * effect.ruinProbability).toFixed(0)}%. Check that the paths start on the day that you mean, which is the last day of the data or of \`parCurve\`.`,
    ),
  ];
}

function fewPaths(paths: number, chance: number | undefined, remedy: string): Warning[] {
  if (paths * Math.min(chance ?? 1, 0.05) >= FEWEST_IN_TAIL) return [];
  return [
    warning(
      'FEW_PATHS',
      `${paths} paths are too few to estimate the chance of ruin and the low percentiles reliably. ${remedy}`,
    ),
  ];
}

/**
 * Replays a plan on history, starting from every row that is followed by enough years. Amounts are in the
 * money of each starting date.
 */
export function replayPlan(history: MarketData, plan: Plan, options: Comparisons = {}): Projection {
  requireKnownKeys('replayPlan', options, COMPARISONS);
  const { data, warnings } = withSplicedIndices(history);
  const market = marketOf(data);
  const { assets, factors, returns, rows } = data;
  // Only observed rows are replayed, never backfilled ones.
  const first = Math.max(...firstKnownRows(data));
  const projector = createProjector(
    plan,
    market,
    options,
    (factor) => stepsAYearOf(data) * mean(column(returns, assets.length, factor).subarray(first)),
  );
  const { horizon } = projector;
  const stepsAYear = horizon / plan.years;
  const years = (rows - first) / stepsAYear;
  if (years < plan.years)
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `A replay of ${plan.years} years needs as many years of history, and ${first > 0 ? `${quote(assets[firstKnownRows(data).indexOf(first)])} has` : 'the data have'} ${years.toFixed(1)}. Shorten the plan, or use a model.`,
    );
  for (let start = first; start + horizon <= rows; start++) {
    projector.add({
      assets,
      factors,
      paths: 1,
      horizon,
      returns: returns.subarray(start * assets.length, (start + horizon) * assets.length),
      probabilities: null,
      lastPrices: marketBefore(data, start).levels,
      stepsAYear,
    });
  }
  const separate = Math.floor(years / plan.years);
  return projector.finish({ source: 'replay', model: null }, [
    ...warnings,
    warning(
      'OVERLAPPING_STARTS',
      `The starts overlap: ${years.toFixed(0)} years hold ${separate} separate ${separate === 1 ? 'period' : 'periods'} of ${plan.years}. The share of starts that ran out of money is therefore only a rough guide to the chance of ruin.`,
    ),
  ]);
}
