// This file classifies each row of a table as a holding, a lot of a holding, a section heading, a total or a
// note.
import { readDate } from '../cells/dates.js';
import { isNumber } from '../cells/numbers.js';
import { oneOf, wordsOf } from '../cells/words.js';
import { mentionsCash } from './descriptions.js';
import type { Sheet } from './sheet.js';
import { filledCells } from './tables.js';

export interface Line {
  readonly sheet: Sheet;
  readonly row: number;
  kind: 'holding' | 'lot' | 'heading' | 'total' | 'note';
  /** Its ticker, code and name, as far as it has them. */
  readonly labels: readonly string[];
  /** The quantity and the value are scaled, and are NaN if the row has none. */
  readonly quantity: number;
  readonly value: number;
  /** The account and the section that the row belongs to. */
  under: { readonly account?: string; readonly section?: string };
  /** The ticker of an earlier row that has no amounts and acts as the heading of this row. */
  parent?: string;
}

export const isTickerLike = (text: string): boolean =>
  /^[\w.^=/&*-]{1,12}$/.test(text) && !/^[A-Z][a-z]{3,}$/.test(text);

const isClassWord =
  oneOf(`stock stocks equity equities bond bonds fixed income etf etfs fund funds mutual option options
  future futures shares securities alternatives commodities other aktien anleihen fonds`);

/** Whether a label is a class of assets, such as `Fixed Income`. BOND and FUND in capitals are tickers. */
export const namesAssetClass = (label: string): boolean =>
  !/^[A-Z]{1,4}$/.test(label) && wordsOf(label).length > 0 && wordsOf(label).every(isClassWord);

const isAccount = (text: string): boolean => /\d{3}|^(account|acct|depot|konto)\b/i.test(text);

function amountIn(sheet: Sheet, row: number, fields: readonly string[]): number {
  const [cell] = fields.flatMap((field) => sheet.cells(row, field));
  return cell ? sheet.number(cell) * sheet.unit(cell).scale : Number.NaN;
}

/**
 * The lines of a table. Totals and lots are still marked as holdings at this stage. With `isOneOfMany`, the
 * table's title names its account or section.
 */
export function linesOf(sheet: Sheet, isOneOfMany: boolean): Line[] {
  const { table, grid } = sheet;
  const lines = table.rows.map(
    (row): Line => ({
      sheet,
      row,
      kind: 'holding',
      labels: ['factor', 'id', 'name'].flatMap((field) => sheet.cells(row, field).map(({ text }) => text)),
      quantity: amountIn(sheet, row, ['quantity', 'face']),
      value: amountIn(sheet, row, ['value']),
      under: {},
    }),
  );
  const named = /\baccount:? (.+?) as of\b/i.exec(table.title)?.[1];
  let under: Line['under'] = named
    ? { account: named }
    : isOneOfMany && table.title && !table.isMarked
      ? headed({}, table.title)
      : {};
  let parent: string | undefined;
  const areTickers = lines.some((line) => hasAmount(line) && isTickerLike(line.labels[0] ?? ' '));
  const lastFull = lines.findLastIndex(({ row }) => filledCells(grid, row).length > 3);
  lines.forEach((line, at) => {
    const cells = filledCells(grid, line.row);
    const next = lines[at + 1];
    const isParentOfNext =
      next && hasAmount(next) && !isTickerLike(next.labels[0] ?? ' ') && !mentionsCash(next.labels[0] ?? '');
    if (grid.isNamed) return;
    if (isNote(line, cells) || (at > lastFull && isFooter(line, cells))) line.kind = 'note';
    else if (
      !hasAmount(line) &&
      isParentOfNext &&
      isTickerLike(line.labels[0] ?? ' ') &&
      !isAccount(line.labels[0]) &&
      sheet.cells(line.row, 'factor').length > 0
    ) {
      line.kind = 'heading';
      parent = line.labels[0];
    } else if (cells.length === 1 && isHeading(line, cells[0], areTickers, lines)) {
      line.kind = next ? 'heading' : 'note';
      [under, parent] = [headed(under, cells[0]), undefined];
    } else if (isTickerLike(line.labels[0] ?? ' ')) parent = undefined;
    line.under = under;
    line.parent = parent;
  });
  return lines;
}

function headed(under: Line['under'], text: string): Line['under'] {
  const name = text.replace(/:$/, '');
  return isAccount(name) ? { account: name.replace(/^account\s*[:#]\s*/i, '') } : { ...under, section: name };
}

function hasAmount({ sheet, row }: Line): boolean {
  return ['quantity', 'face', 'value'].some((field) => sheet.cells(row, field).length > 0);
}

/**
 * Whether a row with one cell is a heading. It may instead be a ticker without its quantity, which must be
 * refused and not skipped.
 */
function isHeading(line: Line, text: string, areTickers: boolean, lines: readonly Line[]): boolean {
  const { sheet, row } = line;
  if (/^\d{6,}$/.test(text) && !hasAmount(line)) return true;
  if (isNumber(text) && line.labels.length === 0) return false;
  const namesPrice = sheet.cells(row, sheet.has('factor') ? 'factor' : 'name').length > 0;
  const isSummed = (other: Line): boolean =>
    other !== line && /total/i.test(other.labels[0] ?? '') && other.labels[0].includes(text);
  return (
    !namesPrice ||
    namesAssetClass(text) ||
    /^[A-Z]{0,2}[\d-]{7,}$|:$/.test(text) ||
    (areTickers && !isTickerLike(text)) ||
    lines.some(isSummed)
  );
}

/**
 * Whether a row is a footer about the account: a short row under a wide table, with no quantity and no value.
 */
function isFooter({ sheet, quantity, value, row }: Line, [label]: readonly string[]): boolean {
  const isShort = sheet.table.headings.length > 5 && sheet.grid.width(row) < sheet.table.headings.length;
  return (
    isShort && Number.isNaN(quantity) && Number.isNaN(value) && !isTickerLike(label) && !mentionsCash(label)
  );
}

const FOOTER_FIGURE =
  /\b(p\/l|bp|buying power|purchasing power|available|gain|loss|cost|rate|ytd|as of|generated|date|count)\b/i;

/** Whether a row is a note: a sentence, a comment, or a labelled figure under a wide table. */
function isNote({ sheet: { grid, table }, row }: Line, cells: readonly string[]): boolean {
  if (/^(#\s|\/\/|```)/.test(cells[0]) || (table.isMarked && grid.cell(row, 1) === 'Notes')) return true;
  if (
    cells.length === 2 &&
    table.headings.length > 4 &&
    FOOTER_FIGURE.test(cells[0]) &&
    !isTickerLike(cells[0])
  )
    return true;
  const isAlone = cells.length === 1;
  const text = cells.join(' ');
  if (isAlone && readDate(text)) return true;
  return (
    (isAlone || grid.width(row) < table.headings.length) &&
    !cells.some(isNumber) &&
    !(isAlone && /^(account|depot|konto)\b.{0,40}$|^[^:]{1,30}:$/i.test(text)) &&
    (wordsOf(text).length >= (isAlone ? 6 : 8) ||
      /^\W*\p{L}[\p{L} ]*:|^(©|\*|end\b|\(\d\)|\d[.)] )|\.$/iu.test(text))
  );
}
