/**
 * For those who write a model, a test or a reader on top of the contract. What only esg's own packages need is marked
 * internal, and left out of the reference.
 * @module
 */

export { findNonFinite, requireInteger, requireKnownKeys, requireLevel } from './arguments.js';
export { backfill, FEWEST_SHARED_ROWS, firstKnownRows } from './data/backfill.js';
export { type BarQuality, type Bars, judgeBars, trueRange } from './data/bars.js';
export { factorSchema } from './data/factor-schema.js';
export { changeBetween, changeOf, kindOf, levelAfter, moveOf } from './data/factors.js';
export { FREQUENCIES } from './data/frequency.js';
export { isLengthOfTime } from './data/horizon.js';
export { describeRow, isIsoDate } from './data/market-data.js';
export { marketBefore, scenariosOf } from './data/market-state.js';
export { horizonReturns } from './data/scenario-set.js';
export { column } from './data/select.js';
export { stepName, usualStepsAYear } from './data/steps.js';
export { requireVarying } from './data/varying.js';
export { givenLevels, isVolatilityIndex, positiveLevels } from './data/volatility-index.js';
export { quote, quoteList, throwIfAborted } from './errors.js';
export { endsTooEarly } from './model/catch-up.js';
export { createCheckpoint } from './model/checkpoint.js';
export { planChunks } from './model/chunks.js';
export { defineModel } from './model/define-model.js';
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
export { describeOption, type OptionSpecOf, type OptionSpecsOf } from './model/options.js';
export { HAND_OVER, handOver, savedNumbers } from './model/saved-model.js';
export { inTurn } from './model/subtask.js';
export { cholesky, choleskySolve } from './numerics/cholesky.js';
export { symmetricQuantile } from './numerics/distributions.js';
export { covarianceMatrix, mean, variance } from './numerics/moments.js';
export { integrate } from './numerics/quadrature.js';
export { deriveSeed } from './numerics/random.js';
export { sortedCopy, sortedOrder } from './numerics/sort.js';
export { chiSquareSurvival, digamma, incompleteBeta, logGamma } from './numerics/special.js';
export { headlineFactors } from './paths/by-year.js';
export { SEVERAL_YEARS } from './paths/request-warnings.js';
export { freezeBook } from './positions/book.js';
export { yieldCurveOf } from './positions/curve.js';
export { linearBook } from './positions/linear-book.js';
export { unitOf } from './positions/portfolio.js';
export { positionPnl, pricePortfolio } from './positions/spot.js';
export { changesFor } from './positions/valuer.js';
export { type Outcomes, requireFinitePnls, type SortedOutcomes, tailOf } from './risk/discrete-pnl.js';
export { forecastOutcomes } from './risk/forecast-outcomes.js';
export { type MixturePnl, type MixtureRequest, mixturePnl } from './risk/mixture-pnl.js';
export { type RiskChunk, valueChunk } from './risk/risk-chunk.js';
export { planRisk, type RiskPlan } from './risk/risk-plan.js';
export { selectTail } from './risk/select-tail.js';
export { discretePnl } from './risk/valued-outcomes.js';
export { warned, warning, warningsOf } from './warnings.js';
