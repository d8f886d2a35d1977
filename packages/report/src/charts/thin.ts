/** The width in pixels of one bucket of a thinned line. */
const BUCKET_WIDTH = 2;

/**
 * Splits `length` rows into even buckets `[from, to)`. Each row gets its own bucket if the chart is wide
 * enough.
 */
export function buckets(length: number, width: number): [from: number, to: number][] {
  const count = Math.min(length, Math.ceil(width / BUCKET_WIDTH));
  return Array.from({ length: count }, (_, i) => [
    Math.floor((i * length) / count),
    Math.floor(((i + 1) * length) / count),
  ]);
}

/**
 * The rows of a long line that are drawn: both ends, and the lowest and highest of each bucket, so that no
 * spike is lost.
 */
export function extremeRows(values: ArrayLike<number>, width: number): number[] {
  const rows = new Set<number>();
  for (const [from, to] of buckets(values.length, width)) {
    let low = from;
    let high = from;
    for (let row = from + 1; row < to; row++) {
      if (values[row] < values[low]) low = row;
      if (values[row] > values[high]) high = row;
    }
    if (from === 0) rows.add(0);
    rows.add(Math.min(low, high)).add(Math.max(low, high));
    if (to === values.length) rows.add(to - 1);
  }
  return [...rows];
}

/** A percentile of sorted values, with linear interpolation. */
export function percentile(sorted: Float64Array, share: number): number {
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}
