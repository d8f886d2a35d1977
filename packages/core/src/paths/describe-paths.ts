import { requireInteger } from '../arguments.js';
import { kindOf, namesOfKind } from '../data/factors.js';
import { marketOf } from '../data/market-state.js';
import { roleOf } from '../data/roles.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import { stepsAYear } from '../data/steps.js';
import { quoteList } from '../errors.js';
import { simulateInSharedBuffer } from '../model/chunks.js';
import type { FittedModel, SimulateOptions } from '../model/contract.js';
import { sortedCopy } from '../numerics/sort.js';
import { type Warned, type Warning, warned, warning } from '../warnings.js';
import { type Assumption, assumptionsOf, type HorizonMoments, momentsOfPaths } from './assumptions.js';
import { longRunWarnings } from './long-run.js';
import { createPathRecord, type PathSums } from './path-record.js';
import { plausibilityWarnings } from './plausibility.js';
import { priceIndexOf } from './price-index.js';
import { requestWarnings } from './request-warnings.js';
import { statedAssets } from './stated.js';

/** A mean is material once it is this share of what the VaR would be without it. */
export const MATERIAL_SHARE = 0.15;
const NORMAL_95 = 1.645;
const SAMPLE = {
  steps: 500_000,
  timesAsked: 20,
  fewestPaths: 200,
  ownPaths: 5000,
  values: 2e7,
  leastAffordable: 50,
};

/** The assumptions that a model's paths imply, with any warnings about their horizon. */
export interface PathDescription extends Warned {
  readonly assumptions: readonly Assumption[];
  /**
   * For each price, the median over paths of its annual compound real return. It is present if there is a
   * price index and the horizon is at least a year.
   */
  readonly realGrowth?: Readonly<Record<string, number>>;
}

/**
 * Describes the paths of `fitted.simulate(options)`. It simulates only the first of those paths, or some more
 * if the request has too few to estimate a mean.
 */
export function describePaths(fitted: FittedModel, options: SimulateOptions): PathDescription {
  const market = marketOf(fitted);
  const horizon = requireInteger('horizon', options.horizon, 1);
  const asked = requireInteger('paths', options.paths, 1);
  const useful = Math.min(SAMPLE.steps / horizon, SAMPLE.timesAsked * asked);
  const wanted = Math.max(useful, SAMPLE.fewestPaths, Math.min(asked, SAMPLE.ownPaths));
  const affordable = Math.max(SAMPLE.leastAffordable, SAMPLE.values / (horizon * market.assets.length));
  const sums = recordPaths(fitted, { ...options, paths: Math.ceil(Math.min(wanted, affordable)) });
  const moments = momentsOfPaths(sums, market, false);
  const factors = [...market.assets.keys()];
  const { historyVolatilities } = fitted;
  return {
    assumptions: assumptionsOf(moments, market, horizon, options.drift),
    ...realGrowthOf(fitted, sums),
    ...warned([
      ...requestWarnings(fitted, options, factors),
      ...plausibilityWarnings(fitted, sums, moments, options.drift),
      ...longRunWarnings({
        sums,
        moments,
        market,
        factors,
        historyVolatilities,
        longTerm: fitted.model.longTerm,
      }),
      ...(fitted.model.longTerm
        ? premiumWarnings(fitted, options)
        : meanWarnings(market.assets, moments, options.drift)),
    ]),
  };
}

function realGrowthOf(
  fitted: FittedModel,
  { totals, weights, horizon }: PathSums,
): Pick<PathDescription, 'realGrowth'> {
  const { assets } = fitted;
  const [index, years] = [priceIndexOf(fitted), horizon / stepsAYear(fitted.dataRange)];
  if (index < 0 || years < 1) return {};
  const medians = assets.flatMap((name, factor) => {
    if (roleOf(fitted, factor) !== 'price') return [];
    const real = weights.map(
      (_, path) => totals[path * assets.length + factor] - totals[path * assets.length + index],
    );
    return [[name, Math.expm1(sortedCopy(real)[real.length >> 1] / years)]];
  });
  return { realGrowth: Object.fromEntries(medians) };
}

