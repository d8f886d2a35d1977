// Adjusts the starting variance for today's index. Solving the index formula for the variance would give a
// negative variance whenever the index is low. The variance is therefore multiplied by a power of the ratio
// of the index to its model value.
import type { Distribution } from '@esg/core';
import { constraint } from '../estimation/constraints.js';
import { type Likelihood, type Maximum, maximize } from '../estimation/maximize.js';
import { MAX_INDEX_WEIGHT } from './options.js';
import { filterVariances, indexPricer, type Process } from './process.js';

export function adjustedVariance(
  variance: number,
  level: number,
  quoted: number,
  indexWeight: number,
): number {
  return variance * (level / quoted) ** (2 * indexWeight);
}

/** The recursion's values on each row, before any adjustment for the index. */
export interface Trace {
  readonly shocks: Float64Array;
  readonly variances: Float64Array;
  /** The model's index at each close. */
  readonly quoted: Float64Array;
  readonly levels: Float64Array;
}

export function traceOf(
  process: Process,
  shocks: Float64Array,
  levels: Float64Array,
  firstVariance: number,
): Trace {
  const variances = filterVariances(process, shocks, firstVariance);
  return { shocks, variances, quoted: variances.subarray(1).map(indexPricer(process)), levels };
}

/** Each row's forecast standard deviation, adjusted for the index at the previous close. */
export function adjustedVolatilities(
  { variances, quoted, levels }: Trace,
  indexWeight: number,
): Float64Array {
  return levels.map((_, t) =>
    Math.sqrt(
      t === 0 ? variances[0] : adjustedVariance(variances[t], levels[t - 1], quoted[t - 1], indexWeight),
    ),
  );
}

export function returnLogLikelihood(trace: Trace, indexWeight: number, law: Distribution): number {
  return adjustedVolatilities(trace, indexWeight).reduce(
    (sum, volatility, t) => sum + law.logDensity(trace.shocks[t] / volatility) - Math.log(volatility),
    0,
  );
}

/** The maximum-likelihood weight, with all other parameters fixed. `nu` is null for normal innovations. */
export function estimateIndexWeight(trace: Trace, nu: number | null): Maximum {
  const { shocks, variances, quoted, levels } = trace;
  const gaps = levels.subarray(0, -1).map((level, t) => Math.log(level / quoted[t]));
  let information = 0;
  const likelihood: Likelihood = {
    constraints: [
      constraint('indexWeight = 0', 1, [[0, 1]], 0),
      constraint(`indexWeight = ${MAX_INDEX_WEIGHT}`, 1, [[0, -1]], -MAX_INDEX_WEIGHT),
    ],
    evaluate([weight], gradient) {
      let total = 0;
      gradient[0] = information = 0;
      gaps.forEach((gap, t) => {
        const squared = (shocks[t + 1] ** 2 / variances[t + 1]) * Math.exp(-2 * weight * gap);
        const score = gap * (squared * (nu === null ? 1 : (nu + 1) / (nu - 2 + squared)) - 1);
        total -= weight * gap + 0.5 * (nu === null ? squared : (nu + 1) * Math.log1p(squared / (nu - 2)));
        gradient[0] += score;
        information += score * score;
      });
      return total;
    },
    information(x) {
      likelihood.evaluate(x, new Float64Array(1));
      return Float64Array.of(information);
    },
  };
  // The likelihood is concave in the weight, so one start is enough.
  return maximize(likelihood, Float64Array.of(0.5));
}
