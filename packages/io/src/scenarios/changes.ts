import { EsgError, type FactorList } from '@esg/core';
import { column, mean, quoteList, warning } from '@esg/core/authoring';
import { changeBetween, changeOf, isSignedPrice } from '@esg/core/internal';
import type { Reading } from '../findings.js';
import type { ValueKind } from '../options.js';
import type { RawScenarios } from './starts.js';

/**
 * Guesses what a file without metadata holds. If it has only rates, they are levels if their changes are
 * smaller than their size.
 */
export function guessKind({ kinds, values, steps }: RawScenarios): ValueKind {
  const width = kinds.length;
  if (kinds.includes('price'))
    return values.every((value, at) => value > 0 || kinds[at % width] === 'rate') ? 'prices' : 'log-returns';
  let [size, moves] = [0, 0];
  for (let at = width; at < values.length; at++) {
    if (steps > 1 && at % (steps * width) < width) continue;
    size += Math.abs(values[at]);
    moves += Math.abs(values[at] - values[at - width]);
  }
  return moves < size ? 'prices' : 'log-returns';
}

export function requirePositive({ kinds, values }: RawScenarios, kind: ValueKind, file: string): void {
  const floor = kind === 'prices' ? 0 : kind === 'simple-returns' ? -1 : -Infinity;
  if (!values.some((value, at) => value <= floor && kinds[at % kinds.length] !== 'rate')) return;
  throw new EsgError(
    'NON_POSITIVE_PRICE',
    `${file}, read as ${kind}, has prices at or below zero. Check the scenarios' \`input\`.`,
  );
}

/** Each path without its first step. */
export function afterFirstStep({ assets, values, steps }: RawScenarios): Float64Array {
  const [width, path] = [assets.length, steps * assets.length];
  const rest = new Float64Array((values.length / steps) * (steps - 1));
  for (let at = 0, to = 0; at < values.length; at += path, to += path - width)
    rest.set(values.subarray(at + width, at + path), to);
  return rest;
}

/** The first step's values, if all paths share them. */
export function sharedFirstStep({ assets, values, steps }: RawScenarios): number[] | null {
  const first = [...values.subarray(0, assets.length)];
  for (let at = 0; at < values.length; at += steps * first.length)
    if (first.some((value, asset) => values[at + asset] !== value)) return null;
  return first;
}

export function changesOfMoves({ kinds, values }: RawScenarios): Float64Array {
  return values.map((move, at) => changeOf(kinds[at % kinds.length], move));
}

/** The change of each step. Without `starts`, the first step is the start and has none. */
export function changesOfLevels(
  { kinds, values, steps }: RawScenarios,
  starts: readonly number[] | null,
): Float64Array {
  const width = kinds.length;
  const changes = new Float64Array((values.length / steps) * (starts ? steps : steps - 1));
  for (let at = 0, to = 0; at < values.length; at++) {
    const isFirstStep = at % (steps * width) < width;
    if (!isFirstStep) changes[to++] = changeBetween(kinds[at % width], values[at - width], values[at]);
    else if (starts) changes[to++] = changeBetween(kinds[at % width], starts[at % width], values[at]);
  }
  return changes;
}

/** The mean absolute change of a step that even annual steps hardly reach. */
const LARGEST_USUAL = { price: 0.5, rate: 0.025 };

/** Warns if the numbers from another program seem to be in percent. */
export function checkUnits(
  { assets, kinds, factors }: RawScenarios & FactorList,
  kind: ValueKind,
  changes: Float64Array,
  { file, warnings }: Reading<unknown>,
): void {
  const sample = changes.subarray(0, 5000 * assets.length).map(Math.abs);
  // Levels of prices are not checked, because their returns do not depend on the unit.
  const huge = assets.filter(
    (_, asset) =>
      !isSignedPrice({ factors }, asset) &&
      (kind !== 'prices' || kinds[asset] === 'rate') &&
      mean(column(sample, assets.length, asset)) > LARGEST_USUAL[kinds[asset] === 'rate' ? 'rate' : 'price'],
  );
  if (huge.length === 0) return;
  warnings.push(
    warning(
      'SCENARIO_UNITS',
      `The steps of ${quoteList(huge, 5)} in ${file} are very large if they are decimals. If they are in percent, divide them by 100. Otherwise check the scenarios' \`input\`.`,
      'severe',
    ),
  );
}
