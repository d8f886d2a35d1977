// Every constant of the model, with its origin. "Measured" means that it was measured on the design data,
// which are the early years of two panels; the model's page has the figures. "First trials" means that it was
// chosen on the 28 books of the evidence page. "Guard" marks a bound that was set by judgement and seldom
// binds. Saved models rerun the filter, the tails and the quantile tracking, so a change to those constants
// needs a new format version.

/** Guard: fewer rows say nothing about the tails. */
export const MIN_ROWS = 30;

/** The expected change of a factor. */
export const MEAN = {
  /**
   * With this many years of data, the sample mean is shrunk by half. That is a normal prior on the Sharpe
   * ratio with a standard deviation of 0.24.
   */
  priorYears: 17,
  /**
   * Guard: a mean that is more than this many standard errors from zero, like that of a money market fund, is
   * significant.
   */
  significantMean: 4,
  /** Guard: a volatility index reverts if its Dickey-Fuller statistic is beyond this. */
  significantReversion: 2,
  /**
   * Guard: it does not revert if a time trend explains this share of its variance, as for a fund of index
   * futures.
   */
  trendingShare: 0.75,
} as const;

/** The volatility of a factor's next move. Half-lives are in rows. */
export const FILTER = {
  /** Days, weeks and months, after Corsi (2009). First trials. */
  halfLives: [2, 10, 60],
  /** The half-life of the mean move that adjusts the volatility for the trend. First trials. */
  trendHalfLife: 4,
  /**
   * The half-life, one year, of the averages that rescale ranges and a volatility index to the factor's own
   * squared moves.
   */
  scaleHalfLife: 250,
  /** Guard: the number of first rows that initialise the averages. */
  startingRows: 50,
  /**
   * A move is winsorised at this many recent standard deviations. Measured: 4 scores the same, and having no
   * limit scores worse.
   */
  largestMove: 5,
  /**
   * Guard: the weight of the long-run variance in the recent variance, so that the limit above cannot fall to
   * zero.
   */
  longRunShare: 0.05,
  /** Guard: after a week of unchanged rows, a quote is taken to be stale rather than calm. */
  staleRows: 5,
  /** Guard: the minimum number of rows with highs and lows that is needed to estimate their scale. */
  fewestRanges: 20,
  /**
   * The exponent of the GJR recursion in the geometric mean that gives the volatility. Measured, on a flat
   * optimum.
   */
  recursionShare: 0.4,
  /**
   * That exponent is multiplied by this if the data have highs and lows, which the recursion does not use.
   * Set by judgement.
   */
  shareWithRanges: 0.5,
} as const;

/**
 * Twins are factors that are nearly identical, such as a fund and its index. All these constants are guards.
 */
export const TWINS = {
  /** Above this correlation, factors estimate their volatilities from an average of their changes. */
  correlation: 0.98,
  /** Above this one, they use highs and lows only if both have them. */
  rangeCorrelation: 0.9,
  /**
   * Changes are winsorised at this many mean absolute changes, so that one shared jump does not make two
   * factors twins.
   */
  largestChange: 6,
} as const;

/**
 * The prior of the filter's weights. The values are typical estimates from the first trials, for daily
 * returns. Measured: together with the recursion, the weights of the shortest half-life do best at 1.6 times
 * those estimates.
 */
export const PRIOR = {
  longRun: 0.05,
  /**
   * The weight of the squared moves at each half-life, and the share by which a stock's falls get more weight
   * and its rises less.
   */
  squares: [0.24, 0.42, 0.2],
  skews: [0.5, 0.5, 0],
  /**
   * The weight of the activity at the two short half-lives without highs and lows, and the extra weight with
   * them.
   */
  activity: [0.19, 0.06],
  ranges: [0.2, 0.26],
  /** The share of the squares' weight that highs and lows take over. */
  squaresLostToRanges: 0.6,
  /**
   * The weight of a volatility index is `base` plus `perRSquared` times the R² of its changes with the
   * factor's.
   */
  index: { base: 0.03, perRSquared: 0.6 },
  trend: -0.25,
  /**
   * For rows longer than a week, all weights but the long-run one are multiplied by (rows per year / 52) to
   * this power.
   */
  frequencyPower: 0.3,
  /**
   * The precision (1 / variance) of the log of a weight, and of the trend coefficient. Measured: four times
   * these values score the same.
   */
  weightPrecision: 4,
  trendPrecision: 50,
} as const;

/** The correlations. */
export const CORRELATION = {
  /**
   * The half-lives of the fast and the slow average, and their weights. The whole history has the remaining
   * weight. Measured, on a flat optimum.
   */
  halfLives: [10, 120],
  weights: [0.4, 0.55],
  /** Residuals and the components' scores are winsorised at this many deviations. Measured: 4 scores the same. */
  largestResidual: 6,
  /**
   * In a stock market, a fall gets this much more weight, and a rise this much less. Measured: 0.3 to 0.6.
   */
  asymmetry: 0.4,
  /**
   * Up to this many factors, every pairwise correlation is modelled. A day's forecast costs their square
   * times the number of rows.
   */
  maxFactorsInFull: 64,
  /**
   * With more factors, this many components are common to all, and the remainder is modelled within blocks.
   * Set by the cost.
   */
  commonComponents: 8,
  largestBlock: 16,
} as const;

