// Every number of the model that is set by hand, with its origin. "Measured" means on the design data, which are the
// early years of two panels; the model's page has the figures. "First trials" chose a number on the 28 books of the
// evidence. "Guard" marks a bound that is set by judgement and seldom binds. Saved models replay the filter, the tails
// and the tracker, so a change to those numbers needs a new format version.

/** Guard: with fewer rows there is no tail to speak of. */
export const FEWEST_ROWS = 30;

/** The expected change of a factor. */
export const MEAN = {
  /** The years of data that halve the shrinkage: a normal prior on the Sharpe ratio with a deviation of 0.24. */
  priorYears: 17,
  /** Guard: a mean beyond this many standard errors, as a money market fund's is, is no luck. */
  clearMean: 4,
  /** Guard: a volatility index reverts if its Dickey-Fuller statistic is beyond this. */
  clearReversion: 2,
  /** Guard: it does not revert if time explains this share of its level, as for a fund of index futures. */
  trendingShare: 0.75,
} as const;

/** The volatility of a factor's next move. Half-lives are in rows. */
export const FILTER = {
  /** Days, weeks and months, after Corsi (2009). First trials. */
  halfLives: [2, 10, 60],
  /** Of the mean move that tilts the volatility. First trials. */
  trendHalfLife: 4,
  /** A year, over which ranges and a volatility index are put on the scale of the factor's own squares. */
  scaleHalfLife: 250,
  /** Guard: the first rows that set the averages' starting level. */
  startingRows: 50,
  /** A move is winsorised at this many recent standard deviations. Measured: 4 scores the same, and no limit worse. */
  largestMove: 5,
  /** Guard: the long-run variance's part in the recent one, so that the limit above cannot fall to zero. */
  longRunShare: 0.05,
  /** Guard: after a week of unchanged rows, a quote is taken to be stale rather than calm. */
  staleRows: 5,
  /** Guard: with fewer highs and lows, their scale is not known. */
  fewestRanges: 20,
  /** The power of the paths' recursion in the volatility, and of the filter the rest. Measured, on a flat optimum. */
  recursionShare: 0.4,
  /** The part of that which is left beside highs and lows, to which the recursion is blind. Set by judgement. */
  shareBesideRanges: 0.5,
} as const;

/** Factors that are nearly the same thing. All are guards. */
export const TWINS = {
  /** Above this correlation, factors learn their volatilities together. */
  correlation: 0.98,
  /** Above this one, they use highs and lows only if both have them. */
  rangeCorrelation: 0.9,
  /** Changes are winsorised at this many mean absolute changes, so that one shared jump makes no twins. */
  largestChange: 6,
} as const;

/**
 * The prior of the filter's weights. They are typical estimates of the first trials, for daily returns.
 * Measured: beside the recursion, the weights of the shortest half-life do best at 1.6 times those.
 */
export const PRIOR = {
  longRun: 0.05,
  /** Of the squares at each half-life, and the share by which falls outweigh rises in a stock. */
  squares: [0.24, 0.42, 0.2],
  skews: [0.5, 0.5, 0],
  /** Of the activity at the two short half-lives: without highs and lows, and what these add. */
  activity: [0.19, 0.06],
  ranges: [0.2, 0.26],
  /** The share of the squares' weight that highs and lows take over. */
  squaresLostToRanges: 0.6,
  /** Of a volatility index: at least the first, and the second times its R² with the factor. */
  index: [0.03, 0.6],
  trend: -0.25,
  /** Below weekly rows, all but the long-run weight shrink with this power of the rows a year. */
  frequencyPower: 0.3,
  /** One over the variance of a weight's logarithm, and of the trend. Measured: four times these score the same. */
  weightPrecision: 4,
  trendPrecision: 50,
} as const;

/** The correlations. */
export const CORRELATION = {
  /** Of the fast and the slow average, and their weights; all history has the rest. Measured, on a flat optimum. */
  halfLives: [10, 120],
  weights: [0.4, 0.55],
  /** Residuals and the components' scores are winsorised at this many deviations. Measured: 4 scores the same. */
  largestResidual: 6,
  /** In a market of shares, a fall counts this much more and a rise this much less. Measured: 0.3 to 0.6. */
  asymmetry: 0.4,
  /** Up to this many factors, every pair is followed. A day's forecast costs their square times the rows. */
  mostInFull: 64,
  /** Beyond that, these many components are common to all, and the rest is followed within blocks. Set by the cost. */
  commonComponents: 8,
  largestBlock: 16,
} as const;

