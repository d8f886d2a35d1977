// This file converts one row to a position, together with what the file states about it.
import type { Position } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { INSTRUMENTS, type Instrument, readCurrency } from '@esg/core/internal';
import { quoteCell } from '../findings.js';
import type { Amounts, Money } from './amounts.js';
import { currencyOfCash, futureRoot } from './descriptions.js';
import { BASE } from './heading-units.js';
import { type Identity, isNear } from './identify.js';
import type { Line } from './lines.js';
import { impliedMultiplier } from './multipliers.js';
import type { Sheet } from './sheet.js';
import { termsOf } from './terms.js';
import { listTypes, UNTYPED } from './types.js';

/** A position of a statement, together with the value and price that the statement gives for it. */
export interface Holding {
  readonly position: Position;
  /** Other names under which its price history may be found, such as its ISIN, in order of preference. */
  readonly identifiers: readonly string[];
  /** The value that the file states. */
  readonly value?: Money;
  /** The value in the currency of the whole statement, if the file gives both. */
  readonly reported?: Money;
  /** The price that the file gives for one unit. */
  readonly price?: number;
}

/** Whether a row has a value of zero and no price from which it could gain value. */
export function isWorthless(
  { sheet, row }: Line,
  { quantity, face, value, price, notional }: Amounts,
  type?: string,
): boolean {
  const units = quantity ?? face;
  if (value?.amount !== 0 || notional || !(sheet.has('quantity') || sheet.has('face'))) return false;
  if (!units) return sheet.has('price') || units === 0;
  const isContract =
    ['future', 'forward', 'swap'].includes(type ?? '') || sheet.cells(row, 'volatility').length > 0;
  return !isContract && sheet.has('price') && Math.abs(units * (price ?? 0)) < 0.5;
}

export function holdingOf(
  line: Line,
  { instrument: stated, terms = {} }: Identity,
  amounts: Amounts,
  maturity?: string,
): Holding {
  const { sheet, row, labels } = line;
  const instrument = stated ?? UNTYPED;
  const { reported, price } = amounts;
  const hasProxy = sheet.cells(row, 'proxy').length > 0;
  requireFittingTerms(sheet, row, stated, amounts.value !== undefined && price !== undefined);
  const own = { ...terms, ...termsOf(sheet, row, instrument), ...(maturity && { maturity }) };
  const size =
    instrument.counts === 'money' ? cashSize(line, amounts, terms) : sizeOf(line, instrument, amounts, own);
  const position: Position = {
    ...own,
    ...namesOf(line, instrument, terms.factor),
    type: instrument.type as Position['type'],
    ...size,
    // A holding on a proxy has no price history, so the price of a unit must come from the file.
    ...(hasProxy && proxyTerms(line, amounts, size)),
  };
  const value = amounts.value && {
    ...amounts.value,
    currency: amounts.value.currency ?? currencyShown(amounts, position),
  };
  const root = instrument.type === 'future' ? labels.map(futureRoot).find(Boolean) : undefined;
  const ids = sheet.cells(row, 'id').map(({ text }) => text);
  const identifiers = instrument.fields.strike
    ? []
    : [
        ...labels,
        ...ids.flatMap((id) => /^(?:US|CA)(\w{9})\d$/.exec(id)?.[1] ?? []),
        ...(root ? [`${root}=F`, root] : []),
      ];
  return {
    position: Object.fromEntries(Object.entries(position).filter(([, field]) => field !== undefined)),
    identifiers: [...new Set(identifiers)].filter((name) => name !== position.factor),
    // The stated value of a future may be its notional, which is not part of the book's value.
    ...(instrument.type === 'future' && (position.quantity === undefined || isNotional(amounts, position))
      ? {}
      : { value, reported }),
    price,
  };
}

/**
 * Infers the currency of a value. If the value is the quantity times the price, it is in the price's
 * currency, or in the main unit of that currency (pounds for pence).
 */
function currencyShown(
  { value, price }: Amounts,
  { quantity, multiplier = 1, currency }: Position,
): string | undefined {
  if (!(value && price && quantity && currency)) return undefined;
  const { code, scale } = readCurrency(currency);
  const isAt = (unit: number): boolean =>
    isNear(Math.abs(quantity * price * multiplier * unit), Math.abs(value.amount), 0.01);
  return isAt(1) ? currency : isAt(scale) ? code : undefined;
}

