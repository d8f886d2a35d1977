// This file finds the field of each column from its heading, or from its cells if the heading is not known.
import { EsgError } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import { isNumber } from '../cells/numbers.js';
import { keyOf, oneOf } from '../cells/words.js';
import type { Reading } from '../findings.js';
import { type Grid, nameIn } from '../formats/grid.js';
import { range } from '../table/sample.js';
import { holdsActions, isOfTrades, mayHeadActions } from './actions.js';
import { isCurrencyCode, scaleOfWord, splitWords } from './heading-units.js';
import {
  AMOUNT_FIELDS,
  fieldNamedBy,
  isReportedOnly,
  mentionedField,
  misspeltField,
  type PositionField,
} from './headings.js';
import { filledCells, isBlank, type Table } from './tables.js';

export interface Column {
  readonly column: number;
  readonly heading: string;
  readonly field?: PositionField;
  /** Its rank among the columns of the same field. The lowest is read first. */
  readonly rank: number;
}

/** A field that is inferred from the cells ranks below one that is named by a heading. */
const BY_CONTENT = 99;

/** These headings mean a ticker only if no other column has a clearer heading for it. */
const isVagueTicker = oneOf('asset instrument financial_instrument security stock fund code');
const isLongOrShort = oneOf('long short');
const isPutOrCall = oneOf('put call');
const isIsin = (text: string): boolean => /^[A-Z]{2}[A-Z\d]{9}\d$/.test(text);
const isScale = (text: string): boolean =>
  !!scaleOfWord(splitWords(text).at(-1) ?? '') || /^(units?|ones|1)$/i.test(text);

export function columnsOf(grid: Grid, table: Table, reading: Reading<unknown>): Column[] {
  const { headings } = table;
  // Notes and the headings of sections say nothing of what a column holds.
  const full = table.rows.filter((row) => filledCells(grid, row).length > 1);
  const first = table.isMarked && headings[0] === '' ? 2 : 0;
  const all = range(first, Math.max(headings.length, grid.separator === null ? grid.columns : 0));
  const contents = new Map(
    all.map((column) => [
      column,
      full.map((row) => nameIn(grid, row, column)).filter((text) => !isBlank(text)),
    ]),
  );
  const textsOf = (column: number): string[] => contents.get(column) ?? [];
  const holds = (column: number, test: (text: string) => boolean): boolean =>
    textsOf(column).length > 0 && textsOf(column).every(test);
  const isText = (column: number): boolean => holds(column, (text) => !isNumber(text));
  // One broker puts the currency under the heading of an amount, and the amount in the next column.
  const isDisplaced = (column: number): boolean =>
    fieldNamedBy(headings[column] ?? '')?.field === 'value' &&
    !headings[column + 1] &&
    holds(column, isCurrencyCode);
  const hasTicker = headings.some(
    (heading) =>
      fieldNamedBy(heading)?.field === 'factor' && !isVagueTicker(heading) && !/^underl/i.test(heading),
  );

  const isTrades = isOfTrades(grid, table);

  function read(column: number): Column {
    const heading = headings[column] ?? '';
    const as = (field?: PositionField): Column => ({ column, heading, field, rank: BY_CONTENT });
    if (isDisplaced(column)) return as('currency');
    if (isDisplaced(column - 1)) return { column, heading: headings[column - 1], field: 'value', rank: 0 };
    const named = fieldNamedBy(heading);
    // A position or a holding may be an amount or a label, and pandas leaves its index of tickers unnamed.
    if (/^(position|holding)s?$/.test(keyOf(heading)) && isText(column)) return as('name');
    if (heading === '' && column === 0 && isText(column)) return as('factor');
    if (named?.field === 'factor' && hasTicker && isVagueTicker(heading)) {
      const isShared =
        /^(fund|code)$/.test(keyOf(heading)) &&
        (table.fields.has('name') || new Set(textsOf(column)).size < 2);
      return as(isShared ? undefined : 'name');
    }
    // Of two vague headings, the one whose cells mostly have several words is the column of names.
    const isWorded = (at: number): boolean =>
      textsOf(at).filter((text) => text.includes(' ')).length > textsOf(at).length / 2;
    const hasCodes = (at: number): boolean =>
      isVagueTicker(headings[at] ?? '') && textsOf(at).length > 0 && !isWorded(at);
    if (isVagueTicker(heading) && isWorded(column) && (table.fields.has('id') || all.some(hasCodes)))
      return as('name');
    // The factor of a mortgage bond is the share of it that is still owed.
    if (keyOf(heading) === 'factor' && holds(column, (text) => /^(0?\.\d+|1(\.0*)?)$/.test(text)))
      return as('multiplier');
    const isAction = named?.field === 'action' || (mayHeadActions(heading) && holdsActions(textsOf(column)));
    if (isAction) return as(isTrades ? 'action' : holdsActions(textsOf(column)) ? 'side' : undefined);
    // A broker reports each share's beta, which means something here only beside a proxy.
    if (named?.field === 'beta' && !table.fields.has('proxy')) return as();
    if (named) return { column, heading, ...named };
    if (holds(column, isCurrencyCode) && !/base|account|report|fund/i.test(heading))
      return as(table.fields.has('currency') ? undefined : 'currency');
    if (holds(column, isIsin)) return as(/fund|underl/i.test(heading) ? undefined : 'id');
    if (holds(column, isPutOrCall)) return as('type');
    if (
      holds(column, isLongOrShort) &&
      !/term|period|tax|durat|horizon|strateg|book|desk|bucket/i.test(heading)
    )
      return as('side');
    if (/\b(units?|scal\w+|denomination)\b/i.test(heading) && holds(column, isScale)) return as('scale');
    return as();
  }

  const columns = all.map(read);
  checkUnknown(
    columns.filter(
      ({ field, column, heading }) => !field && textsOf(column).length > 0 && (column > 0 || heading !== ''),
    ),
    new Set(columns.map(({ field }) => field)),
    (column) => textsOf(column).filter(isNumber),
    headings,
    reading,
  );
  return columns;
}

