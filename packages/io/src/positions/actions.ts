// This file recognises a table of trades from its words and headings.
import { type Grid, nameIn } from '../formats/grid.js';
import { splitWords } from './heading-units.js';
import { fieldNamedBy } from './headings.js';
import { isBlank, type Table } from './tables.js';

/** The first match is used, because a reinvested dividend buys shares and an ordinary dividend does not. */
const ACTIONS: readonly (readonly [words: RegExp, sign: number])[] = [
  [/\b(sell|sold|sale|sld|sto|stc|verkauf|vente|venta|verkoop|sälj)\b|^short$/i, -1],
  [/\b(buy|bought|bot|purchase|bto|btc|reinvest\w*|cover|kauf|achat|compra|koop|köp)\b/i, 1],
  [
    /^(?!.*\b(stock|share|scrip)\b).*\b(div|cdiv|dividende?s?|interest|int|fees?|tax\w*|deposit|withdrawal|ach|wire|currency conversion|cashback|capital gain|einzahlung|auszahlung)\b/i,
    0,
  ],
];

export const signOf = (action: string): number | undefined =>
  ACTIONS.find(([words]) => words.test(action.replaceAll('_', ' ')))?.[1];

/**
 * Whether a column holds trade actions. A column of analysts' ratings also has "Buy", but it has "Hold" too.
 */
export function holdsActions(texts: readonly string[]): boolean {
  const isTrade = (text: string): boolean => !/^short$/i.test(text) && !!signOf(text);
  return (
    texts.some(isTrade) &&
    !texts.some((text) => /^(hold|neutral|strong buy|outperform)$/i.test(text)) &&
    texts.filter((text) => signOf(text) !== undefined).length >= texts.length / 2
  );
}

/**
 * Whether a heading may belong to a column of actions. Ratings and notes are excluded, because they also
 * mention buying.
 */
export function mayHeadActions(heading: string): boolean {
  const field = fieldNamedBy(heading)?.field;
  return field
    ? ['action', 'type'].includes(field)
    : !/rating|recommend|analyst|signal|note|comment|strateg|opinion|view|desk|book/i.test(heading);
}

const OF_TRADES =
  /^(order (id|no|number)|trade ?id|proceeds|(ib )?commissions?|comm fee|fees?|settle(ment)? date|t price|net amount|transactiekosten|transaktionskosten)\b/;
const OF_HOLDINGS = /^(market|current|mkt|position|ending) val|unreali/;

export function isOfTrades(grid: Grid, { headings, rows, fields, title, isMarked }: Table): boolean {
  if (isMarked) return /^(trade|TRNT|transaction)/i.test(title);
  const worded = headings.map((heading) => splitWords(heading).join(' '));
  if (worded.some((heading) => OF_HOLDINGS.test(heading))) return false;
  const isDated = worded.some((heading) => /\b(date|datum|time|fecha)\b/.test(heading));
  const textsOf = (column: number): string[] =>
    rows.map((row) => nameIn(grid, row, column)).filter((text) => !isBlank(text));
  return (
    headings.some(
      (heading, column) =>
        (mayHeadActions(heading) || (isDated && fieldNamedBy(heading)?.field === 'side')) &&
        holdsActions(textsOf(column)),
    ) ||
    (isDated && (fields.has('action') || worded.some((heading) => OF_TRADES.test(heading))))
  );
}
