// Draws correlated innovations with no factorisation per path. At step k, Q = S_k + Σ_j w_j v_j v_jᵀ, where S_k is
// the recursion run on zero shocks and the v_j are the path's own earlier shocks. So with independent unit draws
// u and e_j, the vector chol(S_k) u + Σ_j √w_j e_j v_j has covariance Q.
import { EsgError, type RandomStream } from '@esg/core';
import { cholesky, type SeededBatch } from '@esg/core/authoring';
import { createWorkspace } from '../kernels/workspace.js';
import type { Structure } from './options.js';
import { lowerTimes, pack, rowStart, unpack } from './packed.js';
import { type CorrelationRecursion, fall } from './recursion.js';

/** Older shocks are left out once their total remaining weight is below this. */
const NEGLIGIBLE = 1e-7;
/** 2 GiB of doubles. */
const MAX_FACTOR_VALUES = 2 ** 28;

/**
 * Writes the next uncorrelated row of a path, and returns the random scale that its values share. The terms
 * for the path's lagged shocks use the same scale, so that the distribution keeps its heavy tails.
 */
export type RowSource = (out: Float64Array, at: number) => number;

/** Fills each path of a batch with correlated innovations, and then calls `finish` on it. */
export type Correlator = (batch: SeededBatch, finish: (out: Float64Array, offset: number) => void) => void;

/** What all paths share. */
export interface SamplerPlan {
  readonly coefficients: Float64Array;
  readonly horizon: number;
  /** The Cholesky factor and the diagonal of S for each step. The last entry is used for all later steps. */
  readonly shared: readonly { factor: Float64Array; variances: Float64Array }[];
  /** For each lag, √w of a shock and of its negative part. */
  readonly plainRoots: Float64Array;
  readonly negativeRoots: Float64Array;
  readonly rows: RowLaw;
}

export interface RowLaw {
  /**
   * The degrees of freedom of a t distribution, infinity for the normal, and null for any other distribution.
   */
  readonly nu: number | null;
  source(random: RandomStream): RowSource;
}

export function ellipticalRows(width: number, nu: number): RowLaw {
  return {
    nu,
    source: (random) => (out, at) => {
      const size = nu === Infinity ? 1 : Math.sqrt((nu - 2) / (2 * random.gamma(nu / 2)));
      random.fillNormal(out, at, at + width, size);
      return size;
    },
  };
}

export function factorOf(q: Float64Array, width: number): Float64Array {
  const factor = packedCholesky(q, width);
  if (factor) return factor;
  throw new EsgError(
    'NUMERICAL_FAILURE',
    'The correlation matrix of dcc is singular. Raise shrinkage, or leave out assets that move as one.',
  );
}

function packedCholesky(q: Float64Array, width: number): Float64Array | null {
  const workspace = createWorkspace({ packed: q.length }, ({ packed }) => packed.set(q));
  if (workspace) {
    const { packed } = workspace.enter();
    return workspace.kernels.choleskyInPlace(packed.byteOffset, width) ? packed.slice() : null;
  }
  const square = cholesky(unpack(q, width), width);
  return square && pack(square, width);
}

export function planSampler(
  structure: Structure,
  coefficients: Float64Array,
  recursion: CorrelationRecursion,
  horizon: number,
  rows: RowLaw,
): SamplerPlan {
  const { plain, negative } = impulseWeights(structure, coefficients, horizon);
  const shared = sharedParts(recursion, structure.width, Math.min(horizon, plain.length + 1));
  return {
    coefficients,
    horizon,
    shared,
    plainRoots: plain.map(Math.sqrt),
    negativeRoots: negative.map(Math.sqrt),
    rows,
  };
}

