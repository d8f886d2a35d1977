// Scenario reduction: a few weighted paths that represent a large simulation.
import { requireInteger } from '../arguments.js';
import { scenariosOf } from '../data/market-state.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import { column } from '../data/select.js';
import { EsgError } from '../errors.js';
import { simulateInChunks } from '../model/chunks.js';
import type { FittedModel, SimulateOptions } from '../model/contract.js';
import { mean, variance } from '../numerics/moments.js';
import { sortedCopy } from '../numerics/sort.js';
import { headlineFactors } from './by-year.js';

export interface Representatives {
  readonly scenarios: ScenarioSet;
  /** The indices of the chosen paths in the full run, counted from 0. */
  readonly indices: readonly number[];
  /**
   * The largest difference in probability between the set and the full run, at the 5th, 25th, 50th, 75th and 95th
   * percentiles of the headline factors on the dates that were matched.
   */
  readonly largestGap: number;
}

/** The dates that are matched, as shares of the horizon. */
const DATES = [1 / 30, 1 / 6, 1 / 3, 2 / 3, 1];
const SHARES = [0.05, 0.25, 0.5, 0.75, 0.95];
const SWEEPS = 4;
const MOST_PATHS = 200_000;

/**
 * Picks `count` paths that represent a whole run. The run is split into groups of similar paths, which are
 * smaller in the tails. Each group supplies one path, with the group's probability. The paths are chosen to
 * match the run's means, variances and percentiles of the headline factors on five dates.
 */
export function pickRepresentatives(
  fitted: FittedModel,
  options: SimulateOptions,
  count: number,
): Representatives {
  const { paths, horizon, firstPath = 0 } = options;
  if (requireInteger('count', count, 1) > paths || paths > MOST_PATHS)
    throw new EsgError(
      'INVALID_OPTION',
      `A representative set of ${count} is picked from ${count} to ${MOST_PATHS} paths; got ${paths}. Change \`paths\`.`,
    );
  const features = featuresOf(fitted, options);
  const groups = splitIntoGroups(features, paths, count);
  const probabilities = Float64Array.from(groups, (group) => group.length / paths);
  const indices = chooseMembers(features, groups, probabilities);
  const size = horizon * fitted.assets.length;
  const returns = new Float64Array(indices.length * size);
  for (const [k, index] of indices.entries())
    returns.set(fitted.simulate({ ...options, paths: 1, firstPath: firstPath + index }).returns, k * size);
  const gaps = features.flatMap(({ values, cuts, below }) =>
    cuts.map((cut, c) =>
      Math.abs(
        indices.reduce((sum, index, k) => sum + (values[index] <= cut ? probabilities[k] : 0), -below[c]),
      ),
    ),
  );
  return {
    scenarios: { ...scenariosOf(fitted, horizon, returns), probabilities },
    indices,
    largestGap: Math.max(0, ...gaps),
  };
}

/** One factor on one date, over all paths, with mean 0 and variance 1. `below` is the share at or under each cut. */
interface Feature {
  readonly values: Float64Array;
  readonly cuts: readonly number[];
  readonly below: readonly number[];
}

function featuresOf(fitted: FittedModel, options: SimulateOptions): Feature[] {
  const { paths, horizon } = options;
  const width = fitted.assets.length;
  const ends = [...new Set(DATES.map((share) => Math.ceil(share * horizon - 1e-9)))];
  const factors = headlineFactors(fitted);
  const size = ends.length * factors.length;
  const table = new Float64Array(paths * size);
  let at = 0;
  for (const { paths: drawn, returns } of simulateInChunks(fitted, options)) {
    for (let path = 0; path < drawn; path++) {
      for (const factor of factors) {
        let [total, step] = [0, 0];
        for (const end of ends) {
          for (; step < end; step++) total += returns[(path * horizon + step) * width + factor];
          table[at++] = total;
        }
      }
    }
  }
  return Array.from({ length: size }, (_, k) => {
    const raw = column(table, size, k);
    const [centre, sd] = [mean(raw), Math.sqrt(variance(raw)) || 1];
    const values = raw.map((value) => (value - centre) / sd);
    const sorted = sortedCopy(values);
    const cuts = SHARES.map((share) => sorted[Math.floor(share * paths)]);
    return {
      values,
      cuts,
      below: cuts.map((cut) => (sorted.findLastIndex((value) => value <= cut) + 1) / paths),
    };
  });
}

/**
 * Repeatedly splits the group with the largest sum of squares, at the mean of its most variable feature,
 * until there are `count` groups.
 */
function splitIntoGroups(features: readonly Feature[], paths: number, count: number): number[][] {
  const describe = (members: number[]): { members: number[]; scatter: number; widest: Float64Array } => {
    const scatters = features.map(
      ({ values }) => members.length * variance(members.map((path) => values[path])),
    );
    const widest = features[scatters.indexOf(Math.max(...scatters))].values;
    return { members, widest, scatter: scatters.reduce((sum, one) => sum + one) };
  };
  const groups = [describe(Array.from({ length: paths }, (_, path) => path))];
  while (groups.length < count) {
    const at = groups.reduce((worst, { scatter }, k) => (scatter > groups[worst].scatter ? k : worst), 0);
    const { members, widest } = groups[at];
    const middle = mean(members.map((path) => widest[path]));
    const halves = [true, false].map((isLow) => members.filter((path) => widest[path] <= middle === isLow));
    // The split fails if all paths of the group are identical, as in a model with few outcomes.
    if (halves.some((half) => half.length === 0)) break;
    groups.splice(at, 1, ...halves.map(describe));
  }
  return groups.map(({ members }) => members);
}

/**
 * Coordinate descent: each group in turn gets the member that minimises the squared error of the statistics.
 */
function chooseMembers(
  features: readonly Feature[],
  groups: readonly number[][],
  probabilities: Float64Array,
): number[] {
  const statistics = new Float64Array(features.length * (2 + SHARES.length));
  const errors = new Float64Array(statistics.length);
  /** A path's statistics, each of which has mean 0 and about variance 1 over the run. */
  const statisticsOf = (path: number): Float64Array => {
    let at = 0;
    for (const { values, cuts, below } of features) {
      const value = values[path];
      statistics[at++] = value;
      statistics[at++] = (value * value - 1) / Math.SQRT2;
      for (let c = 0; c < cuts.length; c++)
        statistics[at++] = ((value <= cuts[c] ? 1 : 0) - below[c]) / Math.sqrt(SHARES[c] * (1 - SHARES[c]));
    }
    return statistics;
  };
  const shift = (path: number, weight: number): void => {
    for (const [at, statistic] of statisticsOf(path).entries()) errors[at] += weight * statistic;
  };
  const chosen = groups.map(([first]) => first);
  for (const [k, path] of chosen.entries()) shift(path, probabilities[k]);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    groups.forEach((members, k) => {
      shift(chosen[k], -probabilities[k]);
      let least = Infinity;
      for (const path of members) {
        statisticsOf(path);
        let loss = 0;
        for (let at = 0; at < statistics.length; at++)
          loss += (errors[at] + probabilities[k] * statistics[at]) ** 2;
        if (loss < least) [least, chosen[k]] = [loss, path];
      }
      shift(chosen[k], probabilities[k]);
    });
  }
  return chosen;
}
