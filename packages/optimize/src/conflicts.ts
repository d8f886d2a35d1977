// Finds the limits that cannot hold together, and the nearest values at which they can.
import { EsgError } from '@esg/core';
import type { Limit, Problem } from './constraints.js';
import type { Highs } from './solvers/highs.js';
import { cheapestLegs, type Region, regionOf } from './solvers/region.js';

/** One limit in a minimal conflict: the limits cannot all hold, but they can if any one is removed. */
export interface ConflictingLimit {
  readonly kind: Limit['kind'];
  /** The limit as it appears in messages. */
  readonly limit: string;
  readonly value: number;
  /** The nearest value that ends the conflict if this limit alone is changed. Null if no value does. */
  readonly nearest: number | null;
}

/** Thrown when no weights meet all the constraints. One limit of each conflict must be relaxed. */
export class ConstraintConflict extends EsgError {
  readonly conflicts: readonly (readonly ConflictingLimit[])[];

  constructor(message: string, conflicts: ConstraintConflict['conflicts']) {
    super('INVALID_OPTION', message);
    this.conflicts = conflicts;
  }
}

const MAX_RELAXATION = 1000;
const BISECTIONS = 44;

/** The region of a problem that has a solution. Otherwise it throws a {@link ConstraintConflict}. */
export function feasibleRegion(highs: Highs, problem: Problem): Region {
  const regionWith = (limits: readonly Limit[]): Region | null => {
    const region = regionOf({ ...problem, limits });
    return region && cheapestLegs(highs, region, () => 0) && region;
  };
  const region = regionWith(problem.limits);
  if (region) return region;
  const canHold = (limits: readonly Limit[]): boolean => regionWith(limits) !== null;
  const conflicts: ConflictingLimit[][] = [];
  const sentences: string[] = [];
  let limits = problem.limits;
  do {
    // The deletion filter of Chinneck and Dravnieks (1991) drops each limit without which the rest still conflict.
    const needed = limits.reduce((kept, limit) => {
      const others = kept.filter((other) => other !== limit);
      return canHold(others) ? kept : others;
    }, limits);
    const amongAll = needed.map((limit) => nearestValue(limit, limits, canHold));
    const nearest = amongAll.some((value) => value !== null)
      ? amongAll
      : needed.map((limit) => nearestValue(limit, needed, canHold));
    conflicts.push(
      needed.map(({ kind, value, describe }, i) => ({
        kind,
        limit: describe(value),
        value,
        nearest: nearest[i],
      })),
    );
    sentences.push(describeConflict(needed, nearest, problem.budget !== null));
    const last = nearest.findLastIndex((value) => value !== null);
    if (last < 0) break;
    limits = limits.map((limit) =>
      limit === needed[last] ? { ...limit, value: nearest[last] as number } : limit,
    );
  } while (conflicts.length <= problem.limits.length && !canHold(limits));
  throw new ConstraintConflict(
    sentences.join(' After the last of these changes, another conflict is left. '),
    conflicts,
  );
}

/**
 * The nearest value at which the limit can hold. It is rounded outward to four digits, so that the printed
 * value is feasible.
 */
function nearestValue(
  limit: Limit,
  limits: readonly Limit[],
  canHold: (limits: readonly Limit[]) => boolean,
): number | null {
  const holdsAt = (value: number): boolean =>
    canHold(limits.map((one) => (one === limit ? { ...one, value } : one)));
  let [tight, loose] = [limit.value, limit.value + limit.side * (MAX_RELAXATION + Math.abs(limit.value))];
  if (!holdsAt(loose)) return null;
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (tight + loose) / 2;
    if (holdsAt(middle)) loose = middle;
    else tight = middle;
  }
  const rounded = Math.abs(loose) < 1e-8 ? 0 : Number(loose.toPrecision(4));
  if (holdsAt(rounded)) return rounded;
  const lastDigit = 10 ** (Math.floor(Math.log10(Math.abs(loose) || 1e-8)) - 3);
  return Number(((rounded || loose) + limit.side * lastDigit).toPrecision(4));
}

function describeConflict(
  limits: readonly Limit[],
  nearest: readonly (number | null)[],
  hasBudget: boolean,
): string {
  const stated = limits.map(({ describe, value }) => describe(value));
  const remedies = limits.flatMap(({ describe }, i) => (nearest[i] === null ? [] : describe(nearest[i])));
  const list =
    stated.length > 1 ? `${stated.slice(0, -1).join(', ')} and ${stated.at(-1)} together` : stated[0];
  const remedy =
    remedies.length > 0
      ? `The nearest that can hold is ${remedies.join(', or else ')}.`
      : 'Leave one of them out.';
  return `No ${hasBudget ? 'weights that sum to 1' : 'amounts'} can meet ${list}. ${remedy}`;
}
