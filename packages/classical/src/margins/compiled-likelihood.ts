import { createWorkspace } from '../kernels/workspace.js';
import { hansenConstants } from './laws/student.js';
import { firstOrderOffsets, type Layout } from './layout.js';
import { type LikelihoodPass, plainLikelihood } from './likelihood.js';
import type { LikelihoodKernel } from './parts.js';
import { firstOrderPresample } from './recursion.js';
import type { Series } from './series.js';

/**
 * The number of parameters in the kernel's gradient: mu, omega, alpha, gamma, beta, delta, nu and lambda, in
 * this order.
 */
const SLOTS = 8;
const MU_SLOT = 0;
const NU_SLOT = 6;
/** `assembly/garch-layout.ts` describes the arrays `terms` and `shape`, which have these lengths. */
const [TERMS, SHAPE_VALUES] = [13, 10];
/** The index in `terms` of the first day's variance. */
const FIRST_VARIANCE = 6;

/**
 * The WebAssembly equivalent of `plainLikelihood`, for the first-order case that nearly every fit uses.
 * Returns null for any other case, or if the kernel is unavailable.
 */
export function compiledLikelihood(layout: Layout, series: Series): LikelihoodPass | null {
  const { names, law, regressorOffset, lawOffset } = layout;
  const { hansenShape } = law;
  const { kernel } = layout.variance;
  if (!kernel || !hansenShape || layout.mean.names.length > 1) return null;
  if (lawOffset - regressorOffset > kernel.maxRegressors) return null;
  const rows = series.returns.length;
  const paddedRows = rows + 4;
  const hasRegressor = lawOffset > regressorOffset;
  const workspace = createWorkspace(
    {
      ...{ returns: paddedRows, regressors: paddedRows, variances: paddedRows, weights: paddedRows },
      ...{ terms: TERMS, shape: SHAPE_VALUES, sums: SLOTS, products: SLOTS * SLOTS },
    },
    ({ returns, regressors }) => {
      returns.set(series.returns);
      regressors.set(series.regressors);
    },
  );
  if (!workspace) return null;
  const offsets = [
    ...firstOrderOffsets(layout),
    hasRegressor ? regressorOffset : -1,
    names.indexOf('nu'),
    names.indexOf('lambda'),
  ];
  const slots = names.map((_, i) => offsets.indexOf(i));
  let plain: LikelihoodPass | undefined;
  const lawCoefficients = new Float64Array(names.length - lawOffset);

  return (x, gradient, information) => {
    const name = information ? kernel.information : kernel.gradient;
    if (!name) {
      plain ??= plainLikelihood(layout, series);
      return plain(x, gradient, information);
    }
    const { returns, regressors, variances, weights, terms, shape, sums, products } = workspace.enter();
    for (let slot = 0; slot < NU_SLOT; slot++) terms[slot] = offsets[slot] < 0 ? 0 : x[offsets[slot]];
    terms.set(firstDay(layout, kernel, series, terms), FIRST_VARIANCE);
    for (let k = 0; k < lawCoefficients.length; k++) lawCoefficients[k] = x[lawOffset + k];
    const { nu, lambda } = hansenShape(lawCoefficients);
    const logPeak = law.isNormal ? -0.5 * Math.log(2 * Math.PI) : fillShape(shape, nu, lambda);
    const total = workspace.kernels[name](
      returns.byteOffset,
      regressors.byteOffset,
      rows,
      terms.byteOffset,
      law.isNormal ? 0 : shape.byteOffset,
      sums.byteOffset,
      information ? products.byteOffset : variances.byteOffset,
      weights.byteOffset,
      Number(hasRegressor),
    );
    // The optimiser's parameter is 1 / nu.
    const factor = (slot: number): number => (slot === NU_SLOT ? -nu * nu : 1);
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i];
      gradient[i] = factor(slot) * sums[slot];
      for (let j = 0; information && j < slots.length; j++) {
        const cell = SLOTS * Math.max(slot, slots[j]) + Math.min(slot, slots[j]);
        information[i * slots.length + j] = factor(slot) * factor(slots[j]) * products[cell];
      }
    }
    return total + rows * logPeak;
  };
}

/** The first day's variance, and its derivatives. */
function firstDay(layout: Layout, kernel: LikelihoodKernel, series: Series, terms: Float64Array): number[] {
  const [presample, byMu] = firstOrderPresample(layout, series, terms[MU_SLOT]);
  if (layout.start === 'sample') return [presample, byMu, 0, 0, 0, 0, 0];
  const [variance, byPresample, ...byOthers] = kernel.firstDay(terms, presample, series.regressors[0] ?? 0);
  return [variance, byPresample * byMu, ...byOthers];
}

/** Returns the log of the density's constant. */
function fillShape(shape: Float64Array, nu: number, lambda: number): number {
  const { a, b, logC, aNu, aLambda, bNu, bLambda, logCNu } = hansenConstants(nu, lambda);
  shape.set([nu, lambda, a, b, aNu, aLambda, bNu, bLambda, bNu / b + logCNu, bLambda / b]);
  return Math.log(b) + logC;
}
