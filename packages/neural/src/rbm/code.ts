/** The number of bits that code one real number. */
export const BITS = 16;
const TOP = 2 ** BITS - 1;

/**
 * How a number is coded as bits. `linear` codes its position between the smallest and the largest value in
 * plain binary (Kondratyev and Schwarz 2019). `quantile` is the Gray code of its rank. The first bit then
 * says whether a return is above the median, and the second whether it is in the middle half. Each bit is 1
 * in half of the sample, so the RBM has to learn only the dependence between the bits.
 */
export type Encoding = 'quantile' | 'linear';

/** The knots of a code, which are ascending values that correspond to evenly spaced codes. */
export function fitKnots(values: Float64Array, encoding: Encoding): Float64Array {
  const sorted = values.toSorted();
  return encoding === 'quantile' ? sorted : Float64Array.of(sorted[0], sorted[sorted.length - 1]);
}

/** The number of knots for which `isBelow` is true, found by binary search. */
function countWhile(knots: Float64Array, isBelow: (knot: number) => boolean): number {
  let [low, high] = [0, knots.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBelow(knots[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The fractional index of a value among the knots. A value that equals several knots gets the middle of their
 * indices.
 */
function positionOf(value: number, knots: Float64Array): number {
  const below = countWhile(knots, (knot) => knot < value);
  const upTo = countWhile(knots, (knot) => knot <= value);
  if (upTo > below) return (below + upTo - 1) / 2;
  if (below === 0 || below === knots.length) return Math.max(0, below - 1);
  return below - 1 + (value - knots[below - 1]) / (knots[below] - knots[below - 1]);
}

/** Writes the bits of a code, with the most significant bit first. */
export function writeBits(code: number, bits: number, out: Float32Array, at: number): void {
  for (let bit = 0; bit < bits; bit++) out[at + bit] = (code >> (bits - 1 - bit)) & 1;
}

export function encode(
  value: number,
  knots: Float64Array,
  encoding: Encoding,
  out: Float32Array,
  at: number,
): void {
  // The small offset stops rounding errors from deciding a rank that lies exactly between two codes.
  const code = Math.round((TOP * positionOf(value, knots)) / (knots.length - 1) + 1e-6);
  writeBits(encoding === 'quantile' ? code ^ (code >> 1) : code, BITS, out, at);
}

export function decode(units: Float32Array, at: number, knots: Float64Array, encoding: Encoding): number {
  const carry = encoding === 'quantile' ? 1 : 0;
  let code = 0;
  for (let bit = 0; bit < BITS; bit++) code = (code << 1) | (units[at + bit] ^ (code & carry));
  const position = (code * (knots.length - 1)) / TOP;
  const below = Math.min(Math.floor(position), knots.length - 2);
  return knots[below] + (position - below) * (knots[below + 1] - knots[below]);
}
