// An optimum flatters itself, so it is also measured on scenarios that it has not seen.
import { expectedShortfall, type Warning } from '@esg/core';
import { warning } from '@esg/core/authoring';
import type { ByName, ScenarioMatrix } from '@esg/optimize';
import { percent } from '../format.js';

const FOLDS = 5;
/** The share by which the risk on unseen scenarios may exceed the optimum's own without a warning. */
const TOLERATED_FLATTERY = 0.1;

/**
 * The ES by cross-validation, for a law that has no fresh outcomes. Each fifth of the scenarios is valued with the
 * amounts that `solve` finds on the other four, and the ES is that of all five together. For a matrix of one step.
 * Scenarios that come from the same days must have the same group, which keeps them in one fifth.
 */
export function crossValidated(
  matrix: ScenarioMatrix,
  level: number,
  solve: (part: ScenarioMatrix) => ByName,
  groupOf: (scenario: number) => number = (scenario) => scenario,
): number {
  const { names, gains } = matrix;
  const scenarios = gains.length / names.length;
  const chances = Float64Array.from(
    { length: scenarios },
    (_, s) => matrix.probabilities?.[s] ?? 1 / scenarios,
  );
  const totals = new Float64Array(scenarios);
  for (let fold = 0; fold < FOLDS; fold++) {
    const kept = chances.map((p, s) => (groupOf(s) % FOLDS === fold ? 0 : p));
    const mass = kept.reduce((sum, p) => sum + p);
    const amounts = solve({ ...matrix, probabilities: kept.map((p) => p / mass) });
    for (let s = 0; s < scenarios; s++)
      if (groupOf(s) % FOLDS === fold)
        totals[s] = names.reduce((sum, name, i) => sum + amounts[name] * gains[s * names.length + i], 0);
  }
  return expectedShortfall(totals, level, chances);
}

/** `scale` is the risk against which a gap is small or large. */
export function flatteryWarnings(
  own: number,
  unseen: number | null,
  scale: number,
  isExact: boolean,
): Warning[] {
  if (unseen === null || !(own > 0 && unseen - own > TOLERATED_FLATTERY * scale)) return [];
  const remedy = isExact
    ? 'A longer history or tighter limits narrow the gap.'
    : 'More `paths` narrow the gap.';
  return [
    warning(
      'OPTIMUM_FLATTERED',
      `On scenarios that it has not seen, the optimum's risk is ${percent(unseen / own - 1, 0)} higher than on its own. Rely on the higher figure. ${remedy}`,
    ),
  ];
}
