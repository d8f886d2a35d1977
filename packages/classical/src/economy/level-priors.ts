// Decades of data from one country say little about a level that is reached so slowly, so the historical
// means are shrunk toward typical values.
import type { Prior } from './regression.js';

/**
 * Most central banks aim at 2% inflation and overshoot it a little. The real yield and the slope are round
 * figures for the rich countries since 1950. They were chosen with knowledge of that history.
 */
export const LEVEL_PRIORS = {
  inflation: { mean: 0.025, sd: 0.01 },
  realYield: { mean: 0.02, sd: 0.01 },
  nominalYield: { mean: 0.045, sd: 0.015 },
  slope: { mean: 0.0125, sd: 0.005 },
} as const satisfies Record<string, Prior>;

/** A country may be unlike those, so its own history always has at least half of the weight. */
const MAX_PRIOR_WEIGHT = 0.5;

/** The mean of an estimate and a prior, weighted by their precisions. */
export function shrink(
  estimate: number,
  error: number,
  prior: Prior,
): { level: number; priorWeight: number } {
  const priorWeight = Math.min(MAX_PRIOR_WEIGHT, error ** 2 / (error ** 2 + prior.sd ** 2));
  return { level: estimate + priorWeight * (prior.mean - estimate), priorWeight };
}
