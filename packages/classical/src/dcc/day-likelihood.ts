// One day's log-density of the residuals given Q, and its derivative with respect to each cell of Q.
import { digamma, logGamma } from '@esg/core/internal';
import type { Cells } from './cells.js';
import { addGram, inverseFactor, lowerTimes, lowerTransposedTimes } from './packed.js';

export interface DayLikelihood {
  /**
   * Returns the log-density of the residuals that start at `from`, and writes its derivatives to `weights`
   * and `byNu[0]`.
   */
  evaluate(q: Float64Array, residuals: Float64Array, from: number): number;
  readonly weights: Float64Array;
  readonly byNu: Float64Array;
}

/** The log of the normalising constant of `RadialDensity`, and its derivative with respect to nu. */
export function radialConstants(size: number, nu: number): { constant: number; constantByNu: number } {
  if (nu === Infinity) return { constant: -0.5 * size * Math.log(2 * Math.PI), constantByNu: 0 };
  return {
    constant: logGamma((nu + size) / 2) - logGamma(nu / 2) - 0.5 * size * Math.log(Math.PI * (nu - 2)),
    constantByNu: 0.5 * (digamma((nu + size) / 2) - digamma(nu / 2) - size / (nu - 2)),
  };
}

/** The normal (infinite nu) or unit-variance t density of `size` variables, as a function of zᵀ R⁻¹ z. */
class RadialDensity {
  private readonly constant: number;
  private readonly constantByNu: number;

  constructor(
    private readonly size: number,
    private readonly nu: number,
  ) {
    ({ constant: this.constant, constantByNu: this.constantByNu } = radialConstants(size, nu));
  }

  /** Minus twice the derivative of the log-density with respect to the distance. */
  tailWeight(distance: number): number {
    return this.nu === Infinity ? 1 : (this.nu + this.size) / (this.nu - 2 + distance);
  }

  /** Returns the log-density, and adds its derivative with respect to nu to `byNu[0]`. */
  log(distance: number, byNu: Float64Array): number {
    const { nu } = this;
    if (nu === Infinity) return this.constant - 0.5 * distance;
    const logKernel = Math.log(1 + distance / (nu - 2));
    byNu[0] += this.constantByNu - 0.5 * logKernel + (0.5 * this.tailWeight(distance) * distance) / (nu - 2);
    return this.constant - 0.5 * (nu + this.size) * logKernel;
  }
}

/** The likelihood of all assets jointly. The cells must cover the whole lower triangle. */
export function fullDayLikelihood({ diagonal, first }: Cells, nu: number): DayLikelihood {
  const width = diagonal.length;
  const density = new RadialDensity(width, nu);
  const [weights, factor] = [new Float64Array(first.length), new Float64Array(first.length)];
  const [scaled, whitened, solved] = [
    new Float64Array(width),
    new Float64Array(width),
    new Float64Array(width),
  ];
  const byNu = new Float64Array(1);

  function evaluate(q: Float64Array, residuals: Float64Array, from: number): number {
    // With y = z √diag(Q): zᵀ R⁻¹ z = yᵀ Q⁻¹ y, and |R| = |Q| / Π diag(Q).
    let logDeterminant = inverseFactor(q, width, factor, whitened);
    for (let i = 0; i < width; i++) {
      scaled[i] = residuals[from + i] * Math.sqrt(q[diagonal[i]]);
      logDeterminant -= Math.log(q[diagonal[i]]);
    }
    lowerTimes(factor, width, scaled, 0, whitened);
    lowerTransposedTimes(factor, width, whitened, solved, 0);
    let distance = 0;
    for (let i = 0; i < width; i++) distance += whitened[i] * whitened[i];
    const tailWeight = density.tailWeight(distance);

    weights.fill(0);
    addGram(factor, width, weights);
    for (let i = 0, cell = 0; i < width; i++, cell++) {
      const weighted = tailWeight * solved[i];
      for (let j = 0; j < i; j++, cell++) weights[cell] = weighted * solved[j] - weights[cell];
      weights[cell] = 0.5 * (weighted * solved[i] - weights[cell] + (1 - weighted * scaled[i]) / q[cell]);
    }
    byNu[0] = 0;
    return density.log(distance, byNu) - 0.5 * logDeterminant;
  }
  return { evaluate, weights, byNu };
}

/** The composite likelihood: the sum of the bivariate log-densities of the pairs in the cells. */
export function compositeDayLikelihood({ diagonal, first, second }: Cells, nu: number): DayLikelihood {
  const density = new RadialDensity(2, nu);
  const weights = new Float64Array(first.length);
  const [inverseDeviations, ownWeights] = [
    new Float64Array(diagonal.length),
    new Float64Array(diagonal.length),
  ];
  const byNu = new Float64Array(1);

  function evaluate(q: Float64Array, residuals: Float64Array, from: number): number {
    for (let i = 0; i < diagonal.length; i++) inverseDeviations[i] = 1 / Math.sqrt(q[diagonal[i]]);
    ownWeights.fill(0);
    byNu[0] = 0;
    let total = 0;
    for (let cell = 0; cell < q.length; cell++) {
      const i = first[cell];
      const j = second[cell];
      if (i === j) continue;
      const x = residuals[from + i];
      const y = residuals[from + j];
      const scale = inverseDeviations[i] * inverseDeviations[j];
      const rho = q[cell] * scale;
      const inverse = 1 / (1 - rho * rho);
      const distance = (x * x + y * y - 2 * rho * x * y) * inverse;
      total += density.log(distance, byNu) + 0.5 * Math.log(inverse);
      const byRho = (rho + density.tailWeight(distance) * (x * y - rho * distance)) * inverse;
      weights[cell] = byRho * scale;
      ownWeights[i] -= 0.5 * byRho * rho;
      ownWeights[j] -= 0.5 * byRho * rho;
    }
    for (let i = 0; i < diagonal.length; i++) weights[diagonal[i]] = ownWeights[i] / q[diagonal[i]];
    return total;
  }
  return { evaluate, weights, byNu };
}
