export type { DataRange } from './data/data-range.js';
export type {
  CurrencyPair,
  CurvePoint,
  Factor,
  FactorKind,
  FactorList,
  Role,
  SurfacePoint,
} from './data/factors.js';
export type { Frequency } from './data/frequency.js';
export { stepsIn } from './data/horizon.js';
export {
  createMarketData,
  type MarketData,
  type MarketDataInput,
  type NamedSeries,
} from './data/market-data.js';
export { type MarketState, marketOf } from './data/market-state.js';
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
  NewCloses,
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
export * from './planning.js';
export * from './pricing.js';
export * from './risk.js';
export type { Severity, Warned, Warning } from './warnings.js';
