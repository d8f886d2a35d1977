// A backtest reads thousands of one-step laws and keeps none, so esg's own laws may lend it their working memory.
// That is no part of the contract: every law must also serve through its `returns` and `probabilities`.
import type { OneStepLaw } from './contract.js';

/** What it gives must not be written, and holds only until a model next computes. */
export interface Lender {
  readonly probabilities: Float64Array | null;
  /** Σ weight · (exp(return) - 1) for each outcome, where that is quicker than `returns`, and else null. */
  pnls(weights: Float64Array): Float64Array | null;
  /** The law's returns, in memory from `room`. */
  returns(room: (length: number) => Float64Array): Float64Array;
}

const LENDER = Symbol('lender');

/** The lender is hidden from copies of the law, in which other returns may take the place of these. */
export function withLender<Law extends object>(law: Law, lender: Lender): Law {
  return Object.defineProperty(law, LENDER, { value: lender });
}

export function lenderOf(law: OneStepLaw): Lender | undefined {
  return (law as { [LENDER]?: Lender })[LENDER];
}
