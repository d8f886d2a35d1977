import type { EsgError, Factor } from '@esg/core';
import { quote } from '@esg/core/authoring';
import type { Entry } from './catalog.js';

/** A chosen series in date order. Undated rows are numbered from 0 in place of days. */
export interface Series {
  readonly name: string;
  readonly entry: Entry;
  /** Ascending days since 1970. The series of one wide table share this array. */
  readonly days: Int32Array;
  /** The value on each day as it is written in the file, or NaN if there is none. */
  readonly values: Float64Array;
  readonly isPercent: boolean;
  /** The file had several times on one day. */
  readonly isIntraday: boolean;
  /** Whether its dates were replaced by common dates when it was joined with other series by period. */
  readonly isRedated?: boolean;
  /** Cells that are not numbers, which matter only within the dates that are used. */
  readonly unreadable: readonly { readonly day: number; refusal(): EsgError }[];
}

/** A point of a curve or of a surface. Its file says what factor it is, so it takes no role. */
export interface Point extends Series {
  readonly factor: Factor;
}

/** The curve or the surface that a factor is on, as a message names it. */
export function groupOf({ curve, surface }: Factor): string | null {
  if (surface) return `the surface of ${quote(surface.underlying)}`;
  return curve ? `the curve ${quote(curve.name)}` : null;
}
