import { requireKnownKeys } from '../arguments.js';
import type { Portfolio, Position } from '../data/portfolio.js';
import { EsgError, quote } from '../errors.js';

/** Refuses a portfolio whose fields do not go together. */
export function checkPortfolio(portfolio: Portfolio): void {
  const keys = ['weights', 'holdings', 'cash', 'positions', 'base', 'revaluation', 'termsAt', 'valuedAt'];
  requireKnownKeys('A portfolio', portfolio, keys);
  const { weights, holdings, positions, base, revaluation = 'full' } = portfolio;
  if (revaluation !== 'full' && revaluation !== 'linear')
    throw invalidPortfolio(`revaluation is "full" or "linear"; got ${quote(revaluation)}.`);
  if (weights && holdings)
    throw invalidPortfolio('A portfolio has weights or holdings, not both. Leave one out.');
  if (positions && (weights || holdings))
    throw invalidPortfolio(
      'A portfolio with positions cannot also have weights or holdings. Leave those out.',
    );
  if (positions && revaluation === 'linear')
    throw invalidPortfolio('Positions are always fully revalued. Leave out the linear revaluation.');
  for (const key of ['termsAt', 'valuedAt'] as const) {
    if (portfolio[key] && !(positions && Object.values(portfolio[key]).every(Number.isFinite)))
      throw invalidPortfolio(`${key} gives a level for each factor that it names, and goes with positions.`);
  }
  if (!positions && base !== undefined)
    throw invalidPortfolio('Weights and holdings have no currency, so a base has no effect. Give positions.');
}

/** What P&L is measured in. @internal */
export function unitOf({ holdings, positions }: Portfolio): 'money' | 'fraction' {
  return holdings || positions ? 'money' : 'fraction';
}

export function invalidPortfolio(message: string): EsgError {
  return new EsgError('INVALID_PORTFOLIO', message);
}

/** Names a position at the start of a message, as in `The position in row 4 ("Bund")`. */
export function describePosition({ row, name, factor }: Position, index: number): string {
  const label = name || factor;
  return `${row === undefined ? `Position ${index + 1}` : `The position in row ${row}`}${label ? ` (${quote(label)})` : ''}`;
}
