// Component GARCH (Engle and Lee 1999). With v = e² - h, the variance is the sum of a long-run component q =
// ω + ρ q + φ v and a transitory component s = (α + β) s + α v, where the right-hand sides are lagged by one
// day. The sum follows a recursion in two lags of h and v. That recursion is used here, so the components
// need not be stored.
import { nonNegative, POSITIVE_OMEGA, stationary } from '../bounds.js';
import type { Recursion, VarianceProcess } from '../parts.js';
import { forecastBySquares, powerUnits } from './lags.js';

const [ALPHA, BETA, RHO, PHI] = [1, 2, 3, 4];

function recursion(x: Float64Array): Recursion {
  const [, alpha, beta, rho, phi] = x;
  const transitory = alpha + beta;
  const [latest, earlier] = [alpha + phi, -(phi * transitory + alpha * rho)];
  return ({ shocks, variances }, t, intercept, chain) => {
    const h1 = variances[t - 1];
    const h2 = variances[t - 2];
    const v1 = shocks[t - 1] * shocks[t - 1] - h1;
    const v2 = shocks[t - 2] * shocks[t - 2] - h2;
    if (chain) {
      const byTransitory = h1 - rho * h2 - phi * v2 - intercept;
      chain.intercept(1 - transitory);
      chain.coefficient(ALPHA, byTransitory + v1 - rho * v2);
      chain.coefficient(BETA, byTransitory);
      chain.coefficient(RHO, h1 - transitory * h2 - alpha * v2);
      chain.coefficient(PHI, v1 - transitory * v2);
      chain.shock(t - 1, 2 * latest * shocks[t - 1]);
      chain.shock(t - 2, 2 * earlier * shocks[t - 2]);
      chain.variance(t - 1, rho + transitory - latest);
      chain.variance(t - 2, -rho * transitory - earlier);
    }
    return (
      intercept * (1 - transitory) +
      (rho + transitory) * h1 -
      rho * transitory * h2 +
      latest * v1 +
      earlier * v2
    );
  };
}

export const componentVariance: VarianceProcess = {
  names: ['omega', 'alpha1', 'beta1', 'rho', 'phi'],
  lags: 2,
  // The two-lag form holds only for a constant intercept.
  regressors: null,
  // Engle and Lee's conditions for a positive variance.
  bounds: [
    POSITIVE_OMEGA,
    nonNegative('alpha1'),
    nonNegative('phi'),
    { name: 'phi = beta1', weights: { beta1: 1, phi: -1 }, least: 0 },
    { name: 'rho = alpha1 + beta1', weights: { rho: 1, alpha1: -1, beta1: -1 }, least: 0 },
    stationary({ rho: 1 }),
  ],
  start(shocks, past) {
    const rho = (2 + shocks + past) / 3;
    return Float64Array.of(1 - rho, 0.7 * shocks, 0.9 * past, rho, 0.3 * shocks);
  },
  interceptUnits: (_, scale) => powerUnits(scale, 2),
  recursion,
  persistence: (x) => x[RHO],
  forecast: (x, days, intercepts) => forecastBySquares(recursion(x), days, intercepts),
};