/** The lead-lag term, or echo: the part of the next residuals that recent rows predict. */
export const ECHO = {
  /**
   * The threshold of a canonical correlation, in units of √(k / n) for k series over n rows. Pure noise
   * reaches 2. The threshold for the average of earlier rows is higher, because such effects are unstable in
   * shares. First trials.
   */
  noiseThresholds: { last: 2, late: 3 },
  /**
   * The half-life of the average of the rows before the last, which then spans about a week. Set on synthetic
   * lead-lag effects of 2 to 5 rows.
   */
  lateHalfLife: 3,
  /**
   * Guard: a predictor is winsorised at this many standard deviations, so that the lead-lag term cannot
   * cancel a book's risk.
   */
  largest: 2,
} as const;

/** Quantile tracking, whose speed is the option `memory`. */
export const TRACKING = {
  /** A factor's scale tracks the absolute residual that this share of rows exceeds: 95% on each side. */
  factorTail: 0.1,
  /** The target's quantiles, at the usual levels of a VaR, from the centre outwards. */
  bookTails: [0.05, 0.025, 0.01],
  /**
   * The target's memory is this many times as long, so that its risk stays close to that of a fit for another
   * book. Set after a run on the 28 books.
   */
  bookMemoryRatio: 2,
  /** Guard: the lowest and the highest correction. */
  range: { min: 0.5, max: 3 },
} as const;

/** The generalized Pareto tails of the target's next move. */
export const TAILS = {
  /**
   * A tail is fitted to the first share of the rows, and replaces the second share (McNeil and Frey 2000).
   * First trials.
   */
  fittedShare: 0.05,
  replacedShare: 0.01,
  /** Guard: the minimum numbers of rows for those two shares, which matter for short histories. */
  fewestFitted: 15,
  fewestReplaced: 10,
  /** The prior of the shape, from filtered daily returns in the first trials. */
  shapePrior: { mean: 0.12, deviation: 0.1 },
  /**
   * The tail is discretised into slices. The tail probabilities at the ends of a slice have this ratio, down
   * to `lastSlice`. Set by the cost.
   */
  sliceRatio: 1.15,
  lastSlice: 1e-4,
} as const;

/** The steps after the first. */
export const PATHS = {
  /**
   * The prior of the GJR recursion for daily returns. A stock's falls have the weight `shock` + `skew`, and
   * its rises `shock` - `skew`. Measured.
   */
  shock: 0.06,
  skew: 0.02,
  persistence: 0.99,
  /**
   * With this many rows, the estimates have the same weight as the prior. Measured: their average beats
   * either alone.
   */
  priorRows: 1500,
  /** Guard: with fewer rows, only the prior is used. */
  fewestRows: 250,
  /** Guard: a period of high volatility fades within a few years. */
  highestPersistence: 0.995,
  /**
   * The weight of the first step's variance in the variance that a path starts from. It passes on the
   * information in ranges and an index. Measured: 0 to 0.3.
   */
  filterShare: 0.25,
  /**
   * Over this many steps, today's correlations and corrections are gradually replaced by the historical ones.
   * It equals the slow half-life.
   */
  settlingSteps: 120,
  /**
   * After those steps, the long-run variance replaces this share of each squared move, so that a typical
   * simulated year is as volatile as a historical one. First trials.
   */
  pull: 0.15,
  /**
   * Guard: a volatility is capped at the greater of these multiples of the highest historical volatility and
   * of the long-run volatility.
   */
  highestVolatility: { ofHighest: 1.25, ofLongRun: 4 },
  /**
   * Guard: a move is capped at the greatest of these multiples of the largest historical move, of the
   * long-run volatility, and of today's volatility.
   */
  largestMove: { ofLargest: 1.5, ofLongRun: 12, ofToday: 6 },
  /** Guard: the largest elasticity of a volatility to a what-if level of the index. */
  largestElasticity: 1.5,
} as const;

/** When the model warns. */
export const WARNINGS = {
  /** With fewer rows, the data have hardly any observations beyond the 99% quantile. */
  shortHistory: 250,
  /** Chance alone seldom moves a tracked multiplier this far from 1. */
  largeCorrection: 0.35,
  /**
   * The model warns if the target's recent volatility is below this share of its historical one. For the S&P
   * 500 in 2017 the share was 0.4.
   */
  calmRatio: 0.3,
  /**
   * A factor has jumped if its volatility would be this many times higher without winsorising. That takes
   * about 20 standard deviations.
   */
  jump: 3,
  /** The warning is severe if the target's volatility would be this many times higher. */
  severeJump: 1.5,
  /**
   * The model also warns if the parts left out of all factors would together raise the target's volatility this
   * many times. For the S&P 500 that happened on 3 of 7,308 days, and it does after a fall of 5% in a calm market.
   */
  bookJump: 1.3,
  /** That warning is severe from this ratio, which the S&P 500 and an equal mix of 20 US stocks never reached. */
  severeBookJump: 2.2,
} as const;
