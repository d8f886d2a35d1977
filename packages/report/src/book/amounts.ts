// What the reports on a book share.
import { folded } from '../page/blocks.js';
import { formatFixed, formatNumber, formatPnl } from '../page/format.js';
import { type Content, html } from '../page/html.js';

const MOST_OPEN_ROWS = 15;

export interface Denomination {
  readonly unit: 'money' | 'fraction';
  readonly base?: string | null;
}

/** A format with the same decimals for all of `amounts`, so that a column lines up. */
export function amountFormat({ unit }: Denomination, amounts: readonly number[]): (amount: number) => string {
  if (unit === 'fraction') return (amount) => formatPnl(Math.abs(amount) < 1e-12 ? 0 : amount, unit);
  const largest = amounts.reduce((most, amount) => Math.max(most, Math.abs(amount)), 0);
  const decimals = Math.min(8, Math.max(0, 3 - Math.floor(Math.log10(largest || 1))));
  return (amount) => (largest < 1e12 ? formatFixed(amount, decimals) : formatNumber(amount));
}

/** An amount for a sentence, with its currency. */
export function inCurrency({ base }: Denomination, amount: string): string {
  return base ? `${base}\u00a0${amount}` : amount;
}

export function describeUnit({ unit, base }: Denomination): string {
  return unit === 'fraction' ? "as shares of the book's value" : `in ${base ?? 'the currency of the prices'}`;
}

/** A figure with a bar under it, as long as its share of `largest`. */
export function withBar(text: string, size: number, largest: number, isAdverse: boolean): Content {
  const width = largest > 0 ? Math.round((100 * Math.abs(size)) / largest) : 0;
  return html`${text}<span class="bar${isAdverse && ' adverse'}" style="width:${width}%"></span>`;
}

/** A table that shows its first rows and folds the others away. */
export function longTable<Row>(rows: readonly Row[], draw: (rows: readonly Row[]) => Content): Content {
  if (rows.length <= MOST_OPEN_ROWS + 3) return draw(rows);
  const rest = rows.slice(MOST_OPEN_ROWS);
  const more = folded(`The other ${formatFixed(rest.length, 0)}`, draw(rest));
  return html`<div class="long">${draw(rows.slice(0, MOST_OPEN_ROWS))}${more}</div>`;
}
