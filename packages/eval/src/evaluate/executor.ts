import type { FitOptions, FittedModel, ScenarioSet, SimulateOptions, SubtaskExecutor } from '@esg/core';
import { scenariosOf } from '@esg/core/internal';

/**
 * Runs the fits, simulations and tests of an evaluation. A runner of `@esg/runner` is one. The results do not
 * depend on the executor.
 */
export interface EvaluationExecutor extends SubtaskExecutor {
  /** The paths of `fitted.simulate(options)`, in order, a chunk at a time. */
  simulate(
    fitted: FittedModel,
    options: SimulateOptions,
    controls: Pick<FitOptions, 'signal'>,
  ): AsyncIterable<ScenarioSet>;
}

/** Returns the same paths as `fitted.simulate(options)`, and uses the executor if there is one. */
export async function simulateOn(
  executor: EvaluationExecutor | undefined,
  fitted: FittedModel,
  options: SimulateOptions,
  signal: AbortSignal | undefined,
): Promise<ScenarioSet> {
  if (!executor) return fitted.simulate(options);
  let returns: Float64Array | undefined;
  let filled = 0;
  for await (const chunk of executor.simulate(fitted, options, { signal })) {
    if (chunk.paths === options.paths) return chunk;
    returns ??= new Float64Array(options.paths * options.horizon * fitted.assets.length);
    returns.set(chunk.returns, filled);
    filled += chunk.returns.length;
  }
  return scenariosOf(fitted, options.horizon, returns as Float64Array);
}
