import { sortedOrder } from '@esg/core/internal';
import { type Part, probabilityOf } from './pool.js';

/** The tail probabilities at which the book's forecast is checked and corrected, from the centre outwards. */
export const TAILS = [0.05, 0.01] as const;

const ROUNDING = 1e-12;
/** In standard deviations. A fit replays hundreds of rows, so only outcomes beyond the first that will do are sorted. */
const CUTS = [1.3, 0.8, 0];

/** The pool's law of the book's next return, in a few figures. */
export interface Outline {
  readonly centre: number;
  readonly variance: number;
  /** From the centre to the quantiles at `TAILS`, below it and then above. */
  readonly reaches: readonly number[];
}

/** Null where a side holds too little to have a tail, as when the book hardly ever moves. */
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
    let reaches: number[] | null = null;
    for (const cut of CUTS) reaches ??= reachesBeyond(pool, centre, side, cut * Math.sqrt(variance));
    return reaches;
  });
  return falls && rises && { centre, variance, reaches: [...falls, ...rises] };
}

/** A quantile is the outcome that VaR takes: the first from its end with more than the tail at or beyond it. */
function reachesBeyond(pool: readonly Part[], centre: number, side: number, least: number): number[] | null {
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
  const reaches: number[] = [];
  for (let at = order.length - 1, mass = 0; at >= 0; at--) {
    mass += weights[order[at]];
    for (let knot = TAILS.length - 1 - reaches.length; mass > TAILS[knot] + ROUNDING; knot--) {
      reaches.unshift(distances[order[at]]);
      if (knot === 0) return reaches;
    }
  }
  return null;
}
