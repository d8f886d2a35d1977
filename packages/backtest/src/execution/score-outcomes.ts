// Scores a day's forecast from unsorted outcomes. The results equal those of `tail`, `crps` and `pit` on the
// sorted distribution.
import type { RandomStream, TailRisk } from '@esg/core';
import {
  type Outcomes,
  requireFinitePnls,
  type SortedOutcomes,
  selectTail,
  tailOf,
} from '@esg/core/internal';

/** A day's VaR and ES, and the scores that need the whole distribution, which is too large to keep. */
export interface RiskForecast {
  readonly crps: number;
  readonly pit: number;
  /** The VaR and ES at each level. */
  readonly tails: readonly TailRisk[];
  /**
   * The day's P&L. It is kept for a large book, so that the book need not be compiled again to compute it.
   */
  readonly realized?: number;
}

export function scoreOutcomes(
  { pnls, probabilities: weights, exact }: Omit<Outcomes, 'partsOf'>,
  levels: readonly number[],
  realized: number,
  random: RandomStream,
): RiskForecast {
  const selected = selectTail(requireFinitePnls(pnls), weights, 1 - Math.min(...levels));
  const count = pnls.length;
  const { distance, spread, below, tied, size } = sumsOf(selected, realized);
  const isDrawn = !exact && !weights && count > 1;
  const draw = random.uniform();
  const rank = Math.min(1, below + draw * tied);
  return {
    crps: distance - (isDrawn ? count / (count - 1) : 1) * spread,
    pit: exact && tied > 0 ? rank : (size * rank + draw) / (size + 1),
    tails: levels.map((level) => tailOf(selected, level)),
  };
}

interface Sums {
  /** E|X - realized|. */
  readonly distance: number;
  /** E|X - X'| / 2. */
  readonly spread: number;
  /** The probabilities of a P&L below the realised one, and equal to it. */
  readonly below: number;
  readonly tied: number;
  /** The effective number of outcomes. */
  readonly size: number;
}

/**
 * The values are almost sorted: only the three before a value can be larger than it. So all earlier values
 * enter through their running sums.
 */
function sumsOf({ values, probabilities }: SortedOutcomes, realized: number): Sums {
  let distance = 0,
    spread = 0,
    below = 0,
    tied = 0,
    squares = 0,
    earlier = 0,
    earlierSum = 0;
  let a = 0,
    b = 0,
    c = 0,
    ofA = 0,
    ofB = 0,
    ofC = 0;
  for (let i = 0; i < values.length; i++) {
    const gap = values[i] - realized;
    const weight = probabilities ? probabilities[i] : 1;
    distance += weight * Math.abs(gap);
    squares += weight * weight;
    if (gap < 0) below += weight;
    else if (gap === 0) tied += weight;
    const near = ofA * Math.abs(gap - a) + ofB * Math.abs(gap - b) + ofC * Math.abs(gap - c);
    spread += weight * (earlier * gap - earlierSum + near);
    earlier += ofA;
    earlierSum += ofA * a;
    a = b;
    b = c;
    c = gap;
    ofA = ofB;
    ofB = ofC;
    ofC = weight;
  }
  const total = earlier + ofA + ofB + ofC;
  return {
    distance: distance / total,
    spread: spread / total ** 2,
    below: below / total,
    tied: tied / total,
    size: total ** 2 / squares,
  };
}
