// Equal contributions to the ES. Such weights minimise ES(w) - Σ ln w(i) (Maillard, Roncalli and Teïletche
// 2010). The dual problem is solved by the method of Frank and Wolfe (1956). It averages each asset's loss in
// the tail over the rounds, and sets each weight in proportion to the inverse of that average.
import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { rootMeanSquares, sum, type Table } from '../matrix.js';
import { shortfallOf } from '../measures.js';

const MAX_ROUNDS = 600;
const TOLERANCE = 5e-4;

/** The largest relative difference between a contribution and their mean. */
export function parityError(contributions: Float64Array): number {
  const even = sum(contributions) / contributions.length;
  return even > 0
    ? contributions.reduce((most, one) => Math.max(most, Math.abs(one / even - 1)), 0)
    : Infinity;
}

/** Contributions jump when a scenario enters the tail, so the most even weights of all rounds are returned. */
export function equalContributions(table: Table, level: number): Float64Array {
  let losses = rootMeanSquares(table).map((size) => 2 * size);
  const idle = losses.findIndex((loss) => loss < 1e-12);
  if (idle >= 0)
    throw new EsgError(
      'INVALID_DATA',
      `${quote(table.names[idle])} never moves, so it cannot contribute an equal share of the risk. Leave it out.`,
    );
  let best = { weights: losses, gap: Infinity };
  for (let round = 0; round < MAX_ROUNDS && best.gap > TOLERANCE; round++) {
    const total = sum(losses.map((loss) => 1 / loss));
    const weights = losses.map((loss) => 1 / loss / total);
    const { es, slopes } = shortfallOf(table, weights, level);
    if (!(es > 0))
      throw new EsgError(
        'INVALID_DATA',
        'Some mix of the assets loses nothing even in its worst scenarios, so there is no risk to share equally. Leave out assets that offset each other, or use more scenarios.',
      );
    const gap = parityError(weights.map((weight, i) => weight * slopes[i]));
    if (gap < best.gap) best = { weights, gap };
    // No average may fall by more than half in a round, which keeps every weight positive.
    const step = losses.reduce(
      (most, loss, i) => (slopes[i] < loss ? Math.min(most, (0.5 * loss) / (loss - slopes[i])) : most),
      3 / (round + 4),
    );
    losses = losses.map((loss, i) => loss + step * (slopes[i] - loss));
  }
  return best.weights;
}
