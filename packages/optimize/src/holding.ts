// Weights that are held for longer than the horizon of the risk. A model's scenarios describe the next step, and much of
// what sets that step apart is gone within weeks. Weights that follow it closely are traded back at the next decision.
import { EsgError } from '@esg/core';
import { quoteList } from '@esg/core/authoring';
import { requireInteger, requireKnownKeys } from '@esg/core/internal';
import { checkedTable, meansOf, type ScenarioMatrix, sizesOf, sum, type Table } from './matrix.js';

export interface PastReturns {
  readonly names: readonly string[];
  /** Log returns, oldest first, at `row * names.length + column`. */
  readonly returns: Float64Array;
  readonly stepsAYear: number;
}

export interface HoldingOptions {
  /** The steps that the scenarios cover. Default 1. */
  readonly horizon?: number;
  /** The steps until the next decision. */
  readonly holding: number;
}

export interface HoldingMatrix extends ScenarioMatrix {
  /** For each scenario that follows those of the model, how many rows before the last its stretch of history ends. */
  readonly ages?: readonly number[];
}

/** A past row counts half as much after a year, and never sooner than after 250 rows. Rows older than five half-lives are left out. */
const FEWEST_ROWS_OF_A_HALF_LIFE = 250;
const HALF_LIVES_KEPT = 5;
/**
 * The coming weeks may be calmer or wilder than the past, so each past row is taken at two sizes that keep its variance.
 * More rows then reach the tail, which steadies the weights. These constants, the half-life and the model's share were
 * chosen among a dozen variants on the five panels of the manual's backtest.
 */
const VOLATILITIES = [
  { size: 0.7, weight: 0.75 },
  { size: 1.6, weight: 0.25 },
];

/**
 * Mixes a model's scenarios with recent history, whose means are taken out. The model gets √(horizon / holding) of the
 * probability, and is scaled to the history's volatility, so that it does not fill the tail alone after a shock.
 * Scenarios that cover the whole holding period are returned as they are.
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
  const history = recentStretches(today, past, horizon);
  const [own, usual] = [sizesOf(today), sizesOf(history)];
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

/** Every stretch of `horizon` rows, laid out like `like`. */
function recentStretches(like: Table, past: PastReturns, horizon: number): Table {
  const { names, width, steps } = like;
  const lacking = names.filter((name) => !past.names.includes(name));
  const rows = past.returns.length / past.names.length;
  if (lacking.length > 0 || !(rows >= horizon))
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `The history needs at least ${horizon} rows of ${quoteList(names)}.`,
    );
  const columns = names.map((name) => past.names.indexOf(name));
  const halfLife = Math.max(FEWEST_ROWS_OF_A_HALF_LIFE, past.stepsAYear);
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

/** One array after another, each times its factor. */
function joined(parts: readonly (readonly [values: Float64Array, factor: number])[]): Float64Array {
  const all = new Float64Array(sum(parts.map(([values]) => values.length)));
  let at = 0;
  for (const [values, factor] of parts)
    for (let i = 0; i < values.length; i++) all[at++] = factor * values[i];
  return all;
}
