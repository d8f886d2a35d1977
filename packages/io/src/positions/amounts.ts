// This file reads the numbers of a row: the quantity, the price, the stated value and their currencies.
import { quote } from '@esg/core/authoring';
import { readCurrency } from '@esg/core/internal';
import { currencyIn, isNumber } from '../cells/numbers.js';
import { keyOf, oneOf } from '../cells/words.js';
import { quoteCell } from '../findings.js';
import { BASE, codeOfSign, isCurrencyCode } from './heading-units.js';
import type { Filled, Sheet } from './sheet.js';

/**
 * An amount of money. If it has no currency, the file does not say whether it is in the position's currency
 * or the statement's.
 */
export interface Money {
  readonly amount: number;
  /** A code, or `base` for the currency of the account. */
  readonly currency?: string;
}

export interface Amounts {
  /** The amounts are scaled as their headings say, and are negative for a short position. */
  readonly quantity?: number;
  readonly face?: number;
  readonly value?: Money;
  /** The value in the currency of the whole statement, where the row has that too. */
  readonly reported?: Money;
  readonly notional?: number;
  readonly price?: number;
  readonly multiplier?: number;
  /** The currency of the price. */
  readonly currency?: string;
}

const [isShort, isLong] = [oneOf('short s sell sold sld verkauf'), oneOf('long l buy b bought bot kauf')];

/** The number in a cell. A percentage or a figure in basis points is refused. */
export function plainNumber(sheet: Sheet, cell: Filled): number {
  const value = /%|bps?$/i.test(cell.text) ? Number.NaN : sheet.number(cell);
  if (!Number.isNaN(value)) return value;
  throw sheet.refusal(
    cell.row,
    `${quoteCell(cell.text)} in ${quote(cell.heading)} is not a plain number. Correct the cell.`,
  );
}

/** A currency code in capitals, unless its case marks a hundredth of the currency, as in ILs. */
function codeOf(sheet: Sheet, row: number, written: string): string {
  const stated = codeOfSign(written);
  const upper = keyOf(stated).toUpperCase() || stated;
  const code =
    readCurrency(stated).scale === readCurrency(upper).scale || stated.length !== 3 ? upper : stated;
  if (/^[A-Z]{3}$/i.test(code)) return code;
  throw sheet.refusal(
    row,
    `${quoteCell(code)} is not a currency. Give a code such as USD in a column "currency".`,
  );
}

/**
 * Returns a reader of each row's amounts. `direction`, which comes from a trade's action, overrides their
 * signs.
 */
