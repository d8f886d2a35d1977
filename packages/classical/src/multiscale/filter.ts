// The volatility of one series. Its variance is a weighted sum of moving averages over several time scales, in the
// spirit of Corsi (2009), and a recent trend tilts it, as in Guyon and Lekeufack (2023). The averages have no
// parameters, so one pass over the history serves the whole search for the weights.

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

const rateOf = (halfLife: number): number => 1 - 2 ** (-1 / halfLife);
const FAST = rateOf(2);
const MEDIUM = rateOf(10);
const SLOW = rateOf(60);
const TREND_RATE = rateOf(4);
const SCALE_RATE = rateOf(250);

/** The first rows set the averages' starting level. */
const STARTING_ROWS = 50;
/** A move counts for at most this many recent standard deviations, so that one bad tick is soon forgotten. */
const LARGEST_MOVE = 5;
/** From this many unchanged rows on, a quote is taken to be stale rather than calm. */
const STALE_ROWS = 5;
// Weights that suit one step feed back too hard when they are compounded, so simulated moves count for less.
const LARGEST_SIMULATED_MOVE = 3;
const SIMULATED_TREND = 0.5;

/** For the kernel, in its order. */
export const FILTER_CONSTANTS: readonly number[] = [
  FAST,
  MEDIUM,
  SLOW,
  TREND_RATE,
  SCALE_RATE,
  LARGEST_MOVE,
  STALE_ROWS,
];

/** What a filter learns from, one entry a row. */
export interface Evidence {
  /** Changes less their expected value. */
  readonly moves: Float64Array;
  /** 1 where the quote did not change at all. */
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
  // A perfect hedge never moves, and still needs a scale to divide by.
  const meanSquare = (values: Float64Array): number =>
    rows.reduce((sum, row) => sum + values[row] ** 2, 0) / rows.length || 1e-60;
  const filter = new Float64Array(SLOTS).fill(meanSquare(moves), 0, TREND);
  filter[ROWS_SEEN] = STARTING_ROWS;
  filter[SLOW_SQUARE] = filter[LONG_RUN];
  filter[SLOW_ACTIVITY] = meanSquare(activity);
  filter[SLOW_INDEX] = index ? meanSquare(index) : 1;
  return filter;
}

function recentVariance(filter: Float64Array): number {
  return 0.5 * (filter[3] + filter[4]) + 0.05 * filter[LONG_RUN];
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
    weights[0] * filter[0] +
    weights[1] * filter[1] +
    weights[2] * filter[2] +
    (weights[3] * filter[3] + weights[4] * filter[4]) +
    (weights[5] * filter[5] + weights[6] * filter[6]) +
    (weights[7] * filter[7] + weights[8] * filter[8] + weights[INDEX] * filter[INDEX]);
  return Math.sqrt(variance) * tilt(weights[TREND] * trendOf(filter));
}

/** The size of a move, as far as it counts. */
export function sizeOf(filter: Float64Array, move: number): number {
  const variance = recentVariance(filter);
  // The limit seldom binds, and the next row need not wait for a root that is not taken.
  return move * move > LARGEST_MOVE * LARGEST_MOVE * variance
    ? LARGEST_MOVE * Math.sqrt(variance)
    : Math.abs(move);
}

/** Moves the filter on by one row of history. It returns false, and learns nothing, where the quote is stale. */
export function observe(filter: Float64Array, evidence: Evidence, row: number): boolean {
  filter[UNCHANGED_ROWS] = evidence.unchanged[row] ? filter[UNCHANGED_ROWS] + 1 : 0;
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

/**
 * Moves the filter on by one simulated step. The long-run level stays the history's, and makes up the share `pull`
 * of each square, which keeps any weights from dying or exploding.
 */
export function evolve(filter: Float64Array, move: number, pull: number): void {
  const largest = LARGEST_SIMULATED_MOVE * LARGEST_SIMULATED_MOVE * recentVariance(filter);
  const square = (1 - pull) * Math.min(move * move, largest);
  const base = pull * filter[LONG_RUN];
  const fall = 2 * square * Number(move < 0);
  // Activity is not simulated. It is steadier than the square, which therefore stands in for only half of it.
  const activity = base + 0.5 * (square + (1 - pull) * filter[8]);
  average(filter, SIMULATED_TREND * move, base + fall, base + 2 * square - fall, activity);
}

function average(filter: Float64Array, move: number, fall: number, rise: number, activity: number): void {
  filter[1] += FAST * (fall - filter[1]);
  filter[2] += FAST * (rise - filter[2]);
  filter[3] += MEDIUM * (fall - filter[3]);
  filter[4] += MEDIUM * (rise - filter[4]);
  filter[5] += SLOW * (fall - filter[5]);
  filter[6] += SLOW * (rise - filter[6]);
  filter[7] += FAST * (activity - filter[7]);
  filter[8] += MEDIUM * (activity - filter[8]);
  filter[TREND] += TREND_RATE * (move - filter[TREND]);
}
