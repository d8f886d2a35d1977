/**
 * The kind of a suspected error.
 *
 * - `spike` is a move that is reversed within three rows.
 * - `split` is a lasting move by a common split ratio.
 * - `jump` is a lasting, extreme move by another ratio.
 * - `unconfirmed` is a very large move to the last value of a series.
 */
export type SuspectKind = 'spike' | 'split' | 'jump' | 'unconfirmed';

/** A move that is more likely to be an error in the data than a real move. */
export interface Suspect {
  /** The name of an asset or a condition. */
  readonly asset: string;
  readonly kind: SuspectKind;
  /** The date of the first suspect value; null in undated data. */
  readonly date: string | null;
  /** In undated data, the number of its data row, counted from 1. Otherwise it is null. */
  readonly row: number | null;
  /**
   * The suspect value divided by the previous one, such as 0.5 for a 2-for-1 split. Null for a series that is
   * modelled by differences.
   */
  readonly ratio: number | null;
  /**
   * The previous value, the suspect values, and for a spike the next value. It is empty for a file of
   * returns.
   */
  readonly values: readonly number[];
}

/** A suspect with its place in a panel. */
export interface Located extends Suspect {
  readonly column: number;
  /** The panel's rows that hold the suspect values. */
  readonly rows: readonly number[];
  /** The row of the last move that it affects. */
  readonly end: number;
  /** Its size in units of the series' usual move. */
  readonly size: number;
}