function isNotional({ value, price = 0 }: Amounts, { quantity = 0, multiplier = 1 }: Position): boolean {
  return (
    !!value &&
    (price === 0 || isNear(Math.abs(value.amount), Math.abs(quantity * price * multiplier), 0.3)) &&
    value.amount !== 0
  );
}

function proxyTerms({ sheet, row }: Line, { price, value }: Amounts, size: Position): Position {
  const [beta] = sheet.cells(row, 'beta');
  const terms = { proxy: sheet.cells(row, 'proxy')[0].text, beta: beta && sheet.number(beta) };
  if (beta && Number.isNaN(terms.beta))
    throw sheet.refusal(
      row,
      `${quoteCell(beta.text)} in ${quote(beta.heading)} is not a number. Correct the cell.`,
    );
  return size.quantity !== undefined && !value && price ? { ...terms, price } : terms;
}

/** The size of a position that is given by its value. It is used only if there is no quantity. */
function byValue({ amount, currency: unit }: Money, currency: string | undefined): Position {
  if (!unit || unit === currency || (!currency && unit === BASE)) return { value: amount, currency };
  return currency ? { value: amount, currency, valueCurrency: unit } : { value: amount, currency: unit };
}

function cashSize(line: Line, amounts: Amounts, terms: Position): Position {
  const { quantity = amounts.face, value, price, multiplier } = amounts;
  const named = line.labels.map(currencyOfCash).find(Boolean);
  if (terms.value !== undefined)
    return {
      value: terms.value,
      currency: value?.currency === BASE ? undefined : (value?.currency ?? amounts.currency),
    };
  const isInTicker = line.sheet.cells(line.row, 'factor')[0]?.text === named;
  const currency = amounts.currency ?? (isInTicker || named !== 'USD' || value?.currency ? named : undefined);
  if (quantity === undefined) return value ? byValue(value, currency) : lacksAmount(line);
  // A money fund's units need not be worth 1 each.
  const isInUnits =
    value &&
    price &&
    price !== 1 &&
    (!value.currency || value.currency === currency) &&
    isNear(quantity * price, value.amount, 0.01) &&
    !(named && isInTicker);
  return isInUnits
    ? byValue(value, currency)
    : {
        quantity,
        multiplier,
        currency: currency ?? (value?.currency === BASE ? undefined : value?.currency),
      };
}

function lacksAmount({ sheet, row }: Line): never {
  throw sheet.refusal(row, 'the position has no quantity or value. Give one, or remove the row.');
}

function sizeOf(line: Line, instrument: Instrument, amounts: Amounts, terms: Position): Position {
  const { sheet, row } = line;
  const { face, value, price, notional } = amounts;
  const isByFace = instrument.counts === 'face';
  if (isByFace && face !== undefined && amounts.quantity !== undefined && face !== amounts.quantity && !value)
    throw sheet.refusal(
      row,
      `${quote(sheet.cells(row, 'face')[0].heading)} and ${quote(sheet.cells(row, 'quantity')[0].heading)} give different quantities. Keep one.`,
    );
  const facesAreUnits =
    face !== undefined &&
    !!price &&
    !!value &&
    [1, 0.01].some((unit) => isNear(face * price * unit, value.amount, 0.05));
  const quantity = isByFace
    ? (face ?? amounts.quantity)
    : (amounts.quantity ?? (facesAreUnits ? face : undefined));
  if (quantity === undefined) {
    if (instrument.type === 'future' && notional) return { value: notional, currency: amounts.currency };
    if (value)
      return { ...byValue(value, amounts.currency), multiplier: amounts.multiplier ?? terms.multiplier };
    if (face === undefined) lacksAmount(line);
    throw sheet.refusal(
      row,
      `${quote(sheet.cells(row, 'face')[0].heading)} could be units or money. Call the column "quantity" or "value".`,
    );
  }
  const inOwnCurrency =
    value &&
    (!value.currency ||
      !amounts.currency ||
      readCurrency(value.currency).code === readCurrency(amounts.currency).code);
  const worth =
    instrument.type === 'future'
      ? (notional ?? (instrument.type === 'future' && face !== quantity ? face : undefined) ?? value?.amount)
      : inOwnCurrency
        ? value.amount
        : undefined;
  const implied =
    worth && price && quantity
      ? impliedMultiplier(instrument, Math.abs(worth / (quantity * price)))
      : undefined;
  // A currency such as GBX already implies the factor 0.01, so it must not be applied again as a multiplier.
  const isInCurrency = implied === 0.01 && readCurrency(amounts.currency ?? '').scale === 0.01;
  const given = amounts.multiplier === 0 ? undefined : amounts.multiplier;
  const multiplier = (isByFace && implied) || (given ?? (isInCurrency ? 1 : implied) ?? terms.multiplier);
  if (instrument.type === 'future' && multiplier === undefined && price && line.labels.some(futureRoot))
    throw sheet.refusal(
      row,
      `${quoteCell(line.labels[0])} is a future, and the file does not show the size of a contract. Give it in a column "multiplier".`,
    );
  if (instrument === UNTYPED && given === undefined && (multiplier ?? 1) > 1) {
    const message = `${sheet.reading.file}, ${sheet.grid.place(row)}: the value is ${multiplier} times the quantity times the price, so that is used as the multiplier. If the row is an option or a future, give its type.`;
    sheet.reading.warnings.push(warning('MULTIPLIER_IMPLIED', message));
  }
  // A price in the currency of the value shows that the holding is in that currency.
  const shownCurrency = value?.currency !== BASE && (implied || !price) ? value?.currency : undefined;
  const unitValue =
    inOwnCurrency && quantity ? Math.abs(value.amount / (quantity * (multiplier ?? 1))) : undefined;
  return {
    quantity,
    multiplier: multiplier === 1 && given === undefined ? undefined : multiplier,
    currency: amounts.currency ?? shownCurrency,
    ...(instrument.fields.strike &&
      instrument.fields.price &&
      terms.price === undefined &&
      terms.volatility === undefined &&
      multiplier &&
      unitValue && { price: unitValue }),
    ...(instrument.fields.indexRatio &&
      terms.indexRatio === undefined &&
      unitValue &&
      price && { indexRatio: Number(((100 * unitValue) / price).toFixed(5)) }),
  };
}