/** What recent rows say of the next one. */
export const ECHO = {
  /**
   * Noise in k series over n rows has canonical correlations up to 2√(k / n). Late echoes must pass
   * 3√(k / n), because those of shares come and go. First trials.
   */
  noiseEdges: [2, 3],
  /** Of the average of the rows before the last, which then spans about a week. Set on made-up echoes of 2 to 5 rows. */
  lateHalfLife: 3,
  /** Guard: an outlier echoes no more than a move of this many standard deviations, so that an echo cannot cancel a book's risk. */
  largest: 2,
} as const;

/** Quantile tracking, whose speed is the option `memory`. */
export const TRACKING = {
  /** A factor's scale tracks the absolute residual that this share of rows exceeds: 95% on each side. */
  factorTail: 0.1,
  /** The target's quantiles, at the usual levels of a VaR, from the centre outwards. */
  bookTails: [0.05, 0.025, 0.01],
  /** The target's memory is this many times as long, so that it parts little from other books. Set after a run on the 28 books. */
  bookSlowness: 2,
  /** Guard: the lowest and the highest correction. */
  range: [0.5, 3],
} as const;

/** The generalized Pareto tails of the target's next move. */
export const TAILS = {
  /** A tail is fitted to this share of the rows, and replaces the second (McNeil and Frey 2000). First trials. */
  fittedShare: 0.05,
  replacedShare: 0.01,
  /** Guard: the same as numbers of rows, for short histories. */
  fewestFitted: 15,
  fewestReplaced: 10,
  /** The shapes of filtered daily returns in the first trials. */
  shapePrior: { mean: 0.12, deviation: 0.1 },
  /** The tail is cut into slices whose ends are this ratio of probabilities apart, down to the last. Set by the cost. */
  sliceRatio: 1.15,
  lastSlice: 1e-4,
} as const;

/** The steps after the first. */
export const PATHS = {
  /** The prior of the GJR recursion for daily returns; a stock's falls get the skew more, and rises less. Measured. */
  shock: 0.06,
  skew: 0.02,
  persistence: 0.99,
  /** The rows at which the estimates weigh as much as the prior. Measured: half of each beats either alone. */
  priorRows: 1500,
  /** Guard: with fewer rows the prior stands alone. */
  fewestRows: 250,
  /** Guard: a storm is forgotten within a few years. */
  highestPersistence: 0.995,
  /** The first step's part in the variance that a path starts from, which carries ranges and an index on. Measured: 0 to 0.3. */
  filterShare: 0.25,
  /** Over this many steps, today's correlations and corrections give way to history's. It is the slow half-life. */
  settlingSteps: 120,
  /** After those steps, the long-run variance takes this share of each square, so a typical year is like history's. First trials. */
  pull: 0.15,
  /** Guard: a volatility stays under the greater of these multiples of history's highest and of its usual one. */
  highestVolatility: [1.25, 4],
  /** Guard: a move stays under the greatest of these multiples of history's largest, its usual size, and today's. */
  largestMove: [1.5, 12, 6],
  /** Guard: the elasticity of a volatility to a what-if level of the index. */
  largestElasticity: 1.5,
} as const;

/** When the model warns. */
export const WARNINGS = {
  /** With fewer rows, the 99% quantile has hardly been seen. */
  fewestSoundRows: 250,
  /** Luck seldom moves a tracked factor this far from 1. */
  largeCorrection: 0.35,
  /** The target is far calmer than its history below this share of its volatility. The S&P 500 of 2017 stood at 0.4. */
  farCalmer: 0.3,
  /** A factor has jumped if counting its moves in full would multiply its volatility by this: about 20 deviations. */
  jump: 3,
  /** That is severe if it would multiply the target's volatility by this. */
  severeJump: 1.5,
} as const;
