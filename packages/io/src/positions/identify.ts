// This file identifies the instrument of a row from its stated type, its symbol, its description and its
// numbers.
import type { Position } from '@esg/core';
import { warning } from '@esg/core/authoring';
import type { Instrument } from '@esg/core/internal';
import { quoteCell } from '../findings.js';
import type { Amounts } from './amounts.js';
import { bondIn, isFuture, isLinker, mentionsCash, optionIn, underlyingOfRoot } from './descriptions.js';
import { isTickerLike, type Line } from './lines.js';
import { instrumentNamed, type StatedType, UNTYPED } from './types.js';

export interface Identity {
  /** It is undefined if the row gives no type, and the row is then treated as a share. */
  readonly instrument?: Instrument;
  /** The terms in its symbol or description. A column overrides them. */
  readonly terms?: Position;
}

/** A contract of a listed option is on this many shares, unless the file shows otherwise. */
const LISTED_CONTRACT = 100;

export const isNear = (a: number, b: number, share: number): boolean =>
  Math.abs(a - b) <= share * Math.abs(b);

export function identify(line: Line, stated: StatedType, amounts: Amounts): Identity {
  const { sheet, row, labels } = line;
  const { instrument, doubt } = stated;
  const { dateOrder } = sheet.reading.options;
  const isDollars = [undefined, 'USD'].includes(amounts.currency);
  const isDayFirst = dateOrder ? dateOrder === 'dmy' : !isDollars;
  const has = (field: string): boolean => sheet.cells(row, field).length > 0;
  // A type that is given exactly, in a column "type", is trusted.
  const isTyped =
    instrument !== undefined &&
    sheet.cells(row, 'type').some(({ text, heading }) => /^type$/i.test(heading) && text === instrument.type);

  // A fund's name may also contain a date, a percentage or the word "put". Its ticker and its numbers show
  // that it is a fund.
  const isListedFund =
    (!instrument || instrument === UNTYPED) &&
    !doubt &&
    /^[A-Z]{1,5}([.-][A-Z]{1,2})?$/i.test(sheet.cells(row, 'factor')[0]?.text ?? '') &&
    amounts.face === undefined &&
    (amounts.price && amounts.value
      ? isNear(Math.abs((amounts.quantity ?? 0) * amounts.price), Math.abs(amounts.value.amount), 0.02)
      : !labels.some((label) => optionIn(label, isDayFirst)));
  const described = isListedFund ? [] : labels;

  const options = described.flatMap((label) => optionIn(label, isDayFirst) ?? []);
  if (options.length > 0 && !(isTyped && !instrument.fields.strike)) {
    const [{ type, maturity, strike, multiplier = LISTED_CONTRACT }] = options;
    const column = sheet
      .cells(row, 'factor')
      .find(({ text }) => isTickerLike(text) && !optionIn(text, isDayFirst))?.text;
    const root = column ?? options.find((option) => option.root)?.root ?? line.parent;
    if (!root)
      throw sheet.refusal(
        row,
        `${quoteCell(labels[0])} is an option, but its underlying is not clear. Give that ticker in a column "underlying".`,
      );
    const { factor, isIndex } = underlyingOfRoot(root);
    const isSpelledOut =
      isTyped && has('strike') && sheet.cells(row, 'factor').every(({ text }) => !optionIn(text, isDayFirst));
    if (isSpelledOut && optionIn(labels.at(-1) ?? '', isDayFirst) && labels.at(-1)?.includes(' '))
      return { instrument };
    return {
      instrument: instrument?.fields.strike ? instrument : instrumentNamed(type),
      terms: { factor, maturity, strike, multiplier, ...(isDollars && !isIndex && { style: 'american' }) },
    };
  }
  if (doubt && !doubt.isUnknown) throw sheet.refusal(row, doubt.why);

  const isOpen = !instrument || instrument === UNTYPED || instrument.counts === 'face';
  const bond =
    isOpen && !(isTyped && instrument === UNTYPED)
      ? described.map((label) => bondIn(label, isDayFirst)).find(Boolean)
      : undefined;
  const hasTerms = has('maturity') && has('coupon');
  if (
    bond ||
    (hasTerms && instrument?.isAssetClass) ||
    (hasTerms && !instrument && amounts.face !== undefined && amounts.value)
  ) {
    const { type = labels.some(isLinker) ? 'linker' : 'bond', ...terms } = bond ?? {};
    return {
      instrument:
        isTyped || (instrument?.counts === 'face' && instrument.type !== 'bond')
          ? instrument
          : instrumentNamed(type),
      terms,
    };
  }
  if (!isTyped && isCash(line, instrument, amounts)) return { instrument: instrumentNamed('cash') };
  if (!instrument && isFuture(labels[0] ?? '', labels.join(' ')))
    return { instrument: instrumentNamed('future') };

  const { quantity = amounts.face, price, value } = amounts;
  const isBill = labels.some((label) => /\b(T-?|TREAS\w* )BILLS?\b/i.test(label));
  if (isBill && value && quantity && isNear(value.amount, quantity, 0.1) && !isTyped && !has('maturity')) {
    const message = `${sheet.reading.file}, ${sheet.grid.place(row)}: a bill without a maturity is held as cash at its stated value, so its small interest-rate risk is left out.`;
    sheet.reading.warnings.push(warning('BILL_AS_CASH', message));
    return { instrument: instrumentNamed('cash'), terms: { value: value.amount } };
  }
  const isCurrencyHedge = /^(fx|forwards?|(fx|currency) forwards?)$/i.test(
    doubt?.text ?? sheet.cells(row, 'type')[0]?.text ?? '',
  );
  if (isCurrencyHedge && value && !isTyped && !has('maturity')) {
    const message = `${sheet.reading.file} lists currency contracts without their terms. They are held as cash at their stated values, so the currency risk that they add or hedge is left out. Give each as a position of type forward.`;
    sheet.reading.warnings.push(warning('FORWARDS_AS_CASH', message));
    return { instrument: instrumentNamed('cash'), terms: { value: value.amount } };
  }
  if (doubt) {
    // Whatever the broker calls it, a row whose value is its quantity times its price moves with that price.
    if (quantity !== undefined && price && value && isNear(quantity * price, value.amount, 0.01))
      return { instrument: instrument ?? UNTYPED };
    throw sheet.refusal(row, doubt.why);
  }
  // Brokers list a bond fund under bonds, but it has none of the terms of a bond.
  const isFund =
    instrument?.isAssetClass &&
    (has('factor') || has('id')) &&
    !instrument.required.some(isTyped || !value ? sheet.has : has);
  // A bond fund may also be listed under cash, but its units are worth more than 1.
  const isPriced =
    instrument?.counts === 'money' &&
    !isTyped &&
    has('factor') &&
    !!quantity &&
    !!price &&
    !!value &&
    price > 2 &&
    isNear(quantity * price, value.amount, 0.01) &&
    !labels.some(mentionsCash);
  return { instrument: isFund || isPriced ? UNTYPED : instrument };
}

