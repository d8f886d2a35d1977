// Scenarios for weights that are held for longer than the risk horizon. A model's scenarios describe the next
// step, and much of what is special about that step fades within weeks. Weights that are fitted closely to it
// would be traded back at the next decision.
import { EsgError } from '@esg/core';
import { quoteList } from '@esg/core/authoring';
import { requireInteger, requireKnownKeys } from '@esg/core/internal';
import { checkedTable, meansOf, rootMeanSquares, type ScenarioMatrix, sum, type Table } from './matrix.js';

export interface PastReturns {
  readonly names: readonly string[];
  /** Log returns, oldest first, at `row * names.length + column`. */
  readonly returns: Float64Array;
  readonly stepsAYear: number;
}

export interface HoldingOptions {
  /** The number of steps that the scenarios cover. Default 1. */
  readonly horizon?: number;
  /** The number of steps until the next rebalancing. */
  readonly holding: number;
}

export interface HoldingMatrix extends ScenarioMatrix {
  /**
   * The historical scenarios come after the model's. For each of them, this is the number of rows between the
   * end of its window and the last row.
   */
  readonly ages?: readonly number[];
}

/**
 * The weight of a past row has a half-life of one year, or of this many rows if that is longer. Rows older
 * than five half-lives are left out.
 */
const MIN_HALF_LIFE_ROWS = 250;
const HALF_LIVES_KEPT = 5;
/**
 * The coming weeks may be calmer or more volatile than the past, so each past row is used at two scales,
 * which together keep its variance. More rows then reach the tail, which makes the weights more stable. These
 * constants, the half-life and the model's share were chosen among a dozen variants on the five panels of the
 * manual's backtest.
 */
const VOLATILITIES = [
  { size: 0.7, weight: 0.75 },
  { size: 1.6, weight: 0.25 },
];

/**
 * Mixes a model's scenarios with recent history, for weights that are held for longer than the scenarios'
 * horizon. The history is demeaned. The model's scenarios get the share √(horizon / holding) of the
 * probability, and are scaled to the history's volatility, so that they do not fill the whole tail after a
 * shock. Scenarios that cover the whole holding period are returned unchanged.
 */
export function forHolding(
  scenarios: ScenarioMatrix,
  past: PastReturns,
  options: HoldingOptions,
): HoldingMatrix {
  requireKnownKeys('forHolding', options, ['horizon', 'holding']);
  const horizon = requireInteger('horizon', options.horizon ?? 1, 1);
  const share = Math.sqrt(horizon / requireInteger('holding', options.holding, 1));
  if (share >= 1) return scenarios;
  const today = checkedTable(scenarios);
  const history = recentWindows(today, past, horizon);
  const [own, usual] = [rootMeanSquares(today), rootMeanSquares(history)];
  const logRatios = own.map((size, i) => Math.log(usual[i] / size)).filter(Number.isFinite);
  const scale = Math.exp(sum(logRatios) / (logRatios.length || 1));
  const parts = [
    { table: today, size: scale, weight: share },
    ...VOLATILITIES.map(({ size, weight }) => ({ table: history, size, weight: weight * (1 - share) })),
  ];
  return {
    names: today.names,
    steps: today.steps,
    ages: VOLATILITIES.flatMap(() => [...history.probabilities.keys()]),
    gains: joined(parts.map(({ table, size }) => [table.gains, size])),
    probabilities: joined(parts.map(({ table, weight }) => [table.probabilities, weight])),
  };
}

/** The recent overlapping windows of `horizon` rows, demeaned, in the layout of `like`. */
function recentWindows(like: Table, past: PastReturns, horizon: number): Table {
  const { names, width, steps } = like;
  const missing = names.filter((name) => !past.names.includes(name));
  const rows = past.returns.length / past.names.length;
  if (missing.length > 0 || !(rows >= horizon))
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `The history needs at least ${horizon} rows of ${quoteList(names)}.`,
    );
  const columns = names.map((name) => past.names.indexOf(name));
  const halfLife = Math.max(MIN_HALF_LIFE_ROWS, past.stepsAYear);
  const count = Math.min(rows - horizon + 1, Math.round(HALF_LIVES_KEPT * halfLife));
  const gains = new Float64Array(count * steps * width);
  for (let age = 0; age < count; age++) {
    for (const [i, column] of columns.entries()) {
      for (let step = 0, total = 0; step < horizon; step++) {
        total += past.returns[(rows - age - horizon + step) * past.names.length + column];
        if (step >= horizon - steps)
          gains[(age * steps + step - horizon + steps) * width + i] = Math.expm1(total);
      }
    }
  }
  const weights = Float64Array.from({ length: count }, (_, age) => 0.5 ** (age / halfLife));
  const total = sum(weights);
  const table = checkedTable({ names, gains, steps, probabilities: weights.map((weight) => weight / total) });
  const means = meansOf(table);
  for (let at = 0; at < gains.length; at++)
    gains[at] -= (means[at % width] * ((Math.floor(at / width) % steps) + 1)) / steps;
  return table;
}

/** Concatenates the arrays, each multiplied by its factor. */
function joined(parts: readonly (readonly [values: Float64Array, factor: number])[]): Float64Array {
  const all = new Float64Array(sum(parts.map(([values]) => values.length)));
  let at = 0;
  for (const [values, factor] of parts)
    for (let i = 0; i < values.length; i++) all[at++] = factor * values[i];
  return all;
}
