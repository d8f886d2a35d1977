// Finds the amounts of candidate instruments that minimise a book's expected shortfall.
import { EsgError, type Warned, type Warning } from '@esg/core';
import { quoteList, warning } from '@esg/core/authoring';
import { requireKnownKeys, requireLevel, warned } from '@esg/core/internal';
import { feasibleRegion } from './conflicts.js';
import {
  type ByName,
  boundsOf,
  type Limit,
  type Problem,
  requireWithinLimits,
  vectorOf,
} from './constraints.js';
import {
  atHorizon,
  checkedTable,
  dot,
  rootMeanSquares,
  type ScenarioMatrix,
  sum,
  type Table,
} from './matrix.js';
import { shortfallOf } from './measures.js';
import type { Highs } from './solvers/highs.js';
import { leastShortfall } from './solvers/least-shortfall.js';
import { type Region, requireBounded } from './solvers/region.js';

export interface HedgeOptions {
  /** The level of the expected shortfall. Default 0.95. */
  readonly level?: number;
  /** Bounds on the units of each candidate. By default any number may be bought or sold. */
  readonly minWeight?: number | ByName;
  readonly maxWeight?: number | ByName;
  /** The cost of buying or selling one unit, in money. It is added to the expected shortfall. */
  readonly cost?: number | ByName;
}

export interface Hedge extends Warned {
  /** The units of each candidate to buy, or to sell if negative. */
  readonly units: ByName;
  /** The expected shortfall of the book alone. */
  readonly before: number;
  /** The expected shortfall of the book with the hedge, before the hedge's cost. */
  readonly after: number;
  readonly cost: number;
}

/**
 * A tiny cost per unit of risk traded, relative to the book's risk. Of two equally good hedges, it selects
 * the smaller.
 */
const TIE_BREAK = 1e-8;
/**
 * The hedge gets a warning if the risks of its positions add up to more than this many times the book's,
 * because they then mostly offset each other.
 */
const MAX_GROSS_RISK = 5;

export function hedge(
  highs: Highs,
  book: ArrayLike<number>,
  candidates: ScenarioMatrix,
  options: HedgeOptions = {},
): Hedge {
  requireKnownKeys('hedge', options, ['level', 'minWeight', 'maxWeight', 'cost']);
  const level = requireLevel(options.level ?? 0.95);
  const own = atHorizon(checkedTable(candidates));
  const { names, width } = own;
  const costs = vectorOf(names, options.cost ?? 0, 'cost');
  if (costs.some((cost) => cost < 0))
    throw new EsgError('INVALID_OPTION', '`cost` cannot be negative. Give 0 or more.');
  const limits: Limit[] = [
    ...boundsOf(names, 'minWeight', options.minWeight),
    ...boundsOf(names, 'maxWeight', options.maxWeight),
  ];
  const problem: Problem = { limits, budget: null, held: new Float64Array(width), costs };
  feasibleRegion(highs, problem);

  // Units such as a contract and one unit of notional differ by orders of magnitude, so every column is
  // scaled to the size of the book.
  const table = withBook(own, book);
  const sizes = rootMeanSquares(table);
  const bookSize = sizes[width] || 1;
  const isIdle = (i: number): boolean => sizes[i] <= 1e-14 * bookSize;
  const unit = sizes.map((size, i) => (isIdle(i) ? 1 : bookSize / size));
  const scaled = { ...table, gains: table.gains.map((gain, at) => gain * unit[at % table.width]) };
  const region = scaledRegion(highs, problem, unit, TIE_BREAK * bookSize);
  const found = requireBounded(region, leastShortfall(highs, scaled, region, level));
  const amounts = found.map((amount, i) => amount * unit[i]);
  const units = requireWithinLimits(problem, amounts.subarray(0, width));

  const warnings: Warning[] = [];
  const idle = names.filter((_, i) => isIdle(i));
  if (idle.length > 0)
    warnings.push(
      warning('HEDGE_IDLE', `No scenario moves ${quoteList(idle)}, so no amount of it can hedge the book.`),
    );
  const gross = sum(found.subarray(0, width).map(Math.abs));
  if (gross > MAX_GROSS_RISK)
    warnings.push(
      warning(
        'HEDGES_OFFSET',
        `The hedges together are ${gross.toFixed(0)} times as risky as the book, and mostly cancel each other. That holds only if their correlations in the scenarios are right. Give a \`cost\`, or fewer candidates.`,
      ),
    );
  return {
    units: Object.fromEntries(names.map((name, i) => [name, units[i]])),
    before: shortfallOf(
      table,
      amounts.map((_, i) => Number(i === width)),
      level,
    ).es,
    after: shortfallOf(table, amounts, level).es,
    cost: dot(costs, units.map(Math.abs)),
    ...warned(warnings),
  };
}

/** Appends the book's P&L as the last column. */
function withBook(table: Table, book: ArrayLike<number>): Table {
  const { scenarios, width } = table;
  if (book.length !== scenarios || !Array.from(book).every(Number.isFinite))
    throw new EsgError(
      'INVALID_DATA',
      `The book needs one finite P&L for each of the ${scenarios} scenarios.`,
    );
  const gains = new Float64Array(scenarios * (width + 1));
  for (let s = 0; s < scenarios; s++) {
    gains.set(table.gains.subarray(s * width, (s + 1) * width), s * (width + 1));
    gains[s * (width + 1) + width] = book[s];
  }
  return { ...table, gains, width: width + 1 };
}

/** The same bounds and costs in multiples of `unit`, with the book fixed at 1. */
function scaledRegion(highs: Highs, { limits, costs }: Problem, unit: Float64Array, minCost: number): Region {
  const only = (column: number): Float64Array => unit.map((_, i) => Number(i === column));
  const bounds = limits.flatMap((limit) =>
    [...costs.keys()]
      .filter((i) => limit.coefficients[i] === 1)
      .map((i): Limit => ({ ...limit, value: limit.value / unit[i], coefficients: only(i) })),
  );
  const region = feasibleRegion(highs, {
    limits: bounds,
    budget: null,
    held: unit.map(() => 0),
    costs: unit.map((size, i) => Math.max(minCost, size * (costs[i] ?? 0))),
  });
  const book = costs.length;
  return {
    ...region,
    origin: region.origin.with(book, 1),
    legs: region.legs.filter(({ column }) => column !== book),
  };
}
