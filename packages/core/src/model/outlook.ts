// What a user expects of the years to come, in place of what a model of decades took from history.
import type { Factor, FactorList } from '../data/factors.js';

/** Returns are compound, a year, and those of the median path: 0.05 is 5%. */
export interface Outlook {
  /** By asset, its return over inflation. */
  readonly realReturn?: Readonly<Record<string, number>>;
  /** The inflation a year that `realReturn` is counted over, in a model that has no price index. */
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

/** A fit under an outlook. A factor that the fit did not have takes its history from the factor that it `follows`. */
export interface Revision<State> {
  readonly state: State;
  readonly assets: readonly string[];
  readonly factors?: readonly Factor[];
  readonly lastPrices: Float64Array | null;
  /** One a factor: its place in the fit as it was. */
  readonly follows: readonly number[];
}
