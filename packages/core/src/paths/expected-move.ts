import type { Assumption } from './assumptions.js';

/** An assumption's expected move over `years` in place of one year, with its standard error. @internal */
export function expectedMoveOver(
  { kind, expectedReturn, expectedReturnError }: Assumption,
  years: number,
): { move: number; error: number } {
  if (kind === 'rate') return { move: years * expectedReturn, error: years * expectedReturnError };
  const growth = (1 + expectedReturn) ** years;
  return { move: growth - 1, error: (years * expectedReturnError * growth) / (1 + expectedReturn) || 0 };
}
