// A backtest reads thousands of one-step distributions and keeps none. To avoid allocations, esg's own models
// may let it read their working memory. This is optional: every distribution must also provide its `returns`
// and `probabilities`.
import type { OneStepLaw } from './contract.js';

/**
 * Access to a model's working memory. The arrays are read-only, and valid only until any model next computes.
 */
export interface WorkingMemory {
  readonly probabilities: Float64Array | null;
  /**
   * Σ weight · (exp(return) - 1) for each outcome, or null if that would be no faster than calling `returns`.
   */
  pnls(weights: Float64Array): Float64Array | null;
  /** The returns of the distribution, in a buffer that `allocate` provides. */
  returns(allocate: (length: number) => Float64Array): Float64Array;
}

const WORKING_MEMORY = Symbol('working memory');

/**
 * Attaches the memory as a non-enumerable property, because a copy of the distribution may hold other
 * returns.
 */
export function withWorkingMemory<Law extends object>(law: Law, memory: WorkingMemory): Law {
  return Object.defineProperty(law, WORKING_MEMORY, { value: memory });
}

export function workingMemoryOf(law: OneStepLaw): WorkingMemory | undefined {
  return (law as { [WORKING_MEMORY]?: WorkingMemory })[WORKING_MEMORY];
}
