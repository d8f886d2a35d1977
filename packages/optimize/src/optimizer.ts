import {
  type Allocation,
  type AllocationOptions,
  allocate,
  frontier,
  minimumVariance,
} from './allocation.js';
import type { ByName, Constraints } from './constraints.js';
import { type Hedge, type HedgeOptions, hedge } from './hedge.js';
import type { ScenarioMatrix } from './matrix.js';
import { type Highs, loadHighs } from './solvers/highs.js';

/** Every answer is checked against its constraints. Constraints that cannot all hold throw a `ConstraintConflict`. */
export interface Optimizer {
  /** The best weights. They sum to 1, and none is negative unless `minWeight` allows it. */
  optimize(scenarios: ScenarioMatrix, options?: AllocationOptions): Allocation;
  /** The best weights at evenly spaced expected returns, from that of the least risk to the highest within the constraints. */
  frontier(scenarios: ScenarioMatrix, points: number, options?: AllocationOptions): Allocation[];
  /** The units of the candidates that cut the expected shortfall most. `book` has one P&L for each scenario. */
  hedge(book: ArrayLike<number>, candidates: ScenarioMatrix, options?: HedgeOptions): Hedge;
  /** The weights of least variance under the covariance of Ledoit and Wolf (2004), from rows of past returns. */
  minimumVariance(
    returns: Pick<ScenarioMatrix, 'names' | 'gains'>,
    constraints?: Pick<Constraints, 'minWeight' | 'maxWeight' | 'groups'>,
  ): ByName;
}

export interface OptimizerOptions {
  /** Gives the address of `highs.wasm`, for a bundler that does not carry that file along. The first call settles it. */
  readonly locateFile?: (file: string) => string;
}

let loading: Promise<Highs> | undefined;

/**
 * Loads the solver, once. The optimiser's own calls are synchronous, so a trading rule can make them.
 *
 * @example
 * const optimizer = await loadOptimizer();
 * const { weights } = optimizer.optimize({ names: ['A', 'B'], gains }, { maxWeight: 0.7 });
 */
export async function loadOptimizer({ locateFile }: OptimizerOptions = {}): Promise<Optimizer> {
  loading ??= loadHighs(locateFile ? { locateFile } : {}).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  const highs = await loading;
  return {
    optimize: (...given) => allocate(highs, ...given),
    frontier: (...given) => frontier(highs, ...given),
    hedge: (...given) => hedge(highs, ...given),
    minimumVariance: (...given) => minimumVariance(highs, ...given),
  };
}
