// A day's forecast from outcomes in any order. It equals what `tail`, `crps` and `pit` give for their sorted law.
import type { RandomStream, TailRisk } from '@esg/core';
import {
  type Outcomes,
  requireFinitePnls,
  type SortedOutcomes,
  selectTail,
  tailOf,
} from '@esg/core/internal';

/** A day's VaR and ES, and the scores that need the whole law, which is too large to keep. */
export interface RiskForecast {
  readonly crps: number;
  readonly pit: number;
  /** One a level. */
  readonly tails: readonly TailRisk[];
  /** The day's P&L, for a large book, so that it need not be compiled again for that. */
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
  /** The probabilities of a P&L below the realized one, and equal to it. */
  readonly below: number;
  readonly tied: number;
  /** The effective number of outcomes. */
  readonly size: number;
}

/** Only an outcome's three predecessors can be larger than it, so all earlier ones enter through their sums. */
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
