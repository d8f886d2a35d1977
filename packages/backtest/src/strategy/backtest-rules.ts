import {
  DEFAULT_SEED,
  EsgError,
  expectedShortfall,
  type FittedModel,
  type MarketData,
  type Model,
  type Progress,
  sliceRows,
  stepsAYear as stepsAYearOf,
  valueAtRisk,
  type Warned,
  type Warning,
} from '@esg/core';
import { deriveSeed, kindOf, mean, quote, variance, warning } from '@esg/core/authoring';
import {
  createCheckpoint,
  describeRow,
  requireInteger,
  requireKnownKeys,
  requireLevel,
  throwIfAborted,
  warned,
  warningsOf,
} from '@esg/core/internal';
import { type DataSummary, summarizeData } from '../execution/run-record.js';
import { rowOfStart } from '../walk-forward/settings.js';
import { batchEdges, type Difference, pairedDifference } from './paired-test.js';
import { createRuleRunner, drawdownsOf, figuresOf, type PathOutcome, requireRules } from './rule-policy.js';
import { requireCost, requireTradable } from './settings.js';
import type { TradingRule } from './trading-rule.js';

export interface RulesOptions {
  /** The rules to run. The first is compared with each of the others. Their target is equal weights. */
  readonly rules: readonly TradingRule[];
  /** The first day of holding: a date, or the number of rows before it. */
  readonly start: string | number;
  /** The forecasting model that the rules can use. At each close it has seen no later row. */
  readonly model?: Model;
  /**
   * The number of rows between the model's fits, each on all earlier rows. Between fits it is updated.
   * Default: a year.
   */
  readonly refitEvery?: number;
  /** The cost of a trade, as a fraction of the value bought or sold. Default 0. */
  readonly cost?: number;
  /** The confidence level of the realised expected shortfall. Default 0.95. */
  readonly level?: number;
  readonly seed?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** A rule's performance on the real history, after costs. */
export interface RuleRecord {
  readonly name: string;
  /** The realised expected shortfall of one step. */
  readonly es: number;
  /** The standard deviation and the arithmetic mean of the returns, annualised. */
  readonly volatility: number;
  readonly meanReturn: number;
  /** The mean drawdown and the maximum drawdown, as fractions of the earlier peak. */
  readonly ivar: number;
  readonly maxDrawdown: number;
  /** The value bought and sold in a year as a share of the value, without the first purchase. */
  readonly turnover: number;
  /** The simple return and the drawdown of each step. */
  readonly returns: Float64Array;
  readonly drawdowns: Float64Array;
  /** The weights that it traded to, and the first step that held them. */
  readonly trades: readonly { readonly step: number; readonly weights: readonly number[] }[];
}

/** The first rule's figures minus those of another rule. */
export interface RuleComparison {
  readonly versus: string;
  readonly es: Difference;
  readonly meanReturn: Difference;
  /**
   * The difference in the mean drawdown within periods of about √n steps. Short periods are used because one
   * long drawdown would be a single observation.
   */
  readonly shortDrawdown: Difference;
}

export interface RulesBacktest extends Warned {
  readonly data: DataSummary;
  readonly startRow: number;
  /** The date of each step, or null for undated data. */
  readonly dates: readonly string[] | null;
  readonly level: number;
  readonly cost: number;
  readonly rules: readonly RuleRecord[];
  readonly comparisons: readonly RuleComparison[];
}

const KEYS = ['rules', 'start', 'model', 'refitEvery', 'cost', 'level', 'seed', 'signal', 'onProgress'];
/** A realised ES with fewer steps than this in its tail is mostly noise. */
const FEWEST_IN_TAIL = 10;

/**
 * Runs trading rules through the real history, net of costs, and tests whether their differences are
 * significant.
 */
export async function backtestRules(data: MarketData, options: RulesOptions): Promise<RulesBacktest> {
  requireKnownKeys('backtestRules', options, KEYS);
  const { rules, model, cost = 0, seed = DEFAULT_SEED, signal, onProgress } = options;
  requireRules(rules);
  requireCost(cost);
  const { assets } = data;
  const untraded = assets.find((_, at) => kindOf(data, at) !== 'price');
  if (untraded !== undefined)
    throw new EsgError(
      'UNSUPPORTED',
      `A rule trades prices only, and ${quote(untraded)} is not a price. Leave it out with \`assets\`.`,
    );
  requireTradable(data, undefined);
  const level = requireLevel(options.level ?? 0.95);
  const stepsAYear = stepsAYearOf(data);
  const refitEvery = requireInteger('refitEvery', options.refitEvery ?? Math.round(stepsAYear), 1);
  const startRow = checkedStart(data, options);
  const steps = data.rows - startRow;

  // A fit does not depend on what is held, so all fits are made before the ledger runs.
  const fits: FittedModel[] = [];
  const checkpoint = createCheckpoint({ signal, onProgress });
  const total = steps * (model ? 2 : 1);
  for (let step = 0; model && step < steps; step += refitEvery) {
    const row = startRow + step;
    fits.push(
      await model.fit(sliceRows(data, 0, row), {
        seed: deriveSeed(seed, row),
        signal,
        warmStart: fits.at(-1),
      }),
    );
    await checkpoint({ done: step, total, message: 'fitting' });
  }
  const follow = createRuleRunner({
    ...{ assets, stepsAYear, cost, steps },
    target: assets.map(() => 1 / assets.length),
    past: sliceRows(data, 0, startRow).returns,
  });
  const records = rules.map((rule, at) => {
    const trades: RuleRecord['trades'][number][] = [];
    const course = follow(sliceRows(data, startRow).returns, rule, {
      modelAt: model && modelsAlong(sliceRows(data, startRow), fits, refitEvery),
      onTrade(step, weights) {
        trades.push({ step, weights: Array.from(weights) });
        throwIfAborted(signal);
        onProgress?.({
          done: total - steps + Math.floor((at * steps + step) / rules.length),
          total,
          message: rule.name,
        });
      },
    });
    return { name: rule.name, ...measure(course, level, stepsAYear), trades };
  });
  const warnings: Warning[] = warningsOf(fits.at(-1)?.diagnostics ?? {});
  if (steps * (1 - level) < FEWEST_IN_TAIL)
    warnings.push(
      warning(
        'SHORT_BACKTEST',
        `The realised ES is estimated from the worst ${Math.ceil(steps * (1 - level))} of only ${steps} steps. Give an earlier \`start\`, or more data.`,
      ),
    );
  for (const { name } of records.filter(({ maxDrawdown }) => maxDrawdown >= 1))
    warnings.push(
      warning(
        'RULE_RUINED',
        `${quote(name)} loses everything, and its returns after that count as 0.`,
        'severe',
      ),
    );
  return {
    ...{ data: summarizeData(data), startRow, level, cost },
    dates: data.dates?.slice(startRow) ?? null,
    rules: records,
    comparisons: records.slice(1).map((other) => compare(records[0], other, level, stepsAYear)),
    ...warned(warnings),
  };
}

function checkedStart(data: MarketData, { start, rules, model }: RulesOptions): number {
  const row = rowOfStart(data, start);
  const needed = Math.max(model?.minimumRows ?? 0, ...rules.map(({ lookback = 0 }) => lookback));
  if (needed + 2 > data.rows)
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `The backtest needs ${needed} returns before its start, and the data have ${data.rows} in all. Give a longer history.`,
    );
  if (row < needed)
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `The backtest needs ${needed} returns before its start, and this start leaves ${row}. Start ${describeRow(data.dates, needed)} or later.`,
    );
  if (row + 2 > data.rows)
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `The data end ${describeRow(data.dates, data.rows - 1)}, so this start leaves nothing to test on. Give an earlier \`start\`.`,
    );
  return row;
}

