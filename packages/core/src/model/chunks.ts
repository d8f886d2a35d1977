import { requireInteger } from '../arguments.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import type { FittedModel, SimulateOptions } from './contract.js';

/** 8 MB of doubles. */
export const VALUES_PER_CHUNK: number = 2 ** 20;
/** Without this limit, a whole run of short paths would be one chunk, which takes long with a slow model. */
const MAX_PATHS_PER_CHUNK = 2 ** 15;

/** The paths of `fitted.simulate(options)`, in order, a few megabytes at a time. */
export function* simulateInChunks(fitted: FittedModel, options: SimulateOptions): Generator<ScenarioSet> {
  const { count, request } = planChunks(fitted, options);
  for (let chunk = 0; chunk < count; chunk++) yield fitted.simulate(request(chunk));
}

/**
 * Like {@link simulateInChunks}, but all chunks share one buffer. A chunk is valid only until the next is
 * taken.
 */
export function* simulateInSharedBuffer(
  fitted: FittedModel,
  options: SimulateOptions,
): Generator<ScenarioSet> {
  const { count, request } = planChunks(fitted, options);
  let { into } = options;
  for (let chunk = 0; chunk < count; chunk++) {
    const scenarios = fitted.simulate({ ...request(chunk), ...(into && { into }) });
    into = scenarios.returns;
    yield scenarios;
  }
}

export function pathsPerChunk(valuesAPath: number): number {
  return Math.min(MAX_PATHS_PER_CHUNK, Math.max(1, Math.floor(VALUES_PER_CHUNK / valuesAPath)));
}

/**
 * Splits a simulation into chunks. It returns their number, and the options that simulate each one. @internal
 */
export function planChunks(
  { assets }: FittedModel,
  options: SimulateOptions,
): { count: number; request(chunk: number): SimulateOptions } {
  const { into: _, ...shared } = options;
  const paths = requireInteger('paths', options.paths, 1);
  const horizon = requireInteger('horizon', options.horizon, 1);
  const firstPath = requireInteger('firstPath', options.firstPath ?? 0, 0);
  const size = pathsPerChunk(horizon * assets.length);
  return {
    count: Math.ceil(paths / size),
    request: (chunk) => ({
      ...shared,
      paths: Math.min(size, paths - chunk * size),
      firstPath: firstPath + chunk * size,
    }),
  };
}
