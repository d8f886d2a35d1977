export {
  type Allocation,
  type AllocationOptions,
  type Measure,
  type Objective,
  riskOf,
} from './allocation.js';
export { type ConflictingLimit, ConstraintConflict } from './conflicts.js';
export type { ByName, Constraints, GroupLimit } from './constraints.js';
export type { Hedge, HedgeOptions } from './hedge.js';
export { forHolding, type HoldingMatrix, type HoldingOptions, type PastReturns } from './holding.js';
export type { ScenarioMatrix } from './matrix.js';
export { loadOptimizer, type Optimizer, type OptimizerOptions } from './optimizer.js';
export { type ReturnMatrixOptions, returnMatrix, withoutMeans } from './scenarios.js';
