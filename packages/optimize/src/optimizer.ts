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
  /** The optimal weights. They sum to 1, and none is negative unless `minWeight` allows it. */
  optimize(scenarios: ScenarioMatrix, options?: AllocationOptions): Allocation;
  /**
   * The efficient frontier: the optimal weights at evenly spaced expected returns, from that of the
   * minimum-risk portfolio to the highest that the constraints allow.
   */
  frontier(scenarios: ScenarioMatrix, points: number, options?: AllocationOptions): Allocation[];
  /**
   * The units of the candidates that minimise the expected shortfall. `book` has one P&L for each scenario.
   */
  hedge(book: ArrayLike<number>, candidates: ScenarioMatrix, options?: HedgeOptions): Hedge;
  /**
   * The minimum-variance weights under the shrunk covariance matrix of Ledoit and Wolf (2004), estimated from
   * rows of past returns.
   */
  minimumVariance(
    returns: Pick<ScenarioMatrix, 'names' | 'gains'>,
    constraints?: Pick<Constraints, 'minWeight' | 'maxWeight' | 'groups'>,
  ): ByName;
}

export interface OptimizerOptions {
  /**
   * Returns the URL or path of `highs.wasm`, for a bundler that does not include that file. It is used only
   * when the solver is first loaded.
   */
  readonly locateFile?: (file: string) => string;
}

let loading: Promise<Highs> | undefined;

/**
 * Loads the solver on the first call, and returns an optimiser. The optimiser's methods are synchronous, so a
 * trading rule can call them.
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
