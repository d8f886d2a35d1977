import {
  createValuer,
  DEFAULT_SEED,
  EsgError,
  type FittedModel,
  type MarketData,
  type Model,
  marketOf,
  type Progress,
  type ScenarioSet,
  type SimulateOptions,
  selectColumns,
  simulateInChunks,
  sliceRows,
  type Warned,
  type Warning,
} from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import {
  createCheckpoint,
  holdableNames,
  isSignedPrice,
  requireInteger,
  requireKnownKeys,
  sortedOrder,
  warned,
} from '@esg/core/internal';
import { weightedReturns } from '../execution/outlook.js';
import { PatternGauge } from './missing-patterns.js';
import {
  type CourseFigures,
  createRuleRunner,
  drawdownsOf,
  figuresOf,
  type Hooks,
  requireRules,
} from './rule-policy.js';
import { requireCost, requireTradable } from './settings.js';
import type { TradingRule } from './trading-rule.js';
import { BUY_AND_HOLD } from './trading-rules.js';

export interface GeneratedOptions
  extends Partial<Pick<SimulateOptions, 'horizon' | 'paths' | 'seed' | 'drift'>> {
  readonly rules: readonly TradingRule[];
  /**
   * The real history. Every path continues from its end. The rules also run on its last `horizon` steps, and
   * that result is ranked among the generated ones.
   */
  readonly history?: MarketData;
  /** The target weights, as fractions of value. Default: equal weights. */
  readonly weights?: Readonly<Record<string, number>>;
  /** The cost of a trade, as a fraction of the value bought or sold. Default 0. */
  readonly cost?: number;
  /**
   * The forecasting model that the rules can use. It is fitted on `history` before each start, and updated
   * along each path.
   */
  readonly forecaster?: Model;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** The distribution of a figure over the generated histories, and its value on the real history. */
export interface Spread {
  readonly p5: number;
  readonly p50: number;
  readonly p95: number;
  readonly mean: number;
  /** The figure on the real history. Null if there is no real history of that length. */
  readonly history: number | null;
  /** The share of the generated histories with a lower figure than the real one. Ties count half. */
  readonly historyRank: number | null;
}

export interface GeneratedRule extends Readonly<Record<keyof CourseFigures, Spread>> {
  readonly name: string;
  /** The annual return minus that of buy-and-hold on the same history. */
  readonly excessReturn: Spread;
  /**
   * The shares of the histories on which the rule had a higher return, and a smaller maximum drawdown, than
   * buy-and-hold.
   */
  readonly earnsMore: number;
  readonly fallsLess: number;
  /** The figures of each generated history. */
  readonly paths: readonly CourseFigures[];
  /** The drawdown at each close of the real history. */
  readonly realDrawdowns: Float64Array | null;
}

export interface GeneratedBacktest extends Warned {
  readonly assets: readonly string[];
  readonly horizon: number;
  readonly stepsAYear: number;
  readonly cost: number;
  readonly probabilities: Float64Array | null;
  /** The dates of the part of the real history that is compared with the generated histories. */
  readonly realDates: readonly string[] | null;
  /** The results of each rule. Buy-and-hold comes first. */
  readonly rules: readonly GeneratedRule[];
}

const KEYS = [
  'rules',
  'history',
  'weights',
  'cost',
  'forecaster',
  'horizon',
  'paths',
  'seed',
  'drift',
  'signal',
  'onProgress',
];
/** With fewer paths, fewer than five lie below the 5th percentile. */
const FEWEST_PATHS = 100;
/** Figures that differ by less than this are equal. */
const ROUNDING = 1e-9;
/**
 * Below this turnover and gap in return, a rule counts as never acting. Even a rule that stays invested
 * trades a little, to pay for its first purchase.
 */
const NO_ACTION_TOLERANCE = 0.005;

/**
 * Runs trading rules and buy-and-hold on a model's paths or on given scenarios, and on the real history of the same
 * length. A model draws 1,000 paths of five years unless told otherwise.
 *
 * @example
 * const { rules } = await backtestOnScenarios(fitted, { rules: [trendRule()], history: data, cost: 0.001 });
 */
export async function backtestOnScenarios(
  source: FittedModel | ScenarioSet,
  options: GeneratedOptions,
): Promise<GeneratedBacktest> {
  requireKnownKeys('backtestOnScenarios', options, KEYS);
  requireRules(options.rules);
  const { cost = 0, weights, seed = DEFAULT_SEED, drift } = options;
  requireCost(cost);
  const market = marketOf(source);
  const stepsAYear = market.stepsAYear ?? 252;
  const isModel = 'simulate' in source;
  const horizon = requireInteger(
    'horizon',
    options.horizon ?? (isModel ? Math.round(5 * stepsAYear) : source.horizon),
    1,
  );
  if (!isModel && (horizon !== source.horizon || options.paths !== undefined || drift))
    throw new EsgError(
      'INVALID_OPTION',
      'The scenarios are already drawn. Leave out `horizon`, `paths` and `drift`.',
    );
  const paths = isModel ? requireInteger('paths', options.paths ?? 1000, 1) : source.paths;
  const { assets, target } = basketOf(source, weights);
  const history = options.history && tradedColumns(options.history, assets);
  const rules = [BUY_AND_HOLD, ...options.rules];
  const past = history?.returns ?? new Float64Array(0);
  const setup = { assets, target, stepsAYear, cost, steps: horizon };
  const follow = createRuleRunner({ ...setup, past });
  const forecasts = await forecasterAfter(options, history, history?.rows ?? 0);
  const targetWeights = Object.fromEntries(assets.map((name, i) => [name, target[i]]));
  const realSums = history ? weightedReturns(history, targetWeights) : new Float64Array(0);

  const gauges = rules.map((rule) => new PatternGauge(rule));
  const figures = rules.map((): CourseFigures[] => []);
  const columns = assets.map((name) => source.assets.indexOf(name));
  const path = new Float64Array(horizon * assets.length);
  const sums = new Float64Array(realSums.length + horizon);
  sums.set(realSums);
  const checkpoint = createCheckpoint(options);
  for (const chunk of isModel ? simulateInChunks(source, { horizon, paths, seed, drift }) : [source]) {
    for (let own = 0; own < chunk.paths; own++) {
      sums.fill(0, realSums.length);
      for (let step = 0; step < horizon; step++) {
        for (let i = 0; i < columns.length; i++) {
          const change = chunk.returns[(own * horizon + step) * source.assets.length + columns[i]];
          path[step * columns.length + i] = change;
          sums[realSums.length + step] += target[i] * change;
        }
      }
      for (const [at, rule] of rules.entries()) {
        figures[at].push(figuresOf(follow(path, rule, forecasts(path)), stepsAYear));
        if (rule.tradesOn) gauges[at].add(sums, realSums.length);
      }
      await checkpoint({ done: figures[0].length, total: paths });
    }
  }

  const start = (history?.rows ?? 0) - horizon;
  const real = history && start >= 0 ? sliceRows(history, start) : null;
  const followReal = real && createRuleRunner({ ...setup, past: past.subarray(0, start * assets.length) });
  const realForecasts = real && (await forecasterAfter(options, history, start));
  const courses = rules.map(
    (rule) => real && followReal?.(real.returns, rule, realForecasts?.(real.returns)),
  );
  const realFigures = courses.map((course) => course && figuresOf(course, stepsAYear));
  const probabilities = isModel ? null : source.probabilities;
  const chances = probabilities ?? new Float64Array(paths).fill(1 / paths);
  const patternWarnings = rules.flatMap((rule, at) => {
    const realGauge = history ? new PatternGauge(rule) : null;
    realGauge?.add(realSums, 0);
    return gauges[at].warnings(realGauge);
  });
  return {
    ...{ assets, horizon, stepsAYear, cost, probabilities },
    realDates: real?.dates ?? null,
    rules: rules.map(({ name }, at) => ({
      name,
      ...summarize([figures[at], figures[0]], [realFigures[at], realFigures[0]], chances),
      realDrawdowns: courses[at] ? drawdownsOf(courses[at].values) : null,
    })),
    ...warned([
      ...patternWarnings,
      ...designWarnings(rules, { paths, horizon, history, hasStep: market.stepsAYear !== null }),
      ...outcomeWarnings(rules, figures),
    ]),
  };
}

/** The assets that can be traded, and the target's weight in each. */
function basketOf(
  source: FittedModel | ScenarioSet,
  weights: GeneratedOptions['weights'],
): { assets: string[]; target: number[] } {
  const assets = holdableNames(source).filter((name) => !isSignedPrice(source, source.assets.indexOf(name)));
  const signed = holdableNames(source).find((name) => !assets.includes(name) && (!weights || weights[name]));
  if (signed !== undefined)
    throw new EsgError(
      'UNSUPPORTED',
      `A strategy compounds returns, and the signed price ${quote(signed)} has none. Leave it out of \`weights\`.`,
    );
  const { values } = createValuer({ weights }, marketOf(source));
  return { assets, target: assets.map((name) => values[source.assets.indexOf(name)]) };
}

function tradedColumns(history: MarketData, assets: readonly string[]): MarketData {
  const lacking = assets.filter((name) => !history.assets.includes(name));
  if (lacking.length > 0)
    throw new EsgError(
      'UNKNOWN_COLUMN',
      `The real history lacks ${quoteList(lacking)}, which the scenarios have. Give a history of the same assets.`,
    );
  const traded = selectColumns(history, { assets, conditions: [] });
  requireTradable(traded, undefined);
  return traded;
}

/**
 * Fits the forecaster on the first `rows` of the history. It sees only returns, because a generated path has
 * nothing else.
 */
async function forecasterAfter(
  { forecaster, seed, signal }: GeneratedOptions,
  history: MarketData | undefined,
  rows: number,
): Promise<(path: Float64Array) => Hooks> {
  if (!forecaster) return () => ({});
  if (!history || rows < forecaster.minimumRows)
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `The forecasts of ${forecaster.label} need ${forecaster.minimumRows} real returns before a history starts, and there are ${rows}. Give a longer history, or a shorter \`horizon\`.`,
    );
  const { ranges: _ranges, carried: _carried, ...rest } = history;
  const bare = { ...rest, prices: null, dates: null, previousDate: null };
  const first = await forecaster.fit(sliceRows(bare, 0, rows), { seed, signal });
  return (path) => {
    const future = { ...bare, returns: path, rows: path.length / bare.assets.length };
    let [model, seen] = [first, 0];
    return {
      modelAt(step) {
        if (step > seen) [model, seen] = [model.update(sliceRows(future, seen, step)), step];
        return model;
      },
    };
  };
}