/**
 * Whether a row is cash. Cash has a value but no units, or is worth 1 per unit. Its label distinguishes it
 * from a share at that price.
 */
function isCash({ sheet, row, labels }: Line, stated: Instrument | undefined, amounts: Amounts): boolean {
  const { quantity = amounts.face, price, value } = amounts;
  const hasTicker = sheet.cells(row, 'factor').length > 0;
  const isCalledCash = labels.some(mentionsCash);
  if (stated && stated !== UNTYPED && !stated.isAssetClass)
    return isCalledCash && quantity === undefined && price === undefined && sheet.has('quantity') && !!value;
  if (quantity === undefined && (sheet.has('quantity') || sheet.has('face')))
    // A book that a user wrote may give some rows by value, and "Dollar General" is then not cash.
    return (
      isCalledCash &&
      (!hasTicker || mentionsCash(labels[0])) &&
      (sheet.has('price') || labels.every(isPlainCash) || labels[0].endsWith('**'))
    );
  if (quantity === undefined)
    return labels.length > 0 && labels.every((label) => isPlainCash(label) && label !== 'CASH');
  const isAtPar = value
    ? isNear(quantity, value.amount, 0.001)
    : price === undefined
      ? sheet.has('price')
      : price === 1;
  return isAtPar && (isCalledCash || (!hasTicker && sheet.has('factor') && !!value && labels.length > 0));
}

const isPlainCash = (label: string): boolean =>
  /^([A-Z]{3} )?(cash\b|pending activity|money market$|sweep|bargeld|guthaben|liquidit)/i.test(label) &&
  !/\b(inc|corp|plc|etf|flow)\b/i.test(label);
