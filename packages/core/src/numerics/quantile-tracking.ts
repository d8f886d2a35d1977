// Quantile tracking (Angelopoulos, Candès and Tibshirani 2023). Each tracked quantile has a factor, which an
// exceedance raises and every other row lowers, so that in the long run the number of exceedances is right.

/** A move within 5% of the quantile counts as part of an exceedance, so a near miss cannot make the VaR jump. */
const RAMP = 0.1;
/** Corrected quantiles stay at least this share of their own distance apart. */
const SMALLEST_SLOPE = 0.25;

/**
 * The factor after a move of `reach` times the uncorrected quantile at the probability `tail`. With a `memory` of
 * 500, an exceedance at 99% adds 0.02.
 */
export function trackedFactor(factor: number, reach: number, tail: number, memory: number): number {
  const hit = Math.min(1, Math.max(0, 0.5 + (reach - factor) / RAMP));
  return factor + (hit - tail) / (memory * Math.sqrt(tail));
}

/**
 * The moves through the increasing, piecewise linear map that multiplies each knot by its factor. `knots` are the
 * quantiles' distances from zero, from the centre outwards: first for falls, and then as many for rises.
 */
export function correctedMoves(
  moves: Float64Array,
  knots: ArrayLike<number>,
  factors: ArrayLike<number>,
  out: Float64Array = new Float64Array(moves.length),
): Float64Array {
  const count = knots.length / 2;
  const images: number[] = [];
  // The outer factors have seen the fewest exceedances, so they are the ones to give way.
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
