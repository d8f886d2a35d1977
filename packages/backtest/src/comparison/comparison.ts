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
  /** A sentence that names the model and gives the reason. */
  readonly sentence: string;
}

export const SCORES = ['fz0', 'pinball', 'crps'] as const;

/** A proper score. `fz0` judges VaR and ES together, `pinball` the VaR, and `crps` the whole distribution. */
export type Score = (typeof SCORES)[number];

export interface RankedModel extends ModelForecasts {
  /** The model's place in the ranking, where 1 is the best. */
  readonly rank: number;
  /** The mean of the ranking's score. Lower is better. */
  readonly score: number;
  readonly crps: number;
  /** Whether the model is in the Model Confidence Set, that is, not significantly worse than the best. */
  readonly inConfidenceSet: boolean;
  readonly confidenceSetP: number;
  /**
   * The Diebold-Mariano test against the best model, on the ranking's score. Null for the best model itself.
   */
  readonly dieboldMariano: TestResult | null;
  readonly levels: readonly (LevelBacktest & { readonly es: readonly number[] })[];
  /** The tests of the PIT values. Null with fewer than 10 forecasts, or if all PIT values are equal. */
  readonly pitTests: PitTests | null;
}

/** A walk-forward run with its tests and its ranking. It can be stored as JSON. */
export interface Comparison extends WalkForward {
  /** The models in order of rank, with the best first. */
  readonly models: readonly RankedModel[];
  readonly ranking: {
    readonly score: Score;
    /** The score in words, to follow "ranked by". */
    readonly description: string;
    readonly confidence: number;
  };
  readonly recommendation: Recommendation;
  /**
   * The findings in plain words, one short paragraph per entry. The ranking is first and the recommendation
   * last.
   */
  readonly verdict: readonly string[];
  /** The comparison for each group. It is present if `by` was given. */
  readonly groups?: readonly GroupComparison[];
}

/**
 * The comparison for the positions whose tag `by` has the value `name`, on the days when the group holds any.
 */
export interface GroupComparison extends Omit<Comparison, 'groups'> {
  readonly by: string;
  readonly name: string;
}
