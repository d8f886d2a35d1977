import type { MarketData } from '@esg/core';
import { savedNumbers } from '@esg/core/authoring';
import * as v from 'valibot';
import { positiveLevels } from '../estimation/volatility-index.js';
import { ASSET_PARAMETERS, type Estimate, INDEX_PARAMETERS } from './estimate.js';
import { type Trace, traceOf } from './index-weight.js';
import { SIZE } from './likelihood.js';

export interface GarchVixState extends Estimate {
  /** The variance of the next step, from the returns alone. */
  readonly variance: number;
  /** The index at the last close. */
  readonly level: number;
}

/**
 * Runs the recursion over `rows`. It starts from `variance`, which by default is the fit's first variance.
 */
export function replay(
  { mu, process, firstVariance }: Estimate,
  rows: MarketData,
  variance: number = firstVariance,
): Trace {
  return traceOf(
    process,
    rows.returns.map((value) => value - mu),
    positiveLevels(rows),
    variance,
  );
}

export function stateAfter(estimate: Estimate, rows: MarketData, variance?: number): GarchVixState {
  const { variances, levels } = replay(estimate, rows, variance);
  return { ...estimate, variance: variances[rows.rows], level: levels[rows.rows - 1] };
}

export function garchVixStateSchema(): v.GenericSchema<unknown, GarchVixState> {
  const length = ASSET_PARAMETERS.length + INDEX_PARAMETERS.length;
  const positive = v.pipe(v.number(), v.gtValue(0));
  const errors = v.pipe(v.array(v.nullable(v.number())), v.length(length));
  return v.object({
    mu: v.number(),
    process: v.object({
      recursion: v.picklist(['usual', 'standardized']),
      beta: v.number(),
      span: positive,
      omega: positive,
      alpha: v.number(),
      gamma: v.number(),
      multiplier: positive,
    }),
    nu: v.nullable(v.pipe(v.number(), v.gtValue(2))),
    rho: v.number(),
    indexWeight: v.number(),
    firstVariance: positive,
    values: savedNumbers({ length }),
    errors: v.object({ classic: errors, robust: errors }),
    optimum: savedNumbers({ length: SIZE }),
    parameterCount: positive,
    logLikelihood: v.number(),
    indexGain: v.number(),
    jointLogLikelihood: v.number(),
    sampleScale: positive,
    zeroShare: v.number(),
    converged: v.boolean(),
    activeBounds: v.array(v.string()),
    variance: positive,
    level: positive,
  });
}
