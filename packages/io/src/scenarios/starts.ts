// This file checks the starting levels of paths. The first step of a path stays near its start, so a large
// distance shows that the start belongs to another series.
import { EsgError, type FactorKind } from '@esg/core';
import { quoteList, warning } from '@esg/core/authoring';
import { changeBetween } from '@esg/core/internal';
import type { Reading } from '../findings.js';
import { range, sampleOf } from '../table/sample.js';

/** The numbers of a scenario file as they are written. */
export interface RawScenarios {
  readonly assets: readonly string[];
  readonly kinds: readonly FactorKind[];
  /** Laid out like a scenario set's returns. */
  readonly values: Float64Array;
  readonly steps: number;
}

interface FirstStep {
  /** How far the median path's first level is from a start. */
  distance(start: number): number;
  /** The largest distance that chance and drift can explain. */
  readonly tolerance: number;
}

function firstStepOf({ assets, kinds, values, steps }: RawScenarios, asset: number): FirstStep {
  const [kind, width] = [kinds[asset], assets.length];
  const places = sampleOf(range(0, values.length / (steps * width)), 2000).map(
    (path) => path * steps * width + asset,
  );
  const levels = places.map((at) => values[at]).sort((a, b) => a - b);
  const median = levels[levels.length >> 1];
  const moves = [
    ...levels.map((level) => changeBetween(kind, median, level)),
    ...(steps > 1 ? places.map((at) => changeBetween(kind, values[at], values[at + width])) : []),
  ];
  const usual = moves.reduce((sum, move) => sum + Math.abs(move), 0) / moves.length;
  return {
    distance: (start) => Math.abs(changeBetween(kind, start, median)),
    tolerance: moves.length < 4 ? (kind === 'rate' ? 0.01 : 0.2) : usual * (1 + 8 / Math.sqrt(places.length)),
  };
}

/**
 * The starting prices of a file that stores them only by position, as the earliest files do. Another program
 * may have reordered or dropped its columns since it was written.
 */
export function startsByPosition(
  printed: RawScenarios,
  stored: readonly number[],
  { file, warnings }: Reading<unknown>,
): readonly number[] {
  const firsts = printed.assets.map((_, asset) => firstStepOf(printed, asset));
  const fitting = firsts.map(({ distance, tolerance }) =>
    stored.filter((start) => distance(start) <= tolerance),
  );
  const misfits = range(0, firsts.length).filter((asset) => !fitting[asset].includes(stored[asset]));
  // If the first step is a shock, it fits none of the starts, and the stored order is kept.
  const isMoved = misfits.length > 1 && misfits.every((asset) => fitting[asset].length > 0);
  if (stored.length === firsts.length && !isMoved) return stored;
  const starts = fitting.flat();
  if (fitting.some((fits) => fits.length !== 1) || new Set(starts).size < starts.length)
    throw new EsgError(
      'INVALID_DATA',
      `The columns of ${file} were reordered or dropped after it was written, and its starting prices are not stored by name. Use the file as it was written, or simulate again.`,
    );
  warnings.push(
    warning(
      'SCENARIO_COLUMNS_MOVED',
      `The columns of ${file} were reordered or dropped after it was written. Each starts from the stored price that its first step is near.`,
    ),
  );
  return starts;
}

/** Warns if the first step of the paths is far from starting levels that did not come from the file. */
export function checkStarts(
  printed: RawScenarios,
  starts: readonly number[],
  { file, warnings }: Reading<unknown>,
): void {
  const far = printed.assets.filter((_, asset) => {
    const { distance, tolerance } = firstStepOf(printed, asset);
    return distance(starts[asset]) > 3 * tolerance + 1e-9;
  });
  if (far.length === 0) return;
  warnings.push(
    warning(
      'SCENARIO_START_MISMATCH',
      `The first step of ${quoteList(far, 5)} in ${file} is far from the last level in the data, and that gap counts as a move. If the paths start elsewhere, give their start as step 0.`,
      'severe',
    ),
  );
}
