// The volatility of one series. Its variance is a weighted sum of moving averages over several time scales,
// similar to Corsi (2009), and it is adjusted for the recent trend, as in Guyon and Lekeufack (2023). The
// averages have no estimated parameters, so one pass over the history is enough for the whole search for the
// weights.
import { FILTER } from './constants.js';

/**
 * The names of the weights, in the order of the filter's first slots: the averages in the variance, and then
 * the trend.
 */
export const TERMS = [
  'longRun',
  'falls2',
  'rises2',
  'falls10',
  'rises10',
  'falls60',
  'rises60',
  'activity2',
  'activity10',
  'index',
  'trend',
] as const;

export const LONG_RUN = 0;
const FALLS_2 = 1;
const RISES_2 = 2;
const FALLS_10 = 3;
const RISES_10 = 4;
const FALLS_60 = 5;
const RISES_60 = 6;
const ACTIVITY_2 = 7;
export const ACTIVITY_10 = 8;
export const INDEX = 9;
export const TREND = 10;
const ROWS_SEEN = 11;
const UNCHANGED_ROWS = 12;
// The slow averages that put activity and the index on the scale of the series' own squares.
const SLOW_SQUARE = 13;
const SLOW_ACTIVITY = 14;
const SLOW_INDEX = 15;
/** The number of values in a filter's state. */
export const SLOTS = 16;

/** The weight of the latest row in a moving average with this half-life. */
export const rateOf = (halfLife: number): number => 1 - 2 ** (-1 / halfLife);
const [FAST, MEDIUM, SLOW] = FILTER.halfLives.map(rateOf);
const TREND_RATE = rateOf(FILTER.trendHalfLife);
const SCALE_RATE = rateOf(FILTER.scaleHalfLife);
const {
  startingRows: STARTING_ROWS,
  largestMove: LARGEST_MOVE,
  staleRows: STALE_ROWS,
  longRunShare: LONG_RUN_SHARE,
} = FILTER;

/** The WebAssembly kernel reads these constants in this order. */
export const FILTER_CONSTANTS: readonly number[] = [
  FAST,
  MEDIUM,
  SLOW,
  TREND_RATE,
  SCALE_RATE,
  LARGEST_MOVE,
  STALE_ROWS,
  LONG_RUN_SHARE,
];

/** The mean square of the last few months' moves. */
export const slowVariance = (filter: Float64Array): number => (filter[FALLS_60] + filter[RISES_60]) / 2;

/** The inputs of a filter, with one entry per row. */
export interface Observations {
  /** The changes minus their expected values. */
  readonly moves: Float64Array;
  /** It is 0 if the quote changed. Otherwise it is the number of unchanged rows that this row counts as. */
  readonly unchanged: Uint8Array;
  /**
   * A measure of the row's volatility that is less noisy than the move, such as the true range. It may have
   * any scale.
   */
  readonly activity: Float64Array;
  /** A volatility index at each close. */
  readonly index: Float64Array | null;
}

export function startFilter({ moves, unchanged, activity, index }: Observations): Float64Array {
  const rows: number[] = [];
  for (let row = 0; row < moves.length && rows.length < STARTING_ROWS; row++)
    if (!unchanged[row]) rows.push(row);
  // A pegged rate may never move, but it still needs a positive scale to divide by.
  const meanSquare = (values: Float64Array): number =>
    rows.reduce((sum, row) => sum + values[row] ** 2, 0) / rows.length || 1e-60;
  const filter = new Float64Array(SLOTS).fill(meanSquare(moves), 0, TREND);
  filter[ROWS_SEEN] = STARTING_ROWS;
  filter[SLOW_SQUARE] = filter[LONG_RUN];
  filter[SLOW_ACTIVITY] = meanSquare(activity);
  filter[SLOW_INDEX] = index ? meanSquare(index) : 1;
  return filter;
}

export function recentVariance(filter: Float64Array): number {
  return 0.5 * (filter[FALLS_10] + filter[RISES_10]) + LONG_RUN_SHARE * filter[LONG_RUN];
}

/** The recent mean move, in standard deviations. */
export function trendOf(filter: Float64Array): number {
  return filter[TREND] / Math.sqrt(recentVariance(filter));
}

