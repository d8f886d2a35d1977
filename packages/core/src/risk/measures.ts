// Risk measures on plain arrays of P&L, in which a loss is negative. They use the same estimators as
// `assessRisk`.
import { findNonFinite } from '../arguments.js';
import { checkedProbabilities } from '../data/scenario-set.js';
import { EsgError, quote } from '../errors.js';
import { distributionOfOutcomes } from './discrete-pnl.js';
import type { DiscretePnl } from './pnl-distribution.js';

/** The probability of each scenario, summing to 1. Without them, all scenarios are equally likely. */
export type Probabilities = ArrayLike<number> | null;

/** The smallest loss that is exceeded with probability at most 1 - level, as a positive number. */
export function valueAtRisk(pnls: ArrayLike<number>, level: number, probabilities?: Probabilities): number {
  return distributionOfColumns(pnls, 1, probabilities).tail(level).var;
}

/** The mean loss in the worst 1 - level of the probability (Acerbi and Tasche 2002), as a positive number. */
export function expectedShortfall(
  pnls: ArrayLike<number>,
  level: number,
  probabilities?: Probabilities,
): number {
  return distributionOfColumns(pnls, 1, probabilities).tail(level).es;
}

/** Each column's mean loss in the tail of the rows' sums. They add up to the ES. `pnls` is at `row * columns + column`. */
export function esContributions(
  pnls: ArrayLike<number>,
  columns: number,
  level: number,
  probabilities?: Probabilities,
): Float64Array {
  return distributionOfColumns(pnls, columns, probabilities).esContributions(level);
}

export function distributionOfColumns(
  given: ArrayLike<number>,
  columns: number,
  probabilities?: Probabilities,
): DiscretePnl {
  const rows = given.length / columns;
  if (!(Number.isInteger(columns) && Number.isInteger(rows) && rows >= 1))
    throw new EsgError(
      'INVALID_DATA',
      `${given.length} values of P&L do not make whole rows of ${columns}. Give at least one row.`,
    );
  const bad = findNonFinite(given);
  if (bad >= 0)
    throw new EsgError(
      'INVALID_DATA',
      `Value ${bad + 1} of the P&L is ${quote(given[bad])}. Give finite numbers.`,
    );
  const cells = given instanceof Float64Array ? given : Float64Array.from(given);
  const partsOf = (row: number): Float64Array => cells.subarray(row * columns, (row + 1) * columns);
  return distributionOfOutcomes({
    pnls:
      columns === 1
        ? cells
        : new Float64Array(rows).map((_, row) => partsOf(row).reduce((sum, pnl) => sum + pnl)),
    probabilities: probabilities ? checkedProbabilities(probabilities, rows) : null,
    exact: true,
    partsOf,
  });
}
