// Threshold GARCH (Zakoïan 1994), which runs on the volatility: σ = ω + Σ (α + γ 1[e < 0]) |e| + Σ β σ.
import { nonNegative, POSITIVE_OMEGA, stationary, weighted } from '../bounds.js';
import type { VarianceOrder, VarianceProcess } from '../parts.js';
import { lagCoefficients, MEAN_ABSOLUTE_NORMAL, powerUnits } from './lags.js';

export function thresholdVariance(order: VarianceOrder): VarianceProcess {
  const { p, q } = order;
  const { alphas, gammas, betas, names, alphaOffset, gammaOffset, betaOffset, spread, sums } =
    lagCoefficients(order, true);
  return {
    names,
    lags: Math.max(p, q),
    regressors: { transform: Math.abs, signed: false },
    hasKinks: true,
    bounds: [
      POSITIVE_OMEGA,
      ...alphas.map((alpha) => nonNegative(alpha)),
      ...gammas.map((gamma, i) => nonNegative(alphas[i], gamma)),
      ...betas.map((beta) => nonNegative(beta)),
      // Heavy tails make E|z| smaller than under the normal, so the bound uses a smaller value, which does
      // not exclude their optimum.
      stationary({ ...weighted(alphas, 0.6), ...weighted(gammas, 0.3), ...weighted(betas, 1) }),
    ],
    start: (shocks, past) =>
      spread(1 - MEAN_ABSOLUTE_NORMAL * shocks - (q > 0 ? past : 0), shocks / 2, shocks, past),
    interceptUnits: (_, scale) => powerUnits(scale, 1),

    recursion:
      (x) =>
      ({ shocks, variances, firstSeen }, t, intercept, chain) => {
        let volatility = intercept;
        chain?.intercept(1);
        for (let i = 0, day = t - 1; i < p; i++, day--) {
          const size = Math.abs(shocks[day]);
          const isFall = day < firstSeen ? 0.5 : Number(shocks[day] < 0);
          const weight = x[alphaOffset + i] + x[gammaOffset + i] * isFall;
          volatility += weight * size;
          chain?.coefficient(alphaOffset + i, size);
          chain?.coefficient(gammaOffset + i, isFall * size);
          chain?.shock(day, weight * Math.sign(shocks[day]));
        }
        for (let j = 0, day = t - 1; j < q; j++, day--) {
          const past = Math.sqrt(variances[day]);
          volatility += x[betaOffset + j] * past;
          chain?.coefficient(betaOffset + j, past);
          chain?.variance(day, (0.5 * x[betaOffset + j]) / past);
        }
        chain?.scale(2 * volatility);
        return volatility * volatility;
      },

    persistence(x, innovations) {
      const { alpha, gamma, beta } = sums(x);
      return innovations.expected((z) => (alpha + (z < 0 ? gamma : 0)) * Math.abs(z)) + beta;
    },
  };
}