export function amountReader(
  sheet: Sheet,
  rows: readonly number[],
): (row: number, direction?: number) => Amounts {
  const signsByColumn = new Map<number, Set<string>>();
  for (const field of ['quantity', 'face', 'value', 'price'])
    for (const { column, text } of rows.flatMap((row) => sheet.cells(row, field)))
      if (isNumber(text))
        signsByColumn.set(column, (signsByColumn.get(column) ?? new Set()).add(currencyIn(text) ?? ''));
  const signOf = (cell?: Filled): string | undefined => {
    const sign = cell && isNumber(cell.text) ? currencyIn(cell.text) : undefined;
    if (!cell || !sign) return undefined;
    // A single symbol throughout a column means the base currency. Only a code, or differing symbols, give a
    // row its own currency.
    const others = [...(signsByColumn.get(cell.column) ?? [])].filter(
      (other) => other !== sign && (other !== '' || sign !== '$'),
    );
    return isCurrencyCode(sign) || (others.length > 0 && codeOfSign(sign) !== sign)
      ? codeOf(sheet, cell.row, sign)
      : undefined;
  };
  const scaled = (cell: Filled): number =>
    Number((plainNumber(sheet, cell) * sheet.unit(cell).scale).toPrecision(15));

  return (row, direction) => {
    const [quantities, faces] = [sheet.cells(row, 'quantity'), sheet.cells(row, 'face')];
    const isCounted = quantities.length + faces.length > 0;
    // If the row has a quantity, words such as "unavailable" in place of a figure are ignored.
    const figures = (field: string): Filled[] =>
      sheet.cells(row, field).filter(({ text }) => (field === 'value' && !isCounted) || isNumber(text));
    const [values, [price], [notional]] = ['value', 'price', 'notional'].map(figures);
    const [multiplier] = sheet.cells(row, 'multiplier');
    requireOneQuantity(sheet, quantities, scaled);
    const [quoted, listed] = ['marketCurrency', 'currency'].map((field) => {
      const [cell] = sheet.cells(row, field);
      return cell && codeOf(sheet, row, cell.text);
    });
    // Where a column gives the market's currency, the values are in the fund's.
    const ofValues = quoted && quoted !== listed ? (listed ?? BASE) : undefined;
    const moneys = values.map((cell) => {
      const unit = sheet.unit(cell);
      return {
        amount: scaled(cell),
        currency: unit.currency ?? signOf(cell) ?? (unit.isLocal ? undefined : ofValues),
        isLocal: unit.isLocal,
      };
    });
    const own =
      moneys.find(({ isLocal }) => isLocal) ??
      moneys.find(({ currency }) => !currency || currency === (quoted ?? listed)) ??
      moneys[0];
    const [toBase] = figures('toBase');
    const reported =
      moneys.find((money, i) => !money.isLocal && sheet.unit(values[i]).currency) ??
      moneys.find((money) => money !== own && own.isLocal) ??
      (own && toBase && { amount: own.amount * sheet.number(toBase), currency: BASE });
    const counted = quantities[0] ?? faces[0];
    const ofPrice = price && (sheet.unit(price).currency ?? signOf(price));
    const currency = [quoted, listed, signOf(counted), counted && sheet.unit(counted).currency, ofPrice].find(
      (code) => code && code !== BASE,
    );
    const sign = sideOf(sheet, row, counted ? scaled(counted) : (own?.amount ?? 0), direction);
    const signed = (amount: number): number => (sign ? sign * Math.abs(amount) : amount);
    const money = (one?: Money): Money | undefined =>
      one && { amount: signed(one.amount), currency: one.currency };
    return {
      quantity: quantities[0] && signed(scaled(quantities[0])),
      face:
        faces[0] && (quantities.length === 0 || isNumber(faces[0].text))
          ? signed(scaled(faces[0]))
          : undefined,
      value: money(own),
      reported: money(reported),
      notional: notional && scaled(notional),
      price: price && Math.abs(sheet.number(price)),
      multiplier: multiplier && plainNumber(sheet, multiplier),
      currency,
    };
  };
}

function requireOneQuantity(sheet: Sheet, cells: readonly Filled[], scaled: (cell: Filled) => number): void {
  // The headings "lots" and "position" are exempt, because they may count tax lots or number the lines.
  const rival = cells
    .slice(1)
    .find((other) => !/^(lots|pos(ition)?)\W*$/i.test(other.heading) && scaled(other) !== scaled(cells[0]));
  if (rival)
    throw sheet.refusal(
      rival.row,
      `${quote(cells[0].heading)} and ${quote(rival.heading)} give different quantities. Keep one.`,
    );
}

/** The sign that a row's amounts must take, or 0 where they keep their own. */
function sideOf(sheet: Sheet, row: number, amount: number, direction?: number): number {
  if (direction) return direction;
  const [side] = [
    ...sheet.cells(row, 'side'),
    ...sheet.cells(row, 'type').filter(({ text }) => /^short$/i.test(text)),
  ];
  if (!side || (isLong(side.text) && amount >= 0)) return 0;
  if (isShort(side.text)) return -1;
  throw sheet.refusal(
    row,
    isLong(side.text)
      ? 'the position is long, but its amount is negative. Correct one of them.'
      : `${quoteCell(side.text)} in ${quote(side.heading)} is neither long nor short. Correct the cell.`,
  );
}
