import type { Assumption } from '@esg/core';
import { expectedMoveOver } from '@esg/core/internal';
import { figure, percent, withError } from './format.js';
import { firstFew, type Line, moreLine, section, type View } from './view.js';

const MOST_SHOWN = 4;
const BASIS_POINTS = 10_000;

/** The horizon of a forecast, in years and in words. */
export interface Span {
  readonly years: number;
  readonly text: string;
}

/**
 * The expected move and the volatility that a forecast used. The move of a horizon under a year is not
 * annualised, since a factor that reverts to its mean, such as the VIX, does not keep that pace for a year.
 */
export function assumptionLines(
  view: View,
  assumptions: readonly Assumption[],
  span: Span,
  title = 'assumptions',
): Line[] {
  if (assumptions.length === 0) return [];
  const short = span.years < 1 ? span : undefined;
  const finer = short ? 1 : 0;
  const rows = firstFew(view, assumptions, MOST_SHOWN).map((assumption) => {
    const { name, kind, isSignedPrice, volatility } = assumption;
    const { move, error } = expectedMoveOver(assumption, short?.years ?? 1);
    if (isSignedPrice) return [`${name}, in its unit`, withError(move, error, 2, ''), figure(volatility, 3)];
    return kind === 'rate'
      ? [
          name,
          withError(BASIS_POINTS * move, BASIS_POINTS * error, finer, ' bp'),
          `${(BASIS_POINTS * volatility).toFixed(0)} bp`,
        ]
      : [name, withError(100 * move, 100 * error, 1 + finer, '%'), percent(volatility, 1)];
  });
  const header = [title, `expected move ${short ? `in ${short.text}` : 'in a year'}`, 'annual volatility'];
  return [...section(header, rows), ...moreLine(rows, assumptions)];
}
