// Positions as columns of the optimiser's matrix.
import { EsgError, type Portfolio, pnlMatrix, type ScenarioSet } from '@esg/core';
import { quote } from '@esg/core/authoring';
import type { ByName, ScenarioMatrix } from '@esg/optimize';
import type { Session } from '../session.js';

/** Two positions may share a name, and two columns may not. */
export function distinct(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let own = name;
    for (let copy = 2; taken.has(own); copy++) own = `${name} (${copy})`;
    taken.add(own);
    return own;
  });
}

/** Each position's return, which is its P&L over its value, and its weight in the book now. */
export function positionReturns(
  scenarios: ScenarioSet,
  portfolio: Portfolio,
  session: Session,
): { matrix: ScenarioMatrix; held: ByName; value: number } {
  const { values, byPosition, probabilities, warningDetails, ...rest } = pnlMatrix(scenarios, { portfolio });
  warningDetails.forEach(session.warn);
  const names = distinct(rest.names);
  const value = values.reduce((sum, one) => sum + one, 0);
  const isUnfunded = (at: number): boolean =>
    ['future', 'forward', 'swap'].includes(portfolio.positions?.[at].type ?? '');
  const worthless = names.find(
    (_, at) => isUnfunded(at) || !(Math.abs(values[at]) > 1e-12 * Math.abs(value)),
  );
  if (worthless !== undefined || !(value > 0))
    throw new EsgError(
      'INVALID_PORTFOLIO',
      worthless === undefined
        ? 'The book is not worth more than zero, so its positions have no weights. To cut its risk, name candidates with `hedge`.'
        : `${quote(worthless)} has a value of about zero, so it cannot have a weight. Give it a quantity if it has none, or move it to the file of \`hedge\`.`,
    );
  return {
    matrix: { names, gains: byPosition.map((pnl, at) => pnl / values[at % names.length]), probabilities },
    held: Object.fromEntries(names.map((name, at) => [name, values[at] / value])),
    value,
  };
}
