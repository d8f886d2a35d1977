// Reduces paths and history to one value for each year.
import type { FactorKind, ScenarioSet } from '@esg/core';

/** A factor whose annual values are collected. `start` is the initial level of a rate. */
export interface TrackedFactor {
  readonly name: string;
  readonly kind: FactorKind;
  readonly start: number;
}

/**
 * The annual values of one factor, indexed by `path * years + year`. A price has its cumulative log return, a
 * rate has its level, and a price index has the year's inflation. The extremes of a rate are taken over all
 * steps.
 */
export interface YearEnds {
  readonly values: number[];
  lowest: number;
  highest: number;
}

export function addYearEnds(
  ends: YearEnds,
  chunk: ScenarioSet,
  { name, kind, start }: TrackedFactor,
  years: number,
  stepsAYear: number,
): void {
  const { assets, horizon, returns, paths } = chunk;
  const factor = assets.indexOf(name);
  const note = (value: number): void => {
    if (value < ends.lowest) ends.lowest = value;
    if (value > ends.highest) ends.highest = value;
  };
  for (let path = 0; path < paths; path++) {
    let total = kind === 'rate' ? start : 0;
    for (let year = 1, step = 0; year <= years; year++) {
      for (const end = Math.round(year * stepsAYear); step < end; step++) {
        total += returns[(path * horizon + step) * assets.length + factor];
        if (kind === 'rate') note(total);
      }
      ends.values.push(kind === 'inflation' ? Math.expm1(total) : total);
      if (kind !== 'inflation') continue;
      note(Math.expm1(total));
      total = 0;
    }
  }
}

/** For each path, the share of its steps at which the first rate is above the second. */
export function invertedShares(
  { assets, horizon, returns, paths }: ScenarioSet,
  [short, long]: readonly TrackedFactor[],
): number[] {
  const [first, second] = [short, long].map(({ name }) => assets.indexOf(name));
  return Array.from({ length: paths }, (_, path) => {
    let [slope, inverted] = [long.start - short.start, 0];
    for (let at = path * horizon * assets.length, step = 0; step < horizon; step++, at += assets.length) {
      slope += returns[at + second] - returns[at + first];
      // The tolerance stops rounding errors from turning two equal yields into an inversion.
      if (slope < -1e-10) inverted++;
    }
    return inverted / horizon;
  });
}

/** The autocorrelation of annual values at lag 1. It is 0 for a constant series. */
export function persistenceOf(values: readonly number[]): number {
  const centre = values.reduce((sum, value) => sum + value) / values.length;
  const product = (lag: number): number =>
    values.slice(lag).reduce((sum, value, at) => sum + (value - centre) * (values[at] - centre), 0);
  return product(1) / product(0) || 0;
}
