// How the factors have moved together, as a normal law with the covariance of their history and a mean of zero.
import type { MarketData } from '../../data/market-data.js';
import { EsgError } from '../../errors.js';
import { cholesky, choleskySolve } from '../../numerics/cholesky.js';
import { covarianceMatrix } from '../../numerics/moments.js';
import { rollingChanges } from './periods.js';

/** Added to the diagonal of the named factors' correlations, so that factors that move as one can all be named. */
const RIDGE = 1e-10;

export class JointMoves {
  readonly width: number;
  /** Of the changes over `length` rows, at `factor * width + other`. */
  readonly covariance: Float64Array;

  constructor(history: MarketData, length: number) {
    this.width = history.assets.length;
    this.covariance = covarianceMatrix(
      length === 1 ? history.returns : rollingChanges(history, length),
      this.width,
    );
  }

  deviation(factor: number): number {
    return Math.sqrt(this.covariance[factor * (this.width + 1)]);
  }

  /** The covariance times `weights`, which has one entry for each of `factors`. */
  times(factors: readonly number[], weights: ArrayLike<number>): Float64Array {
    const { width, covariance } = this;
    const moves = new Float64Array(width);
    factors.forEach((factor, at) => {
      if (weights[at] === 0) return;
      for (let other = 0; other < width; other++)
        moves[other] += weights[at] * covariance[factor * width + other];
    });
    return moves;
  }

  /**
   * The mean of all changes, given those of the `named` factors, with their Mahalanobis distance from no move.
   * A factor that has never moved, such as a peg, takes no other with it.
   */
  given(named: readonly number[], changes: Float64Array): { changes: Float64Array; distance: number } {
    const causes = named.filter((factor) => this.deviation(factor) > 0);
    const ofCauses = causes.flatMap((a) =>
      causes.map((b) => this.covariance[a * this.width + b] * (a === b ? 1 + RIDGE : 1)),
    );
    const root = cholesky(Float64Array.from(ofCauses), causes.length);
    if (!root) throw new EsgError('NUMERICAL_FAILURE', 'The named factors move as one. Name fewer of them.');
    const weights = choleskySolve(
      root,
      causes.map((factor) => changes[factor]),
    );
    const followed = this.times(causes, weights);
    for (const factor of named) followed[factor] = changes[factor];
    const squared = causes.reduce((sum, factor, at) => sum + weights[at] * changes[factor], 0);
    return { changes: followed, distance: Math.sqrt(Math.max(0, squared)) };
  }
}
