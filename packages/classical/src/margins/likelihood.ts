import { outerProductSum } from '../estimation/vectors.js';
import type { Layout } from './layout.js';
import { daysOf, Gradients, runRecursion } from './recursion.js';
import type { Series } from './series.js';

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

  return (x, gradient, information) => {
    if (!mean.isStationary(x.subarray(0, varianceOffset))) return -Infinity;
    runRecursion(layout, series, x, days, gradients);
    const logDensity = law.logDensity(x.subarray(lawOffset));
    gradient.fill(0);
    let total = 0;
    for (let row = 0, t = depth; row < rows; row++, t++) {
      const volatility = Math.sqrt(days.variances[t]);
      const z = days.shocks[t] / volatility;
      total += logDensity(z, densityGradient) - Math.log(volatility);
      const byShock = densityGradient[0] / volatility;
      const byVariance = (-0.5 * (1 + densityGradient[0] * z)) / days.variances[t];
      for (let k = 0, at = t * lawOffset; k < size; k++, at++) {
        const score =
          k < lawOffset
            ? byVariance * gradients.variances[at] + byShock * gradients.shocks[at]
            : densityGradient[1 + k - lawOffset];
        gradient[k] += score;
        scores[row * size + k] = score;
      }
    }
    information?.set(outerProductSum(scores, size));
    return total;
  };
}
