/**
 * What a column holds, which decides how its moves are computed. A `level` is positive like a price, but has
 * no splits. A `bill` is a yield with a tenor under a year, and moves by differences.
 */
export type Movement = 'price' | 'return' | 'level' | 'difference' | 'bill';

/** The moves of a column from each value to the next, over any gaps. */
export interface Moves {
  /** The row on which each move ends. */
  readonly rows: Int32Array;
  /** Log changes, or differences. */
  readonly changes: Float64Array;
  /** The row of the first value; -1 for returns. */
  readonly start: number;
}

export function isByDifferences(movement: Movement): boolean {
  return movement === 'difference' || movement === 'bill';
}

export function movesOf(column: Float64Array, movement: Movement): Moves {
  const rows = new Int32Array(column.length);
  const changes = new Float64Array(column.length);
  const floor = movement === 'price' || movement === 'level' ? 0 : -Infinity;
  const [isReturn, isDifference] = [movement === 'return', isByDifferences(movement)];
  let [count, start, previous] = [0, -1, Number.NaN];
  for (let row = 0; row < column.length; row++) {
    const value = column[row];
    if (!(value > floor)) continue;
    if (start < 0 && !isReturn) start = row;
    else {
      rows[count] = row;
      changes[count++] = isReturn ? value : isDifference ? value - previous : Math.log(value / previous);
    }
    previous = value;
  }
  return { rows: rows.subarray(0, count), changes: changes.subarray(0, count), start };
}

/**
 * The cap on one series' surprise, so that an error in one series does not hide an error in another on the
 * same day.
 */
const MAX_SURPRISE = 8;

/**
 * The surprise of each move, which is its size divided by an EWMA of earlier sizes. The sizes are winsorised,
 * so an outlier hardly raises the average.
 */
export function surprisesOf(changes: Float64Array): Float32Array {
  const surprises = new Float32Array(changes.length);
  const first = changes.slice(0, 20).map(Math.abs).sort();
  let usual = first[first.length >> 1];
  for (let i = 0; i < changes.length; i++) {
    const size = Math.abs(changes[i]);
    surprises[i] = size === 0 ? 0 : Math.min(size / usual, MAX_SURPRISE);
    usual += 0.04 * ((usual > 0 ? Math.min(size, MAX_SURPRISE * usual) : size) - usual);
  }
  return surprises;
}

const [WIDE_WINDOW, RECENT_WINDOW] = [60, 10];

/**
 * The usual absolute size of a move near move `at`, without that move and `skipped`. It is the average of two
 * means, one over 60 rows on each side and one over the 10 rows before. It is zero if there are too few
 * moves.
 */
export function usualMove(changes: Float64Array, at: number, skipped: number): number {
  // Sizes are capped, so that another error nearby does not hide this one.
  const cap = Math.abs(changes[at]) / 2;
  let [wide, wideCount, recent, recentCount, tick] = [0, 0, 0, 0, Infinity];
  const recentEnd = at < RECENT_WINDOW ? RECENT_WINDOW + 1 : at;
  for (let i = Math.max(0, at - WIDE_WINDOW); i < Math.min(changes.length, at + WIDE_WINDOW); i++) {
    if (i === at || i === skipped) continue;
    const size = Math.min(Math.abs(changes[i]), cap);
    wide += size;
    wideCount++;
    if (size > 0) tick = Math.min(tick, Math.abs(changes[i]));
    if (i >= at - RECENT_WINDOW && i < recentEnd) [recent, recentCount] = [recent + size, recentCount + 1];
  }
  if (wideCount < 5 || wide === 0) return 0;
  const mean = (wide / wideCount + recent / recentCount) / 2;
  // A coarsely quoted series moves by a whole tick or not at all, and a short one may be calm by chance.
  return Math.max(mean, tick) * (1 + 3 / wideCount);
}
