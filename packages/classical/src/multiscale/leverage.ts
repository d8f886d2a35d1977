// A GJR recursion (Glosten, Jagannathan and Runkle 1993) on the book's own history, for the steps after the first.
// The filter's weights suit one step. Compounded, they miss how a fall in shares feeds on itself and a rally calms.
import { estimate } from '../margins/estimate.js';
import { layoutOf } from '../margins/layout.js';
import { DEFAULT_GARCH_OPTIONS, type GarchOptions } from '../margins/options.js';

const OPTIONS: GarchOptions = { ...DEFAULT_GARCH_OPTIONS, mean: 'zero', variance: 'gjr' };
/** The recursion has no priors, so its say grows from none to full between these lengths of history. */
const FEWEST_ROWS = 250;
const AMPLE_ROWS = 1000;

/** Its variance is on the scale of the filter's, so that both take the same residuals. */
export interface Leverage {
  /** From 0 to 1: its part in the volatility of the second step. */
  readonly share: number;
  readonly intercept: number;
  readonly falls: number;
  readonly rises: number;
  readonly memory: number;
}

const NO_LEVERAGE: Leverage = { share: 0, intercept: 0, falls: 0, rises: 0, memory: 0 };

/** The variance after a move, of which `size` is as much as counts. */
export function varianceAfter(leverage: Leverage, variance: number, move: number, size: number): number {
  const { intercept, falls, rises, memory } = leverage;
  return intercept + (rises + (falls - rises) * Number(move < 0)) * size * size + memory * variance;
}

/**
 * With the variance after the last row. `moves` are as far as they count, and `volatilities` are the filter's.
 * `relevance`, from 0 to 1, is the share that it gets if only falls, or only rises, raise the variance.
 */
export function estimateLeverage(
  moves: Float64Array,
  volatilities: Float64Array,
  relevance: number,
): { leverage: Leverage; variance: number } {
  const none = { leverage: NO_LEVERAGE, variance: 0 };
  const trust = relevance * Math.min(1, (moves.length - FEWEST_ROWS) / (AMPLE_ROWS - FEWEST_ROWS));
  if (!(trust > 0) || moves.every((move) => move === moves[0])) return none;
  const { coefficients, converged } = estimate(layoutOf(OPTIONS, []), moves, new Float64Array(0));
  const [omega, alpha, gamma, beta] = coefficients;
  const asymmetry = Math.abs(gamma) / (2 * alpha + gamma);
  if (!converged || !(asymmetry > 0)) return none;

  let meanSquare = 0;
  for (let row = 0; row < moves.length; row++) meanSquare += (moves[row] / volatilities[row]) ** 2;
  meanSquare /= moves.length;
  const leverage = {
    share: Math.min(1, trust * asymmetry),
    intercept: omega / meanSquare,
    falls: Math.max(0, alpha + gamma) / meanSquare,
    rises: Math.max(0, alpha) / meanSquare,
    memory: Math.max(0, beta),
  };
  let variance = volatilities[0] ** 2;
  for (let row = 0; row < moves.length; row++)
    variance = varianceAfter(leverage, variance, moves[row], moves[row]);
  return { leverage, variance };
}
