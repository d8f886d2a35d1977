// FIGARCH(1, d, 1) (Baillie, Bollerslev and Mikkelsen 1996): h = ω / (1 - β) + Σ λ(i) e²(t - i), whose weights
// fall as a power of the lag.
import { between, nonNegative, POSITIVE_OMEGA } from '../bounds.js';
import type { Recursion, VarianceProcess } from '../parts.js';
import { forecastBySquares, powerUnits, SQUARED_REGRESSORS } from './lags.js';

/**
 * The sum is truncated at this lag, as in the paper. The weights then sum to less than 1, so the variance has
 * a long-run level.
 */
const LAGS = 1000;
const [PHI, D, BETA] = [1, 2, 3];

/** The weight λ of each lag, latest first, and its derivatives. */
function weightsOf([, phi, d, beta]: Float64Array): Record<
  'weights' | 'byPhi' | 'byD' | 'byBeta',
  Float64Array
> {
  const [weights, byPhi, byD, byBeta] = [d - beta + phi, 1, 1, -1].map((first) =>
    new Float64Array(LAGS).fill(first, 0, 1),
  );
  // These are the coefficients of 1 - (1 - L)^d, and their derivatives with respect to d.
  let term = d;
  let termByD = 1;
  for (let i = 1; i < LAGS; i++) {
    const next = (term * (i - d)) / (i + 1);
    const nextByD = (termByD * (i - d) - term) / (i + 1);
    weights[i] = beta * weights[i - 1] + next - phi * term;
    byPhi[i] = beta * byPhi[i - 1] - term;
    byD[i] = beta * byD[i - 1] + nextByD - phi * termByD;
    byBeta[i] = beta * byBeta[i - 1] + weights[i - 1];
    term = next;
    termByD = nextByD;
  }
  return { weights, byPhi, byD, byBeta };
}

function weightedSquares(weights: Float64Array, shocks: Float64Array, t: number): number {
  let even = 0;
  let odd = 0;
  for (let i = 0, day = t - 1; i < LAGS; i += 2, day -= 2) {
    even += weights[i] * (shocks[day] * shocks[day]);
    odd += weights[i + 1] * (shocks[day - 1] * shocks[day - 1]);
  }
  return even + odd;
}

function recursion(x: Float64Array): Recursion {
  const { weights, byPhi, byD, byBeta } = weightsOf(x);
  const gain = 1 / (1 - x[BETA]);
  return ({ shocks }, t, intercept, chain) => {
    if (chain) {
      chain.intercept(gain);
      chain.coefficient(PHI, weightedSquares(byPhi, shocks, t));
      chain.coefficient(D, weightedSquares(byD, shocks, t));
      chain.coefficient(BETA, weightedSquares(byBeta, shocks, t) + intercept * gain * gain);
      chain.squaredShocks(t, weights);
    }
    return intercept * gain + weightedSquares(weights, shocks, t);
  };
}

const totalWeight = (x: Float64Array): number =>
  weightsOf(x).weights.reduce((sum, weight) => sum + weight, 0);

export const fractionalVariance: VarianceProcess = {
  names: ['omega', 'phi', 'd', 'beta1'],
  lags: LAGS,
  regressors: SQUARED_REGRESSORS,
  // These are the bounds that arch uses. They keep every weight non-negative.
  bounds: [
    POSITIVE_OMEGA,
    nonNegative('phi'),
    ...between('d', 0, 1),
    ...between('beta1', 0, 0.999),
    { name: 'phi = (1 - d) / 2', weights: { phi: -2, d: -1 }, least: -1 },
    { name: 'beta1 = d + phi', weights: { d: 1, phi: 1, beta1: -1 }, least: 0 },
  ],
  start(shocks, past) {
    const [phi, d] = [0.2 * past, 0.5 * past];
    const x = Float64Array.of(0, phi, d, Math.max(0, d + phi - shocks));
    return x.fill((1 - x[BETA]) * (1 - totalWeight(x)), 0, 1);
  },
  interceptUnits: (_, scale) => powerUnits(scale, 2),
  recursion,
  persistence: totalWeight,
  forecast: (x, days, intercepts) => forecastBySquares(recursion(x), days, intercepts),
};
