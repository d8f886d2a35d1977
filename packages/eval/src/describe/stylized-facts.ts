import { standardNormal } from '@esg/core';
import { requireVarying } from '../sample.js';
import { bartlettBand, laggedProducts, unitDeviations } from './autocorrelation.js';
import { type Moments, moments } from './moments.js';

export const STYLIZED_FACTS = [
  'noLinearAutocorrelation',
  'nonlinearAutocorrelation',
  'heavyTails',
  'negativeSkew',
  'volatilityClustering',
  'leverageEffect',
] as const;

export type StylizedFact = (typeof STYLIZED_FACTS)[number];

/** The fewest returns that can be evaluated. The stylised facts use up to 10 lags, and the charts use 20. */
export const SHORTEST_SERIES = 30;

/**
 * Says which of six stylised facts (Cont 2001) a series shows. It needs at least 30 log returns, as decimals.
 */
export function stylizedFacts(returns: ArrayLike<number>): Record<StylizedFact, boolean> {
  requireVarying('A test of stylised facts', returns, SHORTEST_SERIES);
  return profileSeries(new Float64Array(returns)).facts;
}

export interface SeriesProfile {
  readonly moments: Moments;
  /** Autocorrelations of the returns and of their squares, at lags 0 to 20. */
  readonly linear: readonly number[];
  readonly squared: readonly number[];
  readonly facts: Record<StylizedFact, boolean>;
}

/** The stylised facts of a series, with the moments and autocorrelations that they are based on. */
export function profileSeries(returns: Float64Array): SeriesProfile {
  const n = returns.length;
  const work = new Float64Array(n);
  for (let t = 0; t < n; t++) work[t] = returns[t] * returns[t];
  const squares = unitDeviations(work);
  for (let t = 0; t < n; t++) work[t] = Math.log1p(work[t]);
  const logSquares = unitDeviations(work);
  const plain = unitDeviations(returns);
  const linear = laggedProducts(plain, plain, 20);
  const squared = laggedProducts(squares, squares, 20);
  const shape = moments(returns);

  const [at95, at99] = [standardNormal.quantile(0.975), standardNormal.quantile(0.995)];
  const countLags = (correlations: number[], critical: number, size: (value: number) => number): number =>
    bartlettBand(correlations, n, critical).filter((band, lag) => lag > 0 && size(correlations[lag]) > band)
      .length;
  return {
    moments: shape,
    linear,
    squared,
    facts: {
      noLinearAutocorrelation: countLags(linear.slice(0, 11), at99, Math.abs) <= 2,
      nonlinearAutocorrelation: countLags(laggedProducts(logSquares, logSquares, 3), at95, (c) => c) >= 2,
      heavyTails: shape.excessKurtosis > 0,
      negativeSkew: shape.skewness < 0,
      volatilityClustering: countLags(squared.slice(0, 4), at95, (c) => c) >= 2,
      leverageEffect: countLags(laggedProducts(plain, squares, 10), at95, (c) => -c) >= 5,
    },
  };
}
