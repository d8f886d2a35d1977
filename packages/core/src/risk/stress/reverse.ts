// Reverse stress test: the most likely moves that lose a given amount, which are those with the smallest
// Mahalanobis distance (Studer 1997). A direction is a vector w whose moves are the covariance times w, so a
// singular covariance never has to be inverted.
import type { Valuer } from '../../pricing/valuer.js';
import type { JointMoves } from './joint-moves.js';

/**
 * The search starts at this distance, and multiplies it by `DISTANCE_GROWTH` until a move exceeds its limit.
 */
const FIRST_DISTANCE = 0.05;
const DISTANCE_GROWTH = 1.25;
/** A book with options can lose in several directions, so several of the best starts are refined. */
const STARTS_REFINED = 4;
const MOST_ROUNDS = 200;
const SMALLEST_STEP = 1e-3;
/** In standard deviations, for the central differences. */
const BUMP = 1e-3;

export interface Ray {
  /**
   * The direction, scaled to a distance of 1, with one entry for each of the book's factors that has ever
   * moved.
   */
  readonly weights: Float64Array;
  /** The changes of all factors at which the loss is reached, and their distance in standard deviations. */
  readonly changes: Float64Array;
  readonly distance: number;
}

/** Null if no direction that was tried loses that much. `limits` has the largest change that each factor may make. */
export function likeliestLoss(
  valuer: Valuer,
  joint: JointMoves,
  loss: number,
  limits: readonly number[],
): Ray | null {
  const factors = valuer.needed.filter((factor) => joint.deviation(factor) > 0);
  const { width } = joint;

  function rayAlong(direction: Float64Array): Ray | null {
    const moves = joint.times(factors, direction);
    const length = Math.sqrt(factors.reduce((sum, factor, at) => sum + direction[at] * moves[factor], 0));
    if (!(length > 0)) return null;
    const unit = moves.map((move) => move / length);
    const changesAt = (distance: number): Float64Array => unit.map((move) => distance * move);
    const losesEnough = (distance: number): boolean => valuer.pnl(changesAt(distance))[0] <= -loss;
    const farthest = Math.min(...factors.map((at) => limits[at] / Math.abs(unit[at])));
    let [near, far] = [0, FIRST_DISTANCE];
    for (; !losesEnough(far); [near, far] = [far, Math.min(farthest, DISTANCE_GROWTH * far)])
      if (far >= farthest) return null;
    while (far - near > 1e-12 * far) {
      const middle = (near + far) / 2;
      if (losesEnough(middle)) far = middle;
      else near = middle;
    }
    return { weights: direction.map((weight) => weight / length), changes: changesAt(far), distance: far };
  }

  /**
   * The direction in which the loss grows fastest at these changes. At the optimum it equals the ray's
   * direction.
   */
  function steepest(changes: Float64Array): Float64Array {
    const bumped = new Float64Array(2 * factors.length * width);
    factors.forEach((factor, at) => {
      for (const side of [0, 1]) {
        bumped.set(changes, (2 * at + side) * width);
        bumped[(2 * at + side) * width + factor] += (2 * side - 1) * BUMP * joint.deviation(factor);
      }
    });
    const pnls = valuer.pnl(bumped);
    const slopes = Float64Array.from(
      factors,
      (factor, at) => (pnls[2 * at] - pnls[2 * at + 1]) / joint.deviation(factor),
    );
    const moves = joint.times(factors, slopes);
    const length = Math.sqrt(factors.reduce((sum, factor, at) => sum + slopes[at] * moves[factor], 0));
    return slopes.map((slope) => slope / length || 0);
  }

  function refined(start: Ray): Ray {
    let best = start;
    let towards = steepest(best.changes);
    for (let round = 0, step = 1; round < MOST_ROUNDS && step > SMALLEST_STEP; round++) {
      const next = rayAlong(best.weights.map((weight, at) => weight + step * (towards[at] - weight)));
      if (next && next.distance < best.distance * (1 - 1e-12))
        [best, towards] = [next, steepest(next.changes)];
      else step /= 2;
    }
    return best;
  }

  const alone = factors.flatMap((_, own) =>
    [-1, 1].map((sign) => Float64Array.from(factors, (_, at) => (at === own ? sign : 0))),
  );
  const nearestFirst = (rays: readonly (Ray | null)[]): Ray[] =>
    rays.filter((ray) => ray !== null).sort((a, b) => a.distance - b.distance);
  const starts = nearestFirst([steepest(new Float64Array(width)), ...alone].map(rayAlong));
  // Similar starts converge to the same point, so the nearest start in an opposing direction is also refined.
  const opposed = starts.filter(
    ({ weights }) =>
      factors.reduce((sum, factor, at) => sum + weights[at] * starts[0].changes[factor], 0) < 0,
  );
  return nearestFirst([...starts.slice(0, STARTS_REFINED), ...opposed.slice(0, 1)].map(refined))[0] ?? null;
}
