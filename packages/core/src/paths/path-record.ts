// A few sums for each path and factor, from which a forecast's means and volatilities are told.
import type { ScenarioSet } from '../data/scenario-set.js';

/** The record stops at this many paths times factors, which is 16 MB a table. */
const MOST_CELLS = 2 ** 21;
/** The fewest steps over which one path's volatility is measured. */
const FEWEST_LATE_STEPS = 24;

/** Each table is at `path * factors + factor`. */
export interface PathSums {
  readonly horizon: number;
  /** One a path, summing to 1. */
  readonly weights: Float64Array;
  readonly totals: Float64Array;
  readonly squares: Float64Array;
  /** Null for paths that are too short to have a volatility of their own. */
  readonly ends: PathEnds | null;
}

export interface PathEnds {
  readonly firstSquares: Float64Array;
  readonly lateSquares: Float64Array;
  /** How many closing steps `lateSquares` covers: the last year, or more where a year has few. */
  readonly lateSteps: number;
}

export interface PathRecord {
  /** How many paths it takes; later ones are ignored. */
  readonly room: number;
  add(chunk: ScenarioSet): void;
  /** Adds equally likely paths by the joined tables of a record of theirs. */
  addTables(more: Float64Array): void;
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

/** The tables are kept in `joined`, end to end, where that is given. */
export function createPathRecord(
  paths: number,
  horizon: number,
  width: number,
  stepsAYear: number,
  joined?: Float64Array,
): PathRecord {
  const room = Math.min(paths, Math.ceil(MOST_CELLS / width));
  const lateSteps = lateStepsOf(horizon, stepsAYear);
  const weights = new Float64Array(room);
  const cells = room * width;
  const tables = Array.from(
    { length: countTables(horizon, stepsAYear) },
    (_, at) => joined?.subarray(at * cells, (at + 1) * cells) ?? new Float64Array(cells),
  );
  const [totals, squares, firstSquares, lateSquares = squares] = tables;
  const ends = firstSquares ? { firstSquares, lateSquares, lateSteps } : null;
  let filled = 0;

  return {
    room,
    addTables(more) {
      const size = more.length / tables.length;
      for (const [at, table] of tables.entries())
        table.set(more.subarray(at * size, (at + 1) * size), filled * width);
      weights.fill(1, filled, filled + size / width);
      filled += size / width;
    },
    add({ paths: count, returns, probabilities }) {
      const taken = Math.min(count, room - filled);
      const steps = { returns, horizon, width, paths: taken, firstCell: filled * width };
      for (let path = 0; path < taken; path++) weights[filled++] = probabilities ? probabilities[path] : 1;
      sumSteps(steps, 0, horizon, squares, totals);
      if (!ends) return;
      sumSteps(steps, 0, 1, ends.firstSquares);
      if (lateSteps < horizon) sumSteps(steps, horizon - lateSteps, horizon, ends.lateSquares);
    },
    sums() {
      const mass = weights.reduce((sum, weight) => sum + weight, 0);
      const shares = weights.map((weight) => weight / mass);
      return { horizon, weights: shares, totals, squares, ends };
    },
  };
}

interface Steps extends Pick<ScenarioSet, 'returns' | 'horizon' | 'paths'> {
  readonly width: number;
  readonly firstCell: number;
}

/** Sums each path's steps from `from` up to `to`, and their squares. */
function sumSteps(
  { returns, horizon, width, paths, firstCell }: Steps,
  from: number,
  to: number,
  squares: Float64Array,
  totals?: Float64Array,
): void {
  for (let path = 0, cell = firstCell; path < paths; path++) {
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
