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

/** One asset's parts. Its coefficients are the mean's, the variance's, the regressors' and the law's, in that order. */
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

/** A backtest asks for its model's layout several times a day. */
const known = new WeakMap<GarchOptions, Map<string, Layout>>();

export function layoutOf(options: GarchOptions, regressors: readonly string[]): Layout {
  const layouts = known.get(options) ?? new Map<string, Layout>();
  const key = JSON.stringify(regressors);
  const layout = layouts.get(key) ?? assemble(options, regressors);
  known.set(options, layouts.set(key, layout));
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

/** Whether the kernels and the quick loops apply: GARCH or GJR of order (1, 1) about a constant. */
export function isFirstOrder({ mean, variance }: Layout): boolean {
  return Boolean(variance.isFirstOrderQuadratic) && mean.names.length <= 1;
}

/** μ, ω, α, γ and β of a first-order layout are at these offsets, or at -1 where it lacks one. */
export function firstOrderOffsets({ names }: Layout): number[] {
  return ['mu', 'omega', 'alpha1', 'gamma1', 'beta1'].map((name) => names.indexOf(name));
}
