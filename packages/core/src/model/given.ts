import { EsgError, quote, quoteList } from '../errors.js';
import type { Given } from './contract.js';

/** Checks what-if levels against the conditions that a model uses, and extends each to the whole horizon. */
export function givenPaths(
  given: Given,
  horizon: number,
  model: string,
  usable: readonly string[],
): Map<string, Float64Array> {
  const paths = new Map<string, Float64Array>();
  for (const [name, value] of Object.entries(given)) {
    if (!usable.includes(name)) {
      throw new EsgError(
        'UNSUPPORTED',
        `${model} cannot be given a level of ${quote(name)}. The conditions that it uses are: ${quoteList(usable)}. ` +
          'Fit a model that uses it as a condition, such as fhs:filter=index.',
      );
    }
    const levels = typeof value === 'number' ? [value] : Array.from(value);
    if (levels.length === 0 || levels.length > horizon || !levels.every(Number.isFinite)) {
      throw new EsgError(
        'INVALID_OPTION',
        `The what-if path of ${quote(name)} must be numbers, at most one per step (the horizon is ${horizon}); got ${quote(levels.join())}.`,
      );
    }
    paths.set(
      name,
      Float64Array.from({ length: horizon }, (_, step) => levels[Math.min(step, levels.length - 1)]),
    );
  }
  return paths;
}
