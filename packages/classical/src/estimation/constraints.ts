import { dot } from './vectors.js';

/** coefficients · x ≥ least. */
export interface LinearConstraint {
  /** The equality that holds when the constraint binds, such as `alpha1 = 0`. Diagnostics show it. */
  readonly name: string;
  readonly coefficients: Float64Array;
  readonly least: number;
}

/** A constraint on `size` parameters from its non-zero [index, coefficient] terms. */
export function constraint(
  name: string,
  size: number,
  terms: readonly (readonly [number, number])[],
  least: number,
): LinearConstraint {
  const coefficients = new Float64Array(size);
  for (const [index, coefficient] of terms) coefficients[index] = coefficient;
  return { name, coefficients, least };
}

/** How far inside the constraint `x` lies. */
export function slack({ coefficients, least }: LinearConstraint, x: Float64Array): number {
  return dot(coefficients, x) - least;
}

/**
 * Sets a parameter that is within rounding error of its bound exactly to that bound, so that 0 is never
 * reported as -1e-18.
 */
export function snapToBounds(x: Float64Array, constraints: readonly LinearConstraint[]): void {
  for (const bound of constraints) {
    if (slack(bound, x) > 1e-12) continue;
    const index = bound.coefficients.findIndex((value) => value !== 0);
    if (index === bound.coefficients.findLastIndex((value) => value !== 0))
      x[index] = bound.least / bound.coefficients[index];
  }
}
