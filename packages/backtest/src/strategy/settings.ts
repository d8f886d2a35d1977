import { DEFAULT_SEED, EsgError, type MarketData, type Model, realizedPnl } from '@esg/core';
import { kindOf, quote } from '@esg/core/authoring';
import {
  describeRow,
  firstKnownRows,
  isIsoDate,
  isSignedPrice,
  requireInteger,
  requireKnownKeys,
  requireLevel,
} from '@esg/core/internal';
import { requireModels } from '../execution/run-record.js';
import type { RunOptions } from '../execution/run-schedule.js';
import { mostDemandingModel, rowOfStart } from '../walk-forward/settings.js';
import type { PeriodPlan } from './periods.js';
import { type SizingRule, type StrategyRule, USUAL_LOOKBACK } from './rule.js';

/** Three years, as in Wang (2021). */
const USUAL_FIRST_WINDOW = 750;

export interface StrategyOptions extends RunOptions {
  readonly models: readonly Model[];
  /** The rule to test. Default `stopLossRule()`. It runs in the caller's process, whatever the executor. */
  readonly rule?: StrategyRule | SizingRule;
  /** The weights bought at entry, as fractions of value. They are not rebalanced. Default: equal weights. */
  readonly weights?: Readonly<Record<string, number>>;
  /** The earliest start of a period: a date, or the number of rows before it. Default 750 rows, or half the data. */
  readonly start?: string | number;
  /** How many start dates to draw. Default 200. */
  readonly periods?: number;
  /** The length of a period in weeks. Default 13. */
  readonly weeks?: number;
  /**
   * Half of the periods start between these dates. Default 2007 to 2009. With null, all starts are drawn
   * uniformly.
   */
  readonly focus?: readonly [from: string, to: string] | null;
  /**
   * The cost of a trade, as a fraction of the value bought or sold: 0.001 is 10 basis points each way.
   * Default 0.
   */
  readonly cost?: number;
  /** The confidence level of the VaR and ES that the rule receives. Default 0.95. */
  readonly level?: number;
  /** The number of paths in each week's forecast. Default 500. */
  readonly paths?: number;
  readonly seed?: number;
}

/** The options of a run, with their defaults filled in. `startRow` counts from 0. */
export interface StrategySettings extends PeriodPlan {
  /** Null for equal weights. */
  readonly weights: Readonly<Record<string, number>> | null;
  readonly cost: number;
  readonly level: number;
  readonly paths: number;
}

export function strategySettings(data: MarketData, options: StrategyOptions): StrategySettings {
  requireKnownKeys('backtestStrategy', options, [
    'models',
    'rule',
    'weights',
    'start',
    'periods',
    'weeks',
    'focus',
    'cost',
    'level',
    'paths',
    'seed',
    'executor',
    'signal',
    'onProgress',
  ]);
  const { weights, cost = 0, focus = ['2007-01-01', '2009-12-31'] } = options;
  const { label, minimumRows } = mostDemandingModel(requireModels(options.models));
  if (data.frequency !== 'daily')
    throw new EsgError(
      'UNSUPPORTED',
      `The strategy trades within the week, and the data are ${data.frequency}. Give daily data.`,
    );
  requireCost(cost);
  if (
    focus !== null &&
    !(Array.isArray(focus) && focus.length === 2 && focus.every(isIsoDate) && focus[0] <= focus[1])
  )
    throw invalid(
      `focus is a first and a last date, such as 2007-01-01 and 2009-12-31; got ${quote(focus)}.`,
    );
  if (options.rule !== undefined && typeof options.rule !== 'function')
    throw invalid('rule is a function that says whether or how much to hold, such as stopLossRule().');
  requireTradable(data, weights);
  realizedPnl(data, { weights }, 0);

  const usual = Math.max(minimumRows, USUAL_LOOKBACK, Math.min(USUAL_FIRST_WINDOW, data.rows >> 1));
  const startRow = options.start === undefined ? usual : rowOfStart(data, options.start);
  if (startRow < minimumRows) {
    const remedy =
      minimumRows < data.rows
        ? `Start ${describeRow(data.dates, minimumRows)} or later`
        : 'Give a longer history';
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${label} needs ${minimumRows} returns before the first period, and this start leaves ${startRow}. ${remedy}.`,
    );
  }
  return {
    startRow,
    periods: requireInteger('periods', options.periods ?? 200, 1),
    weeks: requireInteger('weeks', options.weeks ?? 13, 1),
    focus,
    weights: weights ?? null,
    cost,
    level: requireLevel(options.level ?? 0.95),
    paths: requireInteger('paths', options.paths ?? 500, 1),
    seed: requireInteger('seed', options.seed ?? DEFAULT_SEED, 0),
  };
}

export function requireCost(cost: number): void {
  if (!(typeof cost === 'number' && cost >= 0 && cost < 1))
    throw invalid(
      `cost is a fraction of the value traded, such as 0.001 for 10 basis points; got ${quote(cost)}.`,
    );
}

export function requireTradable(data: MarketData, weights: StrategyOptions['weights']): void {
  const { assets, dates } = data;
  const signed = assets.find(
    (name, at) =>
      isSignedPrice(data, at) && (!weights || (Object.hasOwn(weights, name) && weights[name] !== 0)),
  );
  if (signed !== undefined)
    throw new EsgError(
      'UNSUPPORTED',
      `The strategy compounds returns, and the signed price ${quote(signed)} has none. Leave out its role and start after its last price below zero, or leave it out of \`weights\`.`,
    );
  const rates = assets.filter((_, asset) => kindOf(data, asset) === 'rate');
  const heldRate = weights
    ? rates.find((name) => Object.hasOwn(weights, name) && weights[name] !== 0)
    : rates.length === assets.length
      ? rates[0]
      : undefined;
  if (heldRate !== undefined)
    throw new EsgError(
      'UNSUPPORTED',
      `The strategy trades prices only, and ${quote(heldRate)} is a rate. For bonds, give the prices of a bond fund.`,
    );
  const firstRows = firstKnownRows(data);
  const latest = Math.max(...firstRows);
  if (latest > 0) {
    throw new EsgError(
      'UNSUPPORTED',
      `The strategy cannot trade on a backfilled history, and ${quote(assets[firstRows.indexOf(latest)])} has its first return ` +
        `${describeRow(dates, latest)}. Start the data there, or leave it out.`,
    );
  }
}

function invalid(message: string): EsgError {
  return new EsgError('INVALID_OPTION', message);
}
