import type { Assumption } from '@esg/core';
import { percent, table, withError } from './format.js';

const MOST_SHOWN = 12;
const BASIS_POINTS = 10_000;

/** The expected return and the volatility a year that a forecast used. */
export function assumptionLines(assumptions: readonly Assumption[], title = 'used, a year'): string[] {
  if (assumptions.length === 0) return [];
  const rows = assumptions
    .slice(0, MOST_SHOWN)
    .map(({ name, kind, expectedReturn, expectedReturnError, volatility }) =>
      kind === 'rate'
        ? [
            name,
            withError(BASIS_POINTS * expectedReturn, BASIS_POINTS * expectedReturnError, 0, ' bp'),
            `${(BASIS_POINTS * volatility).toFixed(0)} bp`,
          ]
        : [name, withError(100 * expectedReturn, 100 * expectedReturnError, 1, '%'), percent(volatility, 1)],
    );
  const hasRates = assumptions.some(({ kind }) => kind === 'rate');
  const hidden = assumptions.length - rows.length;
  return [
    '',
    ...table([title, hasRates ? 'expected move' : 'expected return', 'volatility'], rows),
    ...(hidden > 0 ? [`and ${hidden} more, which --json lists`] : []),
  ];
}
