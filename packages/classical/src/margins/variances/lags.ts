import type { Days, Recursion, RegressorForm, VarianceOrder } from '../parts.js';

/** E|z| of a normal. */
export const MEAN_ABSOLUTE_NORMAL: number = Math.sqrt(2 / Math.PI);

export const SQUARED_REGRESSORS: RegressorForm = { transform: (level) => level * level, signed: false };

/** The coefficients ω, p of α, p of γ if there are any, and q of β. */
export interface LagCoefficients {
  readonly alphas: readonly string[];
  readonly gammas: readonly string[];
  readonly betas: readonly string[];
  readonly names: readonly string[];
  readonly alphaOffset: number;
  readonly gammaOffset: number;
  readonly betaOffset: number;
  /** Builds coefficients whose α, γ and β sum to these values, divided equally among the lags. */
  spread(omega: number, alpha: number, gamma: number, beta: number): Float64Array;
  sums(x: Float64Array): { alpha: number; gamma: number; beta: number };
}

export function lagCoefficients({ p, q }: VarianceOrder, asymmetric: boolean): LagCoefficients {
  const numbered = (stem: string, count: number): string[] =>
    Array.from({ length: count }, (_, i) => `${stem}${i + 1}`);
  const [alphas, gammas, betas] = [
    numbered('alpha', p),
    numbered('gamma', asymmetric ? p : 0),
    numbered('beta', q),
  ];
  const [alphaOffset, gammaOffset, betaOffset] = [1, 1 + p, 1 + p + gammas.length];
  const sum = (x: Float64Array, offset: number, count: number): number =>
    x.subarray(offset, offset + count).reduce((total, value) => total + value, 0);
  return {
    alphas,
    gammas,
    betas,
    names: ['omega', ...alphas, ...gammas, ...betas],
    alphaOffset,
    gammaOffset,
    betaOffset,
    spread: (omega, alpha, gamma, beta) =>
      Float64Array.of(
        omega,
        ...alphas.map(() => alpha / p),
        ...gammas.map(() => gamma / p),
        ...betas.map(() => beta / q),
      ),
    sums: (x) => ({
      alpha: sum(x, alphaOffset, p),
      gamma: sum(x, gammaOffset, gammas.length),
      beta: sum(x, betaOffset, q),
    }),
  };
}

/** How the intercept scales, if it has the units of the volatility raised to this power. */
export function powerUnits(scale: number, power: number): { factor: number; shift: number } {
  return { factor: scale ** power, shift: 0 };
}

/** The forecast of a recursion that is linear in squared shocks, whose expectation is the variance. */
export function forecastBySquares(recursion: Recursion, days: Days, intercepts: Float64Array): Float64Array {
  const today = days.variances.length - intercepts.length;
  return intercepts.map((intercept, step) => {
    const variance = recursion(days, today + step, intercept, null);
    days.variances[today + step] = variance;
    days.shocks[today + step] = Math.sqrt(variance);
    return variance;
  });
}
