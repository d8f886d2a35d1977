// The two risk measures: the expected shortfall, with its gradient, and the mean drawdown.
import { sortedOrder } from '@esg/core/internal';
import { gainsOf, type Table } from './matrix.js';

export interface Shortfall {
  readonly es: number;
  /** Each column's mean loss in the tail. Times the amounts, these are the contributions to the ES. */
  readonly slopes: Float64Array;
}

/** The expected shortfall and its gradient with respect to the amounts. The table must have one step. */
export function shortfallOf(table: Table, amounts: Float64Array, level: number): Shortfall {
  const { gains, width, probabilities } = table;
  const totals = gainsOf(table, amounts);
  const slopes = new Float64Array(width);
  let [es, left] = [0, 1];
  for (const s of sortedOrder(totals)) {
    const share = Math.min(left, probabilities[s] / (1 - level));
    es -= share * totals[s];
    for (let i = 0; i < width; i++) slopes[i] -= share * gains[s * width + i];
    left -= share;
    if (left <= 0) break;
  }
  return { es, slopes };
}

/** The mean distance of the value below its earlier peak, over all steps and paths. The start counts as a peak. */
export function meanDrawdownOf(table: Table, amounts: Float64Array): number {
  const { steps, scenarios, probabilities } = table;
  const values = gainsOf(table, amounts);
  let total = 0;
  for (let s = 0; s < scenarios; s++) {
    let [peak, area] = [0, 0];
    for (let at = s * steps; at < (s + 1) * steps; at++) {
      if (values[at] > peak) peak = values[at];
      area += peak - values[at];
    }
    total += (probabilities[s] * area) / steps;
  }
  return total;
}
