// Equal contributions to the ES. Such weights minimise ES(w) - Σ ln w(i) (Maillard, Roncalli and Teïletche 2010). The
// dual of that is solved by the method of Frank and Wolfe (1956): average each asset's loss in the tail over the
// rounds, and hold the inverse of that average.
import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { sizesOf, sum, type Table } from '../matrix.js';
import { shortfallOf } from '../measures.js';

const MOST_ROUNDS = 600;
const CLOSE_ENOUGH = 5e-4;

/** The largest share by which a contribution differs from an equal part of their sum. */
export function unevenness(contributions: Float64Array): number {
  const even = sum(contributions) / contributions.length;
  return even > 0
    ? contributions.reduce((most, one) => Math.max(most, Math.abs(one / even - 1)), 0)
    : Infinity;
}

/** Contributions jump when a scenario enters the tail, so the most even weights of all rounds are returned. */
export function equalContributions(table: Table, level: number): Float64Array {
  let losses = sizesOf(table).map((size) => 2 * size);
  const idle = losses.findIndex((loss) => loss < 1e-12);
  if (idle >= 0)
    throw new EsgError(
      'INVALID_DATA',
      `${quote(table.names[idle])} never moves, so it cannot bear an equal part of the risk. Leave it out.`,
    );
  let best = { weights: losses, gap: Infinity };
  for (let round = 0; round < MOST_ROUNDS && best.gap > CLOSE_ENOUGH; round++) {
    const total = sum(losses.map((loss) => 1 / loss));
    const weights = losses.map((loss) => 1 / loss / total);
    const { es, slopes } = shortfallOf(table, weights, level);
    if (!(es > 0))
      throw new EsgError(
        'INVALID_DATA',
        'Some mix of the assets loses nothing even in its worst scenarios, so there is no risk to share equally. Leave out assets that offset each other, or use more scenarios.',
      );
    const gap = unevenness(weights.map((weight, i) => weight * slopes[i]));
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
