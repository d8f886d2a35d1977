import type { RandomStream } from '@esg/core';
import { constraint, type LinearConstraint } from '../estimation/constraints.js';
import { dot } from '../estimation/vectors.js';
import {
  ALPHA,
  BETA,
  ERROR_SD,
  GAMMA,
  INVERSE_NU,
  OMEGA,
  RHO,
  type SearchSpace,
  SIZE,
} from './likelihood.js';
import type { GarchVixOptions } from './options.js';

const MAX_PERSISTENCE = 0.9999;

/** The weight of each entry of the full vector in alpha + gamma / 2 + beta. */
const PERSISTENCE_WEIGHTS = [0, 1, 0.5, 1, 0, 0, 0];

export function searchSpaceOf(options: GarchVixOptions): SearchSpace {
  const targeted = options.longRun === 'sample';
  const fixed = new Map<number, number>();
  if (targeted) fixed.set(OMEGA, 0);
  if (options.variance === 'garch') fixed.set(GAMMA, 0);
  if (options.nu !== 'estimate') fixed.set(INVERSE_NU, 1 / options.nu);
  const places = Array.from({ length: SIZE }, (_, place) => place).filter((place) => !fixed.has(place));

  const constraints: LinearConstraint[] = [];
  const bound = (
    name: string,
    sum: readonly number[],
    sign: 1 | -1,
    limit: number,
    weights?: readonly number[],
  ): void => {
    const terms = places.flatMap((place, at) =>
      sum.includes(place) ? [[at, sign * (weights?.[place] ?? 1)] as const] : [],
    );
    if (terms.length > 0) constraints.push(constraint(name, places.length, terms, sign * limit));
  };
  bound('omega = 0', [OMEGA], 1, 1e-8);
  bound('alpha1 = 0', [ALPHA], 1, 0);
  if (options.variance === 'gjr') bound('alpha1 + gamma1 = 0', [ALPHA, GAMMA], 1, 0);
  bound('beta1 = 0', [BETA], 1, 0);
  if (options.recursion === 'usual')
    bound('persistence = 1', [ALPHA, GAMMA, BETA], -1, MAX_PERSISTENCE, PERSISTENCE_WEIGHTS);
  else if (targeted) bound('omega = 0', [ALPHA, GAMMA, BETA], -1, MAX_PERSISTENCE, PERSISTENCE_WEIGHTS);
  else bound('persistence = 1', [BETA], -1, MAX_PERSISTENCE);
  bound('nu = 500', [INVERSE_NU], 1, 1 / 500);
  bound('nu = 2.05', [INVERSE_NU], -1, 1 / 2.05);
  bound('rho = -1', [RHO], 1, -MAX_PERSISTENCE);
  bound('rho = 1', [RHO], -1, MAX_PERSISTENCE);
  bound('sigma = 0', [ERROR_SD], 1, 1e-6);

  return {
    constraints,
    free: (full) => Float64Array.from(places, (place) => full[place]),
    full(free) {
      const full = Float64Array.from(
        { length: SIZE },
        (_, place) => fixed.get(place) ?? free[places.indexOf(place)],
      );
      // In both recursions this makes the long-run variance 1.
      if (targeted) full[OMEGA] = 1 - dot(PERSISTENCE_WEIGHTS, full);
      return full;
    },
    project(derivatives) {
      const projected = new Float64Array((derivatives.length / SIZE) * places.length);
      for (let row = 0, at = 0; row < derivatives.length; row += SIZE) {
        for (const place of places) {
          projected[at++] =
            derivatives[row + place] - (targeted ? PERSISTENCE_WEIGHTS[place] * derivatives[row + OMEGA] : 0);
        }
      }
      return projected;
    },
  };
}

/**
 * A full vector with typical daily values, or, if `random` is given, with values drawn from a wide range
 * around them.
 */
export function startingPoint(random?: RandomStream): Float64Array {
  const between = (low: number, usual: number, high: number): number =>
    random ? low * (high / low) ** random.uniform() : usual;
  const full = new Float64Array(SIZE);
  full[OMEGA] = between(0.003, 0.02, 0.3);
  full[ALPHA] = between(0.02, 0.06, 0.3);
  full[BETA] = 1 - full[OMEGA] - full[ALPHA];
  full[INVERSE_NU] = 1 / between(3, 6, 20);
  full[RHO] = 1 - between(0.01, 0.05, 0.5);
  full[ERROR_SD] = between(0.03, 0.08, 0.3);
  return full;
}
