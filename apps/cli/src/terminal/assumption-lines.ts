import type { Assumption } from '@esg/core';
import { figure, percent, withError } from './format.js';
import { fitting, type Line, moreLine, section, toned, type View } from './view.js';

const MOST_SHOWN = 4;
/** An expected return a year that needs explaining. */
const STARTLING = 0.3;
const BASIS_POINTS = 10_000;

/** The expected return and the volatility a year that a forecast used. */
export function assumptionLines(
  view: View,
  assumptions: readonly Assumption[],
  title = 'used, a year',
): Line[] {
  if (assumptions.length === 0) return [];
  const rows = fitting(view, assumptions, MOST_SHOWN).map(
    ({ name, kind, isSignedPrice, expectedReturn, expectedReturnError, volatility }) => {
      if (isSignedPrice)
        return [
          `${name}, in its unit`,
          withError(expectedReturn, expectedReturnError, 2, ''),
          figure(volatility, 3),
        ];
      return kind === 'rate'
        ? [
            name,
            withError(BASIS_POINTS * expectedReturn, BASIS_POINTS * expectedReturnError, 0, ' bp'),
            `${(BASIS_POINTS * volatility).toFixed(0)} bp`,
          ]
        : [name, withError(100 * expectedReturn, 100 * expectedReturnError, 1, '%'), percent(volatility, 1)];
    },
  );
  const hasRates = assumptions.some(({ kind }) => kind === 'rate');
  return [
    ...section([title, hasRates ? 'expected move' : 'expected return', 'volatility'], rows),
    ...moreLine(rows, assumptions),
    ...(assumptions.some(
      ({ kind, expectedReturn }) => kind === 'price' && Math.abs(expectedReturn) > STARTLING,
    )
      ? toned('quiet', "These scale the horizon's own mean to a year, which magnifies a passing tilt.")
      : []),
  ];
}
