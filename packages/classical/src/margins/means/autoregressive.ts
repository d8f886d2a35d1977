import { isStationary } from '../../estimation/autoregression.js';
import type { MeanProcess } from '../parts.js';

/** μ + Σ φ r(t - i), or no mean at all. */
export function autoregressiveMean(lags: number | 'none'): MeanProcess {
  const terms = Array.from({ length: lags === 'none' ? 0 : lags }, (_, i) => `ar${i + 1}`);
  const names = lags === 'none' ? [] : ['mu', ...terms];
  return {
    names,
    bounds: [],
    lags: terms.length,
    input: ({ returns }, t, coefficient) => (coefficient === 0 ? 1 : returns[t - coefficient]),
    dimensions: names.map((name) => Number(name === 'mu')),
    isStationary: (x) => isStationary(x.subarray(1)),
  };
}
