/**
 * `spike`: a value that is undone within three rows. `split`: a lasting move by a usual ratio. `jump`: a lasting,
 * extreme move by another ratio. `unconfirmed`: a huge move to the last value of a series.
 */
export type SuspectKind = 'spike' | 'split' | 'jump' | 'unconfirmed';

/** A move that looks more like a fault of the data than like a real one. */
export interface Suspect {
  /** The name of an asset or a condition. */
  readonly asset: string;
  readonly kind: SuspectKind;
  /** The date of the first suspect value; null in undated data. */
  readonly date: string | null;
  /** In undated data, its row of numbers in the file, counted from 1; else null. */
  readonly row: number | null;
  /** The suspect value over the one before it; 0.5 for a 2-for-1 split. Null for a series that moves by differences. */
  readonly ratio: number | null;
  /** The value before, the suspect ones, and for a spike the one after. Empty in a file of returns. */
  readonly values: readonly number[];
}

/** A suspect with its place in a panel. */
export interface Located extends Suspect {
  readonly column: number;
  /** The panel's rows that hold the suspect values. */
  readonly rows: readonly number[];
  /** The row of the last move that it upsets. */
  readonly end: number;
  /** Its size in units of the series' usual move. */
  readonly size: number;
}
