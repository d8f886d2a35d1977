import { sortedOrder } from '@esg/core/internal';
import { type Part, probabilityOf } from './pool.js';

/** The tail probabilities at which the book's forecast is checked and corrected, from the centre outwards. */
export const TAILS = [0.05, 0.01] as const;

const ROUNDING = 1e-12;
/**
 * Thresholds in standard deviations, tried in turn. Only outcomes beyond the threshold are sorted, which
 * saves time when a fit replays hundreds of rows.
 */
const CUTS = [1.3, 0.8, 0];

/** A summary of the pool's distribution of the book's next return. */
export interface Outline {
  readonly centre: number;
  readonly variance: number;
  /** The distances from the mean to the quantiles at `TAILS`, first below the mean and then above it. */
  readonly quantileDistances: readonly number[];
}

/**
 * Summarises the pool. Null if one side has too little probability for a tail, as when the book hardly ever
 * moves.
 */
export function outlineOf(pool: readonly Part[]): Outline | null {
  let centre = 0;
  let square = 0;
  for (const part of pool) {
    const { book } = part;
    for (let outcome = 0; outcome < book.length; outcome++) {
      const term = probabilityOf(part, outcome) * book[outcome];
      centre += term;
      square += term * book[outcome];
    }
  }
  const variance = square - centre * centre;
  if (!(variance > ROUNDING * square)) return null;
  const [falls, rises] = [-1, 1].map((side) => {
    let quantileDistances: number[] | null = null;
    for (const cut of CUTS)
      quantileDistances ??= distancesBeyond(pool, centre, side, cut * Math.sqrt(variance));
    return quantileDistances;
  });
  return falls && rises && { centre, variance, quantileDistances: [...falls, ...rises] };
}

/**
 * The distances to the quantiles on one side, or null if the outcomes beyond `least` do not reach them all.
 * As for the VaR, a quantile is the most extreme outcome with more than the tail probability at or beyond it.
 */
function distancesBeyond(
  pool: readonly Part[],
  centre: number,
  side: number,
  least: number,
): number[] | null {
  const distances: number[] = [];
  const weights: number[] = [];
  for (const part of pool) {
    const { book } = part;
    for (let outcome = 0; outcome < book.length; outcome++) {
      const distance = side * (book[outcome] - centre);
      if (distance <= least) continue;
      distances.push(distance);
      weights.push(probabilityOf(part, outcome));
    }
  }
  const order = sortedOrder(new Float64Array(distances));
  const quantileDistances: number[] = [];
  for (let at = order.length - 1, mass = 0; at >= 0; at--) {
    mass += weights[order[at]];
    for (let knot = TAILS.length - 1 - quantileDistances.length; mass > TAILS[knot] + ROUNDING; knot--) {
      quantileDistances.unshift(distances[order[at]]);
      if (knot === 0) return quantileDistances;
    }
  }
  return null;
}