/**
 * Compares the first chunk of a run with history, which avoids simulating twice. Prices that are not `held`
 * are left out.
 */
export function firstPathWarnings(
  fitted: FittedModel,
  { drift }: Pick<SimulateOptions, 'drift'>,
  chunk: ScenarioSet,
  held: readonly string[],
): Warning[] {
  const { assets } = fitted;
  const record = createPathRecord(chunk.paths, chunk.horizon, assets.length, stepsAYear(fitted.dataRange));
  record.add(chunk);
  const sums = record.sums();
  const factors = [...assets.keys()].filter(
    (at) => kindOf(fitted, at) !== 'price' || held.includes(assets[at]),
  );
  return plausibilityWarnings(fitted, sums, momentsOfPaths(sums, marketOf(fitted), false), drift, factors);
}

export function recordPaths(fitted: FittedModel, options: SimulateOptions): PathSums {
  const record = createPathRecord(
    options.paths,
    options.horizon,
    fitted.assets.length,
    stepsAYear(fitted.dataRange),
  );
  for (const chunk of simulateInSharedBuffer(fitted, options)) record.add(chunk);
  return record.sums();
}

/** Warnings about the expected returns in a long-term model, for the assets that are `held`. */
export function premiumWarnings(
  fitted: FittedModel,
  { horizon, drift = {} }: Pick<SimulateOptions, 'horizon' | 'drift'>,
  held: readonly string[] = fitted.assets,
): Warning[] {
  const steps = stepsAYear(fitted.dataRange);
  const names = horizon < steps ? [] : namesOfKind(fitted, 'price').filter((name) => held.includes(name));
  const stated = statedAssets(fitted).filter((name) => names.includes(name));
  const set = names.filter((name) => Object.hasOwn(drift, name));
  const free = names.filter(
    (name) =>
      !set.includes(name) &&
      !stated.includes(name) &&
      roleOf(fitted, fitted.assets.indexOf(name)) !== 'exchange-rate',
  );
  const warnings: Warning[] = [];
  if (free.length > 0)
    warnings.push(
      warning(
        'MEAN_MATTERS',
        `The return of ${quoteList(free, 4)} is centred on its historical return. Each path draws its own mean around that, but the past may have been unusually good or bad. Set what you expect with \`realReturn\` or \`premium\`.`,
      ),
    );
  if (stated.length > 0)
    warnings.push(
      warning(
        'RETURN_ASSUMED',
        `The stated return of ${quoteList(stated, 4)} is that of the median path, and is treated as certain. Try a lower one too.`,
        'info',
      ),
    );
  if (set.length > 0)
    warnings.push(
      warning(
        'DRIFT_IS_CERTAIN',
        `The drift of ${quoteList(set, 4)} is an arithmetic mean before inflation, so the typical path compounds at a lower rate. It is treated as certain, and is the same on paths of high and of low inflation. For a compound return, use \`realReturn\` or \`premium\`.`,
      ),
    );
  return warnings;
}

function meanWarnings(
  assets: readonly string[],
  moments: readonly HorizonMoments[],
  drift: SimulateOptions['drift'] = {},
): Warning[] {
  const names = assets.filter((name, factor) => {
    const { mean, sd, error } = moments[factor];
    return (
      !Object.hasOwn(drift, name) && Math.abs(mean) > Math.max(MATERIAL_SHARE * NORMAL_95 * sd, 3 * error)
    );
  });
  if (names.length === 0) return [];
  return [
    warning(
      'MEAN_MATTERS',
      `At this horizon the mean return of ${quoteList(names, 4)} moves the paths materially, and a mean estimated from history is very uncertain. Set what you expect with \`drift\`.`,
    ),
  ];
}
