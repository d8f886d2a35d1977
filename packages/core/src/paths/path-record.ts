// Sums of changes and squared changes for each path and factor, from which a forecast's means and
// volatilities are estimated.
import type { ScenarioSet } from '../data/scenario-set.js';

/** The limit on paths times factors in a record, which makes 16 MB per table. */
const MOST_CELLS = 2 ** 21;
/** Paths are summed in blocks of about this many paths times factors. */
const BLOCK_CELLS = 2 ** 15;
/** The fewest steps over which one path's volatility is measured. */
const FEWEST_LATE_STEPS = 24;

/** Each table is at `path * factors + factor`. */
export interface PathSums {
  readonly horizon: number;
  /** The weight of each path, summing to 1. */
  readonly weights: Float64Array;
  readonly totals: Float64Array;
  /** For each factor, the mean over paths of its sum of squared changes. */
  readonly meanSquares: Float64Array;
  /** Null if the paths are too short to estimate a volatility for each one. */
  readonly ends: PathEnds | null;
}

export interface PathEnds {
  readonly firstSquares: Float64Array;
  readonly lateSquares: Float64Array;
  /** The number of final steps that `lateSquares` covers: the last year, or more if a year has few steps. */
  readonly lateSteps: number;
}

export interface PathRecord {
  /** The number of paths that the record holds. Later paths are ignored. */
  readonly capacity: number;
  add(chunk: ScenarioSet): void;
  /** Adds paths from the tables that `writeTables` produced. */
  addTables(joined: Float64Array, probabilities?: Float64Array): void;
  sums(): PathSums;
}

function lateStepsOf(horizon: number, stepsAYear: number): number {
  return Math.min(horizon, Math.max(FEWEST_LATE_STEPS, Math.round(stepsAYear)));
}

/** How many distinct tables a record of such paths has. */
export function countTables(horizon: number, stepsAYear: number): number {
  if (horizon < FEWEST_LATE_STEPS) return 2;
  return lateStepsOf(horizon, stepsAYear) === horizon ? 3 : 4;
}

type Paths = Pick<ScenarioSet, 'returns' | 'horizon' | 'paths'>;

function split(joined: Float64Array, count: number): Float64Array[] {
  const cells = joined.length / count;
  return Array.from({ length: count }, (_, at) => joined.subarray(at * cells, (at + 1) * cells));
}

/** Fills `joined` with the tables of the first `paths` paths, end to end. */
export function writeTables(paths: Paths, width: number, stepsAYear: number, joined: Float64Array): void {
  const { horizon } = paths;
  const [totals, squares, firstSquares, lateSquares] = split(joined, countTables(horizon, stepsAYear));
  sumSteps(paths, width, [0, horizon], squares, totals);
  if (firstSquares) sumSteps(paths, width, [0, 1], firstSquares);
  if (lateSquares) sumSteps(paths, width, [horizon - lateStepsOf(horizon, stepsAYear), horizon], lateSquares);
}

export function createPathRecord(
  paths: number,
  horizon: number,
  width: number,
  stepsAYear: number,
): PathRecord {
  const capacity = Math.min(paths, Math.ceil(MOST_CELLS / width));
  const count = countTables(horizon, stepsAYear);
  const table = (): Float64Array => new Float64Array(capacity * width);
  const [weights, totals, summedSquares] = [new Float64Array(capacity), table(), new Float64Array(width)];
  const ends =
    horizon < FEWEST_LATE_STEPS
      ? null
      : { firstSquares: table(), lateSquares: table(), lateSteps: lateStepsOf(horizon, stepsAYear) };
  const blockPaths = Math.min(capacity, Math.ceil(BLOCK_CELLS / width));
  let block: Float64Array | undefined;
  let filled = 0;

  function addTables(joined: Float64Array, probabilities?: Float64Array): void {
    const [own, squares, firstSquares, lateSquares = squares] = split(joined, count);
    totals.set(own, filled * width);
    ends?.firstSquares.set(firstSquares, filled * width);
    ends?.lateSquares.set(lateSquares, filled * width);
    for (let path = 0, at = 0; at < squares.length; path++) {
      const weight = probabilities ? probabilities[path] : 1;
      weights[filled++] = weight;
      for (let factor = 0; factor < width; factor++) summedSquares[factor] += weight * squares[at++];
    }
  }

  return {
    capacity,
    addTables,
    add({ paths: given, returns, probabilities }) {
      block ??= new Float64Array(count * blockPaths * width);
      for (let first = 0; first < given && filled < capacity; first += blockPaths) {
        const taken = Math.min(blockPaths, given - first, capacity - filled);
        const joined = block.subarray(0, count * taken * width);
        writeTables(
          { returns: returns.subarray(first * horizon * width), horizon, paths: taken },
          width,
          stepsAYear,
          joined,
        );
        addTables(joined, probabilities?.subarray(first));
      }
    },
    sums() {
      const mass = weights.reduce((sum, weight) => sum + weight, 0);
      const shares = weights.map((weight) => weight / mass);
      return { horizon, weights: shares, totals, meanSquares: summedSquares.map((sum) => sum / mass), ends };
    },
  };
}

/** Sums each path's steps from `from` up to `to`, and their squares. */
function sumSteps(
  { returns, horizon, paths }: Paths,
  width: number,
  [from, to]: [number, number],
  squares: Float64Array,
  totals?: Float64Array,
): void {
  for (let path = 0, cell = 0; path < paths; path++) {
    const start = (path * horizon + from) * width;
    const end = (path * horizon + to) * width;
    for (let factor = 0; factor < width; factor++, cell++) {
      let total = 0;
      let square = 0;
      for (let at = start + factor; at < end; at += width) {
        const change = returns[at];
        total += change;
        square += change * change;
      }
      squares[cell] = square;
      if (totals) totals[cell] = total;
    }
  }
}

export function weightedMean(values: Float64Array, weights: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += weights[i] * values[i];
  return sum;
}
