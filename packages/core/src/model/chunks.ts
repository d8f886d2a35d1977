import { requireInteger } from '../arguments.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import type { FittedModel, SimulateOptions } from './contract.js';

/** 8 MB of doubles. */
export const VALUES_A_CHUNK: number = 2 ** 20;
/** Short paths of a slow model would otherwise make one chunk of a whole run. */
const MOST_PATHS_A_CHUNK = 2 ** 15;

/** The paths of `fitted.simulate(options)`, in order, a few megabytes at a time. */
export function* simulateInChunks(fitted: FittedModel, options: SimulateOptions): Generator<ScenarioSet> {
  const { count, request } = planChunks(fitted, options);
  for (let chunk = 0; chunk < count; chunk++) yield fitted.simulate(request(chunk));
}

/** The same chunks in one piece of memory, so that each holds only until the next is taken. */
export function* passingChunks(fitted: FittedModel, options: SimulateOptions): Generator<ScenarioSet> {
  const { count, request } = planChunks(fitted, options);
  let { into } = options;
  for (let chunk = 0; chunk < count; chunk++) {
    const scenarios = fitted.simulate({ ...request(chunk), ...(into && { into }) });
    into = scenarios.returns;
    yield scenarios;
  }
}

export function pathsAChunk(valuesAPath: number): number {
  return Math.min(MOST_PATHS_A_CHUNK, Math.max(1, Math.floor(VALUES_A_CHUNK / valuesAPath)));
}

/** How a simulation is cut: the number of chunks, and the options that simulate each. @internal */
export function planChunks(
  { assets }: FittedModel,
  options: SimulateOptions,
): { count: number; request(chunk: number): SimulateOptions } {
  const { into: _, ...shared } = options;
  const paths = requireInteger('paths', options.paths, 1);
  const horizon = requireInteger('horizon', options.horizon, 1);
  const firstPath = requireInteger('firstPath', options.firstPath ?? 0, 0);
  const size = pathsAChunk(horizon * assets.length);
  return {
    count: Math.ceil(paths / size),
    request: (chunk) => ({
      ...shared,
      paths: Math.min(size, paths - chunk * size),
      firstPath: firstPath + chunk * size,
    }),
  };
}
