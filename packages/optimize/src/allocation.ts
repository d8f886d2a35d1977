// Weights for one objective, and the frontier of risk against expected return.
import { EsgError, type Warned, type Warning } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import { requireInteger, requireKnownKeys, requireLevel, warned } from '@esg/core/internal';
import { feasibleRegion } from './conflicts.js';
import {
  type ByName,
  brokenLimits,
  type Constraints,
  type Problem,
  problemOf,
  requireWithinLimits,
  tradedTo,
  vectorOf,
} from './constraints.js';
import { ledoitWolf } from './ledoit-wolf.js';
import { atHorizon, checkedTable, dot, meansOf, type ScenarioMatrix, sum, type Table } from './matrix.js';
import { meanDrawdownOf, shortfallOf } from './measures.js';
import { equalContributions, parityError } from './solvers/equal-contributions.js';
import { type Highs, solverFailure } from './solvers/highs.js';
import { leastDrawdown } from './solvers/least-drawdown.js';
import { leastQuadratic } from './solvers/least-quadratic.js';
import { leastShortfall } from './solvers/least-shortfall.js';
import { amountsOf, cheapestLegs, requireBounded } from './solvers/region.js';

/**
 * What to optimise. `es` minimises the expected shortfall, and `drawdown` minimises the mean drawdown (iVaR).
 * `risk-parity` gives every asset an equal contribution to the expected shortfall.
 */
export type Objective = 'es' | 'drawdown' | 'risk-parity';

export interface Measure {
  /** Default `es`. */
  readonly objective?: Objective;
  /** The level of the expected shortfall. Default 0.95. */
  readonly level?: number;
}

export interface AllocationOptions extends Measure, Constraints {}

export interface Allocation extends Warned {
  readonly weights: ByName;
  /** The risk plus the cost of the trades. */
  readonly objective: number;
  /** The expected shortfall or the mean drawdown, as a share of the starting value. */
  readonly risk: number;
  readonly cost: number;
  /** The value bought plus the value sold, as a share of the starting value. It is 0 without `held`. */
  readonly turnover: number;
  /** The expected return over the horizon, before costs. */
  readonly expectedReturn: number;
  /** Each asset's contribution to the expected shortfall. It is null for the objective `drawdown`. */
  readonly contributions: ByName | null;
}

const OBJECTIVES: readonly Objective[] = ['es', 'drawdown', 'risk-parity'];
const BOUND_KEYS = ['minWeight', 'maxWeight', 'groups'];
const KEYS = [
  'objective',
  'level',
  ...BOUND_KEYS,
  'minReturn',
  'expectedReturns',
  'held',
  'cost',
  'maxTurnover',
];
/** Contributions count as equal within this share. */
const PARITY_TOLERANCE = 0.01;

interface Setting extends Required<Measure> {
  readonly table: Table;
}

function settingOf(matrix: ScenarioMatrix, { objective = 'es', level = 0.95 }: Measure): Setting {
  if (!OBJECTIVES.includes(objective))
    throw new EsgError(
      'INVALID_OPTION',
      `There is no objective ${quote(objective)}. Choose from ${quoteList(OBJECTIVES)}.`,
    );
  const table = checkedTable(matrix);
  return {
    objective,
    level: requireLevel(level),
    table: objective === 'drawdown' ? table : atHorizon(table),
  };
}

/** The expected shortfall or the mean drawdown of given weights. Use it to judge an optimum on fresh scenarios. */
export function riskOf(matrix: ScenarioMatrix, weights: ByName, measure: Measure = {}): number {
  const { table, objective, level } = settingOf(matrix, measure);
  const amounts = vectorOf(table.names, weights, 'weights');
  return objective === 'drawdown' ? meanDrawdownOf(table, amounts) : shortfallOf(table, amounts, level).es;
}

export function allocate(highs: Highs, matrix: ScenarioMatrix, options: AllocationOptions = {}): Allocation {
  requireKnownKeys('optimize', options, KEYS);
  const setting = settingOf(matrix, options);
  return solveAllocation(highs, setting, options, expectedReturnsOf(setting.table, options));
}

