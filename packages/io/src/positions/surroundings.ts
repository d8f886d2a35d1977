// What a statement says outside its tables of positions: its date, its cash and its total.
import { isNumber, parseNumber } from '../cells/numbers.js';
import { keyOf } from '../cells/words.js';
import { type Grid, nameIn } from '../formats/grid.js';
import { range } from '../table/sample.js';
import { dateIn } from './descriptions.js';
import { isCurrencyCode } from './heading-units.js';
import type { Holding } from './holding.js';
import { filledCells, type Table } from './tables.js';

/** The number of a row as its user finds it. */
export const rowNumber = (grid: Grid, row: number): number => Number(grid.place(row).replace(/\D/g, ''));

const SAYS_DATE =
  /\b(as (of|at)|downloaded|generated|exported|statement|period|valuation date|stand|stichtag|per)\b/i;

/** The day that a line above or under the positions gives. Of a period it is the last. */
export function statedDate(grid: Grid, rows: readonly number[], isDayFirst: boolean): string | null {
  for (const row of rows) {
    const text = filledCells(grid, row).join(' ');
    if (text.length > 200 || !SAYS_DATE.test(text)) continue;
    const first = dateIn(text.toUpperCase(), isDayFirst);
    if (first) return dateIn(first.rest, isDayFirst)?.date ?? first.date;
  }
  return null;
}

/** The balances of a cash report, a currency each. Its summary in the base currency counts only where it stands alone. */
export function reportedCash(grid: Grid, tables: readonly Table[]): Holding[] {
  const balances = tables
    .filter(({ isMarked, title }) => isMarked && /^(cash ?report|CRTT)/i.test(title))
    .flatMap(({ headings, rows }) => {
      const at = (keys: RegExp): number => headings.findIndex((heading) => keys.test(keyOf(heading)));
      const [ending, currency, account] = [
        at(/^endingcash$/),
        at(/^currency(primary)?$/),
        at(/^(client)?accountid$/),
      ];
      return rows
        .filter((row) => ending >= 0 || filledCells(grid, row).includes('Ending Cash'))
        .map((row) => ({
          row,
          amount: parseNumber(grid.cell(row, ending >= 0 ? ending : at(/^total$/)), '.'),
          currency: currency < 0 ? '' : nameIn(grid, row, currency),
          account: account < 0 ? '' : nameIn(grid, row, account),
        }));
    });
  const isCode = (text: string): boolean => /^[A-Z]{3}$/.test(text);
  const base = tables
    .flatMap(({ rows }) => rows.slice(0, 20))
    .map((row) => filledCells(grid, row))
    .find((cells) => cells.at(-2) === 'Base Currency')
    ?.at(-1);
  return balances
    .filter(
      ({ currency, account }) =>
        isCode(currency) || !balances.some((other) => other.account === account && isCode(other.currency)),
    )
    .filter(({ amount }) => amount)
    .map(({ row, amount, currency: written, account }) => {
      const currency = isCode(written) ? written : base && isCurrencyCode(base) ? base : undefined;
      return {
        position: {
          ...{
            name: `Cash ${currency ?? ''}`.trim(),
            type: 'cash',
            quantity: amount,
            row: rowNumber(grid, row),
          },
          ...(currency && { currency }),
          ...(account && { tags: { account } }),
        },
        identifiers: [],
        value: { amount },
      };
    });
}

const NAMES_TOTAL =
  /^(netaccountvalue|endingnetvalue|netliquidation(value)?|total(account|portfolio|market)?value|(account|portfolio)value|total)$/;

/** The total in a summary above the positions: beside its label, or for each account under it. */
export function summaryTotal(grid: Grid, firstHeader: number): { amount: number; row: number } | undefined {
  for (const row of range(0, firstHeader)) {
    const column = range(0, grid.width(row)).find((at) => NAMES_TOTAL.test(keyOf(grid.cell(row, at))));
    if (column === undefined) continue;
    const beside = filledCells(grid, row).length === 2 ? [grid.cell(row, column + 1)].filter(isNumber) : [];
    const under = range(row + 1, firstHeader).map((below) => grid.cell(below, column));
    const end = under.findIndex((cell) => !isNumber(cell));
    const cells = beside.length > 0 ? beside : under.slice(0, end < 0 ? undefined : end);
    const amounts = cells.map((cell) => parseNumber(cell, /,\d\d?\D*$/.test(String(cell)) ? ',' : '.'));
    const amount = amounts.reduce((sum, one) => sum + one, 0);
    if (amount) return { amount, row };
  }
  return undefined;
}
