import { DEFAULT_SEED, EsgError, RandomStream } from '@esg/core';
import { variance } from '@esg/core/authoring';
import { requireInteger, requireKnownKeys } from '@esg/core/internal';
import { indices, shuffle } from '../draws.js';
import type { TestResult } from '../hypothesis/test-result.js';
import { requireValues, requireVarying } from '../sample.js';
import { addTime, leadLag } from './path.js';
import { normaliseSignature, signature } from './signature.js';

export interface SignatureTestOptions {
  /** The highest level of the signatures. The default is 4. */
  readonly depth?: number;
  /** Whether to add time as a coordinate. The default is false. */
  readonly time?: boolean;
  /** The number of permutations for the p-value. The default is 999. */
  readonly permutations?: number;
  readonly seed?: number;
}

/**
 * Tests that two sets of independent paths of one asset have the same distribution (Chevyrev and Oberhauser
 * 2022). Each path is a list of log returns, and all paths have the same length. The statistic is the
 * unbiased squared maximum mean discrepancy of the normalised lead-lag signatures, and the p-value comes from
 * permutations. Both sets are divided by the standard deviation of the real paths' total returns, so the
 * units do not matter.
 */
export function signatureTest(
  real: readonly ArrayLike<number>[],
  generated: readonly ArrayLike<number>[],
  options: SignatureTestOptions = {},
): TestResult {
  requireKnownKeys('signatureTest', options, ['depth', 'time', 'permutations', 'seed']);
  const { depth = 4, time = false, permutations = 999, seed = DEFAULT_SEED } = options;
  requireInteger('permutations', permutations, 19);
  if (real.length < 2 || generated.length < 2) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `The signature test needs at least two real and two generated paths; got ${real.length} real and ${generated.length} generated.`,
    );
  }
  const steps = real[0].length;
  const levels = [...real, ...generated].map((returns) => cumulate(returns, steps));
  const totals = levels.slice(0, real.length).map((level) => level[steps]);
  requireVarying("The scale of the real paths' totals", totals, 2);
  const scale = Math.sqrt(variance(totals, 1));
  const features = levels.map((level) => {
    const plain = leadLag({ dimension: 1, values: level.map((value) => value / scale) });
    const path = time ? addTime(plain) : plain;
    return normaliseSignature(signature(path, { depth }), { dimension: path.dimension });
  });

  const discrepancy = discrepancyOfSplits(features, real.length);
  const order = indices(features.length);
  const statistic = discrepancy(order);
  const random = new RandomStream(seed);
  let asLarge = 1;
  for (let i = 0; i < permutations; i++)
    if (discrepancy(shuffle(order, random, real.length)) >= statistic - 1e-12) asLarge++;
  return { statistic, pValue: asLarge / (permutations + 1) };
}

function cumulate(returns: ArrayLike<number>, steps: number): Float64Array {
  requireValues('A path of the signature test', returns, 1);
  if (returns.length !== steps) {
    throw new EsgError(
      'INVALID_DATA',
      `The signature test got paths of ${steps} and of ${returns.length} steps. Cut them to one length.`,
    );
  }
  const level = new Float64Array(steps + 1);
  for (let t = 0; t < steps; t++) level[t + 1] = level[t] + returns[t];
  return level;
}

/**
 * Returns a function that gives the squared MMD (Gretton and others 2012) between the first `m` features of a
 * permutation and the rest. The kernel is linear, so sums of features are enough and no Gram matrix is
 * needed.
 */
function discrepancyOfSplits(features: readonly Float64Array[], m: number): (order: Uint32Array) => number {
  const n = features.length - m;
  const width = features[0].length;
  // Each row ends with its squared norm, which the same loop then sums.
  const stride = width + 1;
  const table = new Float64Array(features.length * stride);
  features.forEach((feature, row) => {
    table.set(feature, row * stride);
    table[row * stride + width] = feature.reduce((sum, term) => sum + term * term, 0);
  });
  const sumRows = (order: Uint32Array, count: number, sums: Float64Array): Float64Array => {
    sums.fill(0);
    for (let i = 0; i < count; i++)
      for (let k = 0, at = order[i] * stride; k < stride; k++) sums[k] += table[at + k];
    return sums;
  };
  const all = sumRows(indices(m + n), m + n, new Float64Array(stride));
  const first = new Float64Array(stride);
  return (order) => {
    sumRows(order, m, first);
    let withinFirst = -first[width];
    let withinRest = first[width] - all[width];
    let between = 0;
    for (let k = 0; k < width; k++) {
      const rest = all[k] - first[k];
      withinFirst += first[k] * first[k];
      withinRest += rest * rest;
      between += first[k] * rest;
    }
    return withinFirst / (m * (m - 1)) + withinRest / (n * (n - 1)) - (2 * between) / (m * n);
  };
}
