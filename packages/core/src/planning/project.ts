import { requireInteger, requireKnownKeys } from '../arguments.js';
import { firstKnownRows } from '../data/backfill.js';
import type { MarketData } from '../data/market-data.js';
import { marketBefore, marketOf } from '../data/market-state.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import { EsgError, quote, quoteList } from '../errors.js';
import { passingChunks } from '../model/chunks.js';
import type { FittedModel, Progress, SimulateOptions } from '../model/contract.js';
import { describePaths, premiumWarnings } from '../paths/describe-paths.js';
import { type Warning, warning, warningsOf } from '../warnings.js';
import { holdingNames, type Plan } from './plan.js';
import { createProjector, type Projection } from './projection.js';

export interface ProjectOptions extends Partial<Pick<SimulateOptions, 'paths' | 'seed' | 'drift'>> {
  /** The chance of ruin that `safeWithdrawal` allows. Default 0.05. */
  readonly chance?: number;
  readonly onProgress?: (progress: Progress) => void;
}

const USUAL_PATHS = 10_000;
/** With fewer paths than this beyond it, a percentile is mostly luck. */
const FEWEST_IN_TAIL = 20;

/**
 * Takes a plan through a model's paths, 10,000 by default and in flat memory, or through given scenarios.
 *
 * @example
 * const plan = { allocation: { equity: 0.6, 'bond:10Y': 0.4 }, initial: 1e6, withdraw: 40_000, years: 30 };
 * const { ruinProbability, safeWithdrawal } = project(fitted, plan, { drift: { equity: 0.07 } });
 */
export function project(
  source: FittedModel | ScenarioSet,
  plan: Plan,
  options: ProjectOptions = {},
): Projection {
  const isModel = 'simulate' in source;
  requireKnownKeys('project', options, [
    'chance',
    'onProgress',
    ...(isModel ? ['paths', 'seed', 'drift'] : []),
  ]);
  const projector = createProjector(plan, marketOf(source), options.chance);
  const { horizon } = projector;
  if (!isModel) {
    if (source.horizon < horizon)
      throw new EsgError(
        'INSUFFICIENT_DATA',
        `The plan takes ${horizon} steps, and the scenarios have ${source.horizon}. Shorten it.`,
      );
    projector.add(source);
    const warnings = source.paths > 1 ? fewPaths(source.paths, options.chance, 'Give more.') : [];
    return projector.finish({ source: 'scenarios', model: null }, warnings);
  }
  const { seed, drift, onProgress, chance } = options;
  const paths = requireInteger('paths', options.paths ?? USUAL_PATHS, 1);
  const request = { horizon, paths, seed, drift };
  const held = holdingNames(plan).filter((name) => !Object.hasOwn(plan.fixedReturns ?? {}, name));
  let done = 0;
  for (const chunk of passingChunks(source, request)) {
    projector.add(chunk);
    done += chunk.paths;
    onProgress?.({ done, total: paths });
  }
  const warnings: Warning[] = [
    ...warningsOf(source.diagnostics),
    ...(source.model.longTerm
      ? premiumWarnings(source, request, held)
      : describePaths(source, request).warningDetails),
  ];
  const idle = Object.keys(drift ?? {}).filter((name) => source.model.longTerm && !held.includes(name));
  if (idle.length > 0)
    warnings.push(
      warning('DRIFT_NOT_HELD', `The drift of ${quoteList(idle)} has no effect: the plan does not hold it.`),
    );
  warnings.push(...fewPaths(paths, chance, 'Raise `paths`.'));
  return projector.finish({ source: 'model', model: source.model.label }, warnings);
}

function fewPaths(paths: number, chance: number | undefined, remedy: string): Warning[] {
  if (paths * Math.min(chance ?? 1, 0.05) >= FEWEST_IN_TAIL) return [];
  return [
    warning(
      'FEW_PATHS',
      `${paths} paths leave the chance of ruin and the low percentiles to luck. ${remedy}`,
    ),
  ];
}

/** Takes a plan through history, from every row that leaves enough years. Amounts are in each start's money. */
export function replayPlan(
  data: MarketData,
  plan: Plan,
  options: Pick<ProjectOptions, 'chance'> = {},
): Projection {
  requireKnownKeys('replayPlan', options, ['chance']);
  const market = marketOf(data);
  const projector = createProjector(plan, market, options.chance);
  const { horizon } = projector;
  const { assets, factors, returns, rows } = data;
  const stepsAYear = horizon / plan.years;
  // Only real rows are replayed, never backfilled ones.
  const first = Math.max(...firstKnownRows(data));
  const years = (rows - first) / stepsAYear;
  if (years < plan.years)
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `A replay of ${plan.years} years needs as many of history, and ${first > 0 ? `${quote(assets[firstKnownRows(data).indexOf(first)])} has` : 'the data have'} ${years.toFixed(1)}. Shorten the plan, or use a model.`,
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
    warning(
      'OVERLAPPING_STARTS',
      `The starts overlap: ${years.toFixed(0)} years hold ${separate} separate ${separate === 1 ? 'period' : 'periods'} of ${plan.years}. The share that ran out is what happened, and only a rough guide to the chance.`,
    ),
  ]);
}
