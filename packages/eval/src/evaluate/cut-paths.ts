// Cuts and joins paths, because real and generated returns can only be compared over periods of the same
// length.
import { createScenarioSet, type MarketData, type RandomStream, type ScenarioSet } from '@esg/core';
import { column } from '@esg/core/authoring';
import { drawIndices } from '../draws.js';
import { effectiveSize, isConstant } from '../sample.js';

/**
 * Keeps the named assets, and the paths whose probability is above 0. Equal probabilities are replaced by
 * null.
 */
export function possiblePaths(scenarios: ScenarioSet, assets: readonly string[]): ScenarioSet {
  const all = Array.from({ length: scenarios.paths }, (_, path) => path);
  const possible = all.filter((path) => scenarios.probabilities?.[path] !== 0);
  const left = scenarios.probabilities?.filter((probability) => probability > 0);
  const probabilities = left && !isConstant(left) ? left : null;
  const isWhole =
    possible.length === all.length &&
    assets.length === scenarios.assets.length &&
    assets.every((name, i) => name === scenarios.assets[i]);
  if (isWhole) return { ...scenarios, probabilities };
  const { horizon } = scenarios;
  const columns = assets.map((name) => scenarios.assets.indexOf(name));
  const returns = new Float64Array(possible.length * horizon * assets.length);
  let at = 0;
  for (const path of possible)
    for (let row = path * horizon; row < (path + 1) * horizon; row++)
      for (const index of columns) returns[at++] = scenarios.returns[row * scenarios.assets.length + index];
  return createScenarioSet({ assets, horizon, returns, probabilities });
}

/**
 * Cuts every path into paths of `length` steps, which share its probability. Any remaining steps at its end
 * are dropped.
 */
export function cutPaths(scenarios: ScenarioSet, length: number): ScenarioSet {
  const { assets, paths, horizon } = scenarios;
  const each = Math.floor(horizon / length);
  const kept = each * length * assets.length;
  let { returns } = scenarios;
  if (each * length < horizon) {
    returns = new Float64Array(paths * kept);
    for (let path = 0; path < paths; path++)
      returns.set(pathReturns(scenarios, path).subarray(0, kept), path * kept);
  }
  const given = scenarios.probabilities;
  const probabilities =
    given && new Float64Array(paths * each).map((_, i) => given[Math.floor(i / each)] / each);
  return { assets, paths: paths * each, horizon: length, returns, probabilities, lastPrices: null };
}

/** The latest rows, cut into windows that do not overlap. */
export function cutSample({ assets, rows, returns }: MarketData, length: number): ScenarioSet {
  return createScenarioSet({
    assets,
    horizon: length,
    returns: returns.subarray((rows % length) * assets.length),
  });
}

/**
 * Makes series of `length` steps. Long paths are cut. Short paths are drawn by their probabilities and joined
 * in random order.
 */
export function seriesOfLength(scenarios: ScenarioSet, length: number, random: RandomStream): ScenarioSet {
  const { assets, paths, horizon, probabilities } = scenarios;
  if (horizon >= length) return cutPaths(scenarios, length);
  const returns = new Float64Array(scenarios.returns.length);
  drawIndices(paths, probabilities, paths, random).forEach((path, i) => {
    returns.set(pathReturns(scenarios, path), i * horizon * assets.length);
  });
  const steps = paths * horizon;
  const joined = { assets, paths: 1, horizon: steps, returns, probabilities: null, lastPrices: null };
  return cutPaths(joined, Math.min(length, steps));
}

/**
 * Draws an equally weighted sample of up to `most` paths. It has no more paths than the effective sample
 * size, rounded up, because the tests assume independent paths.
 */
export function drawPaths(scenarios: ScenarioSet, most: number, random: RandomStream): Float64Array[] {
  const { paths, probabilities } = scenarios;
  const count = Math.min(most, Math.ceil(effectivePaths(scenarios)), paths);
  return Array.from(drawIndices(paths, probabilities, count, random), (path) => pathReturns(scenarios, path));
}

export function effectivePaths({ paths, probabilities }: ScenarioSet): number {
  return probabilities ? effectiveSize(probabilities) : paths;
}

/** One path, indexed by `step * assets + asset`. It shares its memory with the scenario set. */
export function pathReturns({ assets, horizon, returns }: ScenarioSet, path: number): Float64Array {
  const size = horizon * assets.length;
  return returns.subarray(path * size, (path + 1) * size);
}

export function singleAsset(scenarios: ScenarioSet, asset: number): ScenarioSet {
  const { assets, returns } = scenarios;
  return {
    ...scenarios,
    assets: [assets[asset]],
    returns: column(returns, assets.length, asset),
    lastPrices: null,
  };
}
