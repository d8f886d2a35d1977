// Written here because no JavaScript library offers a quasi-Newton method under linear inequality constraints.
import { cholesky } from '@esg/core/authoring';
import { type LinearConstraint, slack, snapToBounds } from './constraints.js';
import { quadraticStep } from './quadratic-step.js';
import { dot, moved, times } from './vectors.js';

/** A log-likelihood whose parameters are all scaled to be of order 1. */
export interface Likelihood {
  /**
   * Returns the sum over all observations, and writes its gradient to `gradient`. The sum is not finite where
   * the likelihood is undefined.
   */
  evaluate(x: Float64Array, gradient: Float64Array): number;
  /** The summed outer products of the observations' scores, which approximate the negative Hessian. */
  information(x: Float64Array): Float64Array;
  readonly constraints: readonly LinearConstraint[];
}

export interface Maximum {
  readonly x: Float64Array;
  readonly value: number;
  readonly converged: boolean;
  readonly iterations: number;
  readonly active: readonly LinearConstraint[];
}

const MAX_ITERATIONS = 400;
/**
 * The search stops when the expected gain in log-likelihood is below this. At 1e-10, estimates are within
 * 1e-5 standard errors of the maximum.
 */
const TOLERANCE = 1e-10;
/**
 * At a kink no step improves the likelihood, although the gradient is not zero. The search counts as
 * converged there if the expected gain is below this.
 */
const STALL_TOLERANCE = 1e-2;

interface Point {
  readonly x: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
}

/** Maximises the likelihood from a feasible `start`, with BFGS steps that always satisfy the constraints. */
export function maximize(likelihood: Likelihood, start: Float64Array, tolerance = TOLERANCE): Maximum {
  const { constraints } = likelihood;
  let point = evaluateAt(likelihood, start.slice());
  let hessian = freshHessian(likelihood, point.x);
  const scratch = new Float64Array(hessian.length);
  let converged = false;
  let stalls = 0;
  let iterations = 0;
  for (; iterations < MAX_ITERATIONS && Number.isFinite(point.value); iterations++) {
    const factor = cholesky(hessian, start.length, scratch);
    const step =
      factor &&
      quadraticStep(
        factor,
        point.gradient.map((partial) => -partial),
        point.x,
        constraints,
      );
    const expected = step ? dot(point.gradient, step) : Infinity;
    if (Math.abs(expected) < tolerance) {
      converged = true;
      break;
    }
    const next = step && expected > 0 ? lineSearch(likelihood, point, step, expected) : null;
    stalls = next && next.value - point.value > TOLERANCE ? 0 : stalls + 1;
    if (next) {
      updateHessian(hessian, moved(next.x, point.x, -1), moved(point.gradient, next.gradient, -1));
      point = next;
    } else hessian = freshHessian(likelihood, point.x);
    if (stalls === 4) {
      converged = Math.abs(expected) < STALL_TOLERANCE;
      break;
    }
  }
  const active = constraints.filter((bound) => slack(bound, point.x) < 1e-9);
  return { x: point.x, value: point.value, converged, iterations, active };
}

/** The margin keeps rounding error from deciding between two runs that found the same optimum. */
export function isBetter(candidate: Maximum, best: Maximum): boolean {
  return candidate.value > best.value + (candidate.converged && !best.converged ? -1e-4 : 1e-4);
}

function evaluateAt(likelihood: Likelihood, x: Float64Array): Point {
  snapToBounds(x, likelihood.constraints);
  const gradient = new Float64Array(x.length);
  const value = likelihood.evaluate(x, gradient);
  return { x, gradient, value: Number.isFinite(value + dot(gradient, gradient)) ? value : -Infinity };
}

/**
 * The information matrix plus a small ridge, which keeps it positive definite if a parameter is not
 * identified.
 */
function freshHessian(likelihood: Likelihood, x: Float64Array): Float64Array {
  const hessian = likelihood.information(x);
  for (let i = 0; i < hessian.length; i += x.length + 1) hessian[i] += 1e-8 * hessian[i] + 1e-6;
  return hessian;
}

function lineSearch(likelihood: Likelihood, from: Point, step: Float64Array, slope: number): Point | null {
  const rounding = 1e-13 * Math.abs(from.value);
  for (let length = 1; length > 1e-10; ) {
    const point = evaluateAt(likelihood, moved(from.x, step, length));
    const gain = point.value - from.value;
    if (gain >= 1e-4 * length * slope - rounding) return point;
    // The next trial moves toward the top of the parabola through the known values.
    length *= Math.min(0.5, Math.max(0.1, (0.5 * slope * length) / (slope * length - gain)));
  }
  return null;
}

/** BFGS with Powell's damping, which keeps the matrix positive definite where the function is not concave. */
function updateHessian(hessian: Float64Array, step: Float64Array, gradientChange: Float64Array): void {
  const predicted = times(hessian, step);
  const modelled = dot(step, predicted);
  if (!(modelled > 0)) return;
  const observed = dot(step, gradientChange);
  const trust = observed >= 0.2 * modelled ? 1 : (0.8 * modelled) / (modelled - observed);
  const change = gradientChange.map((value, i) => trust * value + (1 - trust) * predicted[i]);
  const along = dot(step, change);
  const size = step.length;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      hessian[i * size + j] += (change[i] * change[j]) / along - (predicted[i] * predicted[j]) / modelled;
    }
  }
}
