// Decades of one country say little about a level that is reached so slowly, so history's means are drawn toward usual ones.
import type { Prior } from './regression.js';

/**
 * Most central banks aim at 2% and overshoot it a little. Real yields and the slope are round figures for the rich
 * countries since 1950. They were chosen with that history known.
 */
export const USUAL = {
  inflation: { mean: 0.025, sd: 0.01 },
  realYield: { mean: 0.02, sd: 0.01 },
  nominalYield: { mean: 0.045, sd: 0.015 },
  slope: { mean: 0.0125, sd: 0.005 },
} as const satisfies Record<string, Prior>;

/** A country may be of another kind than those, so its own history always counts for half. */
const MOST_WEIGHT = 0.5;

/** The mean of an estimate and a prior, weighted by their precisions. */
export function shrink(
  estimate: number,
  error: number,
  usual: Prior,
): { level: number; priorWeight: number } {
  const priorWeight = Math.min(MOST_WEIGHT, error ** 2 / (error ** 2 + usual.sd ** 2));
  return { level: estimate + priorWeight * (usual.mean - estimate), priorWeight };
}
