import { EsgError } from '@esg/core';
import { mean, quote, variance } from '@esg/core/authoring';
import { requireInteger, requireKnownKeys } from '@esg/core/internal';
import type { Outlook } from '../execution/outlook.js';

/** All that is known when a week begins. */
export interface RuleInput {
  /** The week of the period, where 0 is the week of entry. */
  readonly week: number;
  readonly forecast: Outlook;
  /** A copy of the portfolio's daily log returns so far, oldest first. */
  readonly history: Float64Array;
  /** The P&L since entry before costs, as a fraction of value; 0 in week 0. */
  readonly pnl: number;
  /** Rows of the data in a year. Default 252. */
  readonly daysAYear?: number;
}

/**
 * Says whether to be invested for the coming week. After its first `false` it is not called again in that
 * period.
 */
export type StrategyRule = (input: RuleInput) => boolean;

/**
 * Gives the exposure for the coming week, where 0 is all cash and 1 is fully invested. It is called every
 * week.
 */
export type SizingRule = (input: RuleInput) => number;

/** One of esg's own rules, with its settings in words. */
export interface RuleSummary {
  readonly name: 'stop-loss' | 'var-limit' | 'vol-target';
  readonly description: string;
}

const SUMMARIES = new WeakMap<StrategyRule | SizingRule, RuleSummary>();

/** The summary of one of esg's rules. Null for a custom rule. */
export function summaryOf(rule: StrategyRule | SizingRule): RuleSummary | null {
  return SUMMARIES.get(rule) ?? null;
}

export interface StopLossOptions {
  /** The number of past days that the forecast is compared with. Default 260. */
  readonly lookback?: number;
  /**
   * The distance to the stop, in standard deviations, when the forecast volatility is at least the past
   * volatility. Default 0.5.
   */
  readonly tight?: number;
  /** The distance to the stop when the forecast volatility is lower than the past volatility. Default 3. */
  readonly loose?: number;
}

export const USUAL_LOOKBACK = 260;

/**
 * The stop-loss rule of Wang (2021), equations 5.13 and 5.14. It stays invested while
 * `forecast mean ≥ past mean - k × past standard deviation`
 * for daily returns. `k` is `tight` if the forecast volatility is at least the past volatility, and `loose`
 * otherwise.
 */
export function stopLossRule(options: StopLossOptions = {}): StrategyRule {
  requireKnownKeys('stopLossRule', options, ['lookback', 'tight', 'loose']);
  const { tight = 0.5, loose = 3 } = options;
  const lookback = requireInteger('lookback', options.lookback ?? USUAL_LOOKBACK, 2);
  for (const [name, value] of Object.entries({ tight, loose })) {
    if (!Number.isFinite(value))
      throw new EsgError(
        'INVALID_OPTION',
        `${name} is a number of standard deviations; got ${quote(value)}.`,
      );
  }
  const rule: StrategyRule = ({ forecast, history }) => {
    if (history.length < lookback) {
      throw new EsgError(
        'INSUFFICIENT_DATA',
        `The rule looks back ${lookback} days, and a period starts after ${history.length}. Start later, or look back less far.`,
      );
    }
    const past = history.subarray(-lookback);
    const sd = Math.sqrt(variance(past, 1));
    return forecast.mean >= mean(past) - (forecast.sd >= sd ? tight : loose) * sd;
  };
  const description = `sell and stay out if the forecast mean is ${tight} sd below the past mean (${loose} sd if low volatility is forecast)`;
  SUMMARIES.set(rule, { name: 'stop-loss', description });
  return rule;
}

export interface VarLimitOptions {
  /** The largest five-day VaR at which the rule stays invested, as a fraction of value. Default 0.05. */
  readonly limit?: number;
}

/** A rule that holds cash while the forecast VaR is above a limit, and is fully invested otherwise. */
export function varLimitRule(options: VarLimitOptions = {}): SizingRule {
  requireKnownKeys('varLimitRule', options, ['limit']);
  const limit = requireShare('The VaR limit', options.limit ?? 0.05);
  const rule: SizingRule = ({ forecast }) => (forecast.var > limit ? 0 : 1);
  const description = `hold cash while the forecast five-day VaR is over ${inPercent(limit)}`;
  SUMMARIES.set(rule, { name: 'var-limit', description });
  return rule;
}

export interface VolatilityTargetOptions {
  /** The target for the annual volatility. Default 0.1. */
  readonly target?: number;
  /**
   * The largest exposure, as a multiple of the value. Above 1 the rule may borrow, free of interest. Default
   * 1.
   */
  readonly maxExposure?: number;
}

/** A rule whose exposure is the target volatility divided by the forecast volatility, up to a cap. */
export function volatilityTargetRule(options: VolatilityTargetOptions = {}): SizingRule {
  requireKnownKeys('volatilityTargetRule', options, ['target', 'maxExposure']);
  const target = requireShare('The target volatility', options.target ?? 0.1);
  const { maxExposure = 1 } = options;
  if (!(typeof maxExposure === 'number' && maxExposure > 0 && maxExposure <= 10))
    throw new EsgError(
      'INVALID_OPTION',
      `The largest exposure is a multiple of the value, above 0 and up to 10, such as 1.5; got ${quote(maxExposure)}.`,
    );
  const rule: SizingRule = ({ forecast, daysAYear = 252 }) =>
    Math.min(maxExposure, target / (forecast.sd * Math.sqrt(daysAYear)));
  const description = `aim at a volatility of ${inPercent(target)} a year, at most ${inPercent(maxExposure)} invested`;
  SUMMARIES.set(rule, { name: 'vol-target', description });
  return rule;
}

function requireShare(what: string, value: unknown): number {
  if (typeof value === 'number' && value > 0 && value < 1) return value;
  throw new EsgError(
    'INVALID_OPTION',
    `${what} is a fraction between 0 and 1, such as 0.05 for 5%; got ${quote(value)}.`,
  );
}

function inPercent(share: number): string {
  return `${Number((100 * share).toPrecision(10))}%`;
}

/** Checks a rule's decision and converts it to an exposure. */
export function exposureOf(decision: boolean | number): number {
  if (typeof decision === 'boolean' || (Number.isFinite(decision) && decision >= 0)) return Number(decision);
  throw new EsgError(
    'INVALID_OPTION',
    `The rule must return true or false, or an exposure of 0 or more, and not a promise; it returned ${quote(decision)}.`,
  );
}
