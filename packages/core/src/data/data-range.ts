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
  /** Rows a year, where gaps in the data keep the dates above from telling. Read it with `stepsAYear`. */
  readonly stepsAYear?: number;
  /** The assets whose first rows the fit had to make up. */
  readonly backfilled?: readonly { readonly asset: string; readonly rows: number }[];
  /** The pegs and rates that never moved in the fit, and that the model holds constant. */
  readonly constant?: readonly string[];
  /** Those of them that have moved in an update since. */
  readonly moved?: readonly string[];
}