type Pair<Item> = readonly [own: Item, buyAndHold: Item];

function summarize(
  [own, held]: Pair<readonly CourseFigures[]>,
  [real, realHeld]: Pair<CourseFigures | null | undefined>,
  chances: Float64Array,
): Omit<GeneratedRule, 'name' | 'realDrawdowns'> {
  const of = (key: keyof CourseFigures): Spread =>
    spreadOf(
      own.map((one) => one[key]),
      real?.[key] ?? null,
      chances,
    );

  const shareWith = (gap: (path: number) => number): number =>
    chances.reduce((sum, p, path) => sum + (gap(path) > ROUNDING ? p : 0), 0);
  const excess = own.map((one, path) => one.return - held[path].return);
  return {
    ...{ return: of('return'), ivar: of('ivar'), maxDrawdown: of('maxDrawdown'), turnover: of('turnover') },
    excessReturn: spreadOf(excess, real && realHeld ? real.return - realHeld.return : null, chances),
    earnsMore: shareWith((path) => excess[path]),
    fallsLess: shareWith((path) => held[path].maxDrawdown - own[path].maxDrawdown),
    paths: own,
  };
}

function spreadOf(values: readonly number[], history: number | null, chances: Float64Array): Spread {
  const order = sortedOrder(Float64Array.from(values));
  const quantile = (share: number): number => {
    let [at, below] = [0, chances[order[0]]];
    while (below < share - 1e-12 && at < order.length - 1) below += chances[order[++at]];
    return values[order[at]];
  };
  const meanOf = (term: (value: number) => number): number =>
    values.reduce((sum, value, path) => sum + chances[path] * term(value), 0);
  return {
    ...{
      p5: quantile(0.05),
      p50: quantile(0.5),
      p95: quantile(0.95),
      mean: meanOf((value) => value),
      history,
    },
    historyRank:
      history === null
        ? null
        : meanOf((value) => (Math.abs(history - value) <= ROUNDING ? 0.5 : Number(value < history))),
  };
}

