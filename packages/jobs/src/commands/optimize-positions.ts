// Positions as columns of the optimiser's matrix.
import { EsgError, type Portfolio, pnlMatrix, type ScenarioSet } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import type { ByName, ScenarioMatrix } from '@esg/optimize';
import { percent } from '../format.js';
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

/** The names and indices of the positions of cash in the base currency, whose P&L is zero in every scenario. */
function risklessCash(scenarios: ScenarioSet, portfolio: Portfolio): { names: string[]; places: number[] } {
  const { names, byPosition } = pnlMatrix(scenarios, { portfolio });
  const moves = new Uint8Array(names.length);
  for (const [at, pnl] of byPosition.entries()) if (pnl !== 0) moves[at % names.length] = 1;
  const places = [...names.keys()].filter((at) => portfolio.positions?.[at].type === 'cash' && !moves[at]);
  const own = distinct(names);
  return { names: places.map((at) => own[at]), places };
}

/** Cash cannot contribute to the risk, so equal contributions divide the rest of the book. */
export function withoutCash(scenarios: ScenarioSet, portfolio: Portfolio, session: Session): Portfolio {
  const { names, places } = risklessCash(scenarios, portfolio);
  if (names.length === 0) return portfolio;
  session.warn(
    warning(
      'NOT_A_CANDIDATE',
      `${quoteList(names)} has no risk to contribute, so it is not traded. The weights and the risk are those of the rest of the book.`,
    ),
  );
  return { ...portfolio, positions: portfolio.positions?.filter((_, at) => !places.includes(at)) };
}

/** Warns if the optimum is mostly cash. Unless cash is limited, the lowest risk comes from selling everything else. */
export function warnOfCash(
  scenarios: ScenarioSet,
  portfolio: Portfolio,
  weights: ByName,
  session: Session,
): void {
  if (!portfolio.positions?.some(({ type }) => type === 'cash')) return;
  const { names } = risklessCash(scenarios, portfolio);
  const share = names.reduce((sum, name) => sum + weights[name], 0);
  if (share <= 0.5) return;
  const limit = JSON.stringify(`${names.join('+')}<=0.05`);
  session.warn(
    warning(
      'MOSTLY_CASH',
      `These weights hold ${percent(share, 0)} in cash, because cash has the lowest risk. To stay invested, limit it with \`constraint: ${limit}\`, or ask for a return with \`minReturn\`.`,
    ),
  );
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
