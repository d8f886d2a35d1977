import { distributionOfColumns } from '../measures.js';
import type { DiscretePnl } from '../pnl-distribution.js';
import type { RowRange } from './periods.js';

export const STRESSED_ROWS = 250;
/** The window is chosen by the ES at this level, as in the Basel rules on market risk of 2019. */
const CHOOSING_LEVEL = 0.975;
/** Many windows contain the same few worst days, so the ES at this lower level breaks ties. */
const TIE_LEVEL = 0.9;

/** The consecutive rows in which the book's ES is largest, with the distribution of their P&L. */
export function worstWindow(pnls: Float64Array): RowRange & { readonly law: DiscretePnl } {
  const length = Math.min(STRESSED_ROWS, pnls.length);
  const lawFrom = (start: number): DiscretePnl =>
    distributionOfColumns(pnls.subarray(start, start + length), 1);
  let worst = { start: 0, end: length, law: lawFrom(0) };
  for (let start = 1; start + length <= pnls.length; start++) {
    const law = lawFrom(start);
    const lead = (level: number): number => law.tail(level).es - worst.law.tail(level).es;
    if ((lead(CHOOSING_LEVEL) || lead(TIE_LEVEL)) > 0) worst = { start, end: start + length, law };
  }
  return worst;
}
