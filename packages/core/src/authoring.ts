/**
 * Tools for writing a model, a statistical test or a data reader that works with the rest of esg.
 * @module
 */

export { defineModel } from './authoring/define-model.js';
export { kindOf } from './data/factors.js';
export { roleOf, volatilityConditions } from './data/roles.js';
export { column } from './data/select.js';
export { isVolatilityIndex } from './data/undeclared-roles.js';
export { requireVarying } from './data/varying.js';
export { givenLevels, positiveLevels } from './data/volatility-index.js';
export { quote, quoteList } from './errors.js';
// These names were released from this entry point, so they stay. Only esg's own packages need them, and those
// import them from `@esg/core/internal`.
export {
  /** @deprecated */ type BarQuality,
  /** @deprecated */ type Bars,
  /** @deprecated */ backfill,
  /** @deprecated */ changeBetween,
  /** @deprecated */ changeOf,
  /** @deprecated */ changesFor,
  /** @deprecated */ chiSquareSurvival,
  /** @deprecated */ createCheckpoint,
  /** @deprecated */ describeOption,
  /** @deprecated */ describeRow,
  /** @deprecated */ digamma,
  /** @deprecated */ discretePnl,
  /** @deprecated */ endsTooEarly,
  /** @deprecated */ FEWEST_SHARED_ROWS,
  /** @deprecated */ FREQUENCIES,
  /** @deprecated */ factorSchema,
  /** @deprecated */ findNonFinite,
  /** @deprecated */ firstKnownRows,
  /** @deprecated */ forecastOutcomes,
  /** @deprecated */ freezeBook,
  /** @deprecated */ HAND_OVER,
  /** @deprecated */ handOver,
  /** @deprecated */ headlineFactors,
  /** @deprecated */ horizonReturns,
  /** @deprecated */ incompleteBeta,
  /** @deprecated */ integrate,
  /** @deprecated */ isIsoDate,
  /** @deprecated */ isLengthOfTime,
  /** @deprecated */ judgeBars,
  /** @deprecated */ levelAfter,
  /** @deprecated */ linearBook,
  /** @deprecated */ logGamma,
  /** @deprecated */ type MixturePnl,
  /** @deprecated */ type MixtureRequest,
  /** @deprecated */ marketBefore,
  /** @deprecated */ mixturePnl,
  /** @deprecated */ moveOf,
  /** @deprecated */ type Outcomes,
  /** @deprecated */ planChunks,
  /** @deprecated */ planRisk,
  /** @deprecated */ positionPnl,
  /** @deprecated */ pricePortfolio,
  /** @deprecated */ type RiskChunk,
  /** @deprecated */ type RiskPlan,
  /** @deprecated */ requireFinitePnls,
  /** @deprecated */ requireInteger,
  /** @deprecated */ requireKnownKeys,
  /** @deprecated */ requireLevel,
  /** @deprecated */ SEVERAL_YEARS,
  /** @deprecated */ type SortedOutcomes,
  /** @deprecated */ scenariosOf,
  /** @deprecated */ selectTail,
  /** @deprecated */ sortedCopy,
  /** @deprecated */ sortedOrder,
  /** @deprecated */ stepName,
  /** @deprecated */ symmetricQuantile,
  /** @deprecated */ tailOf,
  /** @deprecated */ throwIfAborted,
  /** @deprecated */ trueRange,
  /** @deprecated */ unitOf,
  /** @deprecated */ usualStepsAYear,
  /** @deprecated */ valueChunk,
  /** @deprecated */ warned,
  /** @deprecated */ warningsOf,
  /** @deprecated */ yieldCurveOf,
} from './internal.js';
export type {
  CarriedFit,
  FitContext,
  FitSummary,
  ForecastContext,
  ModelContext,
  ModelDefinition,
  PathBatch,
  SeededBatch,
} from './model/definition.js';
export type { OptionSpecOf, OptionSpecsOf } from './model/options.js';
export { savedNumbers } from './model/saved-model.js';
export { inTurn } from './model/subtask.js';
export { cholesky, choleskySolve } from './numerics/cholesky.js';
export { covarianceMatrix, mean, variance } from './numerics/moments.js';
export { deriveSeed } from './numerics/random.js';
export { warning } from './warnings.js';
