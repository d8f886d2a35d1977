// The growth factors, step by step along a path, of holdings that can be rebalanced at every step.
import type { Curve } from '../data/curves.js';
import { fastExp } from './fast-math.js';
import { Funds, MovingCurve } from './funds.js';

/** A fund of par bonds. */
export interface BondFund {
  /** In years. */
  readonly tenor: number;
  /** The curve that the fund is valued on. Default: the market's curve. */
  readonly curve?: Curve;
  /**
   * The factor of the spread that the fund earns, and the fraction of that spread which is lost to defaults.
   */
  readonly credit?: { readonly spread: number; readonly loss: number };
  /** The exchange rates that convert it. One with a `sign` of -1 is quoted the other way round. */
  readonly route?: readonly { readonly factor: number; readonly sign: number }[];
}

/** A priced factor, a fixed return a year, or a bond fund. */
export type Holding = { readonly factor: number } | { readonly fixed: number } | BondFund;

/**
 * Takes a path's changes at `step * factors + factor`, and its starting levels. Returns the growth factors at
 * `step * holdings + holding`, in an array that the next call overwrites.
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
  const held = holdings.flatMap((one, at) => ('tenor' in one ? [{ curve, ...one, at }] : []));
  // Funds that share a curve and a spread share its discount factors.
  const keys = held.map((one) => `${one.curve?.name} ${one.credit?.spread}`);
  const groups = [...new Set(keys)].map((key) => {
    const members = held.filter((_, i) => keys[i] === key);
    const moving = new MovingCurve(members[0].curve as Curve, members[0].credit?.spread);
    return {
      funds: new Funds(
        moving,
        members.map(({ tenor }) => tenor),
        1 / stepsAYear,
      ),
      places: Int32Array.from(members, ({ at }) => at),
    };
  });
  const growth = new Float64Array(steps * count).map((_, at) => {
    const one = holdings[at % count];
    return 'fixed' in one ? (1 + one.fixed) ** (1 / stepsAYear) : 1;
  });
  return (changes, start) => {
    const length = Math.min(steps, changes.length / width);
    for (const { at, factor } of priced)
      for (let step = 0; step < length; step++)
        growth[step * count + at] = fastExp(changes[step * width + factor]);
    for (const { funds, places } of start ? groups : []) {
      funds.start(start as Float64Array);
      for (let step = 0; step < length; step++) {
        funds.step(changes, step * width);
        for (let i = 0; i < places.length; i++) growth[step * count + places[i]] = funds.growth[i];
      }
    }
    for (const { at, credit, route = [] } of start ? held : []) {
      if (!credit && route.length === 0) continue;
      let spread = (credit && start?.[credit.spread]) ?? 0;
      for (let step = 0; step < length; step++) {
        let log = credit ? (-credit.loss * Math.max(0, spread)) / stepsAYear : 0;
        for (const { factor, sign } of route) log += sign * changes[step * width + factor];
        growth[step * count + at] *= fastExp(log);
        if (credit) spread += changes[step * width + credit.spread];
      }
    }
    return length === steps ? growth : growth.subarray(0, length * count);
  };
}
