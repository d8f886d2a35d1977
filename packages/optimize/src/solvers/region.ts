// The feasible region, in the form that every solver takes. Each amount is its origin, plus a leg that is
// bought, minus a leg that is sold. Legs are non-negative, so costs and turnover are linear in them and need
// no further rows.
import { EsgError } from '@esg/core';
import { type Problem, tradedTo } from '../constraints.js';
import { dot, sum } from '../matrix.js';
import { addColumns, addRows, type Highs, isSolved, type Model, withProgram } from './highs.js';

export interface Leg {
  readonly column: number;
  readonly sign: 1 | -1;
  /** The largest size of the leg. */
  readonly room: number;
  readonly cost: number;
}

export interface Region {
  readonly origin: Float64Array;
  readonly legs: readonly Leg[];
  /** Limits on sums, with one value for each leg. */
  readonly rows: readonly { readonly lower: number; readonly upper: number; readonly values: Float64Array }[];
}

/**
 * A finite substitute for a missing bound, so that every program has an optimum. If a solution comes near it,
 * the real problem is unbounded.
 */
const LARGE_BOUND = 1e4;

/** Null where a lower bound lies above an upper one. */
export function regionOf(problem: Problem): Region | null {
  const { limits, budget, held, costs } = problem;
  const [lower, upper] = [costs.map(() => -Infinity), costs.map(() => Infinity)];
  for (const { kind, value, coefficients } of limits) {
    for (let i = 0; i < coefficients.length; i++) {
      if (kind === 'minWeight' && coefficients[i] === 1) lower[i] = Math.max(lower[i], value);
      if (kind === 'maxWeight' && coefficients[i] === 1) upper[i] = Math.min(upper[i], value);
    }
  }
  if (lower.some((bound, i) => bound > upper[i])) return null;
  const paysToTrade = costs.some((cost) => cost > 0) || limits.some(({ kind }) => kind === 'maxTurnover');
  const origin = lower.map((bound, i) => {
    // With the origin at the lower bound one leg is enough, but an origin far from zero would lose precision.
    const wanted = held && paysToTrade ? held[i] : bound >= -1 ? bound : 0;
    return Math.min(upper[i], Math.max(bound, wanted));
  });
  const legs = [...origin].flatMap((start, column) =>
    ([1, -1] as const)
      .map((sign): Leg => {
        const room = Math.min(LARGE_BOUND, sign > 0 ? upper[column] - start : start - lower[column]);
        return { column, sign, room, cost: costs[column] };
      })
      .filter(({ room }) => room > 0),
  );
  const sumRow = (coefficients: Float64Array, least: number, most: number): Region['rows'][number] => {
    const scale = coefficients.reduce((largest, one) => Math.max(largest, Math.abs(one)), 0) || 1;
    const start = dot(coefficients, origin);
    const values = Float64Array.from(legs, ({ column, sign }) => (sign * coefficients[column]) / scale);
    return { lower: (least - start) / scale, upper: (most - start) / scale, values };
  };
  const rows =
    budget === null
      ? []
      : [
          sumRow(
            costs.map(() => 1),
            budget,
            budget,
          ),
        ];
  for (const { kind, side, value, coefficients } of limits) {
    if (kind === 'group' || kind === 'minReturn')
      rows.push(sumRow(coefficients, side < 0 ? value : -Infinity, side > 0 ? value : Infinity));
    if (kind === 'maxTurnover')
      rows.push({
        lower: -Infinity,
        upper: value - sum(tradedTo(problem, origin)),
        values: new Float64Array(legs.length).fill(1),
      });
  }
  return { origin, legs, rows };
}

/** The amounts that legs of these sizes lead to. */
export function amountsOf({ origin, legs }: Region, sizes: ArrayLike<number>): Float64Array {
  const amounts = origin.slice();
  for (const [k, { column, sign, room }] of legs.entries())
    if (sizes[k] > 1e-12) amounts[column] += sign * Math.min(room, sizes[k]);
  return amounts.map((amount) => (Math.abs(amount) < 1e-12 ? 0 : amount));
}

export function requireBounded({ origin }: Region, amounts: Float64Array): Float64Array {
  if (amounts.every((amount, i) => Math.abs(amount - origin[i]) < LARGE_BOUND / 2)) return amounts;
  throw new EsgError(
    'INVALID_OPTION',
    'There is no optimum: some mix of long and short positions gains even in the worst scenarios, so more of it is always better. Bound the amounts with `minWeight` and `maxWeight`, or use more scenarios.',
  );
}

/** Makes the legs the first columns of an empty program, and the sums its first rows. */
export function addRegion(program: Model, { legs, rows }: Region, costOf: (leg: Leg) => number): void {
  addColumns(
    program,
    legs.map((leg) => ({ lower: 0, upper: leg.room, cost: costOf(leg) })),
  );
  addRows(program, rows);
}

/** The sizes of the legs that cost least, or null where the region is empty. */
export function cheapestLegs(
  highs: Highs,
  region: Region,
  costOf: (leg: Leg) => number,
): Float64Array | null {
  if (region.legs.length === 0)
    return region.rows.every(({ lower, upper }) => lower <= 1e-9 && upper >= -1e-9)
      ? new Float64Array(0)
      : null;
  return withProgram(highs, (program) => {
    addRegion(program, region, costOf);
    return isSolved(highs, program) ? program.getSolution().colValue : null;
  });
}
