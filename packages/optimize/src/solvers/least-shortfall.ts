// Minimises the expected shortfall, by the dual of the linear program of Rockafellar and Uryasev (2000):
//
//   minimise    Σ q(s) gain(s, origin) + Σ room(k) δ(k) + the bounds of the sums, times their multipliers λ
//   subject to  Σ q(s) gain(s, k) + Σ λ(r) sum(r, k) - δ(k) ≤ cost(k)   for each leg k
//               Σ q(s) = 1,   0 ≤ q(s) ≤ p(s) / (1 - level),   δ ≥ 0
//
// The sizes of the legs are the multipliers of its rows. Few scenarios and few legs matter at the optimum, so the
// program starts with likely ones and adds those that its solution violates. The last solution is exact.
import { sortedOrder } from '@esg/core/internal';
import { gainsOf, rootMeanSquares, sum, type Table } from '../matrix.js';
import { shortfallOf } from '../measures.js';
import {
  addColumns,
  addRows,
  type Highs,
  type Line,
  type Model,
  solve,
  solverFailure,
  withProgram,
} from './highs.js';
import { amountsOf, cheapestLegs, type Region } from './region.js';

/**
 * A round adds scenarios with a total probability of about this many tails. It may add this many legs, or
 * more if the program is already large. Both only affect speed.
 */
const TAILS_PER_ROUND = 1.5;
const LEGS_PER_ROUND = 24;
const VIOLATION = 1e-9;

/** The table must have one step, and the region must not be empty. */
export function leastShortfall(highs: Highs, table: Table, region: Region, level: number): Float64Array {
  const { legs } = region;
  const sizes = rootMeanSquares(table);
  const scale = table.width / (sum(sizes) || 1);
  const inverse = sizes.map((size) => 1 / Math.max(size * scale, 1e-3) ** 2);
  const total = sum(inverse);
  const guess = sum(region.origin) > 0.5 ? region.origin : inverse.map((weight) => weight / total);
  const { slopes } = shortfallOf(table, guess, level);
  // With these legs the first program has a solution.
  const start = cheapestLegs(highs, region, ({ column, sign }) => 100 + scale * sign * slopes[column]);
  if (!start) throw solverFailure('the limits leave no room');
  const promising = [...legs.keys()].sort(
    (a, b) => legs[a].sign * slopes[legs[a].column] - legs[b].sign * slopes[legs[b].column],
  );

  return withProgram(highs, (program) => {
    const dual = new GrowingDual(program, table, region, level, scale);
    dual.addLegs(promising.filter((k, rank) => rank < LEGS_PER_ROUND || start[k] > 0));
    dual.addScenarios(dual.worstLeftOut(gainsOf(table, guess), Infinity));
    for (;;) {
      solve(highs, program);
      const { colValue, rowDual } = program.getSolution();
      const amounts = amountsOf(region, dual.legSizes(rowDual));
      const scenarios = dual.worstLeftOut(gainsOf(table, amounts), (rowDual[0] - VIOLATION) / scale);
      const wanted = dual.bestLeftOut(colValue);
      if (scenarios.length + wanted.length === 0) return amounts;
      dual.addLegs(wanted);
      dual.addScenarios(scenarios);
    }
  });
}

/** The program's first row is the sum of q, and its first columns are the multipliers of the region's sums. */
class GrowingDual {
  private readonly legs: number[] = [];
  private readonly scenarios: number[] = [];
  private readonly columnOfScenario: number[] = [];
  private readonly hasScenario: Uint8Array;
  private readonly sums: Float64Array[] = [];
  private readonly atOrigin: Float64Array;

  constructor(
    private readonly program: Model,
    private readonly table: Table,
    private readonly region: Region,
    private readonly level: number,
    private readonly scale: number,
  ) {
    this.hasScenario = new Uint8Array(table.scenarios);
    this.atOrigin = gainsOf(table, region.origin);
    addRows(program, [{ lower: 1, upper: 1 }]);
    const multipliers = region.rows.map(({ lower, upper, values }): Line => {
      this.sums.push(values);
      return {
        cost: -(lower > -Infinity ? lower : upper),
        lower: upper < Infinity ? -Infinity : 0,
        upper: lower > -Infinity ? Infinity : 0,
      };
    });
    addColumns(program, multipliers);
  }

  addLegs(added: readonly number[]): void {
    const { program, table, region, scale, sums, scenarios } = this;
    const indices = [...sums.keys(), ...this.columnOfScenario];
    const rows = added.map((k): Line => {
      const { column, sign, cost } = region.legs[k];
      const values = new Float64Array(indices.length);
      for (let r = 0; r < sums.length; r++) values[r] = sums[r][k];
      for (let i = 0; i < scenarios.length; i++)
        values[sums.length + i] = scale * sign * table.gains[scenarios[i] * table.width + column];
      return { lower: -Infinity, upper: scale * cost, indices, values };
    });
    addRows(program, rows);
    const firstRow = 1 + this.legs.length;
    addColumns(
      program,
      added.map((k, i) => ({
        cost: region.legs[k].room,
        lower: 0,
        upper: Infinity,
        indices: [firstRow + i],
        values: [-1],
      })),
    );
    this.legs.push(...added);
  }

  addScenarios(added: readonly number[]): void {
    const { program, table, region, scale, legs } = this;
    const first = program.getDimensions().numCols;
    const columns = added.map((s, i): Line => {
      const values = new Array<number>(legs.length + 1).fill(1);
      for (let at = 0; at < legs.length; at++) {
        const { column, sign } = region.legs[legs[at]];
        values[at + 1] = scale * sign * table.gains[s * table.width + column];
      }
      this.hasScenario[s] = 1;
      this.scenarios.push(s);
      this.columnOfScenario.push(first + i);
      return {
        cost: scale * this.atOrigin[s],
        lower: 0,
        upper: table.probabilities[s] / (1 - this.level),
        values,
      };
    });
    addColumns(program, columns);
  }

  legSizes(rowDual: Float64Array): Float64Array {
    const sizes = new Float64Array(this.region.legs.length);
    for (const [at, k] of this.legs.entries()) sizes[k] = -rowDual[at + 1];
    return sizes;
  }

  /** The worst scenarios outside the program whose gain is under `threshold`. */
  worstLeftOut(gains: Float64Array, threshold: number): number[] {
    const found: number[] = [];
    let room = TAILS_PER_ROUND * (1 - this.level);
    for (const s of sortedOrder(gains)) {
      if (gains[s] >= threshold || room <= 0) break;
      if (this.hasScenario[s] || this.table.probabilities[s] === 0) continue;
      found.push(s);
      room -= this.table.probabilities[s];
    }
    return found;
  }

  /** The legs outside the program that would lower the objective most. */
  bestLeftOut(colValue: Float64Array): number[] {
    const { table, region, scale, sums } = this;
    const tailGains = new Float64Array(table.width);
    for (const [i, s] of this.scenarios.entries()) {
      const q = colValue[this.columnOfScenario[i]];
      if (q > 0) for (let j = 0; j < table.width; j++) tailGains[j] += q * table.gains[s * table.width + j];
    }
    const benefits = region.legs.map(({ column, sign, cost }, k) =>
      sums.reduce(
        (total, values, r) => total + colValue[r] * values[k],
        scale * (sign * tailGains[column] - cost),
      ),
    );
    const taken = new Set(this.legs);
    return [...benefits.keys()]
      .filter((k) => benefits[k] > VIOLATION && !taken.has(k))
      .sort((a, b) => benefits[b] - benefits[a])
      .slice(0, Math.max(LEGS_PER_ROUND, taken.size >> 1));
  }
}
