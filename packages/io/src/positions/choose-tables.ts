// This file chooses the tables of a statement that hold its positions.
import { EsgError } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { isNumber } from '../cells/numbers.js';
import { firstFew, type Reading } from '../findings.js';
import type { Grid } from '../formats/grid.js';
import { isOfTrades } from './actions.js';
import { AMOUNT_FIELDS } from './headings.js';
import { filledCells, onlyTable, type Table, tablesOf } from './tables.js';

const OPEN_POSITIONS = /^(open ?positions?|(long|short) open positions|POST\b)/i;
const TRADES = /^(trades?|TRNT\b.*|transaction history)$/i;
const NOT_HOLDINGS =
  /\b(transactions?|activity|dividends|interest paid|orders?|history|(?<!un)reali[sz]ed|closed|watch ?list|profits and losses|allocation|top (\d+|ten)|summary)\b/i;
const OF_HOLDINGS = /\b(positions|holdings)\b(?<!(closed|top \w+) \w+)/i;

const hasAny = ({ fields }: Table, names: readonly string[]): boolean =>
  names.some((name) => fields.has(name));

/**
 * Chooses the tables of holdings, or the tables of trades if there are none. The other tables are reported,
 * because they may hold money.
 */
export function chooseTables(grid: Grid, reading: Reading<unknown>): { chosen: Table[]; others: Table[] } {
  const all = tablesOf(grid);
  const lists = all.filter(
    (table) => hasAny(table, AMOUNT_FIELDS) && hasAny(table, ['factor', 'id', 'name', 'type', 'currency']),
  );
  if (all[0]?.isMarked) return markedTables(all, lists, reading);
  if (lists.length === 0) return { chosen: [onlyTable(grid, reading.file)], others: [] };
  const holdings = lists.filter(
    (table) =>
      !isOfTrades(grid, table) &&
      (lists.length === 1 || OF_HOLDINGS.test(table.title) || !NOT_HOLDINGS.test(table.title)),
  );
  // If some table has quantities, a table with only values is a summary, unless it is the table of cash.
  const counted = holdings.filter((table) => hasAny(table, ['quantity', 'face']));
  const kept = holdings.filter(
    (table) =>
      counted.length === 0 ||
      counted.includes(table) ||
      hasAny(table, ['factor', 'id']) ||
      /\bcash\b/i.test(table.title),
  );
  const trades = lists.filter((table) => isOfTrades(grid, table));
  const chosen = [kept, trades, lists].find(({ length }) => length > 0) as Table[];
  const others = all.filter((table) => !chosen.includes(table));
  const unread = others.filter(({ rows }) => rows.some((row) => filledCells(grid, row).some(isNumber)));
  if (unread.length > 0) {
    const places = firstFew(unread.map(({ header }) => grid.place(header)));
    const message = `${reading.file}, ${places}: a table begins here that is not recognised as holdings, so it is left out.`;
    // A table after the holdings may contain more holdings, unless it is clearly something else.
    const isDoubtful = unread.some(
      (table) =>
        table.header > chosen[0].header && !trades.includes(table) && !NOT_HOLDINGS.test(table.title),
    );
    reading.warnings.push(warning('OTHER_TABLES', message, isDoubtful ? 'warning' : 'info'));
    reading.decisions.push(message);
  }
  return { chosen, others };
}

function markedTables(
  all: readonly Table[],
  lists: readonly Table[],
  { file, decisions }: Reading<unknown>,
): { chosen: Table[]; others: Table[] } {
  const named = [OPEN_POSITIONS, TRADES].map((title) => lists.filter((table) => title.test(table.title)));
  const chosen = named.find(({ length }) => length > 0) ?? (all.length === 1 ? [...lists] : []);
  if (chosen.length === 0)
    throw new EsgError(
      'INVALID_DATA',
      `${file} has no section of open positions among ${firstFew([...new Set(all.map(({ title }) => quote(title)))])}. Export the statement again with that section.`,
    );
  decisions.push(`The positions are those of the section ${quote(chosen[0].title)}.`);
  return { chosen, others: all.filter((table) => !chosen.includes(table)) };
}
