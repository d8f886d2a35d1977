import { constraint, type LinearConstraint } from '../estimation/constraints.js';
import { nonNegative } from './bounds.js';
import type { Layout } from './layout.js';

/**
 * The starting points, as [weight of the shocks, weight of past variances]. The first has typical daily
 * values, and the others are near other optima that have been seen.
 */
const STARTS = [
  [0.09, 0.88],
  [0.015, 0.98],
  [0.2, 0.5],
  [0.1, 0.05],
] as const;

export function constraintsOf({
  mean,
  variance,
  law,
  names,
  regressorOffset,
  lawOffset,
}: Layout): LinearConstraint[] {
  const positive = variance.regressors?.signed ? [] : names.slice(regressorOffset, lawOffset);
  return [
    ...mean.bounds,
    ...variance.bounds,
    ...positive.map((name) => nonNegative(name)),
    ...law.bounds,
  ].map(({ name, weights, least }) =>
    constraint(
      name,
      names.length,
      Object.entries(weights).map(([term, weight]) => [names.indexOf(term), weight]),
      least,
    ),
  );
}

/** Fixed starting points, the usual one first, for returns with unit variance and this mean. */
export function startsOf(layout: Layout, mean: number): Float64Array[] {
  return STARTS.map(([shocks, past]) => {
    const { names, variance, law, varianceOffset, regressorOffset, lawOffset } = layout;
    const x = new Float64Array(names.length).fill(mean, 0, Math.min(1, varianceOffset));
    x.set(variance.start(shocks, past), varianceOffset);
    x.set(law.start, lawOffset);
    if (variance.regressors?.signed) return x;
    // Regressors are scaled to a mean of 1, and start with an even share of the intercept.
    x[varianceOffset] /= 1 + lawOffset - regressorOffset;
    return x.fill(x[varianceOffset], regressorOffset, lawOffset);
  });
}

/** `x` with a constant unit variance in place of its own. */
export function withConstantVariance(
  { variance, varianceOffset, lawOffset }: Layout,
  x: Float64Array,
): Float64Array {
  const constant = x.slice().fill(0, varianceOffset, lawOffset);
  constant.set(variance.start(0, 0), varianceOffset);
  return constant;
}
