// The second stage of estimation: the coefficients of the correlation, given the margins' residuals (Engle
// 2002).
import { standardNormal } from '@esg/core';
import { mean } from '@esg/core/authoring';
import { constraint, type LinearConstraint } from '../estimation/constraints.js';
import { type Likelihood, maximize } from '../estimation/maximize.js';
import { lazyStandardErrors, type StandardErrors, standardErrors } from '../estimation/standard-errors.js';
import { columnSums, outerProductSum } from '../estimation/vectors.js';
import { allCells, pairCells } from './cells.js';
import { compiledDailyLikelihood } from './compiled-likelihood.js';
import { marginalLaw, quantileMapping } from './copula.js';
import { compositeDayLikelihood, fullDayLikelihood } from './day-likelihood.js';
import { type DailyLikelihood, dailyLikelihood } from './likelihood.js';
import type { Method } from './method.js';
import { jointDegrees, type Structure } from './options.js';
import { asymmetryWeight, targetsOf } from './targets.js';

export interface CorrelationEstimate {
  readonly coefficients: Float64Array;
  readonly errors: StandardErrors;
  /**
   * The joint log-likelihood minus the sum of the margins' log-likelihoods. It is null for a composite
   * likelihood.
   */
  readonly gain: number | null;
  readonly converged: boolean;
  readonly activeBounds: string[];
}

/**
 * Each evaluation needs one Cholesky factorisation per day, so the search stops once it is within a
 * thousandth of a standard error.
 */
const TOLERANCE = 1e-6;
const MIN_NU = 2.05;
const MAX_NU = 500;
const NU_STEP = 1e-4;

/** Under a copula, `residuals` are normal scores. */
export function estimateCorrelation(
  residuals: Float64Array,
  structure: Structure,
  method: Method,
): CorrelationEstimate {
  const likelihood = correlationLikelihood(residuals, structure, method);
  // The estimate of a tends to be smaller when there are more assets.
  const typicalA = 0.03 / Math.sqrt(method.composite ? 4 : structure.width);
  let best = maximize(likelihood, startAt(structure, typicalA, 0.95), TOLERANCE);
  if (!best.converged || best.active.length > 0) {
    const other = maximize(likelihood, startAt(structure, 2 * typicalA, 0.6), TOLERANCE);
    if (other.value > best.value + 1e-3) best = other;
  }
  const steps = structure.names.map((_, i) => (i === structure.inverseNu ? 10 * NU_STEP : undefined));
  return {
    coefficients: best.x,
    errors: lazyStandardErrors(best.x.length, () => {
      const errors = standardErrors(likelihood, best, (x) => reportedCorrelation(structure, x), steps);
      // A composite likelihood counts each day many times, so only the sandwich estimator is valid.
      return method.composite ? { classic: errors.robust, robust: errors.robust } : errors;
    }),
    gain: method.composite ? null : best.value,
    converged: best.converged,
    activeBounds: best.active.map((bound) => bound.name),
  };
}

export function reportedCorrelation({ inverseNu }: Structure, x: Float64Array): Float64Array {
  return x.map((value, i) => (i === inverseNu ? 1 / value : value));
}

/** The residuals, mapped to the margins of the joint distribution. */
function jointResiduals(residuals: Float64Array, { copula }: Structure, nu: number): Float64Array {
  return copula && nu < Infinity
    ? residuals.map(quantileMapping(standardNormal, marginalLaw(nu)))
    : residuals;
}

function startAt({ names, m, g, b, n, inverseNu }: Structure, shocks: number, past: number): Float64Array {
  const x = new Float64Array(names.length)
    .fill(shocks / m, 0, g)
    .fill(shocks / (4 * m), g, b)
    .fill(past / n, b, b + n);
  if (inverseNu >= 0) x[inverseNu] = 1 / 8;
  return x;
}

