// The histories that a book's holdings need, and the columns of the data that give them.
import { EsgError, type Position } from '@esg/core';
import { quote, quoteList } from '@esg/core/authoring';
import { exchangeRatesOf, findFactor, findRoute, INSTRUMENTS, readCurrency } from '@esg/core/internal';
import type { Holding, ReadOptions } from '@esg/io/browser';
import { percent } from '../format.js';

export type Factors = Parameters<NonNullable<ReadOptions['needed']>>[0];

export interface Need {
  readonly kind: 'price' | 'curve' | 'exchange-rate';
  /** A column's name, or words such as `USD yield curve`. */
  readonly name: string;
  readonly holdings: readonly Holding[];
}

const fieldsOf = ({ type = 'spot' }: Position): Partial<Record<string, unknown>> =>
  INSTRUMENTS.find((instrument) => instrument.type === type)?.fields ?? {};

/** The column that a position moves with. */
export function priceOf(position: Position): string | undefined {
  return position.proxy ?? (fieldsOf(position).factor ? position.factor : undefined);
}

const codeOf = ({ currency }: Position): string | undefined => currency && readCurrency(currency).code;

/** Options can do without a curve, with a warning. Bonds and swaps cannot. */
export const needsCurve = (position: Position): boolean => !position.proxy && !!fieldsOf(position).coupon;

export function hasCurve({ factors = [] }: Factors, position: Position, base: string | undefined): boolean {
  const currency = codeOf(position) ?? base?.toUpperCase();
  return factors.some(({ curve }) => {
    if (!curve || !!curve.isReal !== (position.type === 'linker')) return false;
    const name = curve.name.toUpperCase().replace(/ ?REAL$/, '') || 'CURVE';
    return (
      !currency || name === currency || (name === 'CURVE' && currency === (base?.toUpperCase() ?? currency))
    );
  });
}

/** Every history that the holdings need, or with `available` those that it lacks. */
export function needsOfHoldings(
  holdings: readonly Holding[],
  base: string | undefined,
  available?: Factors,
): Need[] {
  const needs = new Map<string, Need & { holdings: Holding[] }>();
  const rates = available ? exchangeRatesOf(available) : [];
  const currencies = new Set(holdings.flatMap(({ position }) => codeOf(position) ?? []));
  const [into] = base ? [base.toUpperCase()] : available ? [] : currencies;
  for (const holding of holdings) {
    const { position } = holding;
    const add = (kind: Need['kind'], name: string): void => {
      if (!needs.has(name)) needs.set(name, { kind, name, holdings: [] });
      needs.get(name)?.holdings.push(holding);
    };
    const [price, currency] = [priceOf(position), codeOf(position)];
    // When there are data, the valuation itself reports a missing column of volatilities or spreads.
    const terms = available ? [] : [position.volatility, position.spread];
    for (const name of [price, ...terms])
      if (typeof name === 'string' && !(available && findFactor(available.assets, name) >= 0))
        add('price', name);
    if (needsCurve(position) && !(available && hasCurve(available, position, base)))
      add(
        'curve',
        [currency ?? into, position.type === 'linker' && 'real', 'yield curve'].filter(Boolean).join(' '),
      );
    if (currency && into && !findRoute(rates, currency, into)) add('exchange-rate', `${currency}${into}`);
  }
  return [...needs.values()];
}

/** The absolute value of a holding according to its statement, or undefined if the file does not give one. */
function weightOf({ reported, value, price, position }: Holding): number | undefined {
  const byPrice =
    position.type === 'spot' && price !== undefined
      ? price * (position.quantity ?? 0) * (position.multiplier ?? 1)
      : undefined;
  const amount =
    (reported ?? value)?.amount ?? position.value ?? (position.type === 'cash' ? position.quantity : byPrice);
  return amount === undefined ? undefined : Math.abs(amount);
}

/** The share of the book's gross value that `some` make up; undefined where the file's values cannot be added up. */
export function shareReader(all: readonly Holding[]): (some: readonly Holding[]) => number | undefined {
  const sum = (holdings: readonly Holding[]): number =>
    holdings.reduce((total, one) => total + (weightOf(one) ?? 0), 0);
  const currencies = new Set(
    all.flatMap(({ reported, value, position }) => (reported ?? value)?.currency ?? codeOf(position) ?? []),
  );
  const isKnown =
    currencies.size < 2 &&
    all.filter((one) => weightOf(one) === undefined && one.position.type !== 'future').length <=
      0.1 * all.length;
  const gross = sum(all);
  return (some) =>
    isKnown && gross > 0 && some.some((one) => weightOf(one) !== undefined) ? sum(some) / gross : undefined;
}

const MOST_LISTED = 200;

/**
 * Lists all missing histories in one error. If only one curve or exchange rate is missing, the valuation
 * reports it.
 */
export function requireHistories(
  path: string,
  holdings: readonly Holding[],
  base: string | undefined,
  available: Factors,
): void {
  const missing = needsOfHoldings(holdings, base, available);
  const lacksPrice = missing.some(({ kind }) => kind === 'price');
  if (!lacksPrice && missing.length < 2) return;
  const shareOf = shareReader(holdings);
  const listed = missing
    .map((need) => ({ ...need, share: shareOf(need.holdings) }))
    .sort((a, b) => (b.share ?? 0) - (a.share ?? 0))
    .map(({ kind, name, holdings: [{ position }], share }) => {
      const label =
        kind === 'curve' ? `the ${name}` : kind === 'price' ? quote(name) : `the exchange rate ${name}`;
      return `${label} (row ${position.row}${share === undefined ? '' : `, ${percent(share, 1)}`})`;
    });
  const share = shareOf([...new Set(missing.flatMap((need) => need.holdings))]);
  const rest =
    listed.length > MOST_LISTED
      ? ` and ${listed.length - MOST_LISTED} more, which the command inspect lists`
      : '';
  const prices = available.assets.filter((_, at) => (available.factors?.[at].kind ?? 'price') === 'price');
  const example = missing.find(({ kind }) => kind === 'price')?.name;
  const ways = [
    lacksPrice &&
      `Add each price as a column of the data, or let a column stand in for it, as \`proxy: ${JSON.stringify(`${example}=${prices[0] ?? 'SPY'}`)}\` does.`,
    missing.some(({ kind }) => kind === 'curve') &&
      'Give a curve with `parCurve`, and real yields with `realCurve`.',
    missing.some(({ kind }) => kind === 'exchange-rate') &&
      'Add each exchange rate as a column of that name.',
    lacksPrice && prices.length > 0 && `The data have ${quoteList(prices)}.`,
  ];
  throw new EsgError(
    'INVALID_PORTFOLIO',
    `The data lack ${missing.length === 1 ? 'a history' : `${missing.length} histories`} that ${quote(path)} needs${share === undefined ? '' : `, for ${percent(share, 1)} of the book`}: ` +
      `${listed.slice(0, MOST_LISTED).join(', ')}${rest}. ${ways.filter(Boolean).join(' ')}`,
  );
}
