// What 1 becomes, step by step along a path, in holdings that can be bought again at every step.
import type { Curve } from '../data/curves.js';
import { fastExp } from './fast-math.js';
import { Funds } from './funds.js';

/** A priced factor, a fixed return a year, or a fund of par bonds of a tenor in years. */
export type Holding = { readonly factor: number } | { readonly fixed: number } | { readonly tenor: number };

/**
 * Takes a path's changes at `step * factors + factor`, and the levels that it starts from. Gives the growth at
 * `step * holdings + holding`, in an array that is used again for the next path.
 */
export type GrowthAlong = (changes: Float64Array, start: Float64Array | null) => Float64Array;

/** Paths are read for `steps` steps, or to their end. Funds need the `curve`. */
export function createGrowth(
  holdings: readonly Holding[],
  market: { readonly factors: number; readonly stepsAYear: number; readonly curve?: Curve | null },
  steps: number,
): GrowthAlong {
  const { factors: width, stepsAYear, curve } = market;
  const count = holdings.length;
  const priced = holdings.flatMap((one, at) => ('factor' in one ? [{ at, factor: one.factor }] : []));
  const tenors = holdings.flatMap((one) => ('tenor' in one ? one.tenor : []));
  const places = Int32Array.from(holdings.flatMap((one, at) => ('tenor' in one ? at : [])));
  const funds = tenors.length > 0 ? new Funds(curve as Curve, tenors, 1 / stepsAYear) : null;
  const growth = new Float64Array(steps * count).map((_, at) => {
    const one = holdings[at % count];
    return 'fixed' in one ? (1 + one.fixed) ** (1 / stepsAYear) : 1;
  });
  return (changes, start) => {
    const length = Math.min(steps, changes.length / width);
    for (const { at, factor } of priced)
      for (let step = 0; step < length; step++)
        growth[step * count + at] = fastExp(changes[step * width + factor]);
    if (funds && start) {
      funds.start(start);
      for (let step = 0; step < length; step++) {
        funds.step(changes, step * width);
        for (let i = 0; i < places.length; i++) growth[step * count + places[i]] = funds.growth[i];
      }
    }
    return length === steps ? growth : growth.subarray(0, length * count);
  };
}
