import { BITS } from './code.js';

/**
 * Only this many bits of each number are scored. The later bits are mostly noise, and would hide the changes
 * in the loss.
 */
const LEADING_BITS = 4;

export interface PseudoLikelihoodInput {
  /** Rows of visible units, and the probabilities of the hidden units given them. */
  readonly visible: Float32Array;
  readonly hidden: Float32Array;
  readonly weights: Float32Array;
  readonly visibleBias: Float32Array;
}

/**
 * The sum of -ln P(bit | all other bits) over the leading bits of the numbers in the first `free` units (Besag
 * 1975). Unlike the likelihood, it needs no partition function. Flipping unit i by s = ±1 multiplies a row's
 * probability by exp(s bᵢ) Πⱼ (1 - pⱼ + pⱼ exp(s wᵢⱼ)).
 */
export function pseudoLikelihoodLoss(
  { visible, hidden, weights, visibleBias }: PseudoLikelihoodInput,
  free: number,
): number {
  const width = visibleBias.length;
  const units = weights.length / width;
  let sum = 0;
  for (let unit = 0; unit < free; unit++) {
    if (unit % BITS >= LEADING_BITS) continue;
    const own = weights.subarray(unit * units, (unit + 1) * units);
    const flips = [1, -1].map((sign) => ({
      bias: Math.exp(sign * visibleBias[unit]),
      gains: Float64Array.from(own, (weight) => Math.expm1(sign * weight)),
    }));
    for (let row = 0; row < visible.length / width; row++) {
      const { bias, gains } = flips[visible[row * width + unit]];
      let odds = bias;
      for (let j = 0; j < units; j++) odds *= 1 + hidden[row * units + j] * gains[j];
      sum += Math.log1p(odds);
    }
  }
  return sum;
}
