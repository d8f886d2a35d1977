import { quote } from '@esg/core/authoring';
import { INSTRUMENTS, type Instrument } from '@esg/core/internal';
import { oneOf } from '../cells/words.js';
import { quoteCell } from '../findings.js';
import type { Filled, Sheet } from './sheet.js';

/** A row that states no type holds this. */
export const UNTYPED: Instrument = INSTRUMENTS[0];

/** The most specific first, since one column may say "equity" and another "put". */
const TYPES = [...INSTRUMENTS.slice(1).sort((a, b) => b.required.length - a.required.length), UNTYPED].map(
  (instrument) => ({
    instrument,
    isNamedBy: oneOf(`${instrument.type} ${instrument.spellings ?? ''}`),
  }),
);

const MONEY = INSTRUMENTS.find(({ counts }) => counts === 'money');

/** `spot, cash or bond`, for a message. */
export function listTypes(instruments: readonly Instrument[] = INSTRUMENTS): string {
  return instruments
    .map(({ type }) => type)
    .join(', ')
    .replace(/, (?=[^,]*$)/, ' or ');
}

const namesAccount = oneOf('cash margin short');

const namesCash = oneOf('cash cash_balance cash_cash_investments cash_and_cash_investments pending_activity');

/** A reader of each row's type, which is undefined where the row states none. */
export function typeReader(sheet: Sheet, rows: readonly number[]): (row: number) => Instrument | undefined {
  const accountColumns = columnsOfAccounts(sheet, rows);
  return (row) => {
    const cells = sheet.cells(row, 'type').filter(({ column }) => !accountColumns.has(column));
    const meanings = cells.map(({ text }) =>
      TYPES.filter(({ isNamedBy }) => isNamedBy(text)).map(({ instrument }) => instrument),
    );
    const unknown = cells.find((_, i) => meanings[i].length === 0);
    if (unknown)
      throw sheet.refusal(
        row,
        `${quoteCell(unknown.text)} in ${quote(unknown.heading)} is not a type that esg values. Write ${listTypes()}.`,
      );
    const type = TYPES.find(({ instrument }) =>
      meanings.some((own) => own.length === 1 && own[0] === instrument),
    )?.instrument;
    const vague = meanings.findIndex((own) => own.length > 1 && !(type && own.includes(type)));
    if (vague >= 0)
      throw sheet.refusal(
        row,
        `the type ${quoteCell(cells[vague].text)} can be ${listTypes(meanings[vague])}. Say which.`,
      );
    // A broker files a bond fund under bonds, in a list that has no terms of bonds.
    if (type?.isAssetClass && sheet.cells(row, 'factor').length > 0 && !type.required.some(sheet.has))
      return UNTYPED;
    if (type || !sheet.has('quantity') || sheet.cells(row, 'quantity').length > 0) return type;
    // A broker lists cash with a value alone, and stars the fund that it is swept into.
    const labels = [...sheet.cells(row, 'factor'), ...sheet.cells(row, 'name')];
    return labels.some(({ text }) => namesCash(text) || text.endsWith('**')) ? MONEY : undefined;
  };
}

/** Some brokers' "Type" is that of the account, and calls shares "Cash". Real cash is worth its quantity. */
function columnsOfAccounts(sheet: Sheet, rows: readonly number[]): Set<number> {
  const cells = rows.flatMap((row) => sheet.cells(row, 'type'));
  const isNoCash = ({ row, text }: Filled): boolean => {
    const [[quantity], [value]] = [sheet.cells(row, 'quantity'), sheet.cells(row, 'value')];
    if (!/cash/i.test(text)) return true;
    const isTicker = sheet.cells(row, 'factor').length > 0 && sheet.cells(row, 'currency').length === 0;
    return (
      isTicker && !!quantity && !!value && Math.abs(sheet.number(value) / sheet.number(quantity) - 1) > 0.01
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