/**
 * Checks the unknown columns, which become tags. One that may affect a value is refused or reported, unless
 * the file states values against which the positions can be checked.
 */
function checkUnknown(
  unknown: readonly Column[],
  fields: ReadonlySet<PositionField | undefined>,
  numbersOf: (column: number) => string[],
  headings: readonly string[],
  { file, warnings }: Reading<unknown>,
): void {
  const isChecked = fields.has('value') && (fields.has('quantity') || fields.has('face'));
  const numeric = unknown.filter(({ column }) => numbersOf(column).some((text) => /[1-9]/.test(text)));
  for (const one of unknown) {
    const mentioned = !isChecked && numeric.includes(one) ? mentionedField(one.heading) : undefined;
    const meant =
      misspeltField(one.heading) ??
      (['multiplier', 'strike'].includes(mentioned ?? '') ? mentioned : undefined);
    if (meant && !fields.has(meant))
      throw new EsgError(
        'UNKNOWN_COLUMN',
        `${file} has a column ${quote(one.heading)}, which esg does not know. If it means ${quote(meant)}, use that heading. Otherwise remove it.`,
      );
    if (mentioned === 'quantity' && /short|sold/i.test(one.heading))
      throw new EsgError(
        'UNKNOWN_COLUMN',
        `${file} has a column ${quote(one.heading)}, which would change what is held. Give one column "quantity", with a minus sign for a short position.`,
      );
  }
  if (!AMOUNT_FIELDS.some((field) => fields.has(field))) {
    const weights = headings.some((heading) => /weight|alloc|%/i.test(heading))
      ? ' For fractions of a portfolio, use `weights`.'
      : '';
    throw new EsgError(
      'UNKNOWN_COLUMN',
      `${file} has no column "quantity" or "value" among ${quoteList(headings.filter(Boolean))}. Add or rename one.${weights}`,
    );
  }
  const doubtful = numeric
    .filter(({ heading }) => !isChecked && (mentionedField(heading) || !isReportedOnly(heading)))
    .map(({ heading, column }) => heading || `column ${column + 1}`);
  if (doubtful.length > 0)
    warnings.push(
      warning(
        'POSITION_COLUMNS_IGNORED',
        `These columns of numbers in ${file} are kept as tags, and change no value: ${quoteList(doubtful)}. If one should change a value, give it a heading that the manual lists.`,
      ),
    );
}
