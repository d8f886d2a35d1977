import { createWorkspace } from '../kernels/workspace.js';
import { hansenConstants } from './laws/student.js';
import { firstOrderOffsets, isFirstOrder, type Layout } from './layout.js';
import type { LikelihoodPass } from './likelihood.js';
import { firstOrderPresample } from './recursion.js';
import type { Series } from './series.js';

/** The kernel has a slot each for mu, omega, alpha, gamma, beta, delta, nu and lambda. */
const SLOTS = 8;
const NU_SLOT = 6;

/** The twin of `plainLikelihood` for the first-order case that nearly every fit asks for. Null for any other. */
export function compiledLikelihood(layout: Layout, series: Series): LikelihoodPass | null {
  const { names, law, regressorOffset, lawOffset } = layout;
  const { hansenShape } = law;
  if (!isFirstOrder(layout) || !hansenShape || lawOffset - regressorOffset > 1) return null;
  const rows = series.returns.length;
  const workspace = createWorkspace(
    { returns: rows, regressors: rows + 1, terms: 13, shape: 10, sums: SLOTS, products: SLOTS * SLOTS },
    ({ returns, regressors }) => {
      returns.set(series.returns);
      regressors.set(series.regressors);
    },
  );
  if (!workspace) return null;
  const offsets = [
    ...firstOrderOffsets(layout),
    lawOffset > regressorOffset ? regressorOffset : -1,
    names.indexOf('nu'),
    names.indexOf('lambda'),
  ];
  const slots = names.map((_, i) => offsets.indexOf(i));

  return (x, gradient, information) => {
    const { returns, regressors, terms, shape, sums, products } = workspace.enter();
    for (let slot = 0; slot < NU_SLOT; slot++) terms[slot] = offsets[slot] < 0 ? 0 : x[offsets[slot]];
    terms.set(firstDay(layout, series, terms, regressors[0]), NU_SLOT);
    const { nu, lambda } = hansenShape(x.subarray(lawOffset));
    const logPeak = law.isNormal ? -0.5 * Math.log(2 * Math.PI) : fillShape(shape, nu, lambda);
    const total = workspace.kernels.garchPass(
      returns.byteOffset,
      regressors.byteOffset,
      rows,
      terms.byteOffset,
      law.isNormal ? 0 : shape.byteOffset,
      sums.byteOffset,
      information ? products.byteOffset : 0,
    );
    // The search runs on 1 / nu.
    const factor = (slot: number): number => (slot === NU_SLOT ? -nu * nu : 1);
    slots.forEach((slot, i) => {
      gradient[i] = factor(slot) * sums[slot];
      information?.set(
        slots.map(
          (other) =>
            factor(slot) * factor(other) * products[SLOTS * Math.max(slot, other) + Math.min(slot, other)],
        ),
        i * slots.length,
      );
    });
    return total + rows * logPeak;
  };
}

/** The first day's variance, and its derivatives. */
function firstDay(layout: Layout, series: Series, terms: Float64Array, regressor: number): number[] {
  const [mu, omega, alpha, gamma, beta, delta] = terms;
  const [presample, byMu] = firstOrderPresample(layout, series, mu);
  if (layout.start === 'sample') return [presample, byMu, 0, 0, 0, 0, 0];
  const persistence = alpha + gamma / 2 + beta;
  const variance = omega + persistence * presample + delta * regressor;
  return [variance, persistence * byMu, 1, presample, presample / 2, presample, regressor];
}

/** Returns the log of the density's constant. */
function fillShape(shape: Float64Array, nu: number, lambda: number): number {
  const { a, b, logC, aNu, aLambda, bNu, bLambda, logCNu } = hansenConstants(nu, lambda);
  shape.set([nu, lambda, a, b, aNu, aLambda, bNu, bLambda, bNu / b + logCNu, bLambda / b]);
  return Math.log(b) + logC;
}
