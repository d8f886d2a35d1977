/**
 * What only esg's own packages need. It may change in any release.
 * @internal
 * @module
 */

export { findNonFinite, requireInteger, requireKnownKeys, requireLevel } from './arguments.js';
export { backfill, FEWEST_SHARED_ROWS, firstKnownRows } from './data/backfill.js';
export { type BarQuality, type Bars, judgeBars, trueRange } from './data/bars.js';
export { yieldCurveOf } from './data/curves.js';
export { factorSchema } from './data/factor-schema.js';
export {
  changeBetween,
  changeOf,
  holdableNames,
  isSignedPrice,
  levelAfter,
  moveOf,
  ROLES,
  signedField,
} from './data/factors.js';
export { FREQUENCIES } from './data/frequency.js';
export { isLengthOfTime } from './data/horizon.js';
export { describeRow, isIsoDate } from './data/market-data.js';
export { marketBefore, scenariosOf } from './data/market-state.js';
export { conditionRoleOf, factorOfRole, roleTextOf, storedFactors } from './data/roles.js';
export { horizonReturns } from './data/scenario-set.js';
export { stepName, usualStepsAYear } from './data/steps.js';
export { isOfCurrencies, roleNamedBy } from './data/undeclared-roles.js';
export { throwIfAborted } from './errors.js';
export { endsTooEarly } from './model/catch-up.js';
export { createCheckpoint } from './model/checkpoint.js';
export { planChunks } from './model/chunks.js';
export { describeOption } from './model/options.js';
export { HAND_OVER, handOver } from './model/saved-model.js';
export { withWorkingMemory, workingMemoryOf } from './model/working-memory.js';
export { symmetricQuantile } from './numerics/distributions.js';
export { integrate } from './numerics/quadrature.js';
export { correctedMoves, trackedFactor } from './numerics/quantile-tracking.js';
export { sortedCopy, sortedOrder } from './numerics/sort.js';
export { chiSquareSurvival, digamma, incompleteBeta, logGamma } from './numerics/special.js';
export { expectedMoveOver } from './paths/expected-move.js';
export * from './paths/internal.js';
export { hasFlexibleSpending } from './planning/plan.js';
export type { Field, Instrument } from './pricing/instrument.js';
export * from './pricing/internal.js';
export { realizedWith } from './pricing/realized.js';
export { createTotalValuer, isLargeBook } from './pricing/total-valuer.js';
export { hasMatured } from './risk/change/carry-book.js';
export { type Outcomes, requireFinitePnls, type SortedOutcomes, tailOf } from './risk/discrete-pnl.js';
export { hasEnoughForecasts } from './risk/enough-forecasts.js';
export { forecastOutcomes } from './risk/forecast-outcomes.js';
export { baseOf, groupKey, groupsOf } from './risk/groups.js';
export { LIMITED_MEASURES } from './risk/limits.js';
export { type MixturePnl, type MixtureRequest, mixturePnl } from './risk/mixture-pnl.js';
export { netValueOf } from './risk/relative-risk.js';
export { type RiskChunk, valueChunk } from './risk/risk-chunk.js';
export { planRisk, type RiskPlan } from './risk/risk-plan.js';
export { selectTail } from './risk/select-tail.js';
export { discretePnl } from './risk/valued-outcomes.js';
export { isAssumption, warned, warningsOf } from './warnings.js';
