import { type Distribution, type MarketData, RandomStream, standardNormal, studentT } from '@esg/core';
import { type FitContext, mean, variance } from '@esg/core/authoring';
import { isBetter, maximize } from '../estimation/maximize.js';
import { type StandardErrors, standardErrors } from '../estimation/standard-errors.js';
import { estimateIndexWeight, returnLogLikelihood, traceOf } from './index-weight.js';
import { ERROR_SD, INVERSE_NU, jointLikelihood, processOf, RHO, type Sample } from './likelihood.js';
import type { GarchVixOptions } from './options.js';
import { indexSpan, type Process, ROWS_PER_YEAR } from './process.js';
import { searchSpaceOf, startingPoint } from './search-space.js';

const SEEDED_STARTS = 3;

/** The jointly estimated parameters, in the order of `Estimate.values`: the asset's, then the index's. */
export const ASSET_PARAMETERS = ['omega', 'alpha1', 'gamma1', 'beta1', 'nu'] as const;
export const INDEX_PARAMETERS = ['rho', 'sigma'] as const;

/** A fit, in the units of the data. */
export interface Estimate {
  readonly mu: number;
  readonly process: Process;
  /** Null for normal innovations. */
  readonly nu: number | null;
  /** The autocorrelation of the pricing errors. */
  readonly rho: number;
  readonly indexWeight: number;
  /** The sample variance, with which the recursion starts. */
  readonly firstVariance: number;
  readonly values: Float64Array;
  readonly errors: StandardErrors;
  /** The optimiser's parameter vector, which is kept for a warm start. */
  readonly optimum: Float64Array;
  readonly parameterCount: number;
  /** The log-likelihood of the returns, under the forecasts that use the index. */
  readonly logLikelihood: number;
  /** The gain in that log-likelihood over an index weight of 0. */
  readonly indexGain: number;
  readonly jointLogLikelihood: number;
  /** The root mean square of the index, divided by the sample's annualised volatility in percent. */
  readonly sampleScale: number;
  readonly zeroShare: number;
  readonly converged: boolean;
  readonly activeBounds: readonly string[];
}

export function lawOf({ nu }: Pick<Estimate, 'nu'>): Distribution {
  return nu === null ? standardNormal : studentT(nu);
}

/**
 * Standardises the data, and computes the mean and the scale, which are not optimised. If the mean were free,
 * it would grow to ten times its sample value on the S&P 500, because shifted shocks let a symmetric
 * recursion mimic the rise of the index after a fall. A free scale is barely identified, because persistent
 * pricing errors can absorb any level.
 */
export function standardize(
  { returns, conditionValues: levels, frequency }: MarketData,
  { scale }: GarchVixOptions,
): { sample: Sample } & Record<'mu' | 'spread' | 'indexSize' | 'sampleScale', number> {
  const mu = mean(returns);
  const spread = Math.sqrt(variance(returns));
  const indexSize = Math.sqrt(mean(levels.map((level) => level * level)));
  const sampleScale = indexSize / (100 * spread * Math.sqrt(ROWS_PER_YEAR[frequency]));
  const sample = {
    shocks: returns.map((value) => (value - mu) / spread),
    levels: levels.map((level) => level / indexSize),
    span: indexSpan(frequency),
    multiplier: scale === 'sample' ? 1 : scale / sampleScale,
  };
  return { sample, mu, spread, indexSize, sampleScale };
}

export async function estimate(
  data: MarketData,
  { options, seed, previous, checkpoint }: FitContext<GarchVixOptions, Estimate>,
): Promise<Estimate> {
  const { returns, conditionValues: levels, rows } = data;
  const { sample, mu, spread, indexSize, sampleScale } = standardize(data, options);
  const firstVariance = spread * spread;
  const space = searchSpaceOf(options);
  const likelihood = jointLikelihood(sample, options, space);

  const others = previous
    ? [previous.optimum]
    : Array.from({ length: SEEDED_STARTS }, (_, start) => startingPoint(new RandomStream(seed, start)));
  let best = maximize(likelihood, space.free(startingPoint()));
  for (const [index, start] of others.entries()) {
    await checkpoint({ done: index + 1, total: others.length + 1 });
    const candidate = maximize(likelihood, space.free(start));
    if (isBetter(candidate, best)) best = candidate;
  }

  function inDataUnits(full: Float64Array): Process {
    const { omega, alpha, gamma, multiplier, ...rest } = processOf(full, options, sample);
    const newsUnit = options.recursion === 'usual' ? 1 : firstVariance;
    return {
      ...rest,
      omega: omega * firstVariance,
      alpha: alpha * newsUnit,
      gamma: gamma * newsUnit,
      multiplier: (multiplier * indexSize) / spread,
    };
  }
  function report(x: Float64Array): Float64Array {
    const full = space.full(x);
    const { omega, alpha, gamma, beta } = inDataUnits(full);
    const nu = options.nu === 'estimate' ? 1 / full[INVERSE_NU] : options.nu;
    return Float64Array.of(omega, alpha, gamma, beta, nu, full[RHO], full[ERROR_SD] * indexSize);
  }

  const optimum = space.full(best.x);
  const process = inDataUnits(optimum);
  const nu = options.distribution === 't' ? 1 / optimum[INVERSE_NU] : null;
  const trace = traceOf(
    process,
    returns.map((value) => value - mu),
    levels,
    firstVariance,
  );
  const weighting = options.indexWeight === 'estimate' ? estimateIndexWeight(trace, nu) : null;
  const indexWeight = weighting ? weighting.x[0] : Number(options.indexWeight);
  const logLikelihood = returnLogLikelihood(trace, indexWeight, lawOf({ nu }));
  const stages = weighting ? [best, weighting] : [best];
  return {
    mu,
    process,
    nu,
    rho: optimum[RHO],
    indexWeight,
    firstVariance,
    values: report(best.x),
    errors: standardErrors(likelihood, best, report),
    optimum,
    // Values that are taken from the sample count as estimated parameters too.
    parameterCount: stages.reduce(
      (count, { x }) => count + x.length,
      1 + Number(options.longRun === 'sample') + Number(options.scale === 'sample'),
    ),
    logLikelihood,
    indexGain: logLikelihood - returnLogLikelihood(trace, 0, lawOf({ nu })),
    jointLogLikelihood: best.value - rows * Math.log(spread * indexSize),
    sampleScale,
    zeroShare: returns.filter((value) => value === 0).length / rows,
    converged: stages.every(({ converged }) => converged),
    activeBounds: stages.flatMap(({ active }) => active.map(({ name }) => name)),
  };
}
