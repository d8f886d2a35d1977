export type { DataRange } from './data/data-range.js';
export type { CurvePoint, Factor, FactorKind, FactorList } from './data/factors.js';
export type { Frequency } from './data/frequency.js';
export { stepsIn } from './data/horizon.js';
export {
  createMarketData,
  type MarketData,
  type MarketDataInput,
  type NamedSeries,
} from './data/market-data.js';
export { type MarketState, marketOf } from './data/market-state.js';
export type { Portfolio, Position } from './data/portfolio.js';
export { createScenarioSet, type ScenarioSet, type ScenarioSetInput } from './data/scenario-set.js';
export { assetReturns, conditionLevels, selectColumns, sliceRows } from './data/select.js';
export { stepsAYear } from './data/steps.js';
export { type ErrorCode, EsgError } from './errors.js';
export { catchUp } from './model/catch-up.js';
export { simulateInChunks } from './model/chunks.js';
export type {
  CheckpointStore,
  Diagnostics,
  FitOptions,
  FittedModel,
  Given,
  MixtureComponent,
  Model,
  ModelFamily,
  ModelList,
  ModelSpec,
  OneStepLaw,
  Progress,
  SavedModel,
  SimulateOptions,
} from './model/contract.js';
export type { GaussianRows, LatentMixture } from './model/latent-mixture.js';
export { resolveModel, restoreModel } from './model/lookup.js';
export type { OptionSpec, OptionSpecs, OptionValue, OptionValues } from './model/options.js';
export type { Subtask, SubtaskExecutor } from './model/subtask.js';
export type { Target } from './model/target.js';
export { modelTitle } from './model/title.js';
export type { ModelView, NamedValues } from './model/views.js';
export { type Distribution, skewT, standardNormal, studentT } from './numerics/distributions.js';
export type { Percentiles } from './numerics/quantile-record.js';
export { DEFAULT_SEED, RandomStream } from './numerics/random.js';
export type { Assumption } from './paths/assumptions.js';
export { createYearlyRecord, type FactorByYear, type YearlyRecord } from './paths/by-year.js';
export { describePaths, type PathDescription } from './paths/describe-paths.js';
export { pickRepresentatives, type Representatives } from './paths/representative.js';
export type { Allocation, Plan } from './planning/plan.js';
export type { ProjectedYear, YearlyReturn } from './planning/plan-record.js';
export { type ProjectOptions, project, replayPlan } from './planning/project.js';
export type { Projection } from './planning/projection.js';
export { separateSteady, type WithoutSteady } from './planning/steady.js';
export { neededFactors } from './pricing/book.js';
export { separateCash, type WithoutCash } from './pricing/cash.js';
export { createValuer } from './pricing/create-valuer.js';
export { bookExposures, type Exposure } from './pricing/exposures.js';
export { realizedPnl } from './pricing/realized.js';
export { targetFor } from './pricing/target-for.js';
export type { Valuer } from './pricing/valuer.js';
export {
  type AssessOptions,
  assessRisk,
  type PositionRisk,
  type RiskAssessment,
  type ViewEffect,
} from './risk/assess-risk.js';
export { type ForecastOptions, forecastPnl } from './risk/forecast-pnl.js';
export type { EsContribution, RiskEstimate, RiskMeasure } from './risk/measure-level.js';
export { forecastRisk, measureRisk, type RiskOptions } from './risk/measure-risk.js';
export type { ContinuousPnl, DiscretePnl, PnlDistribution, TailRisk } from './risk/pnl-distribution.js';
export type { StressedRisk, StressOutcome, StressTest } from './risk/stress/result.js';
export { type StressOptions, type StressScenario, stressTest } from './risk/stress/stress-test.js';
export { applyShock, type Shocked, type ShockOptions } from './risk/what-if/shock.js';
export { applyViews, type Reweighted, type View } from './risk/what-if/views.js';
export type { Severity, Warned, Warning } from './warnings.js';
