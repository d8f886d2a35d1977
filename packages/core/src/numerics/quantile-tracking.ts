// Quantile tracking (Angelopoulos, Candès and Tibshirani 2023). Each tracked quantile has a correction
// factor. An exceedance raises the factor and every other row lowers it, so that the long-run exceedance rate
// is correct.

/** A move within 5% of the quantile counts as part of an exceedance, so a near miss cannot make the VaR jump. */
const RAMP = 0.1;
/** The gap between two corrected quantiles is at least this fraction of their uncorrected gap. */
const SMALLEST_SLOPE = 0.25;

/**
 * Updates the factor after a move of `ratio` times the uncorrected quantile at the probability `tail`: factor
 * + (hit - tail) / (memory √tail). With a `memory` of 500, an exceedance at 99% adds 0.02.
 */
export function trackedFactor(factor: number, ratio: number, tail: number, memory: number): number {
  const hit = Math.min(1, Math.max(0, 0.5 + (ratio - factor) / RAMP));
  return factor + (hit - tail) / (memory * Math.sqrt(tail));
}

/**
 * Transforms the moves by the increasing, piecewise linear map that multiplies each knot by its factor.
 * `knots` are the absolute quantiles, from the centre outwards: first those of falls, and then equally many
 * of rises.
 */
export function correctedMoves(
  moves: Float64Array,
  knots: ArrayLike<number>,
  factors: ArrayLike<number>,
  out: Float64Array = new Float64Array(moves.length),
): Float64Array {
  const count = knots.length / 2;
  const images: number[] = [];
  // If two knots would cross, the outer one is moved, because its factor rests on fewer exceedances.
  for (let at = 0; at < knots.length; at++) {
    const least = at % count > 0 ? images[at - 1] + SMALLEST_SLOPE * (knots[at] - knots[at - 1]) : 0;
    images.push(Math.max(knots[at] * factors[at], least));
  }
  for (let i = 0; i < moves.length; i++) {
    const move = moves[i];
    const first = count * Number(move >= 0);
    const last = first + count - 1;
    const distance = Math.abs(move);
    if (distance <= knots[first] || knots[first] === 0) out[i] = move * factors[first];
    else if (distance >= knots[last]) out[i] = (move * images[last]) / knots[last];
    else {
      let at = first;
      while (distance > knots[at + 1]) at++;
      const along = (distance - knots[at]) / (knots[at + 1] - knots[at]);
      out[i] = Math.sign(move) * (images[at] + along * (images[at + 1] - images[at]));
    }
  }
  return out;
}
