/**
 * Σ first[t] second[t + shift] over the first `count` values. Four separate sums let the processor run the
 * additions in parallel.
 */
export function shiftedProduct(
  first: Float64Array,
  second: Float64Array,
  shift: number,
  count: number,
): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let t = 0;
  for (; t + 3 < count; t += 4) {
    const at = t + shift;
    a += first[t] * second[at];
    b += first[t + 1] * second[at + 1];
    c += first[t + 2] * second[at + 2];
    d += first[t + 3] * second[at + 3];
  }
  for (; t < count; t++) a += first[t] * second[t + shift];
  return a + b + c + d;
}
