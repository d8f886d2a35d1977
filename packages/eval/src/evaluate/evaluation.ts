import type { FactorKind, Warning } from '@esg/core';
import type { QqData } from '../describe/quantiles.js';
import type { StylizedFact } from '../describe/stylized-facts.js';
import type { TestResult } from '../hypothesis/test-result.js';
import type { LongRunEvaluation } from '../long-run/long-run.js';

/** One figure for the real data and for the scenarios. */
export interface SideBySide<Sample, Generated = Sample> {
  readonly sample: Sample;
  readonly generated: Generated;
}

/** Over generated series as long as the sample. `sd` has divisor n, so it is 0 for a single series. */
export interface Spread {
  readonly mean: number;
  readonly sd: number;
}

export interface Range {
  readonly min: number;
  readonly mean: number;
  readonly max: number;
}

/** The share of series, from 0 to 1, that show each fact. The aim is the sample's score, not 1. */
export type StylizedFactScores = Readonly<Record<StylizedFact, number>>;

/** Of a series of log returns. `p01` and `p99` are percentiles; `maxDrawdown` is a fraction of the peak. */
export type SeriesStatistic =
  'mean' | 'sd' | 'skewness' | 'excessKurtosis' | 'p01' | 'p99' | 'iqr' | 'maxDrawdown';

export interface AssetEvaluation {
  readonly name: string;
  /**
   * Left out for a price. A rate's figures are of its changes, and in place of each drawdown stands the rise from
   * its lowest level so far, in decimals.
   */
  readonly kind?: FactorKind;
  /** Set for a signed price. Its kind is `rate`, but its figures are in its own unit. */
  readonly isSignedPrice?: true;
  readonly statistics: Readonly<Record<SeriesStatistic, SideBySide<number, Spread>>>;
  /** The Kolmogorov-Smirnov distance between the real returns and all generated ones. */
  readonly ks: number;
  /** The Wasserstein distance between the same two, in log returns. */
  readonly wasserstein: number;
  readonly stylizedFacts: SideBySide<StylizedFactScores>;
  /** The signature test on windows; the statistic is the squared MMD. */
  readonly signature: TestResult;
  /** The Kolmogorov-Smirnov test of the windows' mean drawdowns. */
  readonly drawdown: TestResult;
  /** The mean drawdown within a window, averaged over windows. */
  readonly ivar: SideBySide<number>;
}

/** Indexed by lag, from 0. `generated` is the mean over series. */
export interface AutocorrelationChart extends SideBySide<readonly number[]> {
  /** Half the width of the sample's 95% Bartlett band around zero. */
  readonly band: readonly number[];
}

/** The share of windows in each bin. */
export interface HistogramChart extends SideBySide<readonly number[]> {
  /** Ascending, one more than there are bins. The last bin also holds the generated values beyond it. */
  readonly edges: readonly number[];
}

export interface AssetCharts {
  readonly name: string;
  /** Real returns as `sample`, generated returns as `reference`. */
  readonly qq: QqData;
  readonly autocorrelation: AutocorrelationChart;
  readonly squaredAutocorrelation: AutocorrelationChart;
  /** The drawdown after each step of a window, from step 1, averaged over windows. */
  readonly drawdownCurve: SideBySide<readonly number[]>;
  /** Of the windows' mean drawdowns. */
  readonly drawdownDistribution: HistogramChart;
}

export interface EvaluationCharts {
  /** In the order of {@link Evaluation.assets}. */
  readonly assets: readonly AssetCharts[];
  /** Correlation matrices, a list for each row. */
  readonly correlation: SideBySide<readonly (readonly number[])[]>;
  /** The drawdown of equal weights in the prices, if any: through the sample, and up to three generated series. */
  readonly portfolioDrawdown: SideBySide<readonly number[], readonly (readonly number[])[]>;
  /** One a row of the sample; null for undated data. */
  readonly dates: readonly string[] | null;
}

/** How near windows of returns come to their nearest window of the training data. */
export interface Memorisation {
  /** True if the generator copies its training data, and so fails the check. */
  readonly memorised: boolean;
  /** Where the real windows come from: rows the generator never saw, or training rows kept from matching themselves. */
  readonly baseline: 'held-out' | 'leave-one-out';
  readonly windows: SideBySide<number>;
  /** 0 is a copy up to scale, and √2 is no resemblance. */
  readonly medianDistance: SideBySide<number>;
  /** The share of generated windows at under half the distance of the nearest twentieth of real ones. */
  readonly copiedShare: number;
  /** One-sided Mann-Whitney test; small if generated windows lie nearer than real ones. */
  readonly pValue: number;
}

/** The test that scenarios and data have the same rank correlations. The statistic is the largest t ratio. */
export interface CorrelationTest extends TestResult {
  readonly pairs: number;
  /** The pairs that differ at 5%, after allowing for how many there are. */
  readonly rejectedPairs: number;
  /** Spearman's correlation, averaged over pairs. */
  readonly mean: SideBySide<number>;
  /** Of the rejected pairs the one furthest off; without any, the one nearest to being rejected. */
  readonly worstPair: SideBySide<number> & { readonly assets: readonly [string, string] };
}

/** How realistic scenarios are. It is plain data without NaN, so it survives JSON. */
export interface Evaluation {
  /** The model's label; null for a scenario set. */
  readonly model: string | null;
  readonly sample: {
    readonly observations: number;
    readonly start: string | null;
    readonly end: string | null;
  };
  readonly scenarios: {
    readonly paths: number;
    readonly horizon: number;
    /** How many series as long as the sample were scored. */
    readonly series: number;
    /** Whether short paths were joined end to end to make them. */
    readonly joined: boolean;
  };
  /** Steps in a window of the signature, drawdown and memorisation checks. */
  readonly window: number;
  /** `meanGap` is the mean absolute difference of the six scores. */
  readonly stylizedFacts: SideBySide<StylizedFactScores> & { readonly meanGap: number };
  /** Over pairs of assets; null for a single asset. `meanGap` is the mean absolute difference pair by pair. */
  readonly correlation: SideBySide<Range | null> & { readonly meanGap: number | null };
  /** Null for a single asset. */
  readonly correlationTest?: CorrelationTest | null;
  /** The share of assets whose signature test does not reject at 5%. */
  readonly signature: { readonly passRate: number };
  /** Over the assets' Kolmogorov-Smirnov tests of drawdowns. `passRate` is the share not rejected at 5%. */
  readonly drawdown: {
    readonly minKs: number;
    readonly medianKs: number;
    readonly maxKs: number;
    readonly passRate: number;
  };
  /** Null where it cannot be run; a warning then says why. */
  readonly memorisation: Memorisation | null;
  /** For five years or more of monthly or slower steps, from scenarios, a model of decades or a given horizon. */
  readonly longRun?: LongRunEvaluation | null;
  readonly assets: readonly AssetEvaluation[];
  readonly charts: EvaluationCharts;
  /** The findings in plain words: the conclusion, and then every test that rejects. */
  readonly verdict?: readonly string[];
  /** Scenarios fail when they copy the data or have grossly wrong correlations. */
  readonly outcome?: 'passes' | 'differs' | 'fails';
  readonly warnings: readonly string[];
  readonly warningDetails?: readonly Warning[];
}
