// This file reads what a statement says outside its tables of positions: its date, its cash and its total.
import { isNumber, parseNumber } from '../cells/numbers.js';
import { keyOf } from '../cells/words.js';
import { type Grid, nameIn } from '../formats/grid.js';
import { range } from '../table/sample.js';
import { dateIn } from './descriptions.js';
import { isCurrencyCode } from './heading-units.js';
import type { Holding } from './holding.js';
import { filledCells, type Table } from './tables.js';

/** The number of a row as the user sees it in the file. */
export const rowNumber = (grid: Grid, row: number): number => Number(grid.place(row).replace(/\D/g, ''));

const SAYS_DATE =
  /\b(as (of|at)|downloaded|generated|created|exported|statement|period|valuation date|stand|stichtag|per)\b/i;

/** The date in a line above or below the positions. For a period, it is the last day. */
export function statedDate(grid: Grid, rows: readonly number[], isDayFirst: boolean): string | null {
  for (const row of rows) {
    const text = filledCells(grid, row).join(' ');
    if (text.length > 200 || !SAYS_DATE.test(text)) continue;
    const first = dateIn(text.toUpperCase(), isDayFirst);
    if (first) return dateIn(first.rest, isDayFirst)?.date ?? first.date;
  }
  return null;
}

/** The base currency that a file of marked sections gives among the details of its account. */
export function statedBase(grid: Grid, tables: readonly Table[]): string | undefined {
  const details = tables.find(
    ({ isMarked, title }) => isMarked && /^(account ?information|ACCT)/i.test(title),
  );
  const column = details?.headings.findIndex((heading) => /^currency(primary)?$/i.test(heading)) ?? -1;
  return details?.rows
    .map((row) =>
      column >= 0
        ? nameIn(grid, row, column)
        : /Base Currency,(\w+)$/.exec(filledCells(grid, row).join())?.[1],
    )
    .find((code) => code && isCurrencyCode(code));
}

interface Balance {
  readonly row: number;
  readonly amount: number;
  /** Empty for the base currency. */
  readonly currency: string;
  readonly account: string;
}

/**
 * The balances in sections that have a column or a row of cash. If there are several days, the last is used.
 */
function balancesIn(grid: Grid, tables: readonly Table[], titles: RegExp): Balance[] {
  const all = tables
    .filter(({ isMarked, title }) => isMarked && titles.test(title))
    .flatMap(({ headings, rows }) => {
      const at = (keys: RegExp): number => headings.findIndex((heading) => keys.test(keyOf(heading)));
      const [cash, currency, account] = [
        at(/^(ending)?cash$/),
        at(/^currency(primary)?$/),
        at(/^(client)?accountid$/),
      ];
      const textIn = (row: number, column: number): string => (column < 0 ? '' : nameIn(grid, row, column));
      return rows
        .filter((row) => cash >= 0 || /^(Ending )?Cash$/.test(textIn(row, 2)))
        .map((row) => ({
          row,
          amount: parseNumber(textIn(row, cash >= 0 ? cash : at(/^(current)?total$/)), '.'),
          currency: /^[A-Z]{3}$/.exec(textIn(row, currency))?.[0] ?? '',
          account: textIn(row, account),
        }));
    });
  return [...new Map(all.map((one) => [`${one.account} ${one.currency}`, one])).values()];
}

/**
 * The balances of a cash report, one for each currency. The summary in the base currency is used only if the
 * account has no other balance.
 */
export function reportedCash(grid: Grid, tables: readonly Table[]): Holding[] {
  const reported = balancesIn(grid, tables, /^(cash ?report|CRTT)/i);
  const balances =
    reported.length > 0 ? reported : balancesIn(grid, tables, /^(net asset value|equitysummary|EQUT)/i);
  const base = statedBase(grid, tables);
  return balances
    .filter(
      ({ currency, account }) =>
        currency || !balances.some((other) => other.account === account && other.currency),
    )
    .filter(({ amount }) => Math.abs(amount) >= 0.005)
    .map(({ row, amount, currency, account }) =>
      cashHolding(rowNumber(grid, row), amount, currency || base, account),
    );
}

export function cashHolding(row: number, amount: number, currency?: string, account?: string): Holding {
  return {
    position: {
      ...{ name: `Cash ${currency ?? ''}`.trim(), type: 'cash', quantity: amount, row },
      ...(currency && { currency }),
      ...(account && { tags: { account } }),
    },
    identifiers: [],
    value: { amount, currency },
  };
}

const SUMMARY_LABELS = {
  total:
    /^(netaccountvalue|endingnetvalue|netliquidation(value)?|total(account|portfolio|market)?value|(account|portfolio)value|total|depotwert|depotgesamtwert)$/,
  cash: /^(total)?cash(balance)?$/,
};

/**
 * Finds a figure of a summary in `rows`. It is next to its label, or it is the sum of the accounts' figures
 * below the label.
 */
export function summaryFigure(
  grid: Grid,
  rows: readonly number[],
  what: keyof typeof SUMMARY_LABELS,
): { amount: number; row: number } | undefined {
  for (const [at, row] of rows.entries()) {
    const column = range(0, grid.width(row)).find((one) =>
      SUMMARY_LABELS[what].test(keyOf(grid.cell(row, one))),
    );
    if (column === undefined) continue;
    const own = filledCells(grid, row);
    const beside = own.length <= 3 ? own.filter(isNumber).slice(0, 1) : [];
    const under = rows.slice(at + 1).map((below) => grid.cell(below, column));
    const end = under.findIndex((cell) => !isNumber(cell));
    const cells = own.some(isNumber) ? beside : under.slice(0, end < 0 ? undefined : end);
    const amount = cells.reduce<number>(
      (sum, cell) => sum + parseNumber(cell, /,\d\d?\D*$/.test(String(cell)) ? ',' : '.'),
      0,
    );
    if (amount) return { amount, row };
  }
  return undefined;
}
