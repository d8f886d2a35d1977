// GARCH (Bollerslev 1986), and with γ the GJR model (Glosten, Jagannathan and Runkle 1993):
// h = ω + Σ (α + γ 1[e < 0]) e² + Σ β h.
import { nonNegative, POSITIVE_OMEGA, stationary, weighted } from '../bounds.js';
import type { LikelihoodKernel, VarianceOrder, VarianceProcess } from '../parts.js';
import { lagCoefficients, powerUnits, SQUARED_REGRESSORS } from './lags.js';

const KERNEL: LikelihoodKernel = {
  gradient: 'garchGradient',
  information: 'garchPass',
  maxRegressors: 1,
  firstDay([, omega, alpha, gamma, beta, delta], presample, regressor) {
    const persistence = alpha + gamma / 2 + beta;
    const variance = omega + persistence * presample + delta * regressor;
    return [variance, persistence, 1, presample, presample / 2, presample, regressor];
  },
};

export function quadraticVariance(order: VarianceOrder, asymmetric: boolean): VarianceProcess {
  const { p, q } = order;
  const { alphas, gammas, betas, names, alphaOffset, gammaOffset, betaOffset, spread, sums } =
    lagCoefficients(order, asymmetric);
  return {
    names,
    lags: Math.max(p, q),
    regressors: SQUARED_REGRESSORS,
    isFirstOrderQuadratic: p === 1 && q === 1,
    ...(p === 1 && q === 1 && { kernel: KERNEL }),
    bounds: [
      POSITIVE_OMEGA,
      ...alphas.map((alpha) => nonNegative(alpha)),
      ...gammas.map((gamma, i) => nonNegative(alphas[i], gamma)),
      ...betas.map((beta) => nonNegative(beta)),
      stationary({ ...weighted(alphas, 1), ...weighted(gammas, 0.5), ...weighted(betas, 1) }),
    ],
    start: (shocks, past) =>
      spread(1 - shocks - (q > 0 ? past : 0), asymmetric ? shocks / 2 : shocks, shocks, past),
    interceptUnits: (_, scale) => powerUnits(scale, 2),

    recursion:
      (x) =>
      ({ shocks, variances, firstSeen }, t, intercept, chain) => {
        let variance = intercept;
        chain?.intercept(1);
        for (let i = 0, day = t - 1; i < p; i++, day--) {
          const shock = shocks[day];
          const isFall = day < firstSeen ? 0.5 : Number(shock < 0);
          const weight = x[alphaOffset + i] + (asymmetric ? x[gammaOffset + i] * isFall : 0);
          variance += weight * shock * shock;
          if (!chain) continue;
          chain.coefficient(alphaOffset + i, shock * shock);
          if (asymmetric) chain.coefficient(gammaOffset + i, isFall * shock * shock);
          chain.shock(day, 2 * weight * shock);
        }
        for (let j = 0, day = t - 1; j < q; j++, day--) {
          variance += x[betaOffset + j] * variances[day];
          chain?.coefficient(betaOffset + j, variances[day]);
          chain?.variance(day, x[betaOffset + j]);
        }
        return variance;
      },

    persistence(x, innovations) {
      const { alpha, gamma, beta } = sums(x);
      return alpha + (asymmetric ? innovations.downsideShare() * gamma : 0) + beta;
    },

    forecast(x, { shocks, variances }, intercepts, innovations) {
      const today = variances.length - intercepts.length;
      const share = asymmetric ? innovations.downsideShare() : 0;
      return intercepts.map((intercept, step) => {
        const t = today + step;
        let expected = intercept;
        for (let i = 0, day = t - 1; i < p; i++, day--) {
          const [square, isFall] =
            day < today ? [shocks[day] ** 2, Number(shocks[day] < 0)] : [variances[day], share];
          expected += (x[alphaOffset + i] + (asymmetric ? x[gammaOffset + i] * isFall : 0)) * square;
        }
        for (let j = 0; j < q; j++) expected += x[betaOffset + j] * variances[t - 1 - j];
        variances[t] = expected;
        return expected;
      });
    },
  };
}
