import type { PitTests } from '@esg/eval';
import type { LevelBacktest } from '../var-tests/test-level.js';
import type { TestResult } from '../var-tests/test-result.js';
import type { ModelForecasts, WalkForward } from '../walk-forward/walk-forward.js';

/** The one model to use for the book and horizon that were tested. */
export interface Recommendation {
  /** The model's label. */
  readonly model: string;
  /**
   * False when no model passes Kupiec's and Christoffersen's tests at every level, and when there are too few
   * forecasts to test any level.
   */
  readonly passesCoverage: boolean;
  /** The choice and its reason. */
  readonly sentence: string;
}

export const SCORES = ['fz0', 'pinball', 'crps'] as const;

/** A proper score: of VaR and ES together, of the VaR alone, or of the whole law. */
export type Score = (typeof SCORES)[number];

export interface RankedModel extends ModelForecasts {
  /** From 1, the best. */
  readonly rank: number;
  /** The mean of the ranking's score. Lower is better. */
  readonly score: number;
  readonly crps: number;
  /** Whether it cannot be told from the best. */
  readonly inConfidenceSet: boolean;
  readonly confidenceSetP: number;
  /** Against the best model, on the ranking's score; null for the best itself. */
  readonly dieboldMariano: TestResult | null;
  readonly levels: readonly (LevelBacktest & { readonly es: readonly number[] })[];
  /** Null with under 10 forecasts, or when all PIT values are equal. */
  readonly pitTests: PitTests | null;
}

/** A walk-forward run, tested and ranked. It is JSON. */
export interface Comparison extends WalkForward {
  /** Best first. */
  readonly models: readonly RankedModel[];
  readonly ranking: {
    readonly score: Score;
    /** The score in words, to follow "ranked by". */
    readonly description: string;
    readonly confidence: number;
  };
  readonly recommendation: Recommendation;
  /** The findings in plain words, a short paragraph an entry: the ranking first, and the recommendation last. */
  readonly verdict: readonly string[];
  /** Present if `by` was given. */
  readonly groups?: readonly GroupComparison[];
}

/** The comparison for the positions whose tag `by` has the value `name`, on the days on which it has any. */
export interface GroupComparison extends Omit<Comparison, 'groups'> {
  readonly by: string;
  readonly name: string;
}
