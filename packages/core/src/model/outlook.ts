// A user's long-term assumptions, which replace those that a long-term model estimated from history.
import type { Factor, FactorList } from '../data/factors.js';

/**
 * Assumptions for a long-term model. Returns are annual, compound, and refer to the median path: 0.05 is 5%.
 */
export interface Outlook {
  /** By asset, its return over inflation. */
  readonly realReturn?: Readonly<Record<string, number>>;
  /** The annual inflation that is added to `realReturn` in a model that has no price index. */
  readonly fixedInflation?: number;
  /** By asset, its return over cash. */
  readonly premium?: Readonly<Record<string, number>>;
  /**
   * Where the paths start. A market gives its yield curve, whose tenors take the place of the model's own. `long-run`
   * starts inflation and rates at the levels that they revert to.
   */
  readonly start?:
    | (FactorList & { readonly levels: Float64Array | null; readonly asOf: string | null })
    | 'long-run';
}

/**
 * A fit that was revised to follow an outlook. A new factor takes its historical statistics from the factor
 * that it `follows`.
 */
export interface Revision<State> {
  readonly state: State;
  readonly assets: readonly string[];
  readonly factors?: readonly Factor[];
  readonly lastPrices: Float64Array | null;
  /** For each factor, the index of the corresponding factor in the original fit. */
  readonly follows: readonly number[];
}
