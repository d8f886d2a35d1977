import { type ModelContext, savedNumbers } from '@esg/core/authoring';
import * as v from 'valibot';
import type { Volatility } from './garch.js';
import { KNOTS, type ScoreMap } from './normal-scores.js';
import type { FilterOptions } from './options.js';

/** The filter of one asset. Its variances are in units of `sd` squared. */
export interface Margin {
  readonly mean: number;
  readonly sd: number;
  readonly volatility: Volatility;
  readonly scores: ScoreMap;
}

/**
 * The first principal component of the assets' residuals. When its variance rises, their correlations rise
 * too.
 */
export interface CommonFactor {
  /** The factor is the sum of the assets' residuals with these weights. */
  readonly weights: Float64Array;
  /** The slope of the regression of each asset's residual on the factor. */
  readonly loadings: Float64Array;
  readonly volatility: Volatility;
  readonly scores: ScoreMap;
}

/** The estimates that turn returns into normal scores. */
export interface Filter {
  readonly margins: readonly Margin[];
  /** The common factor, or null for one asset. */
  readonly common: CommonFactor | null;
}

/**
 * Statistics of the scores that a trained network generates. They are used to correct its errors of scale.
 */
export interface Calibration {
  /**
   * The mean and the standard deviation of each asset's generated scores. A perfect network would give 0 and
   * 1.
   */
  readonly means: Float64Array;
  readonly sds: Float64Array;
  /**
   * The distribution of the common factor's generated score, which a perfect network would make normal. It is
   * null for one asset.
   */
  readonly commonLaw: ScoreMap | null;
  /** The slope of the regression of each asset on the common factor's score. */
  readonly slopes: Float64Array;
  /** The multiplier that gives each asset's idiosyncratic part the variance that it has in the data. */
  readonly ownScales: Float64Array;
}

/**
 * Two settings that control how high the variances rise along a long path. They are set by simulation,
 * because the likelihood says little about that.
 */
export interface LongRunSettings {
  /** The cap on an asset's own variance, as a multiple of its peak in the fit. */
  readonly headroom: number;
  /** The multiplier of the common variance's estimated reaction to a shock. */
  readonly gain: number;
}

/** A filter that can also turn a network's scores back into returns. */
export interface CalibratedFilter extends Filter {
  /** The key is stored in saved models, so it cannot be renamed. */
  readonly storms: LongRunSettings;
  readonly calibration: Calibration;
}

export interface Filtered {
  /**
   * It is present with `filter=garch`. The rest of the state then describes normal scores instead of returns.
   */
  readonly filter?: CalibratedFilter;
}

/** The entry of the filter in the schema of a saved state, if the model has one. */
export function filterEntry({ options, assets: { length } }: ModelContext<FilterOptions>): {
  filter?: v.GenericSchema<unknown, CalibratedFilter>;
} {
  if (options.filter === 'none') return {};
  const positive = v.pipe(v.number(), v.gtValue(0));
  const vector = savedNumbers({ length });
  const volatility = v.object({
    omega: positive,
    alpha: positive,
    theta: v.number(),
    beta: positive,
    variance: positive,
    peak: positive,
  });
  const scores = v.object({ reach: positive, knots: savedNumbers({ length: KNOTS }) });
  const margin = v.object({ mean: v.number(), sd: positive, volatility, scores });
  return {
    filter: v.object({
      margins: v.pipe(v.array(margin), v.length(length)),
      common: length > 1 ? v.object({ weights: vector, loadings: vector, volatility, scores }) : v.null(),
      storms: v.object({ headroom: positive, gain: positive }),
      calibration: v.object({
        means: vector,
        sds: vector,
        commonLaw: length > 1 ? scores : v.null(),
        slopes: vector,
        ownScales: vector,
      }),
    }),
  };
}
