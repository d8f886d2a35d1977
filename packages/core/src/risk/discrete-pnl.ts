import { findNonFinite, requireLevel } from '../arguments.js';
import { EsgError } from '../errors.js';
import { sortedCopy, sortedOrder } from '../numerics/sort.js';
import type { DiscretePnl, TailRisk } from './pnl-distribution.js';

/** 1 - 0.9 is just under 0.1 in floating point, which must not move the quantile by an outcome. */
export const ROUNDING = 1e-12;

/** P&L values as plain numbers. @internal */
export interface Outcomes {
  readonly pnls: Float64Array;
  /** Null when all are equally likely. */
  readonly probabilities: Float64Array | null;
  /** False if the outcomes are a random sample of the distribution. */
  readonly exact: boolean;
  /**
   * The P&L of each position in one outcome. It is called only for outcomes in the tail, to compute ES
   * contributions.
   */
  partsOf(outcome: number): Float64Array;
}

export function distributionOfOutcomes({
  pnls: unsorted,
  probabilities: weights,
  exact,
  partsOf,
}: Outcomes): DiscretePnl {
  const count = unsorted.length;
  const sorted = sortOutcomes(requireFinitePnls(unsorted), weights);
  const { values, probabilities } = sorted;
  const tail = (level: number): TailRisk => tailOf(sorted, level);

  function esContributions(level: number): Float64Array {
    const threshold = -tail(level).var;
    const weightOf = (outcome: number): number => weights?.[outcome] ?? 1 / count;
    let beyond = 0;
    let tied = 0;
    const inTail: number[] = [];
    for (let outcome = 0; outcome < count; outcome++)
      if (unsorted[outcome] <= threshold) inTail.push(outcome);
    for (const outcome of inTail) {
      if (unsorted[outcome] < threshold) beyond += weightOf(outcome);
      else tied += weightOf(outcome);
    }
    // Outcomes that tie at the VaR share the remaining tail probability, so their order does not matter.
    const tiedShare = (1 - level - beyond) / tied;
    let losses = new Float64Array(0);
    for (const outcome of inTail) {
      const weight = (weightOf(outcome) * (unsorted[outcome] < threshold ? 1 : tiedShare)) / (1 - level);
      const parts = partsOf(outcome);
      if (losses.length === 0) losses = new Float64Array(parts.length);
      for (let part = 0; part < parts.length; part++) losses[part] -= weight * parts[part];
    }
    return losses;
  }

  function cdf(pnl: number): number {
    let below = 0;
    let mass = 0;
    for (; below < count && values[below] <= pnl; below++) if (probabilities) mass += probabilities[below];
    return probabilities ? Math.min(mass, 1) : below / count;
  }

  return { kind: 'discrete', exact, values, probabilities, cdf, tail, esContributions };
}

/** @internal */
export function requireFinitePnls(pnls: Float64Array, first = 0): Float64Array {
  const bad = findNonFinite(pnls);
  if (bad < 0) return pnls;
  throw new EsgError(
    'NUMERICAL_FAILURE',
    `The P&L of scenario ${first + bad + 1} overflows. Check that returns are decimals, not percent; or shorten the ` +
      'horizon, revalue linearly or use a model with lighter tails.',
  );
}

/** @internal */
export type SortedOutcomes = Pick<DiscretePnl, 'values' | 'probabilities'>;

/** The VaR and ES of sorted outcomes. Only those up to the VaR are read. @internal */
export function tailOf(sorted: SortedOutcomes, level: number): TailRisk {
  const { values, probabilities } = sorted;
  const share = 1 - requireLevel(level);
  const last = quantileIndex(sorted, share);
  const each = 1 / values.length;
  let excess = 0;
  for (let i = 0; i < last; i++)
    excess += (values[last] - values[i]) * (probabilities ? probabilities[i] : each);
  return { var: 0 - values[last], es: excess / share - values[last] };
}

/** The first outcome with more than `share` of the probability at or below it. */
export function quantileIndex(
  { values: { length: count }, probabilities }: SortedOutcomes,
  share: number,
): number {
  if (!probabilities) return Math.max(0, Math.min(count - 1, Math.floor((share + ROUNDING) * count)));
  let last = 0;
  for (let mass = probabilities[0]; mass <= share + ROUNDING && last < count - 1; )
    mass += probabilities[++last];
  return last;
}

export function sortOutcomes(pnl: Float64Array, weights: Float64Array | null): SortedOutcomes {
  if (!weights) return { values: sortedCopy(pnl), probabilities: null };
  const order = sortedOrder(pnl);
  const values = new Float64Array(order.length);
  const probabilities = new Float64Array(order.length);
  for (let i = 0; i < order.length; i++) {
    values[i] = pnl[order[i]];
    probabilities[i] = weights[order[i]];
  }
  return { values, probabilities };
}
