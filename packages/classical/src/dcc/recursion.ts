// Q_t = (1 - Σa - Σb) Q̄ - Σg N̄ + Σ a z zᵀ + Σ g n nᵀ + Σ b Q, with n = min(z, 0), for a set of cells.
import { weightedGram } from '../kernels/gram.js';
import type { Cells } from './cells.js';
import type { Structure } from './options.js';
import type { Targets } from './targets.js';

/** The lagged values that the recursion needs, latest first. */
export interface CorrelationMemory {
  /** m rows of residuals. */
  readonly shocks: readonly Float64Array[];
  /** n values of Q. */
  readonly matrices: readonly Float64Array[];
}

/** Before the first day Q is its target and the shocks are zero, as in the likelihood that rmgarch maximises. */
export function initialMemory({ m, n, width }: Structure, targets: Targets): CorrelationMemory {
  return {
    shocks: Array.from({ length: m }, () => new Float64Array(width)),
    matrices: Array.from({ length: n }, () => targets.all),
  };
}

/**
 * The state of the recursion. `current` is Q for the next day, whose residuals have not been observed yet.
 */
export class CorrelationRecursion {
  current: Float64Array;
  readonly shocks: Float64Array[];
  readonly matrices: Float64Array[];
  private readonly intercept: Float64Array;

  constructor(
    private readonly structure: Structure,
    private readonly cells: Cells,
    private readonly coefficients: Float64Array,
    targets: Targets,
    memory: CorrelationMemory,
  ) {
    const { g, b, n, asymmetric } = structure;
    const sum = (start: number, end: number): number =>
      coefficients.subarray(start, end).reduce((total, value) => total + value, 0);
    const [kept, leverage] = [1 - sum(0, g) - sum(b, b + n), sum(g, b)];
    this.intercept = new Float64Array(targets.all.length);
    for (let cell = 0; cell < targets.all.length; cell++) {
      this.intercept[cell] = kept * targets.all[cell] - (asymmetric ? leverage * targets.negative[cell] : 0);
    }
    this.shocks = memory.shocks.map((row) => row.slice());
    this.matrices = memory.matrices.map((matrix) => matrix.slice());
    this.current = new Float64Array(targets.all.length);
    this.recompute();
  }

  /** Updates Q with one day's residuals, which start at index `from`. */
  advance(residuals: Float64Array, from: number): void {
    const oldestShock = this.shocks.pop();
    const oldestMatrix = this.matrices.pop();
    if (!oldestShock || !oldestMatrix) return;
    for (let asset = 0; asset < oldestShock.length; asset++) oldestShock[asset] = residuals[from + asset];
    this.shocks.unshift(oldestShock);
    this.matrices.unshift(this.current);
    this.current = oldestMatrix;
    this.recompute();
  }

  /**
   * With m = n = 1 and cells that cover the whole triangle, Q is a weighted sum of the outer products of the
   * rows. This uses that sum to process all rows but the last at once, and returns the index at which the
   * remaining rows begin. The caller passes those to `advance`.
   */
  fastForward(residuals: Float64Array): number {
    const { width, m, n, g, b, asymmetric } = this.structure;
    const rows = residuals.length / width - 1;
    if (m !== 1 || n !== 1) return 0;
    const { coefficients, current, intercept } = this;
    const taken = residuals.subarray(0, rows * width);
    const weights = new Float64Array(rows).map((_, row) => coefficients[b] ** (rows - 1 - row));
    const [kept, total] = [coefficients[b] ** rows, weights.reduce((sum, weight) => sum + weight, 0)];
    const products = weightedGram(taken, width, weights);
    const falls = asymmetric ? weightedGram(taken.map(fall), width, weights) : null;
    for (let cell = 0; cell < current.length; cell++) {
      const news = coefficients[0] * products[cell] + (falls ? coefficients[g] * falls[cell] : 0);
      current[cell] = kept * current[cell] + total * intercept[cell] + news;
    }
    return taken.length;
  }

  private recompute(): void {
    const { structure, coefficients, current } = this;
    const { first, second } = this.cells;
    current.set(this.intercept);
    for (let lag = 0; lag < structure.m; lag++) {
      const z = this.shocks[lag];
      const a = coefficients[lag];
      for (let cell = 0; cell < current.length; cell++) current[cell] += a * z[first[cell]] * z[second[cell]];
      if (!structure.asymmetric) continue;
      const g = coefficients[structure.g + lag];
      for (let cell = 0; cell < current.length; cell++)
        current[cell] += g * fall(z[first[cell]]) * fall(z[second[cell]]);
    }
    for (let lag = 0; lag < structure.n; lag++) {
      const past = this.matrices[lag];
      const b = coefficients[structure.b + lag];
      for (let cell = 0; cell < current.length; cell++) current[cell] += b * past[cell];
    }
  }
}

/** min(z, 0), computed without a branch, which the processor would mispredict on half the days. */
export function fall(z: number): number {
  return 0.5 * (z - Math.abs(z));
}

/** Q scaled to a unit diagonal. */
export function correlationsOf(q: Float64Array, { first, second, diagonal }: Cells): Float64Array {
  const inverseDeviations = Float64Array.from(diagonal, (cell) => 1 / Math.sqrt(q[cell]));
  const correlations = new Float64Array(q.length);
  for (let cell = 0; cell < q.length; cell++)
    correlations[cell] = q[cell] * inverseDeviations[first[cell]] * inverseDeviations[second[cell]];
  return correlations;
}
