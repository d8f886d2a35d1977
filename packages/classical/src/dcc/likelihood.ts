import type { Cells } from './cells.js';
import type { DayLikelihood } from './day-likelihood.js';
import type { Structure } from './options.js';
import { CorrelationRecursion, fall, initialMemory } from './recursion.js';
import type { Targets } from './targets.js';

/** Each day's log-density, and its derivatives in a row of `scores`. */
export interface DailyLikelihood {
  readonly values: Float64Array;
  readonly scores: Float64Array;
}

/**
 * Runs the recursion over the residuals, together with the derivative of Q with respect to each coefficient.
 */
export function dailyLikelihood(
  structure: Structure,
  cells: Cells,
  day: DayLikelihood,
  residuals: Float64Array,
  targets: Targets,
  x: Float64Array,
): DailyLikelihood {
  const { width, b, n, inverseNu } = structure;
  const rows = residuals.length / width;
  const size = cells.first.length;
  const recursion = new CorrelationRecursion(structure, cells, x, targets, initialMemory(structure, targets));
  // For each coefficient, this holds the derivatives of the last n values of Q, latest first.
  const derivatives = Array.from({ length: b + n }, () =>
    Array.from({ length: n }, (): Float64Array => new Float64Array(size)),
  );
  let next: Float64Array = new Float64Array(size);
  const [values, scores] = [new Float64Array(rows), new Float64Array(rows * x.length)];
  const { weights } = day;
  const products = new Float64Array(size);

  for (let t = 0; t < rows; t++) {
    values[t] = day.evaluate(recursion.current, residuals, t * width);
    if (Number.isNaN(values[t])) break;
    if (inverseNu >= 0) scores[t * x.length + inverseNu] = -day.byNu[0] / x[inverseNu] ** 2;
    for (let k = 0; k < derivatives.length; k++) {
      const past = derivatives[k];
      const direct = directEffect(structure, recursion, k, products, cells);
      const target = k >= structure.g && k < b ? targets.negative : targets.all;
      let score = carryDerivative(next, direct, target, past[0], x[b], weights);
      for (let lag = 1; lag < n; lag++) score += addScaled(next, past[lag], x[b + lag], weights);
      scores[t * x.length + k] = score;
      past.unshift(next);
      next = past.pop() as Float64Array;
    }
    recursion.advance(residuals, t * width);
  }
  return { values, scores };
}

/**
 * The term that multiplies coefficient k in today's Q, before its target is subtracted. It may overwrite
 * `products`.
 */
function directEffect(
  { g, b }: Structure,
  recursion: CorrelationRecursion,
  k: number,
  products: Float64Array,
  { first, second }: Cells,
): Float64Array {
  if (k >= b) return recursion.matrices[k - b];
  const z = k >= g ? recursion.shocks[k - g].map(fall) : recursion.shocks[k];
  for (let cell = 0; cell < products.length; cell++) products[cell] = z[first[cell]] * z[second[cell]];
  return products;
}

/** Writes direct - target + b · past, and returns its dot product with `weights` from the same pass. */
function carryDerivative(
  out: Float64Array,
  direct: Float64Array,
  target: Float64Array,
  past: Float64Array,
  b: number,
  weights: Float64Array,
): number {
  let sum = 0;
  for (let cell = 0; cell < out.length; cell++) {
    const value = direct[cell] - target[cell] + b * past[cell];
    out[cell] = value;
    sum += value * weights[cell];
  }
  return sum;
}

/** Adds factor · values, and returns the dot product of what was added with `weights`. */
function addScaled(out: Float64Array, values: Float64Array, factor: number, weights: Float64Array): number {
  let sum = 0;
  for (let cell = 0; cell < out.length; cell++) {
    out[cell] += factor * values[cell];
    sum += factor * values[cell] * weights[cell];
  }
  return sum;
}
