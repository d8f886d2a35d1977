// Quality checks of highs and lows, which vendors check less carefully than closes. The check of a row uses
// only that row and earlier ones.

/** The highs, lows and closes of a series, with one of each per row. An unknown value is NaN. @internal */
export interface Bars {
  readonly high: ArrayLike<number>;
  readonly low: ArrayLike<number>;
  readonly close: ArrayLike<number>;
}

/**
 * The quality of a row's high and low. Only `sound` ones are used.
 * - `outside`: the close is not between them.
 * - `stale`: they repeat the previous row, or only copy the closes.
 * - `wild`: they lie implausibly far from the closes.
 * - `doubtful`: many recent rows were faulty.
 * @internal
 */
export type BarQuality = 'sound' | 'unknown' | 'outside' | 'stale' | 'wild' | 'doubtful';

/** A close may be rounded or settled a little outside the day's trades. */
const CLOSE_TOLERANCE = 1e-3;
/**
 * The largest plausible excursion beyond the closes, as a multiple of the recent mean absolute return. The
 * S&P 500 reached about 6 in the flash crash of 2010.
 */
const MAX_EXCURSION = 15;
const MIN_ROWS_FOR_EXCURSION = 5;
/**
 * In a strong trend, one row's range may lie within its two closes. This many such rows in succession mean
 * that the highs and lows were derived from the closes.
 */
const MAX_ROWS_WITHIN_CLOSES = 4;
const EWMA_WEIGHT = 0.05;
const DOUBTFUL_SHARE = 0.2;

/** @internal */
export function judgeBars({ high, low, close }: Bars): BarQuality[] {
  let [before, moves, usualMove, rowsWithinCloses, faultyShare] = [Number.NaN, 0, 0, 0, 0];
  return Array.from(close, (last, row): BarQuality => {
    if (!(last > 0)) return 'unknown';
    const first = before > 0 ? before : last;
    if (before > 0)
      usualMove += Math.max(1 / ++moves, EWMA_WEIGHT) * (Math.abs(Math.log(last / first)) - usualMove);
    before = last;
    // Some vendors write 0 for a missing value, and repeat the close on a day without trades.
    if (!(high[row] > 0 && low[row] > 0) || (high[row] === low[row] && low[row] === last && last === first))
      return 'unknown';

    const excursion = Math.log(Math.max(high[row] / Math.max(first, last), Math.min(first, last) / low[row]));
    rowsWithinCloses = excursion > 1e-9 ? 0 : rowsWithinCloses + 1;
    const isRepeated = high[row] === high[row - 1] && low[row] === low[row - 1];
    let quality: BarQuality = 'sound';
    if (last > high[row] * (1 + CLOSE_TOLERANCE) || last < low[row] * (1 - CLOSE_TOLERANCE))
      quality = 'outside';
    else if (high[row] <= low[row] || isRepeated || rowsWithinCloses >= MAX_ROWS_WITHIN_CLOSES)
      quality = 'stale';
    else if (excursion > MAX_EXCURSION * usualMove)
      quality = moves < MIN_ROWS_FOR_EXCURSION ? 'unknown' : 'wild';
    if (quality === 'unknown') return quality;
    faultyShare += EWMA_WEIGHT * (Number(quality !== 'sound') - faultyShare);
    return quality === 'sound' && faultyShare > DOUBTFUL_SHARE ? 'doubtful' : quality;
  });
}

/** Wilder's true range, as a log: it counts a gap from the previous close. @internal */
export function trueRange(high: number, low: number, previousClose: number, close: number): number {
  return Math.log(Math.max(high, previousClose, close) / Math.min(low, previousClose, close));
}
