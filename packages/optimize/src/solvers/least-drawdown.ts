// Minimises the mean drawdown. The linear program of Chekhlov, Uryasev and Zabarankin (2005) has a variable
// for every step of every path, so cutting planes (Kelley 1960) are used instead. They need only the weights
// and one variable for each group of paths. Each plane is taken at a point between the best weights so far
// and the program's solution (Ben-Ameur and Neto 2007), which keeps the planes near the optimum. The
// program's value is a lower bound, so the search ends with a proven optimality gap.
import { dot, gainsOf, rootMeanSquares, sum, type Table } from '../matrix.js';
import { addColumns, addRows, type Highs, type Model, solve, solverFailure, withProgram } from './highs.js';
import { addRegion, amountsOf, cheapestLegs, type Region } from './region.js';

/** The answer is within this share of the optimum. */
const GAP = 1e-7;
/** These only affect speed. With 8 to 32 groups, 50 assets on 1,000 paths take about 50 rounds. */
const GROUPS = 16;
const STEP = 0.2;
const ROUNDS_BETWEEN_PURGES = 10;
const MAX_ROUNDS = 20_000;

/** The region must not be empty. */
export function leastDrawdown(highs: Highs, table: Table, region: Region): Float64Array {
  const { legs, origin } = region;
  const groups = Math.min(GROUPS, table.scenarios);
  const scale = (10 * table.width) / (sum(rootMeanSquares(table)) || 1);
  const slopesAt = drawdownSlopes(table, groups);
  const costs = legs.map(({ cost }) => cost);
  const start = cheapestLegs(highs, region, () => 1);
  if (!start) throw solverFailure('the limits leave no room');

  return withProgram(highs, (program) => {
    addRegion(program, region, ({ cost }) => scale * cost);
    addColumns(
      program,
      Array.from({ length: groups }, () => ({ cost: 1, lower: 0, upper: Infinity })),
    );
    let best = { sizes: start, value: Infinity };
    let [trial, bound, step] = [start, -Infinity, STEP];
    for (let round = 1; round <= MAX_ROUNDS; round++) {
      const amounts = amountsOf(region, trial);
      const slopes = slopesAt(amounts);
      // A drawdown doubles when the amounts do, so each plane passes through zero.
      const value = scale * slopes.reduce((total, own) => total + dot(own, amounts), dot(costs, trial));
      if (value < best.value) best = { sizes: trial, value };
      addRows(
        program,
        slopes.map((own, group) => {
          const values = new Float64Array(legs.length + groups);
          for (const [k, { column, sign }] of legs.entries()) values[k] = -scale * sign * own[column];
          values[legs.length + group] = 1;
          return { lower: scale * dot(own, origin), upper: Infinity, values };
        }),
      );
      solve(highs, program);
      const reached = program.getObjectiveValue();
      if (best.value - reached <= GAP * best.value + 1e-9 * groups) return amountsOf(region, best.sizes);
      const hasRisen = reached > bound + 1e-12;
      // Where the planes no longer cut off the program's answer, the next ones are taken closer to it.
      step = hasRisen ? STEP : Math.min(1, 2 * step);
      bound = Math.max(bound, reached);
      const { colValue } = program.getSolution();
      trial = best.sizes.map((size, k) => size + step * (colValue[k] - size));
      if (hasRisen && round % ROUNDS_BETWEEN_PURGES === 0) dropSlackPlanes(highs, program, region);
    }
    throw solverFailure(`the drawdown did not converge in ${MAX_ROUNDS} rounds`);
  });
}

/** Old planes that do not bind only slow the solver down. */
function dropSlackPlanes(highs: Highs, program: Model, { rows, legs }: Region): void {
  const { rowStatus } = program.getBasis();
  const recent = rowStatus.length - 4 * Math.max(legs.length, 25);
  const indices = [...rowStatus.keys()].filter(
    (row) => row >= rows.length && row < recent && rowStatus[row] === highs.constants.basisStatus.basic,
  );
  if (indices.length > 0) program.deleteRows({ kind: 'set', indices });
}

/** For each group of paths, the gradient of its part of the mean drawdown with respect to the amounts. */
function drawdownSlopes(table: Table, groups: number): (amounts: Float64Array) => Float64Array[] {
  const { gains, width, steps, scenarios, probabilities } = table;
  const addRow = (slopes: Float64Array, row: number, weight: number): void => {
    for (let i = 0, at = row * width; i < width; i++) slopes[i] += weight * gains[at + i];
  };
  // A drawdown is the peak minus the value. The gradient of the value does not depend on the amounts, so it
  // is computed once.
  const ofValues = Array.from({ length: groups }, () => new Float64Array(width));
  for (let s = 0; s < scenarios; s++)
    for (let row = s * steps; row < (s + 1) * steps; row++)
      addRow(ofValues[s % groups], row, -probabilities[s] / steps);
  const values = new Float64Array(scenarios * steps);
  return (amounts) => {
    gainsOf(table, amounts, values);
    const slopes = ofValues.map((own) => own.slice());
    for (let s = 0; s < scenarios; s++) {
      const end = (s + 1) * steps;
      let peak = 0;
      let peakRow = -1;
      for (let row = s * steps; row <= end; row++) {
        if (row < end && values[row] <= peak) continue;
        if (peakRow >= 0) addRow(slopes[s % groups], peakRow, ((row - peakRow) * probabilities[s]) / steps);
        if (row < end) peak = values[row];
        peakRow = row;
      }
    }
    return slopes;
  };
}
