// The joint moves of the factors, modelled as a normal distribution with their historical covariance and a
// mean of zero.
import type { MarketData } from '../../data/market-data.js';
import { EsgError } from '../../errors.js';
import { cholesky, choleskySolve } from '../../numerics/cholesky.js';
import { covarianceMatrix } from '../../numerics/moments.js';
import { rollingChanges } from './periods.js';

/**
 * A ridge for the correlation matrix of the named factors, so that perfectly correlated factors can all be
 * named.
 */
const RIDGE = 1e-10;

export class JointMoves {
  readonly width: number;
  /** The covariance of the changes over `length` rows, at `factor * width + other`. */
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
   * The conditional mean of all changes, given those of the `named` factors, and the Mahalanobis distance of
   * those from zero. A factor that has never moved, such as a peg, does not move any other.
   */
  given(named: readonly number[], changes: Float64Array): { changes: Float64Array; distance: number } {
    const causes = named.filter((factor) => this.deviation(factor) > 0);
    const ofCauses = causes.flatMap((a) =>
      causes.map((b) => this.covariance[a * this.width + b] * (a === b ? 1 + RIDGE : 1)),
    );
    const root = cholesky(Float64Array.from(ofCauses), causes.length);
    if (!root)
      throw new EsgError(
        'NUMERICAL_FAILURE',
        'The named factors are perfectly correlated. Name fewer of them.',
      );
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
