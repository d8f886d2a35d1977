export {
  createMarketData,
  type Frequency,
  type MarketData,
  type MarketDataInput,
  type NamedSeries,
} from './data/market-data.js';
export { createScenarioSet, type ScenarioSet, type ScenarioSetInput } from './data/scenario-set.js';
export { assetReturns, conditionLevels, selectColumns, sliceRows } from './data/select.js';
export { type ErrorCode, EsgError } from './errors.js';
export { simulateInChunks } from './model/chunks.js';
export type {
  CheckpointStore,
  DataRange,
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
  SimulateOptions,
} from './model/contract.js';
export { resolveModel, restoreModel } from './model/lookup.js';
export type { OptionSpec, OptionSpecs, OptionValue, OptionValues } from './model/options.js';
export type { SavedModel } from './model/saved-model.js';
export type { ModelView, NamedValues } from './model/views.js';
export { type Distribution, skewT, standardNormal, studentT } from './numerics/distributions.js';
export { DEFAULT_SEED, RandomStream } from './numerics/random.js';
export { type ForecastOptions, forecastPnl } from './risk/forecast-pnl.js';
export {
  type EsContribution,
  forecastRisk,
  measureRisk,
  type RiskMeasure,
  type RiskOptions,
} from './risk/measure-risk.js';
export type { ContinuousPnl, DiscretePnl, PnlDistribution, TailRisk } from './risk/pnl-distribution.js';
export { type Portfolio, realizedPnl } from './risk/portfolio.js';
export type { Severity, Warned, Warning } from './warnings.js';
export { applyShock, type Shocked, type ShockOptions } from './what-if/shock.js';
export { applyViews, type Reweighted, type View } from './what-if/views.js';
