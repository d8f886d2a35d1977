import { type Distribution, EsgError } from '@esg/core';
import { generalizedErrorLaw } from './laws/generalized-error.js';
import { normalLaw } from './laws/normal.js';
import { studentLaw } from './laws/student.js';
import { autoregressiveMean } from './means/autoregressive.js';
import { riskPremiumMean } from './means/risk-premium.js';
import type { GarchOptions } from './options.js';
import type { InnovationLaw, MeanProcess, VarianceProcess } from './parts.js';
import { componentVariance } from './variances/component.js';
import { exponentialVariance } from './variances/exponential.js';
import { fractionalVariance } from './variances/fractional.js';
import { powerVariance } from './variances/power.js';
import { quadraticVariance } from './variances/quadratic.js';
import { thresholdVariance } from './variances/threshold.js';

type Choices<Key extends 'mean' | 'variance' | 'distribution', Part> = Record<
  GarchOptions[Key],
  (options: GarchOptions) => Part
>;

const MEANS: Choices<'mean', MeanProcess> = {
  zero: () => autoregressiveMean('none'),
  constant: () => autoregressiveMean(0),
  ar: ({ lags }) => autoregressiveMean(lags),
  'in-volatility': () => riskPremiumMean('volatility'),
  'in-variance': () => riskPremiumMean('variance'),
};

const VARIANCES: Choices<'variance', VarianceProcess> = {
  garch: (order) => quadraticVariance(order, false),
  gjr: (order) => quadraticVariance(order, true),
  egarch: exponentialVariance,
  tgarch: thresholdVariance,
  aparch: powerVariance,
  cgarch: () => componentVariance,
  figarch: () => fractionalVariance,
};

const LAWS: Choices<'distribution', InnovationLaw> = {
  normal: () => normalLaw,
  t: ({ nu }) => studentLaw(nu, false),
  'skew-t': ({ nu }) => studentLaw(nu, true),
  ged: () => generalizedErrorLaw,
  // Resampled innovations are fitted by the normal quasi-likelihood.
  empirical: () => normalLaw,
};

/**
 * The parts of one asset's model. Its coefficients are those of the mean, the variance, the regressors and
 * the distribution, in that order.
 */
export interface Layout {
  readonly mean: MeanProcess;
  readonly variance: VarianceProcess;
  readonly law: InnovationLaw;
  readonly start: GarchOptions['start'];
  readonly names: readonly string[];
  readonly varianceOffset: number;
  readonly regressorOffset: number;
  readonly lawOffset: number;
  /** How many days the recursions look back. */
  readonly depth: number;
  /** The larger of p and q. */
  readonly order: number;
}

/** The layouts are cached, because a backtest needs its model's layout several times per day. */
const cache = new WeakMap<GarchOptions, Map<string, Layout>>();

export function layoutOf(options: GarchOptions, regressors: readonly string[]): Layout {
  const layouts = cache.get(options) ?? new Map<string, Layout>();
  const key = JSON.stringify(regressors);
  const layout = layouts.get(key) ?? assemble(options, regressors);
  cache.set(options, layouts.set(key, layout));
  return layout;
}

function assemble(options: GarchOptions, regressors: readonly string[]): Layout {
  const mean = MEANS[options.mean](options);
  const variance = VARIANCES[options.variance](options);
  const law = LAWS[options.distribution](options);
  const varianceOffset = mean.names.length;
  const regressorOffset = varianceOffset + variance.names.length;
  return {
    mean,
    variance,
    law,
    start: options.start,
    names: [...mean.names, ...variance.names, ...regressors.map((name) => `delta.${name}`), ...law.names],
    varianceOffset,
    regressorOffset,
    lawOffset: regressorOffset + regressors.length,
    depth: Math.max(mean.lags, variance.lags),
    order: Math.max(options.p, options.q),
  };
}

export function checkGarchOptions(options: GarchOptions): void {
  if (!options.regressors || layoutOf(options, []).variance.regressors) return;
  throw new EsgError(
    'INVALID_OPTION',
    `variance=${options.variance} takes no regressors. Leave out regressors=true, or use variance=gjr or tgarch.`,
  );
}

export function varianceCoefficients(
  { varianceOffset, regressorOffset }: Layout,
  x: Float64Array,
): Float64Array {
  return x.subarray(varianceOffset, regressorOffset);
}

/** The law in the likelihood, which for empirical innovations is the normal. */
export function fittedLaw({ law, lawOffset }: Layout, x: Float64Array): Distribution {
  return law.distribution(x.subarray(lawOffset));
}

/** The coefficients as users see them. */
export function reported({ law, lawOffset }: Layout, x: Float64Array): Float64Array {
  const values = x.slice();
  values.set(law.reported(x.subarray(lawOffset)), lawOffset);
  return values;
}

/**
 * Whether the model is GARCH or GJR of order (1, 1) with a constant or zero mean, which the kernels and the
 * fast loops require.
 */
export function isFirstOrder({ mean, variance }: Layout): boolean {
  return Boolean(variance.isFirstOrderQuadratic) && mean.names.length <= 1;
}

/** The offsets of μ, ω, α, γ and β in a first-order layout, with -1 for a coefficient that it lacks. */
export function firstOrderOffsets({ names }: Layout): number[] {
  return ['mu', 'omega', 'alpha1', 'gamma1', 'beta1'].map((name) => names.indexOf(name));
}
