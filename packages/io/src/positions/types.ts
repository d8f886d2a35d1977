import type { Position } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { oneOf } from '../cells/words.js';
import { quoteCell } from '../findings.js';
import type { Filled, Sheet } from './sheet.js';

export type PositionType = NonNullable<Position['type']>;

/** The most telling first, since one column may say "equity" and another "put". */
const TYPES: readonly [type: PositionType | 'option', isNamedBy: (text: string) => boolean][] = [
  ['call', oneOf('call calls c call_option european_call')],
  ['put', oneOf('put puts p put_option european_put')],
  ['option', oneOf('option options opt equity_option index_option equity_and_index_options')],
  [
    'bond',
    oneOf(`bond bonds note notes bill t_bill t_note t_bond treasury treasuries gilt bund government_bond govt_bond
      corporate_bond corp_bond fixed_income fixed_rate_bond anleihe anleihen obligation bono obbligazione`),
  ],
  [
    'cash',
    oneOf(`cash deposit money_market cash_and_money_market cash_equivalent cash_equivalents cash_and_cash_equivalents
      cash_cash_equivalents bargeld liquidität liquidités espèces efectivo`),
  ],
  [
    'spot',
    oneOf(`spot stock stocks stk share shares equity equities common_stock preferred_stock adr reit etf etfs etp etn etc
      etfs_closed_end_funds fund funds mutual_fund mutual_funds closed_end_fund index future futures fut commodity
      commodities crypto real_estate aktie aktien fonds action actions acción acciones azione aandeel`),
  ],
];

const namesAccount = oneOf('cash margin short');

const namesCash = oneOf('cash cash_balance cash_cash_investments cash_and_cash_investments pending_activity');

/** A reader of each row's type, which is undefined where the row states none. */
export function typeReader(sheet: Sheet, rows: readonly number[]): (row: number) => PositionType | undefined {
  const accountColumns = columnsOfAccounts(sheet, rows);
  return (row) => {
    const cells = sheet.cells(row, 'type').filter(({ column }) => !accountColumns.has(column));
    const unknown = cells.find(({ text }) => !TYPES.some(([, isNamedBy]) => isNamedBy(text)));
    if (unknown)
      throw sheet.refusal(
        row,
        `${quoteCell(unknown.text)} in ${quote(unknown.heading)} is not a type that esg values. Write spot, cash, bond, call or put.`,
      );
    const [type] = TYPES.find(([, isNamedBy]) => cells.some(({ text }) => isNamedBy(text))) ?? [];
    if (type === 'option') throw sheet.refusal(row, 'the type of an option is call or put. Say which.');
    const [ticker] = sheet.cells(row, 'factor');
    // A broker files a bond fund under bonds, in a list that has no terms of bonds.
    if (type === 'bond' && ticker && !sheet.has('maturity') && !sheet.has('coupon')) return 'spot';
    if (type || !sheet.has('quantity') || sheet.cells(row, 'quantity').length > 0) return type;
    // A broker lists cash with a value alone, and stars the fund that it is swept into.
    const labels = [...sheet.cells(row, 'factor'), ...sheet.cells(row, 'name')];
    return labels.some(({ text }) => namesCash(text) || text.endsWith('**')) ? 'cash' : undefined;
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
