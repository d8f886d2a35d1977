import type { FactorKind } from '../../data/factors.js';
import type { Frequency } from '../../data/frequency.js';
import type { Warned } from '../../warnings.js';
import type { TailRisk } from '../pnl-distribution.js';

/** The book's P&L in one stress scenario. A loss is negative. */
export interface StressOutcome {
  readonly name: string;
  /** A `period` or `moves` that were asked for, one of the book's `worst` periods, or a known `crisis`. */
  readonly kind: 'period' | 'moves' | 'worst' | 'crisis';
  /** The dates of the first and last return replayed; null for moves, and for undated data. */
  readonly start: string | null;
  readonly end: string | null;
  readonly pnl: number;
  /** In the order of {@link StressTest.positions}. */
  readonly positions: readonly { readonly name: string; readonly pnl: number }[];
  /**
   * The moves of the factors that the book depends on: a price's simple return, or a rate's difference in
   * decimals.
   */
  readonly moves: readonly {
    readonly factor: string;
    readonly kind: FactorKind;
    /** Set for a signed price, whose move is a difference in its own unit. */
    readonly isSignedPrice?: true;
    readonly move: number;
  }[];
  /** The factors that did not exist yet, whose moves are backfilled. */
  readonly backfilled: readonly string[];
  /** Set where the factors that were not named moved too, as in a scenario with `follow` or `loss`. */
  readonly followed?: boolean;
  /**
   * If `followed` is set, the Mahalanobis distance of the moves from zero, in historical standard deviations.
   */
  readonly distance?: number;
}

/** VaR and ES of today's book, by historical simulation on its worst 250 consecutive periods. */
export interface StressedRisk {
  readonly start: string | null;
  readonly end: string | null;
  readonly observations: number;
  /** The rows in each period. Longer periods overlap. */
  readonly horizon?: number;
  readonly risk: readonly (TailRisk & { readonly level: number })[];
}

/** The result of a stress test, as plain JSON. Amounts are money, or fractions of value for weights. */
export interface StressTest extends Warned {
  readonly asOf: string | null;
  readonly unit: 'money' | 'fraction';
  /** The currency of the amounts, where the book names one. */
  readonly base: string | null;
  readonly value: number;
  readonly positions: readonly { readonly name: string; readonly value: number }[];
  readonly data: {
    readonly rows: number;
    readonly frequency: Frequency;
    readonly start: string | null;
    readonly end: string | null;
  };
  readonly scenarios: readonly StressOutcome[];
  /** Null when the scenarios were given. */
  readonly stressedRisk: StressedRisk | null;
  /** The known crises that the data do not cover. Empty when the scenarios were given. */
  readonly crisesNotCovered: readonly string[];
}