export function plainCorrelator(structure: Structure, plan: SamplerPlan): Correlator {
  const { width, asymmetric } = structure;
  const { coefficients, horizon, shared, plainRoots, negativeRoots } = plan;
  const mixed = new Float64Array(width);
  const ownVariances = new Float64Array((horizon + structure.n) * width);

  function fillPath(out: Float64Array, offset: number, random: RandomStream): void {
    const drawRow = plan.rows.source(random);
    for (let step = 0, row = offset; step < horizon; step++, row += width) {
      const size = drawRow(out, row);
      const { factor, variances } = shared[Math.min(step, shared.length - 1)];
      lowerTimes(factor, width, out, row, mixed);
      const lags = Math.min(step, plainRoots.length);
      for (let lag = 0, past = row - width; lag < lags; lag++, past -= width) {
        const weight = size * plainRoots[lag] * random.normal();
        if (asymmetric) {
          const fallWeight = size * negativeRoots[lag] * random.normal();
          for (let i = 0; i < width; i++)
            mixed[i] += weight * out[past + i] + fallWeight * fall(out[past + i]);
        } else for (let i = 0; i < width; i++) mixed[i] += weight * out[past + i];
      }
      const own = (step + structure.n) * width;
      fillOwnVariances(structure, coefficients, out, row, step, ownVariances, own);
      for (let i = 0; i < width; i++)
        out[row + i] = mixed[i] / Math.sqrt(variances[i] + ownVariances[own + i]);
    }
  }

  return ({ paths, out, stream }, finish) => {
    for (let path = 0; path < paths; path++) {
      fillPath(out, path * horizon * width, stream(path));
      finish(out, path * horizon * width);
    }
  };
}

/** The diagonal of the path's own part of Q, by its recursion. */
function fillOwnVariances(
  { width, m, n, g, b, asymmetric }: Structure,
  x: Float64Array,
  out: Float64Array,
  row: number,
  step: number,
  variances: Float64Array,
  at: number,
): void {
  for (let i = 0; i < width; i++) {
    let variance = 0;
    for (let lag = 0; lag < n; lag++) variance += x[b + lag] * variances[at - (lag + 1) * width + i];
    for (let lag = 0; lag < m && lag < step; lag++) {
      const z = out[row - (lag + 1) * width + i];
      variance += (x[lag] * z + (asymmetric ? x[g + lag] * fall(z) : 0)) * z;
    }
    variances[at + i] = variance;
  }
}

/**
 * The weights in Q of z zᵀ and of its negative part, for each lag up to the one at which they become
 * negligible.
 */
function impulseWeights(
  { m, n, g, b, asymmetric }: Structure,
  x: Float64Array,
  horizon: number,
): { plain: Float64Array; negative: Float64Array } {
  const carried = x.subarray(b, b + n).reduce((sum, value) => sum + value, 0);
  const maxLags = m + n * Math.ceil(Math.log(NEGLIGIBLE) / Math.log(carried));
  const response = (first: number, present: boolean): Float64Array => {
    const weights = new Float64Array(Math.min(horizon - 1, maxLags));
    for (let lag = 0; present && lag < weights.length; lag++) {
      if (lag < m) weights[lag] = x[first + lag];
      for (let back = 1; back <= Math.min(n, lag); back++)
        weights[lag] += x[b + back - 1] * weights[lag - back];
    }
    return weights;
  };
  return { plain: response(0, true), negative: response(g, asymmetric) };
}

function sharedParts(
  recursion: CorrelationRecursion,
  width: number,
  steps: number,
): { factor: Float64Array; variances: Float64Array }[] {
  if (steps * rowStart(width) > MAX_FACTOR_VALUES) {
    throw new EsgError(
      'LIMIT_EXCEEDED',
      `dcc needs more than 2 GiB for ${width} assets at this horizon. Shorten the horizon, or use weekly data or correlation=constant.`,
    );
  }
  const zeros = new Float64Array(width);
  return Array.from({ length: steps }, () => {
    const { current } = recursion;
    const part = {
      factor: factorOf(current, width),
      variances: zeros.map((_, i) => current[rowStart(i) + i]),
    };
    recursion.advance(zeros, 0);
    return part;
  });
}
