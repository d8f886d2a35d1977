import type { Frequency } from './frequency.js';

/** The rows that a model has seen. Dates are null for undated data. */
export interface DataRange {
  readonly start: string | null;
  /** The last row of the fit. */
  readonly fitEnd: string | null;
  /** The last row of the fit or of a later update. Forecasts start one step after it. */
  readonly end: string | null;
  readonly fitRows: number;
  readonly rows: number;
  readonly frequency: Frequency;
  /**
   * Rows per year, set only if gaps in the data make the dates above misleading. Read it with `stepsAYear`.
   */
  readonly stepsAYear?: number;
  /** The assets that start late, each with the number of rows that the fit backfilled. */
  readonly backfilled?: readonly { readonly asset: string; readonly rows: number }[];
  /** The pegs and rates that never moved in the fit, and that the model holds constant. */
  readonly constant?: readonly string[];
  /** The factors in `constant` that have moved in a later update. */
  readonly moved?: readonly string[];
}
