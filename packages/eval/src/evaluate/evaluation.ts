import type { FactorKind, Warning } from '@esg/core';
import type { QqData } from '../describe/quantiles.js';
import type { StylizedFact } from '../describe/stylized-facts.js';
import type { TestResult } from '../hypothesis/test-result.js';
import type { LongRunEvaluation } from '../long-run/long-run.js';

/** The same statistic for the real data and for the scenarios. */
export interface SideBySide<Sample, Generated = Sample> {
  readonly sample: Sample;
  readonly generated: Generated;
}

/**
 * The mean and standard deviation of a statistic over generated series that are as long as the history. `sd`
 * has divisor n, so it is 0 for a single series.
 */
export interface Spread {
  readonly mean: number;
  readonly sd: number;
}

export interface Range {
  readonly min: number;
  readonly mean: number;
  readonly max: number;
}

/**
 * The fraction of the series, from 0 to 1, that show each stylised fact. Good scenarios have the same score
 * as the history, which need not be 1.
 */
export type StylizedFactScores = Readonly<Record<StylizedFact, number>>;

/**
 * A statistic of a series of log returns. `p01` and `p99` are percentiles, `iqr` is the interquartile range,
 * and `maxDrawdown` is a fraction of the peak.
 */
export type SeriesStatistic =
  'mean' | 'sd' | 'skewness' | 'excessKurtosis' | 'p01' | 'p99' | 'iqr' | 'maxDrawdown';

export interface AssetEvaluation {
  readonly name: string;
  /**
   * The kind of factor. It is absent for a price. The statistics of a rate describe its changes, and each
   * drawdown is replaced by the rise from the lowest earlier level, as a decimal.
   */
  readonly kind?: FactorKind;
  /**
   * True for a price that can be negative. Its kind is `rate`, but its statistics are in the unit of the
   * price.
   */
  readonly isSignedPrice?: true;
  readonly statistics: Readonly<Record<SeriesStatistic, SideBySide<number, Spread>>>;
  /** The Kolmogorov-Smirnov distance between the real returns and all generated ones. */
  readonly ks: number;
  /** The Wasserstein distance between the real returns and all generated ones, in the unit of the returns. */
  readonly wasserstein: number;
  readonly stylizedFacts: SideBySide<StylizedFactScores>;
  /** The signature test on windows. Its statistic is the squared maximum mean discrepancy (MMD). */
  readonly signature: TestResult;
  /** The Kolmogorov-Smirnov test of the windows' mean drawdowns. */
  readonly drawdown: TestResult;
  /** The mean drawdown within a window, averaged over windows. */
  readonly ivar: SideBySide<number>;
}

/** Autocorrelations, indexed by lag from 0. `generated` is the mean over the generated series. */
export interface AutocorrelationChart extends SideBySide<readonly number[]> {
  /** Half the width of the sample's 95% Bartlett band around zero. */
  readonly band: readonly number[];
}

/** The fraction of the windows in each bin of a histogram. */
export interface HistogramChart extends SideBySide<readonly number[]> {
  /**
   * The edges of the bins, in ascending order. There is one more edge than there are bins. The last bin also
   * counts the generated values above its upper edge.
   */
  readonly edges: readonly number[];
}

export interface AssetCharts {
  readonly name: string;
  /** A QQ chart with the real returns as `sample` and the generated returns as `reference`. */
  readonly qq: QqData;
  readonly autocorrelation: AutocorrelationChart;
  readonly squaredAutocorrelation: AutocorrelationChart;
  /** The drawdown after each step of a window, from step 1, averaged over windows. */
  readonly drawdownCurve: SideBySide<readonly number[]>;
  /** The histogram of the mean drawdowns of the windows. */
  readonly drawdownDistribution: HistogramChart;
}

export interface EvaluationCharts {
  /** The charts of each asset, in the order of {@link Evaluation.assets}. */
  readonly assets: readonly AssetCharts[];
  /** The correlation matrices, each as a list of rows. */
  readonly correlation: SideBySide<readonly (readonly number[])[]>;
  /**
   * The drawdown curve of an equally weighted portfolio of the prices, for the history and for up to three
   * generated series. The curves are empty if no factor is a price.
   */
  readonly portfolioDrawdown: SideBySide<readonly number[], readonly (readonly number[])[]>;
  /** The date of each row of the history, or null if the data have no dates. */
  readonly dates: readonly string[] | null;
}