function namesOf(
  { sheet, row, parent, labels }: Line,
  { fields }: Instrument,
  underlying?: string,
): Pick<Position, 'name' | 'factor'> {
  const [name, ticker, id] = ['name', 'factor', 'id'].map((field) => sheet.cells(row, field)[0]?.text);
  if (!fields.factor) return { name: name ?? ticker ?? id };
  if (underlying) return { name: name ?? labels.find((label) => label !== underlying), factor: underlying };
  if (parent) return { name: name ?? (/\p{L}/u.test(ticker ?? '') ? ticker : undefined), factor: parent };
  const isStatement = sheet.has('value') && sheet.has('quantity') && sheet.has('price');
  const factor =
    ticker ?? id ?? (sheet.has('factor') && !isStatement && !sheet.cells(row, 'proxy')[0] ? undefined : name);
  if (factor) return { name, factor };
  throw sheet.refusal(
    row,
    'the position does not say which price it follows. Give its column of the market data under "factor" or "ticker", or give its type.',
  );
}

/** The fields that belong to particular instruments. A ticker or a price may appear in any row. */
const TERMS = [
  ...new Set(
    INSTRUMENTS.flatMap(({ fields }) =>
      Object.keys(fields).filter((name) => name !== 'factor' && !fields[name]?.isReported),
    ),
  ),
];

/**
 * Refuses terms that belong to another type of instrument. A fund may have a maturity, but a row without a
 * type may not. If the file states the row's value, a coupon on cash or on a fund is only its yield.
 */
function requireFittingTerms(
  sheet: Sheet,
  row: number,
  stated: Instrument | undefined,
  isValued: boolean,
): void {
  const { fields, overlooks = [], isLinear } = stated ?? UNTYPED;
  const isYield = (name: string): boolean =>
    isValued && !!stated && !!isLinear && ['coupon', 'maturity'].includes(name);
  const isForeign = (name: string): boolean =>
    !fields[name] && !isYield(name) && (!overlooks.includes(name) || (!stated && name === 'maturity'));
  const cells = TERMS.filter(isForeign).flatMap((name) => sheet.cells(row, name));
  // A broker's "Term" may be the holding period for tax on a gain.
  const stray = cells.find(({ text }) => !/^(0([.,]0*)?%?|(long|short|mixed)(.term)?)$/i.test(text));
  if (!stray) return;
  throw sheet.refusal(
    row,
    stated
      ? `${quote(stray.heading)} does not apply to a position of type ${stated.type}. Correct the type, or empty the cell.`
      : `${quote(stray.heading)} is filled in, but the position has no type. Write ${listTypes()} under "type".`,
  );
}
