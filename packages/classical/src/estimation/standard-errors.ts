import { cholesky, choleskySolve } from '@esg/core/authoring';
import { HAND_OVER } from '@esg/core/internal';
import type { Likelihood, Maximum } from './maximize.js';
import { dot, moved, times } from './vectors.js';

/**
 * One entry per reported parameter. It is null if the parameter is on a bound, or if the Hessian is not
 * definite.
 */
export interface StandardErrors {
  readonly classic: (number | null)[];
  /** The sandwich estimator of Bollerslev and Wooldridge (1992). */
  readonly robust: (number | null)[];
}

const STEP = 1e-6;

/**
 * Standard errors of `report(x)`, the parameters as users see them, by the delta method. The Hessian is the
 * central difference of the analytic gradient, along the directions that the active constraints leave free.
 * `steps` widens the difference for a parameter in which the likelihood has kinks.
 */
export function standardErrors(
  likelihood: Likelihood,
  { x, active }: Pick<Maximum, 'x' | 'active'>,
  report: (x: Float64Array) => Float64Array,
  steps: readonly (number | undefined)[] = [],
): StandardErrors {
  // This is computed first, because a likelihood that caches its last pass still has the pass at x.
  const information = likelihood.information(x);
  const basis = freeDirections(
    x.length,
    active.map((bound) => bound.coefficients),
  );
  const gradientAt = (point: Float64Array): Float64Array => {
    const gradient = new Float64Array(x.length);
    return Number.isFinite(likelihood.evaluate(point, gradient)) ? gradient : gradient.fill(Number.NaN);
  };
  const differences = basis.map((direction) => {
    const step = Math.min(...direction.map((part, i) => (steps[i] ?? STEP) / Math.abs(part)));
    return { step, gradient: difference(gradientAt, x, direction, step) };
  });
  // Each mixed derivative has two estimates. The one with the wider step gets more weight, because kinks
  // distort it less.
  const hessian = Float64Array.from(
    basis.flatMap((_, i) =>
      basis.map((_, j) => {
        const share = differences[i].step / (differences[i].step + differences[j].step);
        return (
          -share * dot(differences[i].gradient, basis[j]) -
          (1 - share) * dot(differences[j].gradient, basis[i])
        );
      }),
    ),
  );
  const factor = cholesky(hessian, basis.length);

  const sensitivities = basis.map((direction) => difference(report, x, direction, STEP));

  const errors: StandardErrors = { classic: [], robust: [] };
  report(x).forEach((_, parameter) => {
    const sensitivity = sensitivities.map((row) => row[parameter]);
    const weights = factor ? choleskySolve(factor, sensitivity) : new Float64Array(basis.length);
    const influence = basis.reduce(
      (sum, direction, i) => moved(sum, direction, weights[i]),
      new Float64Array(x.length),
    );
    errors.classic.push(rootOrNull(dot(sensitivity, weights)));
    errors.robust.push(rootOrNull(dot(influence, times(information, influence))));
  });
  return errors;
}

/**
 * The standard errors of `size` parameters, computed when they are first read. A backtest's refits and the
 * threads that simulate paths never read them.
 */
export function lazyStandardErrors(size: number, work: () => StandardErrors): StandardErrors {
  let errors: StandardErrors | undefined;
  const known = (): StandardErrors => {
    errors ??= work();
    return errors;
  };
  const lazy = {
    get classic() {
      return known().classic;
    },
    get robust() {
      return known().robust;
    },
  };
  const unknown = (): null[] => new Array(size).fill(null);
  return Object.defineProperty(lazy, HAND_OVER, { value: () => ({ classic: unknown(), robust: unknown() }) });
}

function rootOrNull(variance: number): number | null {
  return variance > 0 && variance < Infinity ? Math.sqrt(variance) : null;
}

function difference(
  f: (x: Float64Array) => Float64Array,
  x: Float64Array,
  direction: Float64Array,
  step: number,
): Float64Array {
  return moved(f(moved(x, direction, step)), f(moved(x, direction, -step)), -1).map(
    (gap) => gap / (2 * step),
  );
}

/** An orthonormal basis of the vectors that are orthogonal to all of `normals`, by Gram-Schmidt. */
function freeDirections(size: number, normals: readonly Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  const extend = (vector: Float64Array): void => {
    const rest = basis.reduce((left, known) => moved(left, known, -dot(left, known)), vector);
    const length = Math.sqrt(dot(rest, rest));
    // A parameter on a bound must not move even by rounding error, or it would get a standard error.
    if (length > 1e-8) basis.push(rest.map((part) => (Math.abs(part) < 1e-12 ? 0 : part / length)));
  };
  normals.forEach(extend);
  const pinned = basis.length;
  for (let i = 0; i < size; i++) extend(new Float64Array(size).fill(1, i, i + 1));
  return basis.slice(pinned);
}
