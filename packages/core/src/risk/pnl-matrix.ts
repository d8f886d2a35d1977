// The P&L matrix of scenarios by positions. Groups, benchmarks and trades are sums over its columns.
import { requireKnownKeys } from '../arguments.js';
import { marketOf } from '../data/market-state.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import { EsgError } from '../errors.js';
import type { FittedModel } from '../model/contract.js';
import { createValuer } from '../pricing/create-valuer.js';
import { changesFor } from '../pricing/valuer.js';
import { type Warned, warned } from '../warnings.js';
import { requireFinitePnls } from './discrete-pnl.js';
import {
  exactDistribution,
  FORECAST_KEYS,
  type ForecastOptions,
  portfolioOf,
  refuseModelOptions,
  requestOf,
} from './forecast-pnl.js';
import {
  finiteOutcomes,
  type OutcomeSource,
  type PnlBlock,
  simulatedOutcomes,
  storedOutcomes,
  valueBlocks,
} from './outcome-source.js';

/** 2 GiB of doubles. */
const MOST_CELLS = 2 ** 28;

/** A book's P&L, with a row for each scenario and a column for each position. */
export interface PnlMatrix extends Warned {
  /** The name of each position. `values` holds their values today. */
  readonly names: readonly string[];
  readonly values: Float64Array;
  readonly scenarios: number;
  /** The probability of each scenario; null when all are equally likely. */
  readonly probabilities: Float64Array | null;
  /** True if the rows are a model's whole distribution, and not a sample of it. */
  readonly exact: boolean;
  /** Each scenario's P&L of the whole book. */
  readonly totals: Float64Array;
  /** At `scenario * positions + position`. */
  readonly byPosition: Float64Array;
}

export interface PnlStream extends Omit<PnlMatrix, 'totals' | 'byPosition'> {
  /** The rows in order, some megabytes at a time. Every pass gives the same rows. */
  blocks(): Iterable<PnlBlock>;
}

/** The rows of a matrix: given scenarios, a model's finite one-step distribution, or else its paths. */
export function outcomesOf(
  source: FittedModel | ScenarioSet,
  options: ForecastOptions,
): { outcomes: OutcomeSource; horizon: number } {
  if (!('simulate' in source)) {
    refuseModelOptions(source, options);
    return { outcomes: storedOutcomes(source), horizon: source.horizon };
  }
  const request = requestOf(options);
  const law = exactDistribution(source, request);
  const outcomes =
    law?.kind === 'finite'
      ? finiteOutcomes(source, law)
      : simulatedOutcomes(source, request, options.onProgress);
  return { outcomes, horizon: request.horizon };
}

/**
 * Streams the P&L matrix in bounded memory. Its rows are the given scenarios, a model's finite one-step
 * distribution, or else the model's paths.
 */
export function streamPnl(source: FittedModel | ScenarioSet, options: ForecastOptions = {}): PnlStream {
  requireKnownKeys('The P&L matrix', options, FORECAST_KEYS);
  const { outcomes, horizon } = outcomesOf(source, options);
  const valuer = createValuer(portfolioOf(options), marketOf(source), horizon);
  return {
    names: valuer.names,
    values: valuer.values,
    scenarios: outcomes.countPaths(),
    probabilities: outcomes.probabilities,
    exact: outcomes.exact,
    ...warned(valuer.warningDetails),
    *blocks() {
      let done = 0;
      for (const chunk of outcomes.chunks()) {
        for (const block of valueBlocks(valuer, changesFor(valuer, chunk), chunk.paths, done)) {
          requireFinitePnls(block.totals, block.first);
          yield block;
        }
        done += chunk.paths;
      }
    },
  };
}

/**
 * The P&L of every position in every scenario, held in memory. For a larger matrix, use `streamPnl`.
 *
 * @example
 * const { totals, probabilities } = pnlMatrix(fitted, { portfolio, horizon: 10, paths: 20_000 });
 * const loss = valueAtRisk(totals, 0.99, probabilities);
 */
export function pnlMatrix(source: FittedModel | ScenarioSet, options: ForecastOptions = {}): PnlMatrix {
  const { blocks, ...matrix } = streamPnl(source, options);
  const { scenarios, names } = matrix;
  if (scenarios * names.length > MOST_CELLS)
    throw new EsgError(
      'LIMIT_EXCEEDED',
      `${scenarios} scenarios of ${names.length} positions need more than 2 GiB. Ask for fewer paths, or take the rows in blocks with streamPnl.`,
    );
  const [totals, byPosition] = [new Float64Array(scenarios), new Float64Array(scenarios * names.length)];
  for (const block of blocks()) {
    totals.set(block.totals, block.first);
    byPosition.set(block.byPosition, block.first * names.length);
  }
  return { ...matrix, totals, byPosition };
}
