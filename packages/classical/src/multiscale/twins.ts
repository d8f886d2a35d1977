// Twins are factors that are nearly identical, such as a fund and its index. If they were filtered
// separately, their volatilities would differ by noise, which is large compared with the spread between them.
// Each twin's filter therefore reads an average of their changes.
import type { MarketData } from '@esg/core';
import { TWINS } from './constants.js';
import { clamp, indices, secondMoments } from './products.js';

/** A filter reads the sum of `share` times the changes of each `factor`. */
export interface Twin {
  readonly factor: number;
  readonly share: number;
}

/** For each factor, the factors that it is closely correlated with, itself included. */
export interface Relatives {
  /** Empty for a factor without twins. */
  readonly twins: readonly Twin[];
  readonly relatives: readonly number[];
}

export function relativesOf({ returns, assets: { length: width }, rows }: MarketData): Relatives[] {
  const limits = new Float64Array(width);
  for (let at = 0; at < returns.length; at++)
    limits[at % width] += (TWINS.largestChange * Math.abs(returns[at])) / rows;
  const table = new Float64Array(returns.length);
  for (let at = 0; at < returns.length; at++) table[at] = clamp(returns[at], limits[at % width]);
  const moments = secondMoments(table, width);
  const sizes = limits.map((_, factor) => Math.sqrt(moments[factor * width + factor]));
  const all = indices(width);
  return all.map((own) => {
    const correlationWith = (other: number): number =>
      moments[own * width + other] / (sizes[own] * sizes[other]);
    // A twin's weight grows from zero at the threshold, so that the results are continuous there.
    const weightOf = (other: number): number => Math.abs(correlationWith(other)) - TWINS.correlation;
    const relatives = all.filter((other) => Math.abs(correlationWith(other)) > TWINS.rangeCorrelation);
    const close = relatives.filter((other) => weightOf(other) > 0);
    const total = close.reduce((sum, other) => sum + weightOf(other), 0);
    const twins = close.map((factor) => ({
      factor,
      share: (Math.sign(correlationWith(factor)) * weightOf(factor) * sizes[own]) / (total * sizes[factor]),
    }));
    return { twins: twins.length > 1 ? twins : [], relatives };
  });
}
