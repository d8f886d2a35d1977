import type { MeanProcess } from '../parts.js';

/** GARCH in the mean (Engle, Lilien and Robins 1987): μ + κ σ, or μ + κ σ². */
export function riskPremiumMean(risk: 'volatility' | 'variance'): MeanProcess {
  const isVariance = risk === 'variance';
  return {
    names: ['mu', 'kappa'],
    bounds: [],
    lags: 0,
    input({ variances }, t, coefficient) {
      if (coefficient === 0) return 1;
      return isVariance ? variances[t] : Math.sqrt(variances[t]);
    },
    byVariance: (x, variance) => (isVariance ? x[1] : (0.5 * x[1]) / Math.sqrt(variance)),
    dimensions: [1, isVariance ? -1 : 0],
    isStationary: () => true,
  };
}
