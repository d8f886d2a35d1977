import { columnSums, outerProductSum } from '../estimation/vectors.js';
import type { Layout } from './layout.js';
import type { InnovationLaw } from './parts.js';
import { daysOf, Gradients, runRecursion } from './recursion.js';
import type { Series } from './series.js';

/**
 * Logarithms would take much of the time of a pass, so only one is taken for the product of this many
 * volatilities.
 */
const ROWS_PER_LOG = 16;

/** Returns the log-likelihood, and writes its gradient and, if asked, the summed outer products of the days' scores. */
export type LikelihoodPass = (
  x: Float64Array,
  gradient: Float64Array,
  information: Float64Array | null,
) => number;

/** The log-likelihood of any specification. */
export function plainLikelihood(layout: Layout, series: Series): LikelihoodPass {
  const { mean, law, depth, varianceOffset, lawOffset } = layout;
  const [rows, size] = [series.returns.length, layout.names.length];
  const days = daysOf(layout, series);
  const gradients = new Gradients(layout, series.regressors, days);
  const densityGradient = new Float64Array(1 + law.names.length);
  const scores = new Float64Array(rows * size);

  /** Returns the log-likelihood of these rows, and writes their scores. */
  function scoreRows(logDensity: ReturnType<InnovationLaw['logDensity']>, from: number, to: number): number {
    const { shocks, variances } = gradients;
    let total = 0;
    let product = 1;
    for (let row = from, t = depth + from; row < to; row++, t++) {
      const inverse = 1 / Math.sqrt(days.variances[t]);
      const z = days.shocks[t] * inverse;
      total += logDensity(z, densityGradient);
      product *= inverse;
      const byShock = densityGradient[0] * inverse;
      const byVariance = -0.5 * (1 + densityGradient[0] * z) * inverse * inverse;
      let out = row * size;
      for (let at = t * lawOffset; at < (t + 1) * lawOffset; at++)
        scores[out++] = byVariance * variances[at] + byShock * shocks[at];
      for (let k = 1; k < densityGradient.length; k++) scores[out++] = densityGradient[k];
    }
    return total + Math.log(product);
  }

  return (x, gradient, information) => {
    if (!mean.isStationary(x.subarray(0, varianceOffset))) return -Infinity;
    runRecursion(layout, series, x, days, gradients);
    const logDensity = law.logDensity(x.subarray(lawOffset));
    let total = 0;
    for (let from = 0; from < rows; from += ROWS_PER_LOG)
      total += scoreRows(logDensity, from, Math.min(rows, from + ROWS_PER_LOG));
    gradient.set(columnSums(scores, size));
    information?.set(outerProductSum(scores, size));
    return total;
  };
}
