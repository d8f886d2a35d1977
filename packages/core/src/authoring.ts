/**
 * For those who write a model, a test or a reader on top of the contract.
 * @module
 */
export { findNonFinite, requireInteger, requireKnownKeys, requireLevel } from './arguments.js';
export { describeRow, isIsoDate } from './data/market-data.js';
export { horizonReturns } from './data/scenario-set.js';
export { column } from './data/select.js';
export { requireVarying } from './data/varying.js';
export { givenLevels, isVolatilityIndex, positiveLevels } from './data/volatility-index.js';
export { quote, quoteList, throwIfAborted } from './errors.js';
export { createCheckpoint } from './model/checkpoint.js';
export { planChunks } from './model/chunks.js';
export { defineModel } from './model/define-model.js';
export type {
  FitContext,
  FitSummary,
  ForecastContext,
  ModelContext,
  ModelDefinition,
  PathBatch,
  SeededBatch,
} from './model/definition.js';
export { describeOption } from './model/options.js';
export { savedNumbers } from './model/saved-model.js';
export { cholesky, choleskySolve } from './numerics/cholesky.js';
export { covarianceMatrix, mean, variance } from './numerics/moments.js';
export { integrate } from './numerics/quadrature.js';
export { deriveSeed } from './numerics/random.js';
export { sortedCopy, sortedOrder } from './numerics/sort.js';
export { chiSquareSurvival, digamma, incompleteBeta, logGamma } from './numerics/special.js';
export { discretePnl } from './risk/discrete-pnl.js';
export { positionPnl, pricePortfolio } from './risk/portfolio.js';
export { warned, warning, warningsOf } from './warnings.js';