/**
 * The result of the memorisation check, which measures the distance from each window of returns to the
 * nearest window of the training data.
 */
export interface Memorisation {
  /** True if the generator copies its training data, and so fails the check. */
  readonly memorised: boolean;
  /**
   * The source of the real windows. `held-out` windows were never seen by the generator. `leave-one-out`
   * windows are training data, and are not compared with the windows that overlap them.
   */
  readonly baseline: 'held-out' | 'leave-one-out';
  readonly windows: SideBySide<number>;
  /**
   * The median distance to the nearest training window. It is 0 for a scaled copy, and √2 for no resemblance.
   */
  readonly medianDistance: SideBySide<number>;
  /**
   * The fraction of the generated windows whose distance is below half of the 5th percentile of the real
   * distances.
   */
  readonly copiedShare: number;
  /**
   * The p-value of a one-sided Mann-Whitney test. It is small if generated windows are nearer to the training
   * data than real windows are.
   */
  readonly pValue: number;
}

/** The test that scenarios and data have the same rank correlations. The statistic is the largest t ratio. */
export interface CorrelationTest extends TestResult {
  readonly pairs: number;
  /** The number of pairs that differ significantly at 5%, after the Bonferroni correction. */
  readonly rejectedPairs: number;
  /** Spearman's correlation, averaged over pairs. */
  readonly mean: SideBySide<number>;
  /**
   * The rejected pair with the largest difference. If no pair is rejected, it is the pair with the largest t
   * ratio.
   */
  readonly worstPair: SideBySide<number> & { readonly assets: readonly [string, string] };
}

/**
 * A report on how realistic a set of scenarios is. It is plain data without NaN, so it can be stored as JSON.
 */
export interface Evaluation {
  /** The label of the model, or null if a scenario set was evaluated. */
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
    /** Whether short paths were joined end to end to make those series. */
    readonly joined: boolean;
  };
  /** The number of steps in a window of the signature, drawdown and memorisation checks. */
  readonly window: number;
  /**
   * The scores of the six stylised facts. `meanGap` is the mean absolute difference between the two sets of
   * scores.
   */
  readonly stylizedFacts: SideBySide<StylizedFactScores> & { readonly meanGap: number };
  /**
   * The range of the Pearson correlations over all pairs of assets. `meanGap` is the mean absolute difference
   * between a pair's real and generated correlation. The values are null for a single asset.
   */
  readonly correlation: SideBySide<Range | null> & { readonly meanGap: number | null };
  /** The test of the rank correlations, or null for a single asset. */
  readonly correlationTest?: CorrelationTest | null;
  /** The fraction of the assets that pass the signature test at 5%. */
  readonly signature: { readonly passRate: number };
  /**
   * A summary of the assets' Kolmogorov-Smirnov tests of drawdowns. `passRate` is the fraction of the assets
   * that pass at 5%.
   */
  readonly drawdown: {
    readonly minKs: number;
    readonly medianKs: number;
    readonly maxKs: number;
    readonly passRate: number;
  };
  /** The memorisation check. It is null if the check cannot be run, and a warning then says why. */
  readonly memorisation: Memorisation | null;
  /**
   * The checks over many years. They run for paths of at least five years in monthly or longer steps, if the
   * source is a scenario set or a long-term model, or if you gave `horizon`.
   */
  readonly longRun?: LongRunEvaluation | null;
  readonly assets: readonly AssetEvaluation[];
  readonly charts: EvaluationCharts;
  /** The findings in plain words: the conclusion, and then every test that rejects. */
  readonly verdict?: readonly string[];
  /**
   * The overall result. It is `fails` if the scenarios copy the data or have grossly wrong correlations, and
   * `differs` if another check finds a clear difference.
   */
  readonly outcome?: 'passes' | 'differs' | 'fails';
  readonly warnings: readonly string[];
  readonly warningDetails?: readonly Warning[];
}
