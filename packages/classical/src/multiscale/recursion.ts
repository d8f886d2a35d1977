// A GJR recursion (Glosten, Jagannathan and Runkle 1993). It gives a factor's volatility after the first
// step, and part of it in the first step. The filter is not used along a path, because its weights are fitted
// for one step, and its fast averages would be too persistent when compounded.
import { estimate } from '../margins/estimate.js';
import { layoutOf } from '../margins/layout.js';
import { DEFAULT_GARCH_OPTIONS, type GarchOptions } from '../margins/options.js';
import { PATHS } from './constants.js';
import type { SeriesTraits } from './estimate.js';

const OPTIONS: GarchOptions = { ...DEFAULT_GARCH_OPTIONS, mean: 'zero', variance: 'gjr' };
const DAYS_PER_YEAR = 252;

/** The next variance is `intercept + (falls or rises) × move² + memory × variance`. */
export interface Recursion {
  readonly intercept: number;
  readonly falls: number;
  readonly rises: number;
  readonly memory: number;
}

/** The variance after a move, whose winsorised size is `size`. */
export function varianceAfter(recursion: Recursion, variance: number, move: number, size: number): number {
  const { intercept, falls, rises, memory } = recursion;
  return intercept + (rises + (falls - rises) * Number(move < 0)) * size * size + memory * variance;
}

/**
 * The estimates for winsorised `moves`, shrunk toward typical values. Paths settle at the variance `longRun`,
 * provided that falls make up the share `fallShare` of the squared shocks.
 */
export function estimateRecursion(
  moves: Float64Array,
  { leverage, stepsAYear }: Pick<SeriesTraits, 'leverage' | 'stepsAYear'>,
  longRun: number,
  fallShare: number,
): Recursion {
  const days = Math.max(1, DAYS_PER_YEAR / stepsAYear);
  let persistence = PATHS.persistence ** days;
  let falls = persistence * (PATHS.shock + PATHS.skew * leverage);
  let rises = persistence * (PATHS.shock - PATHS.skew * leverage);
  if (moves.length >= PATHS.fewestRows && moves.some((move) => move !== moves[0])) {
    const { coefficients, converged } = estimate(layoutOf(OPTIONS, []), moves, new Float64Array(0));
    const [, alpha, gamma, beta] = coefficients;
    const share = converged ? moves.length / (moves.length + PATHS.priorRows) : 0;
    persistence += share * (alpha + gamma / 2 + beta - persistence);
    falls += share * (Math.max(0, alpha + gamma) - falls);
    rises += share * (Math.max(0, alpha) - rises);
  }
  const shock = fallShare * falls + (1 - fallShare) * rises;
  persistence = Math.max(shock, Math.min(persistence, PATHS.highestPersistence ** days));
  return { intercept: (1 - persistence) * longRun, falls, rises, memory: persistence - shock };
}
