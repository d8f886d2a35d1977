// Continues one asset's fitted recursion from its last state, over new returns or along simulated paths.
import { type Layout, varianceCoefficients } from './layout.js';
import type { Days, Memory } from './parts.js';

export interface Process {
  readonly coefficients: Float64Array;
  /** The last `layout.depth` days. */
  readonly memory: Memory;
}

/** A copy of the memory with room for `count` more days. */
export function extended({ returns, shocks, variances }: Memory, count: number): Days {
  const longer = (values: Float64Array): Float64Array => {
    const copy = new Float64Array(values.length + count);
    copy.set(values);
    return copy;
  };
  return { returns: longer(returns), shocks: longer(shocks), variances: longer(variances), firstSeen: 0 };
}

export function lastDays({ depth }: Layout, { returns, shocks, variances }: Memory): Memory {
  return { returns: returns.slice(-depth), shocks: shocks.slice(-depth), variances: variances.slice(-depth) };
}

/** ω plus the regressors' term, for each of `count` rows of `regressors`. */
export function interceptsOf(
  { varianceOffset, regressorOffset, lawOffset }: Layout,
  x: Float64Array,
  regressors: Float64Array,
  count: number,
): Float64Array {
  const intercepts = new Float64Array(count).fill(x[varianceOffset]);
  const width = lawOffset - regressorOffset;
  for (let at = 0; at < count * width; at++)
    intercepts[Math.floor(at / width)] += x[regressorOffset + (at % width)] * regressors[at];
  return intercepts;
}

/** The mean of day t, whose variance is already in `days`. */
export function conditionalMean(
  { mean, varianceOffset }: Layout,
  x: Float64Array,
  days: Days,
  t: number,
): number {
  let sum = 0;
  for (let k = 0; k < varianceOffset; k++) sum += x[k] * mean.input(days, t, k);
  return sum;
}

/** The memory extended by observed returns. */
export function observe(
  layout: Layout,
  { coefficients, memory }: Process,
  returns: Float64Array,
  intercepts: Float64Array,
): Days {
  const days = extended(memory, returns.length);
  const recursion = layout.variance.recursion(varianceCoefficients(layout, coefficients));
  for (let row = 0, t = layout.depth; row < returns.length; row++, t++) {
    days.variances[t] = recursion(days, t, intercepts[row], null);
    days.returns[t] = returns[row];
    days.shocks[t] = returns[row] - conditionalMean(layout, coefficients, days, t);
  }
  return days;
}

/** The mean and the variance of the coming day. */
export function nextDay(
  layout: Layout,
  { coefficients, memory }: Process,
  intercept: number,
): [mean: number, variance: number] {
  const { depth, variance } = layout;
  const days = extended(memory, 1);
  days.variances[depth] = variance.recursion(varianceCoefficients(layout, coefficients))(
    days,
    depth,
    intercept,
    null,
  );
  return [conditionalMean(layout, coefficients, days, depth), days.variances[depth]];
}