/** Gives the model at each step: the latest fit, updated with the rows since. */
function modelsAlong(
  future: MarketData,
  fits: readonly FittedModel[],
  refitEvery: number,
): (step: number) => FittedModel {
  let [model, seen] = [fits[0], 0];
  return (step) => {
    const fitStep = step - (step % refitEvery);
    if (fitStep > seen) [model, seen] = [fits[fitStep / refitEvery], fitStep];
    if (step > seen) [model, seen] = [model.update(sliceRows(future, seen, step)), step];
    return model;
  };
}

function measure(
  course: PathOutcome,
  level: number,
  stepsAYear: number,
): Omit<RuleRecord, 'name' | 'trades'> {
  const { values } = course;
  const returns = values.subarray(1).map((value, step) => (values[step] > 0 ? value / values[step] - 1 : 0));
  const { ivar, maxDrawdown, turnover } = figuresOf(course, stepsAYear);
  return {
    es: expectedShortfall(returns, level),
    volatility: Math.sqrt(variance(returns, 1) * stepsAYear),
    meanReturn: mean(returns) * stepsAYear,
    ...{ ivar, maxDrawdown, turnover, returns },
    drawdowns: drawdownsOf(values),
  };
}

function compare(own: RuleRecord, other: RuleRecord, level: number, stepsAYear: number): RuleComparison {
  const hasTail = own.returns.length * (1 - level) >= FEWEST_IN_TAIL;
  const edges = batchEdges(own.returns.length);
  const test = (
    figureOf: (record: RuleRecord) => (batch: Float64Array) => number,
    value?: number,
  ): Difference => {
    const [first, second] = [own, other].map((record) => {
      const figure = figureOf(record);
      return edges.slice(1).map((end, at) => figure(record.returns.subarray(edges[at], end)));
    });
    return pairedDifference(first, second, value);
  };
  // The ES is the mean of these terms, and an error in the VaR has no first-order effect on that mean.
  const shortfallTerms = ({ returns }: RuleRecord): ((batch: Float64Array) => number) => {
    const threshold = valueAtRisk(returns, level);
    return (batch) => threshold + mean(batch.map((one) => Math.max(0, -one - threshold))) / (1 - level);
  };
  const meanDrawdown = (batch: Float64Array): number => {
    let value = 1;
    return mean(drawdownsOf(Float64Array.from([0, ...batch], (one) => (value *= 1 + one))));
  };
  return {
    versus: other.name,
    es: hasTail
      ? test(shortfallTerms, own.es - other.es)
      : { value: own.es - other.es, interval: null, pValue: null },
    meanReturn: test(() => (batch) => mean(batch) * stepsAYear, own.meanReturn - other.meanReturn),
    shortDrawdown: test(() => meanDrawdown),
  };
}
