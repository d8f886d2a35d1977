import { EsgError } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { integrate } from '@esg/core/internal';
import { fittedLaw, type Layout, varianceCoefficients } from './layout.js';
import type { Innovations } from './parts.js';
import { extended, nextDay, type Process } from './process.js';

/** `residuals` are the innovations, where those are empirical. */
function innovationsOf(layout: Layout, x: Float64Array, residuals: Float64Array | null): Innovations {
  if (residuals) {
    const expected = (f: (z: number) => number): number => mean(residuals.map(f));
    return {
      distribution: null,
      hasExponentialMoments: true,
      expected,
      downsideShare: () => meanSquaredFall(residuals),
    };
  }
  const distribution = fittedLaw(layout, x);
  return {
    distribution,
    hasExponentialMoments: layout.law.hasExponentialMoments,
    downsideShare: () => layout.law.downsideShare(x.subarray(layout.lawOffset)),
    expected(f) {
      const weighted = (z: number): number => {
        const density = Math.exp(distribution.logDensity(z));
        return density > 0 ? density * f(z) : 0;
      };
      return integrate(weighted, -Infinity, 0, 0, 0.5) + integrate(weighted, 0, Infinity, 0, 0.5);
    },
  };
}

function meanSquaredFall(residuals: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < residuals.length; t++)
    sum += 0.5 * (residuals[t] - Math.abs(residuals[t])) * residuals[t];
  return sum / residuals.length;
}

export function persistence(layout: Layout, x: Float64Array, residuals: Float64Array | null): number {
  return layout.variance.persistence(varianceCoefficients(layout, x), innovationsOf(layout, x, residuals));
}

/** E[h] for each future step, given one intercept per step. */
export function forecastVariances(
  layout: Layout,
  process: Process,
  intercepts: Float64Array,
  residuals: Float64Array | null,
): Float64Array {
  const { coefficients, memory } = process;
  const { forecast } = layout.variance;
  if (forecast) {
    const innovations = innovationsOf(layout, coefficients, residuals);
    return forecast(
      varianceCoefficients(layout, coefficients),
      extended(memory, intercepts.length),
      intercepts,
      innovations,
    );
  }
  if (intercepts.length === 1) return Float64Array.of(nextDay(layout, process, intercepts[0])[1]);
  throw new EsgError(
    'UNSUPPORTED',
    'This variance process has no closed-form forecast beyond the first step. Ask for one step, or take the mean square of simulated paths.',
  );
}
