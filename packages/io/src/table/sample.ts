/** At most `size` evenly spaced items, the first and the last among them. */
export function sampleOf<Item>(items: ArrayLike<Item>, size = 48): Item[] {
  return sampleRows(items.length, size).map((i) => items[i]);
}

/** At most `size` evenly spaced row numbers from 0 to `rows - 1`. */
export function sampleRows(rows: number, size = 48): number[] {
  return rows <= size ? range(0, rows) : range(0, size).map((i) => Math.round((i * (rows - 1)) / (size - 1)));
}

/** Like {@link range}, for the rows of a file, which may be millions. */
export function rowRange(start: number, end: number): Int32Array {
  const rows = new Int32Array(Math.max(0, end - start));
  for (let i = 0; i < rows.length; i++) rows[i] = start + i;
  return rows;
}

/**
 * The rows that pass a test. The built-in filter first collects them on the heap, which takes several times
 * the memory.
 */
export function rowsWhere(rows: Int32Array, passes: (row: number, at: number) => boolean): Int32Array {
  const first = rows.findIndex((row, at) => !passes(row, at));
  if (first < 0) return rows;
  const kept = rows.slice();
  let count = first;
  for (let at = first + 1; at < rows.length; at++) if (passes(rows[at], at)) kept[count++] = rows[at];
  return kept.subarray(0, count);
}

/** The whole numbers from `start` up to but not including `end`. */
export function range(start: number, end: number): number[] {
  const numbers: number[] = [];
  for (let i = start; i < end; i++) numbers.push(i);
  return numbers;
}

/** The median distance between neighbours that differ; 0 if none do. */
export function usualStep(values: ArrayLike<number>): number {
  const steps = Float64Array.from({ length: values.length - 1 }, (_, i) =>
    Math.abs(values[i + 1] - values[i]),
  )
    .filter((step) => step > 0)
    .sort();
  return steps[(steps.length - 1) >> 1] ?? 0;
}
