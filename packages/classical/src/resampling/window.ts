import { type MarketData, sliceRows } from '@esg/core';
import { type OptionSpecOf, requireVarying, roleOf, savedNumbers } from '@esg/core/authoring';
import * as v from 'valibot';

/** The fewest rows worth resampling. */
export const MIN_ROWS = 30;

/** How many of the latest rows a model draws from. */
export type Window = number | 'all';

export function windowOption<Initial extends Window | 'auto'>(
  initial: Initial,
): OptionSpecOf<Window | Initial> {
  const words: (Exclude<Initial, number> | 'all')[] = ['all'];
  if (initial === 'auto') words.unshift(initial as Exclude<Initial, number>);
  return { type: 'integer', min: MIN_ROWS, words, default: initial, help: 'latest rows to draw from' };
}

export function rowsIn(window: Window): number {
  return window === 'all' ? Infinity : window;
}

/**
 * The latest rows of the data. It throws if a price is constant in them, but other factors, such as a peg or
 * a rate, may be.
 */
export function latestRows(data: MarketData, rows: number): MarketData {
  const latest = sliceRows(data, Math.max(0, data.rows - rows));
  requireVarying(
    latest,
    data.assets.filter((_, at) => roleOf(data, at) !== 'price'),
  );
  return latest;
}

/** For each buffer that `rolled` made, how many of its values are in use. */
const filled = new WeakMap<ArrayBufferLike, number>();
const SPARE_SHARE = 0.25;

/**
 * `table` followed by `more`, cut to the last `size` values. A backtest adds one row per day, so the result
 * has spare capacity at its end. The next call appends there, unless another call already has. Earlier tables
 * never change.
 */
export function rolled(table: Float64Array, more: Float64Array, size: number): Float64Array {
  const length = Math.min(size, table.length + more.length);
  const end = table.byteOffset / table.BYTES_PER_ELEMENT + table.length;
  const buffer = new Float64Array(table.buffer);
  if (filled.get(table.buffer) === end && end + more.length <= buffer.length) {
    buffer.set(more, end);
    filled.set(table.buffer, end + more.length);
    return buffer.subarray(end + more.length - length, end + more.length);
  }
  const result = new Float64Array(Math.ceil(length * (1 + SPARE_SHARE))).subarray(0, length);
  const fromMore = Math.min(more.length, length);
  result.set(table.subarray(table.length - (length - fromMore)));
  result.set(more.subarray(more.length - fromMore), length - fromMore);
  filled.set(result.buffer, length);
  return result;
}

/** Schema of a saved table with at least one row. */
export function savedRows(width: number): v.GenericSchema<unknown, Float64Array> {
  return v.pipe(
    savedNumbers({ width }),
    v.check((table) => table.length > 0, 'expected at least one row'),
  );
}