function designWarnings(
  rules: readonly TradingRule[],
  {
    paths,
    horizon,
    history,
    hasStep,
  }: { paths: number; horizon: number; history?: MarketData; hasStep: boolean },
): Warning[] {
  const warnings: Warning[] = [];
  const rows = history?.rows ?? 0;
  if (!hasStep)
    warnings.push(
      warning(
        'STEP_UNKNOWN',
        'The scenarios do not say how long a step is, so the annual figures assume that it is a trading day. Give `frequency` if it is not.',
      ),
    );
  if (paths < FEWEST_PATHS)
    warnings.push(
      warning(
        'FEW_PATHS',
        `The 5th and 95th percentiles of ${paths} histories are rough. Use at least ${FEWEST_PATHS}.`,
      ),
    );
  if (history && rows < horizon)
    warnings.push(
      warning(
        'HISTORY_TOO_SHORT',
        `The real history has ${rows} steps and the generated ones ${horizon}, so it is not compared with them. Ask for a shorter \`horizon\`.`,
      ),
    );
  for (const { name, lookback = 0 } of rules) {
    const [before, where] =
      rows >= Math.max(horizon, lookback)
        ? [rows - horizon, 'the real history']
        : [rows, 'each generated history'];
    if (lookback > before)
      warnings.push(
        warning(
          'RULE_STARTS_LATE',
          `The rule ${quote(name)} looks back ${lookback} steps, so it holds the target for the first ${Math.min(horizon, lookback - before)} steps of ${where}. Give more real history before the start.`,
        ),
      );
  }
  return warnings;
}

function outcomeWarnings(
  rules: readonly TradingRule[],
  figures: readonly (readonly CourseFigures[])[],
): Warning[] {
  return rules.flatMap(({ name }, at) => {
    const isAsHeld = ({ return: own, turnover }: CourseFigures, path: number): boolean =>
      Math.abs(own - figures[0][path].return) < NO_ACTION_TOLERANCE && turnover < NO_ACTION_TOLERANCE;
    if (at > 0 && figures[at].every(isAsHeld))
      return warning(
        'RULE_NEVER_FIRED',
        `The rule ${quote(name)} did not act on any generated history, so its figures are those of buy-and-hold. Give it tighter settings, or choose another rule.`,
      );
    const ruined = figures[at].filter(({ maxDrawdown }) => maxDrawdown >= 1).length;
    return ruined === 0
      ? []
      : warning(
          'RULE_RUINED',
          `${quote(name)} loses everything on ${ruined} of the histories, which count with a return of -100%.`,
        );
  });
}
