import type { Warning } from '@esg/core';
import type { DataSummary, ExcludedModel, ModelRun } from '../execution/run-record.js';
import type { Estimate, Performance } from './performance.js';
import type { RuleSummary } from './rule.js';
import type { StrategySettings } from './settings.js';

/**
 * Buy-and-hold at the rule's average exposure, with the rest in cash. That exposure is known only in
 * hindsight.
 */
export interface SameExposure extends Performance {
  /** The rule's mean P&L minus that of this benchmark. */
  readonly excessMean: Estimate;
  /** The rule's mean drawdown minus that of this benchmark. It is negative if the rule helped. */
  readonly excessDrawdown: Estimate;
}

export interface ModelStrategy extends ModelRun, Performance {
  /** The number of weeks with a position, for each period. */
  readonly weeksHeld: readonly number[];
  /** The mean P&L minus that of buy-and-hold. */
  readonly excessMean: Estimate;
  /** The exposure in each week of each period. */
  readonly exposures: readonly (readonly number[])[];
  readonly sameExposure: SameExposure;
}

/** A rule run on each model's forecasts over the same periods. It can be stored as JSON. */
export interface StrategyBacktest {
  readonly data: DataSummary;
  readonly settings: StrategySettings;
  /** The rule's name and description. Null for a custom rule. */
  readonly rule: RuleSummary | null;
  /** What the intervals show, in words. */
  readonly verdict: string;
  /** The row at whose close each period is entered, counted from 0 and ascending. */
  readonly rows: readonly number[];
  /** The dates of `rows`; null for undated data. */
  readonly dates: readonly string[] | null;
  readonly buyAndHold: Performance;
  /** The results for each model, in the order given. */
  readonly models: readonly ModelStrategy[];
  readonly excluded: readonly ExcludedModel[];
  readonly warnings: readonly string[];
  readonly warningDetails?: readonly Warning[];
}
