import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { findNonFinite } from '@esg/core/internal';

/**
 * Scenarios as plain numbers, from any model or file. The optimiser uses them as given, including their
 * means.
 */
export interface ScenarioMatrix {
  /** The name of each column. */
  readonly names: readonly string[];
  /**
   * The gain of one unit of each column since the start, indexed by `(scenario * steps + step) * names.length
   * + column`. For weights this is the simple return, and for a hedge it is an amount of money.
   */
  readonly gains: Float64Array;
  /**
   * The number of steps in a path. The drawdown uses all of them, and the expected shortfall only the last.
   * Default 1.
   */
  readonly steps?: number;
  /** The probability of each scenario. They must sum to 1. By default all scenarios are equally likely. */
  readonly probabilities?: ArrayLike<number> | null;
}

/** A matrix that has passed its checks. */
export interface Table {
  readonly names: readonly string[];
  readonly gains: Float64Array;
  readonly width: number;
  readonly steps: number;
  readonly scenarios: number;
  readonly probabilities: Float64Array;
}

export function checkedTable({ names, gains, steps = 1, probabilities: given }: ScenarioMatrix): Table {
  const width = names.length;
  const scenarios = gains.length / (width * steps);
  if (!(Number.isInteger(steps) && Number.isInteger(scenarios) && steps >= 1 && scenarios >= 1))
    throw invalid(
      `${gains.length} gains do not make whole scenarios of ${steps} steps and ${width} columns. Give at least one scenario.`,
    );
  const twice = names.find((name, at) => names.indexOf(name) < at);
  if (twice !== undefined) throw invalid(`Two columns are named ${quote(twice)}. Rename one.`);
  const bad = findNonFinite(gains);
  if (bad >= 0)
    throw invalid(
      `${quote(names[bad % width])} is ${gains[bad]} in scenario ${Math.floor(bad / (width * steps)) + 1}. Give finite numbers.`,
    );
  const raw = given ? Float64Array.from(given) : new Float64Array(scenarios).fill(1 / scenarios);
  const total = sum(raw);
  if (!(raw.length === scenarios && raw.every((p) => p >= 0) && Math.abs(total - 1) <= 1e-4))
    throw invalid(
      `Give ${scenarios} probabilities, one for each scenario, that are at least 0 and sum to 1.`,
    );
  return {
    names,
    gains: gains instanceof Float64Array ? gains : Float64Array.from(gains),
    width,
    steps,
    scenarios,
    probabilities: raw.map((p) => p / total),
  };
}

/** The same scenarios with only their last step. */
export function atHorizon(table: Table): Table {
  const { gains, width, steps, scenarios } = table;
  if (steps === 1) return table;
  const last = new Float64Array(scenarios * width);
  for (let s = 0; s < scenarios; s++) {
    const end = (s + 1) * steps * width;
    last.set(gains.subarray(end - width, end), s * width);
  }
  return { ...table, gains: last, steps: 1 };
}

/** The gain of a portfolio in every row. Most optima hold few assets, so only those are read. */
export function gainsOf({ gains, width }: Table, amounts: Float64Array, out?: Float64Array): Float64Array {
  const totals = out ?? new Float64Array(gains.length / width);
  const held = Int32Array.from(amounts.keys()).filter((column) => amounts[column] !== 0);
  const sizes = Float64Array.from(held, (column) => amounts[column]);
  for (let row = 0, at = 0; row < totals.length; row++, at += width) {
    let total = 0;
    for (let i = 0; i < held.length; i++) total += sizes[i] * gains[at + held[i]];
    totals[row] = total;
  }
  return totals;
}

/** Each column's mean gain at the horizon. */
export function meansOf({ gains, width, steps, scenarios, probabilities }: Table): Float64Array {
  const means = new Float64Array(width);
  for (let s = 0; s < scenarios; s++) {
    const at = ((s + 1) * steps - 1) * width;
    for (let i = 0; i < width; i++) means[i] += probabilities[s] * gains[at + i];
  }
  return means;
}

/** Each column's root mean square at the horizon. */
export function rootMeanSquares({ gains, width, steps, scenarios, probabilities }: Table): Float64Array {
  const squares = new Float64Array(width);
  for (let s = 0; s < scenarios; s++) {
    const at = ((s + 1) * steps - 1) * width;
    for (let i = 0; i < width; i++) squares[i] += probabilities[s] * gains[at + i] * gains[at + i];
  }
  return squares.map(Math.sqrt);
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

function invalid(message: string): EsgError {
  return new EsgError('INVALID_DATA', message);
}
