// APARCH (Ding, Granger and Engle 1993), with its power δ estimated: σ^δ = ω + Σ α (|e| - γ e)^δ + Σ β σ^δ.
import { between, nonNegative, POSITIVE_OMEGA, stationary, weighted } from '../bounds.js';
import type { VarianceOrder, VarianceProcess } from '../parts.js';
import { lagCoefficients, powerUnits } from './lags.js';

const STARTING_POWER = 1.5;
const STARTING_GAMMA = 0.2;

export function powerVariance(order: VarianceOrder): VarianceProcess {
  const { p, q } = order;
  const { alphas, gammas, betas, names, alphaOffset, gammaOffset, betaOffset, spread, sums } =
    lagCoefficients(order, true);
  const powerOffset = names.length;
  return {
    names: [...names, 'power'],
    lags: Math.max(p, q),
    // A regressor would have to be raised to the power that is being estimated.
    regressors: null,
    hasKinks: true,
    bounds: [
      POSITIVE_OMEGA,
      ...alphas.map((alpha) => nonNegative(alpha)),
      ...gammas.flatMap((gamma) => between(gamma, -0.9999, 0.9999)),
      ...betas.map((beta) => nonNegative(beta)),
      // The persistence is not linear in the coefficients, so this bound is looser, and the fit warns if it
      // reaches 1.
      stationary({ ...weighted(alphas, 0.5), ...weighted(betas, 1) }),
      ...between('power', 0.5, 4),
    ],
    start: (shocks, past) =>
      Float64Array.of(
        ...spread(1 - shocks - (q > 0 ? past : 0), shocks, p * STARTING_GAMMA, past),
        STARTING_POWER,
      ),
    interceptUnits: (x, scale) => powerUnits(scale, x[powerOffset]),

    recursion:
      (x) =>
      ({ shocks, variances, firstSeen }, t, intercept, chain) => {
        const power = x[powerOffset];
        let level = intercept;
        chain?.intercept(1);
        for (let i = 0, day = t - 1; i < p; i++, day--) {
          // A shock of unknown sign counts half as a rise and half as a fall.
          const signs = day < firstSeen ? 2 : 1;
          for (let side = 0, sign = 1; side < signs; side++, sign = -1) {
            const shock = sign * shocks[day];
            const size = Math.abs(shock) - x[gammaOffset + i] * shock;
            if (size === 0) continue;
            const logSize = Math.log(size);
            const raised = Math.exp(power * logSize) / signs;
            const news = x[alphaOffset + i] * raised;
            level += news;
            if (!chain) continue;
            chain.coefficient(alphaOffset + i, raised);
            chain.coefficient(gammaOffset + i, (-power * news * shock) / size);
            chain.coefficient(powerOffset, news * logSize);
            chain.shock(day, (power * news) / shocks[day]);
          }
        }
        for (let j = 0, day = t - 1; j < q; j++, day--) {
          const logVolatility = 0.5 * Math.log(variances[day]);
          const past = Math.exp(power * logVolatility);
          const carried = x[betaOffset + j] * past;
          level += carried;
          chain?.coefficient(betaOffset + j, past);
          chain?.coefficient(powerOffset, carried * logVolatility);
          chain?.variance(day, (0.5 * power * carried) / variances[day]);
        }
        const logVariance = (2 * Math.log(level)) / power;
        const variance = Math.exp(logVariance);
        chain?.scale((2 * variance) / (power * level));
        chain?.coefficient(powerOffset, (-variance * logVariance) / power);
        return variance;
      },

    persistence: (x, innovations) =>
      alphas.reduce(
        (sum, _, i) =>
          sum +
          x[alphaOffset + i] *
            innovations.expected((z) => (Math.abs(z) - x[gammaOffset + i] * z) ** x[powerOffset]),
        sums(x).beta,
      ),
  };
}
