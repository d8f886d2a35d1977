// EGARCH (Nelson 1991): ln h = ω + Σ α (|z| - √(2/π)) + Σ γ z + Σ β ln h, whatever the law of z.
import { EsgError, standardNormal } from '@esg/core';
import { nonNegative, stationary, weighted } from '../bounds.js';
import type { Innovations, LikelihoodKernel, VarianceOrder, VarianceProcess } from '../parts.js';
import { lagCoefficients, MEAN_ABSOLUTE_NORMAL } from './lags.js';

const [VARIANCE, LOG_VARIANCE] = [0, 1];

const KERNEL: LikelihoodKernel = {
  gradient: 'egarchGradient',
  maxRegressors: 0,
  firstDay([, omega, , , beta], presample) {
    const variance = Math.exp(omega + beta * Math.log(presample));
    return [variance, (variance * beta) / presample, variance, 0, 0, variance * Math.log(presample), 0];
  },
};

export function exponentialVariance(order: VarianceOrder): VarianceProcess {
  const { p, q } = order;
  const { betas, names, alphaOffset, gammaOffset, betaOffset, spread, sums } = lagCoefficients(order, true);
  const news = (x: Float64Array, i: number, z: number): number =>
    x[alphaOffset + i] * (Math.abs(z) - MEAN_ABSOLUTE_NORMAL) + x[gammaOffset + i] * z;
  return {
    names,
    lags: Math.max(p, q),
    regressors: { transform: (level) => 2 * Math.log(level), signed: true },
    hasKinks: true,
    ...(p === 1 && q === 1 && { kernel: KERNEL }),
    bounds: [...betas.map((beta) => nonNegative(beta)), ...(q > 0 ? [stationary(weighted(betas, 1))] : [])],
    start: (shocks, past) => spread(0, 1.5 * shocks, -0.5 * shocks, past + shocks),
    interceptUnits: (x, scale) => ({ factor: 1, shift: (1 - sums(x).beta) * 2 * Math.log(scale) }),

    recursion(x) {
      // This caches the last variance and its log, which the likelihood needs on the next day. Simulated
      // paths do not use the cache, because it would make a path's last digit depend on the previous path.
      const latest = new Float64Array(2).fill(Number.NaN);
      return ({ shocks, variances, firstSeen }, t, intercept, chain) => {
        let level = intercept;
        chain?.intercept(1);
        for (let i = 0, day = t - 1; i < p && day >= firstSeen; i++, day--) {
          const volatility = Math.sqrt(variances[day]);
          const z = shocks[day] / volatility;
          level += news(x, i, z);
          if (!chain) continue;
          const byZ = x[alphaOffset + i] * (Number(z > 0) - Number(z < 0)) + x[gammaOffset + i];
          chain.coefficient(alphaOffset + i, Math.abs(z) - MEAN_ABSOLUTE_NORMAL);
          chain.coefficient(gammaOffset + i, z);
          chain.shock(day, byZ / volatility);
          chain.variance(day, (-0.5 * byZ * z) / variances[day]);
        }
        for (let j = 0, day = t - 1; j < q; j++, day--) {
          const past =
            chain && variances[day] === latest[VARIANCE] ? latest[LOG_VARIANCE] : Math.log(variances[day]);
          level += x[betaOffset + j] * past;
          chain?.coefficient(betaOffset + j, past);
          chain?.variance(day, x[betaOffset + j] / variances[day]);
        }
        const variance = Math.exp(level);
        chain?.scale(variance);
        latest[VARIANCE] = variance;
        latest[LOG_VARIANCE] = level;
        return variance;
      };
    },

    persistence: (x) => sums(x).beta,

    // ln h is a known part plus independent terms a (|z| - c) + g z, so E[h] is a product.
    forecast(x, { shocks, variances }, intercepts, innovations) {
      if (!innovations.hasExponentialMoments && intercepts.length > 1) {
        throw new EsgError(
          'UNSUPPORTED',
          'With t innovations EGARCH has no finite expected variance beyond the first step. Ask for one step, use ' +
            'normal or empirical innovations, or take quantiles of simulated paths.',
        );
      }
      const today = variances.length - intercepts.length;
      const known = Array.from(variances.subarray(0, today), Math.log);
      const bySize: number[] = [];
      const bySign: number[] = [];
      const carried = (past: readonly number[]): number =>
        past
          .slice(Math.max(0, past.length - q))
          .reverse()
          .reduce((sum, value, j) => sum + x[betaOffset + j] * value, 0);
      let growth = 1;
      return intercepts.map((intercept, step) => {
        let level = intercept + carried(known);
        for (let i = step, day = today - 1; i < p; i++, day--)
          level += news(x, i, shocks[day] / Math.sqrt(variances[day]));
        known.push(level);
        const expected = Math.exp(level) * growth;
        bySize.push((step < p ? x[alphaOffset + step] : 0) + carried(bySize));
        bySign.push((step < p ? x[gammaOffset + step] : 0) + carried(bySign));
        growth *= expectedGrowth(bySize[step], bySign[step], innovations);
        return expected;
      });
    },
  };
}

/** E exp(a (|z| - c) + g z). */
function expectedGrowth(a: number, g: number, innovations: Innovations): number {
  const half = (slope: number): number => Math.exp((slope * slope) / 2) * standardNormal.cdf(slope);
  const raw =
    innovations.distribution === standardNormal
      ? half(a + g) + half(a - g)
      : innovations.expected((z) => Math.exp(a * Math.abs(z) + g * z));
  return raw * Math.exp(-a * MEAN_ABSOLUTE_NORMAL);
}
