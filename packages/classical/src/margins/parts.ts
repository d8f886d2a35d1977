// A margin consists of a mean, a variance process and a distribution of innovations. Each part sees only its
// own coefficients.
import type { Distribution } from '@esg/core';

/** The lagged values that the recursions need, oldest first. */
export interface Memory {
  readonly returns: Float64Array;
  readonly shocks: Float64Array;
  readonly variances: Float64Array;
}

export interface Days extends Memory {
  /**
   * The index of the first observed day. Earlier days are the presample, whose shocks equal their volatility
   * in size and have no known sign.
   */
  readonly firstSeen: number;
}

/** The sum of the named coefficients, each times its weight, is at least `least`. */
export interface Bound {
  /** The equality that holds when the bound binds, such as `alpha1 = 0`. */
  readonly name: string;
  readonly weights: Readonly<Record<string, number>>;
  readonly least: number;
}

interface Part {
  readonly names: readonly string[];
  /** The bounds apply to returns that are scaled to unit variance. */
  readonly bounds: readonly Bound[];
  /** Set where the likelihood has a kink at every shock of zero. */
  readonly hasKinks?: boolean;
}

/** A mean that is linear in its coefficients. */
export interface MeanProcess extends Part {
  readonly lags: number;
  /** The regressor that multiplies a coefficient on day t, whose variance is already known. */
  input(days: Days, t: number, coefficient: number): number;
  /** The derivative of the mean with respect to the same day's variance, if the mean depends on it. */
  byVariance?(x: Float64Array, variance: number): number;
  /** For each coefficient, the power k such that scaling the returns by c scales the coefficient by c^k. */
  readonly dimensions: readonly number[];
  isStationary(x: Float64Array): boolean;
}

/** Takes the partial derivatives of one day's variance, and applies the chain rule to them. */
export interface ChainRule {
  coefficient(index: number, partial: number): void;
  intercept(partial: number): void;
  shock(day: number, partial: number): void;
  /** For the term Σ weights[i] e²(t - 1 - i), which may have very many lags. */
  squaredShocks(t: number, weights: Float64Array): void;
  variance(day: number, partial: number): void;
  /** Multiplies all derivatives given so far, for a recursion that runs on a function of the variance. */
  scale(factor: number): void;
}

/** The variance of day t from the days before it. `intercept` is ω plus the regressors' term. */
export type Recursion = (days: Days, t: number, intercept: number, chain: ChainRule | null) => number;

/** The moments of the future standardised shocks. */
export interface Innovations {
  /** Null where they are resampled. */
  readonly distribution: Distribution | null;
  readonly hasExponentialMoments: boolean;
  expected(f: (z: number) => number): number;
  /** E[z²; z < 0]. */
  downsideShare(): number;
}

export interface RegressorForm {
  transform(level: number): number;
  /** Whether the transform, and so its coefficient, may have either sign. */
  readonly signed: boolean;
}

export interface VarianceOrder {
  /** Lags of the shock. */
  readonly p: number;
  /** Lags of the variance. */
  readonly q: number;
}

/** A compiled likelihood of a process of order (1, 1), whose `terms` are μ, ω, α, γ, β and a regressor's δ. */
export interface LikelihoodKernel {
  readonly gradient: 'garchGradient' | 'egarchGradient';
  /** If this is omitted, the plain likelihood computes the information matrix. */
  readonly information?: 'garchPass';
  readonly maxRegressors: 0 | 1;
  /**
   * Returns the first day's variance, followed by its derivatives with respect to the presample variance, ω,
   * α, γ, β and δ.
   */
  firstDay(terms: Float64Array, presample: number, regressor: number): number[];
}

/** A variance recursion. Its first coefficient is ω. */
export interface VarianceProcess extends Part {
  readonly lags: number;
  /** Null if it takes no regressors. */
  readonly regressors: RegressorForm | null;
  /** Set for h = ω + (α + γ 1[e < 0]) e² + β h, whose paths have a kernel. */
  readonly isFirstOrderQuadratic?: boolean;
  /** Set where the likelihood has a kernel. */
  readonly kernel?: LikelihoodKernel;
  /** A starting point with about unit variance and these weights on shocks and on past variances. */
  start(shocks: number, past: number): Float64Array;
  /** How the intercept changes when the returns are multiplied by `scale`. It must not depend on ω. */
  interceptUnits(x: Float64Array, scale: number): { factor: number; shift: number };
  recursion(x: Float64Array): Recursion;
  /** The share of a shock to the recursion's level that remains one day later. */
  persistence(x: Float64Array, innovations: Innovations): number;
  /**
   * E[h] for each future step, given one intercept per step. `days` has room for those steps. It is omitted
   * if there is no closed form.
   */
  forecast?(x: Float64Array, days: Days, intercepts: Float64Array, innovations: Innovations): Float64Array;
}

export interface InnovationLaw extends Part {
  readonly start: readonly number[];
  readonly isNormal: boolean;
  readonly hasExponentialMoments: boolean;
  /** The coefficients as users see them. */
  reported(x: Float64Array): Float64Array;
  distribution(x: Float64Array): Distribution;
  downsideShare(x: Float64Array): number;
  /**
   * Returns ln f(z), and writes to `gradient` its derivatives with respect to z and then to each coefficient.
   */
  logDensity(x: Float64Array): (z: number, gradient: Float64Array) => number;
  /**
   * The parameters of Hansen's skewed t. It is defined for the normal (infinite nu), t and skewed t, which
   * have a kernel.
   */
  hansenShape?(x: Float64Array): { nu: number; lambda: number };
}
