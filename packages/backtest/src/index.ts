export { type CompareOptions, compareModels } from './comparison/compare-models.js';
export type {
  Comparison,
  GroupComparison,
  RankedModel,
  Recommendation,
  Score,
} from './comparison/comparison.js';
export { modelConfidenceSet } from './comparison/confidence-set.js';
export { dieboldMariano } from './comparison/diebold-mariano.js';
export { type FirstFit, suitsDecades, usualModels } from './comparison/usual-models.js';
export { createEnsemble, type EnsembleOptions } from './ensemble/ensemble.js';
export { inProcess } from './execution/in-process.js';
export type { Outlook } from './execution/outlook.js';
export type {
  Executor,
  Failure,
  FitRecord,
  ForecastRequest,
  Job,
  Piece,
  PieceResult,
  Question,
  RunControls,
} from './execution/piece.js';
export { runPiece } from './execution/run-piece.js';
export type { DataSummary, ExcludedModel, ModelRun } from './execution/run-record.js';
export type { RunOptions } from './execution/run-schedule.js';
export {
  backtestRules,
  type RuleComparison,
  type RuleRecord,
  type RulesBacktest,
  type RulesOptions,
} from './strategy/backtest-rules.js';
export { backtestStrategy } from './strategy/backtest-strategy.js';
export {
  backtestOnScenarios,
  type GeneratedBacktest,
  type GeneratedOptions,
  type GeneratedRule,
  type Spread,
} from './strategy/generated.js';
export type { Difference } from './strategy/paired-test.js';
export type { Estimate, Performance } from './strategy/performance.js';
export type { ModelStrategy, SameExposure, StrategyBacktest } from './strategy/result.js';
export {
  type RuleInput,
  type RuleSummary,
  type SizingRule,
  type StopLossOptions,
  type StrategyRule,
  stopLossRule,
  type VarLimitOptions,
  type VolatilityTargetOptions,
  varLimitRule,
  volatilityTargetRule,
} from './strategy/rule.js';
export type { CourseFigures } from './strategy/rule-policy.js';
export type { StrategyOptions, StrategySettings } from './strategy/settings.js';
export type { Close, TradingRule } from './strategy/trading-rule.js';
export {
  type RebalancingOptions,
  rebalancingRule,
  type TrendOptions,
  trendRule,
  type WeeklyOptions,
  weeklyRule,
} from './strategy/trading-rules.js';
export {
  backtestVar,
  type VarBacktest,
  type VarBacktestOptions,
  type VarSeries,
} from './var-tests/backtest-var.js';
export type { TrafficLight } from './var-tests/coverage.js';
export type { DurationTest } from './var-tests/duration.js';
export type { LeftOutDays } from './var-tests/left-out.js';
export type { ShortfallTests } from './var-tests/shortfall.js';
export type { LevelBacktest, LevelForecasts } from './var-tests/test-level.js';
export type { SimulationOptions, TestResult } from './var-tests/test-result.js';
export type { WalkForwardOptions, WalkForwardSettings } from './walk-forward/settings.js';
export { type ModelForecasts, type WalkForward, walkForward } from './walk-forward/walk-forward.js';
