// This file reads the type that a row states, in esg's words or in a broker's.
import { quote } from '@esg/core/authoring';
import { INSTRUMENTS, type Instrument } from '@esg/core/internal';
import { oneOf } from '../cells/words.js';
import { quoteCell } from '../findings.js';
import type { Filled, Sheet } from './sheet.js';

/** The instrument of a row that states no type. */
export const UNTYPED: Instrument = INSTRUMENTS[0];

export const instrumentNamed = (type: string): Instrument =>
  INSTRUMENTS.find((instrument) => instrument.type === type) as Instrument;

/** The most specific first, since one column may say "equity" and another "put". */
const TYPES = [...INSTRUMENTS.slice(1).sort((a, b) => b.required.length - a.required.length), UNTYPED].map(
  (instrument) => ({
    instrument,
    isNamedBy: oneOf(`${instrument.type} ${instrument.spellings ?? ''}`),
  }),
);

/**
 * A broker's phrase is matched against these patterns in order. The first matches instruments that esg cannot
 * value.
 */
const PHRASES: readonly (readonly [words: RegExp, types: readonly string[]])[] = [
  [/swaption|swap|\b(cds|cap|floor|cfd|barrier|exotic|digital)s?\b(?<!(large|mid|small|micro|all).cap)/i, []],
  [/\b(options?|fop)\b/i, ['call', 'put']],
  [/\bfutures?\b/i, ['future']],
  [/\b(cash|money.market|collateral|sweep|repo|currency|currencies)\b/i, ['cash']],
  [
    /\b(etfs?|funds?|stocks?|equit(y|ies)|shares?|ordinary|common|preferred|reits?|adrs?|depositary|trusts?|crypto\w*)\b/i,
    ['spot'],
  ],
  [/\b(bonds?|notes?|bills?|treasury|treasuries|fixed.income|debt|municipals?|govt|cds?)\b/i, ['bond']],
];

function meaningsOf(text: string): Instrument[] {
  const exact = TYPES.filter(({ isNamedBy }) => isNamedBy(text)).map(({ instrument }) => instrument);
  const phrase = text.replaceAll('_', ' ');
  return exact.length > 0
    ? exact
    : (PHRASES.find(([words]) => words.test(phrase))?.[1].map(instrumentNamed) ?? []);
}

/** `spot, cash or bond`, for a message. */
export function listTypes(instruments: readonly Instrument[] = INSTRUMENTS): string {
  return instruments
    .map(({ type }) => type)
    .join(', ')
    .replace(/, (?=[^,]*$)/, ' or ');
}

export interface StatedType {
  readonly instrument?: Instrument;
  /** Why the cells do not determine the type. The row's symbol or its numbers may still determine it. */
  readonly doubt?: { readonly why: string; readonly isUnknown: boolean; readonly text: string };
}

/** A reader of each row's stated type. */
export function typeReader(sheet: Sheet, rows: readonly number[]): (row: number) => StatedType {
  const accountColumns = columnsOfAccounts(sheet, rows);
  return (row) => {
    const cells = sheet
      .cells(row, 'type')
      .filter(({ column, text }) => !accountColumns.has(column) && !/^(long|short)$/i.test(text));
    const meanings = cells.map(({ text }) => meaningsOf(text));
    const instrument = TYPES.find((type) =>
      meanings.some((own) => own.length === 1 && own[0] === type.instrument),
    )?.instrument;
    const unknown = cells.find((_, i) => meanings[i].length === 0);
    if (unknown) {
      const why = `${quoteCell(unknown.text)} in ${quote(unknown.heading)} is not a type that esg can value. Write ${listTypes()}.`;
      return { instrument, doubt: { why, isUnknown: true, text: unknown.text } };
    }
    const vague = meanings.findIndex((own) => own.length > 1 && !(instrument && own.includes(instrument)));
    if (vague < 0) return { instrument };
    const { text } = cells[vague];
    return {
      doubt: {
        why: `the type ${quoteCell(text)} can be ${listTypes(meanings[vague])}. Say which.`,
        isUnknown: false,
        text,
      },
    };
  };
}

const namesAccount = oneOf('cash margin short financing');

/**
 * Finds "Type" columns that give the type of account, in which shares are labelled "Cash". Real cash has a
 * value equal to its quantity.
 */
function columnsOfAccounts(sheet: Sheet, rows: readonly number[]): Set<number> {
  const cells = rows.flatMap((row) => sheet.cells(row, 'type'));
  const isNoCash = ({ row, text }: Filled): boolean => {
    const [[quantity], [value]] = [sheet.cells(row, 'quantity'), sheet.cells(row, 'value')];
    if (!/cash/i.test(text)) return true;
    const isTicker = sheet.cells(row, 'factor').length > 0 && sheet.cells(row, 'currency').length === 0;
    return (
      isTicker && !!quantity && !!value && Math.abs(sheet.number(value) / sheet.number(quantity) - 1) > 0.005
    );
  };
  return new Set(
    [...new Set(cells.map(({ column }) => column))].filter((column) => {
      const own = cells.filter((cell) => cell.column === column);
      return (
        own.every(({ text }) => namesAccount(text)) &&
        own.some(({ text }) => !/short/i.test(text)) &&
        own.some(isNoCash)
      );
    }),
  );
}