export function frontier(
  highs: Highs,
  matrix: ScenarioMatrix,
  points: number,
  options: AllocationOptions = {},
): Allocation[] {
  requireKnownKeys('frontier', options, KEYS);
  requireInteger('points', points, 2);
  const setting = settingOf(matrix, options);
  if (setting.objective === 'risk-parity')
    throw new EsgError(
      'INVALID_OPTION',
      'Equal contributions give one portfolio, so they have no frontier. Choose the objective es or drawdown.',
    );
  const means = expectedReturnsOf(setting.table, options);
  const safest = solveAllocation(highs, setting, options, means);
  const region = feasibleRegion(highs, problemOf(matrix.names, options, means));
  const scale = Math.max(...means.map(Math.abs)) || 1;
  const highestReturnLegs = cheapestLegs(
    highs,
    region,
    ({ column, sign }) => (-sign * means[column]) / scale,
  );
  if (!highestReturnLegs) throw solverFailure('the limits leave no room');
  // The last point is slightly inside the feasible region, so that rounding cannot put it outside.
  const maxReturn = dot(means, requireBounded(region, amountsOf(region, highestReturnLegs))) - 1e-10 * scale;
  const rise = (maxReturn - safest.expectedReturn) / (points - 1);
  return Array.from({ length: points }, (_, point) =>
    point === 0 || rise <= 0
      ? safest
      : solveAllocation(
          highs,
          setting,
          { ...options, minReturn: safest.expectedReturn + point * rise },
          means,
        ),
  );
}

export function minimumVariance(
  highs: Highs,
  matrix: Pick<ScenarioMatrix, 'names' | 'gains'>,
  constraints: Pick<Constraints, 'minWeight' | 'maxWeight' | 'groups'> = {},
): ByName {
  requireKnownKeys('minimumVariance', constraints, BOUND_KEYS);
  const { names, gains, width } = checkedTable({ names: matrix.names, gains: matrix.gains });
  const zeros = new Float64Array(width);
  const problem = problemOf(names, constraints, zeros);
  const weights = leastQuadratic(highs, feasibleRegion(highs, problem), ledoitWolf(gains, width), zeros);
  return byName(names, requireWithinLimits(problem, weights));
}

function expectedReturnsOf(table: Table, { expectedReturns }: Constraints): Float64Array {
  if (!expectedReturns) return meansOf(table);
  const missing = table.names.filter((name) => !Object.hasOwn(expectedReturns, name));
  if (missing.length > 0)
    throw new EsgError(
      'INVALID_OPTION',
      `The expected returns lack ${quoteList(missing)}. Give one for every asset.`,
    );
  return vectorOf(table.names, expectedReturns, 'expectedReturns');
}

function solveAllocation(
  highs: Highs,
  { table, objective, level }: Setting,
  constraints: Constraints,
  means: Float64Array,
): Allocation {
  const problem = problemOf(table.names, constraints, means);
  const region = feasibleRegion(highs, problem);
  const warnings: Warning[] = [];
  const found =
    objective === 'risk-parity'
      ? parityWithin(highs, table, problem, level, warnings)
      : objective === 'drawdown'
        ? leastDrawdown(highs, table, region)
        : leastShortfall(highs, table, region, level);
  const weights = requireWithinLimits(problem, requireBounded(region, found));
  const shortfall = objective === 'drawdown' ? null : shortfallOf(table, weights, level);
  const risk = shortfall?.es ?? meanDrawdownOf(table, weights);
  const traded = tradedTo(problem, weights);
  const cost = dot(problem.costs, traded);
  return {
    weights: byName(table.names, weights),
    objective: risk + cost,
    risk,
    cost,
    turnover: sum(traded),
    expectedReturn: dot(means, weights),
    contributions:
      shortfall &&
      byName(
        table.names,
        weights.map((weight, i) => weight * shortfall.slopes[i] + 0),
      ),
    ...warned(warnings),
  };
}

/**
 * Equal contributions determine the weights completely. If those break a limit, the nearest weights within
 * the limits are used.
 */
function parityWithin(
  highs: Highs,
  table: Table,
  problem: Problem,
  level: number,
  warnings: Warning[],
): Float64Array {
  const { width } = table;
  const even = equalContributions(table, level);
  const broken = brokenLimits(problem, even);
  // With this distance, all the weights that are not at a limit change in the same proportion.
  const distance = (): Float64Array =>
    new Float64Array(width * width).map((_, at) => (at % (width + 1) === 0 ? 1 / even[at % width] : 0));
  const weights =
    broken.length > 0 ? leastQuadratic(highs, feasibleRegion(highs, problem), distance(), even) : even;
  const { slopes } = shortfallOf(table, weights, level);
  const gap = parityError(weights.map((weight, i) => weight * slopes[i]));
  const differ = `Contributions differ from an equal share by up to ${(100 * gap).toFixed(1)}%`;
  if (broken.length > 0)
    warnings.push(
      warning(
        'PARITY_LIMITED',
        `Equal contributions would break ${broken.join(' and ')}, so these are the nearest weights within the limits. ${differ}.`,
      ),
    );
  else if (gap > PARITY_TOLERANCE)
    warnings.push(
      warning(
        'PARITY_INEXACT',
        `${differ}, because they jump when one scenario enters the tail. More scenarios make them more even.`,
      ),
    );
  return weights;
}

function byName(names: readonly string[], values: Float64Array): ByName {
  return Object.fromEntries(names.map((name, i) => [name, values[i]]));
}
