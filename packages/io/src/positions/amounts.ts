import type { Position } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { type Instrument, readCurrency } from '@esg/core/internal';
import { currencyIn } from '../cells/numbers.js';
import { keyOf, oneOf } from '../cells/words.js';
import { quoteCell } from '../findings.js';
import type { Filled, Sheet } from './sheet.js';

const SIGNS: Readonly<Record<string, string>> = {
  ...{ $: 'USD', US$: 'USD', '€': 'EUR', '£': 'GBP', '¥': 'JPY', '₹': 'INR', '₩': 'KRW', R$: 'BRL' },
  ...{ A$: 'AUD', AU$: 'AUD', C$: 'CAD', CA$: 'CAD', HK$: 'HKD', NZ$: 'NZD', S$: 'SGD' },
  // GBp means pence, a hundredth of GBP, so its case matters.
  GBp: 'GBX',
};

/** In capitals, unless the case marks a hundredth, as in ILs. */
function codeOf(stated: string): string {
  if (Object.hasOwn(SIGNS, stated)) return SIGNS[stated];
  const code = keyOf(stated).toUpperCase() || stated;
  return readCurrency(stated).scale === readCurrency(code).scale || stated.length !== 3 ? code : stated;
}

const [isShort, isLong] = [oneOf('short s sell sold sld verkauf'), oneOf('long l buy b bought bot kauf')];

/** A cell's number, where no percent is meant. */
export function plainNumber(sheet: Sheet, cell: Filled): number {
  const value = /%|bps?$/i.test(cell.text) ? Number.NaN : sheet.number(cell);
  if (!Number.isNaN(value)) return value;
  throw sheet.refusal(
    cell.row,
    `${quoteCell(cell.text)} in ${quote(cell.heading)} is not a plain number. Correct the cell.`,
  );
}

/** A reader of each row's signed quantity, or else its value, and its currency. */
export function amountReader(
  sheet: Sheet,
  rows: readonly number[],
): (row: number, instrument: Instrument) => Pick<Position, 'quantity' | 'value' | 'currency'> {
  const signsByColumn = new Map<number, Set<string | undefined>>();
  for (const field of ['quantity', 'face', 'value'] as const)
    for (const { column, text } of rows.flatMap((row) => sheet.cells(row, field)))
      signsByColumn.set(column, (signsByColumn.get(column) ?? new Set()).add(currencyIn(text)));

  return (row, { counts }) => {
    const [quantities, faces] = [sheet.cells(row, 'quantity'), sheet.cells(row, 'face')];
    const candidates =
      counts === 'face'
        ? [...faces, ...quantities]
        : counts === 'money'
          ? [...quantities, ...faces]
          : quantities;
    const cell = candidates[0] ?? sheet.cells(row, 'value')[0];
    if (!cell)
      throw sheet.refusal(
        row,
        faces.length > 0
          ? `${quote(faces[0].heading)} could be units or money. Call the column "quantity" or "value".`
          : 'the position has no quantity or value. Give one, or remove the row.',
      );
    const amount = signed(sheet, row, plainNumber(sheet, cell));
    // These headings also count tax lots and number the lines.
    const rival = candidates
      .filter(({ heading }) => !/^(lots|pos(ition)?)\W*$/i.test(heading))
      .find(
        (other) =>
          (counts === 'face' || quantities.includes(other)) &&
          plainNumber(sheet, other) !== plainNumber(sheet, cell),
      );
    if (rival)
      throw sheet.refusal(
        row,
        `${quote(cell.heading)} and ${quote(rival.heading)} give different quantities. Keep one.`,
      );

    // One sign all down a column is the base currency's. Different signs tell the rows apart.
    const sign = (signsByColumn.get(cell.column)?.size ?? 0) > 1 ? currencyIn(cell.text) : undefined;
    const ticker = counts === 'money' ? sheet.cells(row, 'factor')[0]?.text : undefined;
    const stated =
      sheet.cells(row, 'currency')[0]?.text ?? (ticker && currencyIn(ticker) === ticker ? ticker : sign);
    const currency = stated && codeOf(stated);
    if (currency && !/^[A-Z]{3}$/i.test(currency))
      throw sheet.refusal(
        row,
        `${quoteCell(currency)} is not a currency. Give a code such as USD in a column "currency".`,
      );
    const unit = /\b[A-Z]{3}\b/.exec(currencyIn(cell.heading.toUpperCase().replaceAll('_', ' ')) ?? '')?.[0];
    if (unit && currency && unit !== currency)
      throw sheet.refusal(
        row,
        `${quote(cell.heading)} is not in the position's own currency, ${currency}. Give its quantity.`,
      );
    return { [candidates.length > 0 ? 'quantity' : 'value']: amount, ...(currency && { currency }) };
  };
}

function signed(sheet: Sheet, row: number, amount: number): number {
  const [side] = [
    ...sheet.cells(row, 'side'),
    ...sheet.cells(row, 'type').filter(({ text }) => /^short$/i.test(text)),
  ];
  if (!side || (isLong(side.text) && amount >= 0)) return amount;
  if (isShort(side.text)) return -Math.abs(amount);
  throw sheet.refusal(
    row,
    isLong(side.text)
      ? 'the position is long, yet its amount is negative. Correct one of them.'
      : `${quoteCell(side.text)} in ${quote(side.heading)} is neither long nor short. Correct the cell.`,
  );
}
