import { findNonFinite, requireInteger, requireKnownKeys } from '../arguments.js';
import { EsgError, quote } from '../errors.js';
import { requireFactor } from './factor-schema.js';
import { type Factor, factorsField, isValidLevel, kindOf } from './factors.js';
import { isIsoDate } from './market-data.js';

/** Simulated paths of the risk factors. The set is plain data, so it can be sent to another thread. */
export interface ScenarioSet {
  readonly assets: readonly string[];
  readonly paths: number;
  readonly horizon: number;
  /** Decimal log returns, or a rate's differences, at `(path * horizon + step) * assets.length + asset`. */
  readonly returns: Float64Array;
  /** The probability of each path, summing to 1; null when all paths are equally likely. */
  readonly probabilities: Float64Array | null;
  /** The close of each asset, from which every path starts; null when only returns are known. */
  readonly lastPrices: Float64Array | null;
  /** One description per asset. It is left out when all assets are prices. */
  readonly factors?: readonly Factor[];
  /** The date of `lastPrices`, where known. */
  readonly asOf?: string;
  /**
   * Steps per year, where known. It is needed to shorten the maturities of bonds and options over the
   * horizon.
   */
  readonly stepsAYear?: number;
}

export interface ScenarioSetInput extends Pick<ScenarioSet, 'factors' | 'asOf' | 'stepsAYear'> {
  readonly assets: readonly string[];
  readonly horizon: number;
  /** Laid out as in {@link ScenarioSet}. It is kept, not copied. */
  readonly returns: Float64Array;
  readonly probabilities?: ArrayLike<number> | null;
  readonly lastPrices?: ArrayLike<number> | null;
}

/** Checks scenarios from any source and wraps them as a {@link ScenarioSet}. */
export function createScenarioSet(input: ScenarioSetInput): ScenarioSet {
  requireKnownKeys('createScenarioSet', input, [
    'assets',
    'paths',
    'horizon',
    'returns',
    'probabilities',
    'lastPrices',
    'factors',
    'asOf',
    'stepsAYear',
  ]);
  const { assets, returns } = input;
  const horizon = requireInteger('horizon', input.horizon, 1);
  const paths = returns.length / (horizon * assets.length);
  if (!Number.isInteger(paths) || paths < 1) {
    throw invalid(
      `${returns.length} returns do not make whole paths of ${horizon} steps and ${assets.length} assets.`,
    );
  }
  if (new Set(assets).size < assets.length)
    throw invalid('Two assets of the scenarios share a name. Rename one.');
  const bad = findNonFinite(returns);
  if (bad >= 0) {
    const row = Math.floor(bad / assets.length);
    throw invalid(
      `${quote(assets[bad % assets.length])} is ${returns[bad]} at step ${(row % horizon) + 1} of path ` +
        `${Math.floor(row / horizon) + 1}. Scenarios must be finite numbers.`,
    );
  }
  const described = checkedDescription(input);
  const lastPrices = input.lastPrices ? Float64Array.from(input.lastPrices) : null;
  if (
    lastPrices &&
    !(
      lastPrices.length === assets.length &&
      lastPrices.every((level, at) => isValidLevel(kindOf(input, at), level))
    )
  ) {
    throw invalid(`lastPrices needs one price above zero for each of the ${assets.length} assets.`);
  }
  const probabilities = input.probabilities ? checkedProbabilities(input.probabilities, paths) : null;
  return Object.freeze({ assets, paths, horizon, returns, probabilities, lastPrices, ...described });
}

function checkedDescription({ assets, factors, asOf, stepsAYear }: ScenarioSetInput): Partial<ScenarioSet> {
  if (factors && factors.length !== assets.length)
    throw invalid(`factors needs one entry for each of the ${assets.length} assets.`);
  if (asOf !== undefined && !isIsoDate(asOf))
    throw invalid(`asOf is ${quote(asOf)}. Write it as YYYY-MM-DD.`);
  if (stepsAYear !== undefined && !(stepsAYear > 0 && stepsAYear < Infinity))
    throw invalid(`stepsAYear is a number above zero, such as 252; got ${quote(stepsAYear)}.`);
  return {
    ...factorsField(factors?.map((factor, at) => requireFactor(assets[at], factor))),
    ...(asOf !== undefined && { asOf }),
    ...(stepsAYear !== undefined && { stepsAYear }),
  };
}

/**
 * Each path's log return over the whole horizon, at `path * assets.length + asset`. If `buffer` is given, the
 * sums are written to it. @internal
 */
export function horizonReturns(
  { assets, paths, horizon, returns }: ScenarioSet,
  buffer?: Float64Array,
): Float64Array {
  if (horizon === 1) return returns;
  const width = assets.length;
  const totals = buffer?.subarray(0, paths * width) ?? new Float64Array(paths * width);
  const size = horizon * width;
  for (let path = 0; path < paths; path++) {
    const start = path * size;
    const end = start + size;
    const to = path * width;
    let asset = 0;
    // Summing four assets at once takes half the time.
    for (; asset + 4 <= width; asset += 4) {
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      for (let at = start + asset; at < end; at += width) {
        a += returns[at];
        b += returns[at + 1];
        c += returns[at + 2];
        d += returns[at + 3];
      }
      totals[to + asset] = a;
      totals[to + asset + 1] = b;
      totals[to + asset + 2] = c;
      totals[to + asset + 3] = d;
    }
    for (; asset < width; asset++) {
      let total = 0;
      for (let at = start + asset; at < end; at += width) total += returns[at];
      totals[to + asset] = total;
    }
  }
  return totals;
}

export function checkedProbabilities(given: ArrayLike<number>, paths: number): Float64Array {
  const probabilities = Float64Array.from(given);
  if (probabilities.length !== paths || !probabilities.every((p) => p >= 0)) {
    throw invalid(`probabilities needs one number of at least 0 for each of the ${paths} paths.`);
  }
  const total = probabilities.reduce((sum, p) => sum + p, 0);
  // The tolerance allows for the rounding of a text file, and no more.
  if (!(Math.abs(total - 1) <= 1e-4))
    throw invalid(`The path probabilities sum to ${total}. Scale them to sum to 1.`);
  return Math.abs(total - 1) < 1e-12 ? probabilities : probabilities.map((p) => p / total);
}

function invalid(message: string): EsgError {
  return new EsgError('INVALID_DATA', message);
}
