/**
 * The P&L of a book over scenarios, with risk measures, stress tests and what-if analysis.
 * @module
 */

export {
  type AssessOptions,
  assessRisk,
  type GroupRisk,
  type PositionRisk,
  type RiskAssessment,
  type ViewEffect,
} from './risk/assess-risk.js';
export {
  type ChangeOptions,
  type ChangeSplit,
  explainChange,
  type RiskChange,
} from './risk/change/explain-change.js';
export type { FactorChange } from './risk/change/factor-changes.js';
export { type ForecastOptions, forecastPnl } from './risk/forecast-pnl.js';
export { type CheckedLimit, checkLimits, type Limit, type LimitedFigures } from './risk/limits.js';
export type { EsContribution, RiskEstimate, RiskMeasure } from './risk/measure-level.js';
export { forecastRisk, measureRisk, type RiskOptions } from './risk/measure-risk.js';
export { esContributions, expectedShortfall, type Probabilities, valueAtRisk } from './risk/measures.js';
export type { PnlBlock } from './risk/outcome-source.js';
export type { ContinuousPnl, DiscretePnl, PnlDistribution, TailRisk } from './risk/pnl-distribution.js';
export { type PnlMatrix, type PnlStream, pnlMatrix, streamPnl } from './risk/pnl-matrix.js';
export { type RelativeOptions, type RelativeRisk, relativeRisk } from './risk/relative-risk.js';
export type { StressedRisk, StressOutcome, StressTest } from './risk/stress/result.js';
export { type StressOptions, type StressScenario, stressTest } from './risk/stress/stress-test.js';
export { applyShock, type Shocked, type ShockOptions } from './risk/what-if/shock.js';
export { applyViews, type Reweighted, type View } from './risk/what-if/views.js';