export function correlationLikelihood(
  residuals: Float64Array,
  structure: Structure,
  { composite, shrinkage }: Method,
): Likelihood {
  const { width, copula, inverseNu } = structure;
  const cells = (composite ? pairCells : allCells)(width);
  // How often each asset enters the likelihood.
  const appearances = composite ? (2 * (cells.first.length - width)) / width : 1;

  const sampleAt = memoizeLast((nu: number) => {
    const joint = jointResiduals(residuals, structure, nu);
    const law = marginalLaw(nu);
    const independent = new Float64Array(joint.length / width);
    for (let at = 0; at < joint.length; at++)
      independent[Math.floor(at / width)] += appearances * law.logDensity(joint[at]);
    const targets = targetsOf(joint, structure, cells, shrinkage);
    const plain = (x: Float64Array): DailyLikelihood => {
      const day = (composite ? compositeDayLikelihood : fullDayLikelihood)(cells, jointDegrees(structure, x));
      return dailyLikelihood(structure, cells, day, joint, targets, x);
    };
    return {
      independent,
      run: compiledDailyLikelihood(structure, cells, composite, joint, targets) ?? plain,
    };
  });

  function pass(x: Float64Array): DailyLikelihood {
    const { independent, run } = sampleAt(copula ? jointDegrees(structure, x) : Infinity);
    const { values, scores } = run(x);
    return {
      values: values.map((value, t) => (value - independent[t]) / appearances),
      scores: scores.map((score) => score / appearances),
    };
  }

  const daily = memoizeLast((x: Float64Array): DailyLikelihood => {
    const result = pass(x);
    if (!copula || inverseNu < 0) return result;
    // A copula's degrees of freedom also change the residuals and the targets, so this derivative is
    // numerical.
    const [above, below] = [NU_STEP, -NU_STEP].map(
      (step) => pass(x.with(inverseNu, x[inverseNu] + step)).values,
    );
    for (let t = 0; t < above.length; t++)
      result.scores[t * x.length + inverseNu] = (above[t] - below[t]) / (2 * NU_STEP);
    return result;
  });

  return {
    constraints: constraintsOf(
      structure,
      structure.asymmetric ? leverageWeight(residuals, structure, shrinkage) : 0,
    ),
    evaluate(x, gradient) {
      const { values, scores } = daily(x);
      gradient.set(columnSums(scores, x.length));
      return mean(values) * values.length;
    },
    information: (x) => outerProductSum(daily(x).scores, x.length),
  };
}

/**
 * The weight of g in the persistence. Under a copula the targets depend on nu, so this is the largest weight
 * over a range from heavy tails to normal tails.
 */
function leverageWeight(residuals: Float64Array, structure: Structure, shrinkage: number): number {
  const { width, copula, inverseNu, fixedNu } = structure;
  const degrees = copula && inverseNu >= 0 ? [3, 6, Infinity] : [fixedNu];
  return Math.max(
    ...degrees.map((nu) =>
      asymmetryWeight(
        targetsOf(jointResiduals(residuals, structure, nu), structure, allCells(width), shrinkage),
        width,
      ),
    ),
  );
}

function constraintsOf({ names, g, b, n, inverseNu }: Structure, leverage: number): LinearConstraint[] {
  const size = names.length;
  const dynamics = names.slice(0, b + n);
  const constraints = dynamics.map((name, i) => constraint(`${name} = 0`, size, [[i, 1]], 0));
  const terms = dynamics.map((_, i) => [i, i >= g && i < b ? -leverage : -1] as const);
  if (n > 0) constraints.push(constraint('persistence = 1', size, terms, 1e-4 - 1));
  if (inverseNu >= 0) {
    constraints.push(
      constraint(`nu = ${MAX_NU}`, size, [[inverseNu, 1]], 1 / MAX_NU),
      constraint(`nu = ${MIN_NU}`, size, [[inverseNu, -1]], -1 / MIN_NU),
    );
  }
  return constraints;
}

/** Caches the last result of `f`, and returns it again if the next argument is identical. */
function memoizeLast<Argument, Result>(f: (argument: Argument) => Result): (argument: Argument) => Result {
  let last: { argument: Argument; result: Result } | undefined;
  return (argument) => {
    if (!last || last.argument !== argument) last = { argument, result: f(argument) };
    return last.result;
  };
}
