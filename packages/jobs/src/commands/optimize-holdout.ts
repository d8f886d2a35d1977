// An optimum understates its risk on the scenarios it was solved on, so it is also measured on other
// scenarios.
import { expectedShortfall, type Warning } from '@esg/core';
import { warning } from '@esg/core/authoring';
import type { ByName, ScenarioMatrix } from '@esg/optimize';
import { percent } from '../format.js';

const FOLDS = 5;
/** The share by which the risk on unseen scenarios may exceed the optimum's own without a warning. */
const OVERFITTING_TOLERANCE = 0.1;

/**
 * The ES by five-fold cross-validation, for a finite distribution from which no new scenarios can be drawn.
 * Each fold is valued with the amounts that `solve` finds on the other four, and the ES is taken over all
 * five. The matrix must have one step. Scenarios from the same days must have the same group, which keeps
 * them in one fold.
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

/**
 * Warns if the out-of-sample risk is much higher than the in-sample risk. The gap is measured relative to
 * `scale`.
 */
export function overfittingWarnings(
  own: number,
  unseen: number | null,
  scale: number,
  isExact: boolean,
): Warning[] {
  if (unseen === null || !(own > 0 && unseen - own > OVERFITTING_TOLERANCE * scale)) return [];
  const remedy = isExact
    ? 'A longer history or tighter limits narrow the gap.'
    : 'More `paths` narrow the gap.';
  return [
    warning(
      'OPTIMUM_FLATTERED',
      `On scenarios that it has not seen, the optimum's risk is ${percent(unseen / own - 1, 0)} higher than on the scenarios that it was solved on. Rely on the higher figure. ${remedy}`,
    ),
  ];
}
