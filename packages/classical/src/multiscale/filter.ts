// The volatility of one series. Its variance is a weighted sum of moving averages over several time scales, in the
// spirit of Corsi (2009), and a recent trend tilts it, as in Guyon and Lekeufack (2023). The averages have no
// parameters, so one pass over the history serves the whole search for the weights.
import { FILTER } from './constants.js';

/** The averages that the variance weighs, in the order of a filter's first slots. The trend's coefficient follows. */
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
/** The length of a filter. */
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
export const recentVarianceOf = (filter: Float64Array): number => (filter[FALLS_60] + filter[RISES_60]) / 2;

/** What a filter learns from, one entry a row. */
export interface Evidence {
  /** Changes less their expected value. */
  readonly moves: Float64Array;
  /** Where the quote did not change at all, the number of unchanged rows that this one counts as. */
  readonly unchanged: Uint8Array;
  /** A less noisy measure of how much happened than the move, on any scale. */
  readonly activity: Float64Array;
  /** A volatility index at each close. */
  readonly index: Float64Array | null;
}

export function startFilter({ moves, unchanged, activity, index }: Evidence): Float64Array {
  const rows: number[] = [];
  for (let row = 0; row < moves.length && rows.length < STARTING_ROWS; row++)
    if (!unchanged[row]) rows.push(row);
  // A peg that holds never moves, and still needs a scale to divide by.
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

/** Like exp(x) near zero, but cheaper and slower to grow. */
export function tilt(x: number): number {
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
  return Math.sqrt(variance) * tilt(weights[TREND] * trendOf(filter));
}

/** The absolute move, winsorised so that one outlier cannot dominate the filter. */
export function sizeOf(filter: Float64Array, move: number): number {
  const variance = recentVariance(filter);
  // The limit seldom binds, and the next row need not wait for a root that is not taken.
  return move * move > LARGEST_MOVE * LARGEST_MOVE * variance
    ? LARGEST_MOVE * Math.sqrt(variance)
    : Math.abs(move);
}

/** Moves the filter on by one row of history. It returns false, and learns nothing, where the quote is stale. */
export function observe(filter: Float64Array, evidence: Evidence, row: number): boolean {
  filter[UNCHANGED_ROWS] = evidence.unchanged[row] ? filter[UNCHANGED_ROWS] + evidence.unchanged[row] : 0;
  if (filter[UNCHANGED_ROWS] >= STALE_ROWS) return false;
  const move = evidence.moves[row];
  const size = sizeOf(filter, move);
  const square = size * size;
  const units = filter[SLOW_SQUARE] / filter[SLOW_ACTIVITY];
  const activity = sizeOf(filter, evidence.activity[row] * Math.sqrt(units)) ** 2;

  const share = 1 / ++filter[ROWS_SEEN];
  const rate = Math.max(share, SCALE_RATE);
  filter[LONG_RUN] += share * (square - filter[LONG_RUN]);
  filter[SLOW_SQUARE] += rate * (square - filter[SLOW_SQUARE]);
  filter[SLOW_ACTIVITY] += rate * (activity / units - filter[SLOW_ACTIVITY]);
  if (evidence.index) {
    const implied = evidence.index[row] ** 2;
    filter[SLOW_INDEX] += rate * (implied - filter[SLOW_INDEX]);
    filter[INDEX] = (implied * filter[SLOW_SQUARE]) / filter[SLOW_INDEX];
  }
  // Signs are random, so a branch on them would be mispredicted half of the time.
  const falls = Number(move < 0);
  average(filter, size * (1 - 2 * falls), 2 * square * falls, 2 * square * (1 - falls), activity);
  return true;
}

/** Moves the averages on by a signed move, twice its square as a fall or as a rise, and the squared activity. */
export function average(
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
