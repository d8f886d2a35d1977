import type { MarketData } from '@esg/core';
import { savedNumbers } from '@esg/core/authoring';
import * as v from 'valibot';
import { advance, block, filter, sum } from './chain.js';
import { createDesign } from './design.js';
import type { RegimeEstimate } from './estimate.js';
import { logDensities } from './regimes.js';

export interface RegimeState extends RegimeEstimate {
  /** Assets with so many returns of exactly zero that a regime can form on them. */
  readonly staleAssets: readonly string[];
  /** The probability of each state on the last row seen, given the rows up to it. */
  readonly filtered: Float64Array;
  /**
   * One standard error per named parameter, or null if there are none. Models that were saved without them
   * lack the field.
   */
  readonly errors?: { readonly classic: readonly (number | null)[] | null };
  /** The latest returns, newest first, one per lag. */
  readonly recent: Float64Array;
}

type Position = Pick<RegimeState, 'filtered' | 'recent'>;

/**
 * The state of the filter after `rows`. They follow the position `from` if it is given, and otherwise begin
 * the history.
 */
export function positionAfter(
  { regimes, presample }: RegimeEstimate,
  rows: MarketData,
  from?: Position,
): Position {
  const before = from?.recent ?? presample;
  const densities = logDensities(regimes, createDesign(rows.returns, rows.assets.length, before));
  const filtered = new Float64Array(densities.length);
  const initial = from ? advance(from.filtered, regimes.transition) : regimes.initial;
  filter({ initial, transition: regimes.transition }, densities, filtered);
  return {
    filtered: filtered.slice(-initial.length),
    recent: before.map((_, lag) =>
      lag < rows.rows ? rows.returns[rows.rows - 1 - lag] : before[lag - rows.rows],
    ),
  };
}

export function regimeStateSchema(width: number, lags: number): v.GenericSchema<unknown, RegimeState> {
  const numbers = savedNumbers({ width: 1 });
  const emission = v.object({
    coefficients: savedNumbers({ length: width * (1 + lags) }),
    scatter: savedNumbers({ length: width * width }),
  });
  return v.pipe(
    v.object({
      regimes: v.object({
        initial: numbers,
        transition: numbers,
        emissions: v.pipe(v.array(emission), v.minLength(1)),
        nu: v.nullable(v.pipe(v.number(), v.gtValue(2))),
      }),
      presample: savedNumbers({ length: lags }),
      logLikelihood: v.number(),
      converged: v.boolean(),
      iterations: v.number(),
      starts: v.number(),
      occupancy: numbers,
      exits: numbers,
      floored: v.array(v.boolean()),
      errors: v.optional(v.object({ classic: v.nullable(v.array(v.nullable(v.number()))) })),
      staleAssets: v.array(v.string()),
      filtered: numbers,
      recent: savedNumbers({ length: lags }),
    }),
    v.check(({ regimes: { emissions, initial, transition }, occupancy, exits, floored, filtered }) => {
      const states = emissions.length;
      const laws = [initial, filtered, ...emissions.map((_, k) => block(transition, states, k))];
      return (
        transition.length === states * states &&
        [...laws, occupancy, exits, floored].every(({ length }) => length === states) &&
        laws.every((law) => law.every((p) => p >= 0) && Math.abs(sum(law) - 1) < 1e-9)
      );
    }, 'expected one value per state, and probabilities that sum to 1'),
  );
}