/**
 * The trend's multiplier of the volatility. It is close to exp(x) near zero, but is cheaper and grows more
 * slowly.
 */
export function trendMultiplier(x: number): number {
  return x + Math.sqrt(1 + x * x);
}

/** The scale of the next move. */
export function volatilityOf(filter: Float64Array, weights: Float64Array): number {
  const variance =
    weights[LONG_RUN] * filter[LONG_RUN] +
    weights[FALLS_2] * filter[FALLS_2] +
    weights[RISES_2] * filter[RISES_2] +
    (weights[FALLS_10] * filter[FALLS_10] + weights[RISES_10] * filter[RISES_10]) +
    (weights[FALLS_60] * filter[FALLS_60] + weights[RISES_60] * filter[RISES_60]) +
    (weights[ACTIVITY_2] * filter[ACTIVITY_2] +
      weights[ACTIVITY_10] * filter[ACTIVITY_10] +
      weights[INDEX] * filter[INDEX]);
  return Math.sqrt(variance) * trendMultiplier(weights[TREND] * trendOf(filter));
}

/** The absolute move, winsorised so that one outlier cannot dominate the filter. */
export function sizeOf(filter: Float64Array, move: number): number {
  const variance = recentVariance(filter);
  // The limit seldom binds, so comparing squares usually avoids a square root that the next row would have to
  // wait for.
  return move * move > LARGEST_MOVE * LARGEST_MOVE * variance
    ? LARGEST_MOVE * Math.sqrt(variance)
    : Math.abs(move);
}

/**
 * Updates the filter with one row of history. If the quote is stale, it leaves the averages unchanged and
 * returns false.
 */
export function observe(filter: Float64Array, observations: Observations, row: number): boolean {
  filter[UNCHANGED_ROWS] = observations.unchanged[row]
    ? filter[UNCHANGED_ROWS] + observations.unchanged[row]
    : 0;
  if (filter[UNCHANGED_ROWS] >= STALE_ROWS) return false;
  const move = observations.moves[row];
  const size = sizeOf(filter, move);
  const square = size * size;
  const units = filter[SLOW_SQUARE] / filter[SLOW_ACTIVITY];
  const activity = sizeOf(filter, observations.activity[row] * Math.sqrt(units)) ** 2;

  const share = 1 / ++filter[ROWS_SEEN];
  const rate = Math.max(share, SCALE_RATE);
  filter[LONG_RUN] += share * (square - filter[LONG_RUN]);
  filter[SLOW_SQUARE] += rate * (square - filter[SLOW_SQUARE]);
  filter[SLOW_ACTIVITY] += rate * (activity / units - filter[SLOW_ACTIVITY]);
  if (observations.index) {
    const implied = observations.index[row] ** 2;
    filter[SLOW_INDEX] += rate * (implied - filter[SLOW_INDEX]);
    filter[INDEX] = (implied * filter[SLOW_SQUARE]) / filter[SLOW_INDEX];
  }
  // Signs are random, so a branch on them would be mispredicted half of the time.
  const falls = Number(move < 0);
  updateAverages(filter, size * (1 - 2 * falls), 2 * square * falls, 2 * square * (1 - falls), activity);
  return true;
}

/**
 * Updates the averages with a signed move, twice its square as either `fall` or `rise`, and the squared
 * activity.
 */
export function updateAverages(
  filter: Float64Array,
  move: number,
  fall: number,
  rise: number,
  activity: number,
): void {
  filter[FALLS_2] += FAST * (fall - filter[FALLS_2]);
  filter[RISES_2] += FAST * (rise - filter[RISES_2]);
  filter[FALLS_10] += MEDIUM * (fall - filter[FALLS_10]);
  filter[RISES_10] += MEDIUM * (rise - filter[RISES_10]);
  filter[FALLS_60] += SLOW * (fall - filter[FALLS_60]);
  filter[RISES_60] += SLOW * (rise - filter[RISES_60]);
  filter[ACTIVITY_2] += FAST * (activity - filter[ACTIVITY_2]);
  filter[ACTIVITY_10] += MEDIUM * (activity - filter[ACTIVITY_10]);
  filter[TREND] += TREND_RATE * (move - filter[TREND]);
}
