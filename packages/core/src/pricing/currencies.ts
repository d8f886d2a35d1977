import type { CurrencyPair, FactorList } from '../data/factors.js';
import { pairOf } from '../data/roles.js';
import { isOfCurrencies } from '../data/undeclared-roles.js';

export interface ExchangeRate extends CurrencyPair {
  readonly factor: number;
}

/**
 * One currency conversion. The amount is multiplied by the factor's level if `sign` is 1, and divided by it
 * if `sign` is -1.
 */
export interface Leg {
  readonly factor: number;
  readonly sign: 1 | -1;
}

/**
 * Shares in London, Johannesburg and Tel Aviv, and many futures, are quoted in hundredths. Vendors mark that with a
 * code of its own, or with a last letter in lower case.
 */
const HUNDREDTHS: ReadonlyMap<string, string> = new Map([
  ['GBp', 'GBP'],
  ['GBX', 'GBP'],
  ['ZAc', 'ZAR'],
  ['ZAC', 'ZAR'],
  ['ZAr', 'ZAR'],
  ['ILA', 'ILS'],
  ['ILs', 'ILS'],
  ['USX', 'USD'],
  ['USc', 'USD'],
  ['USd', 'USD'],
  ['EUr', 'EUR'],
  ['BWp', 'BWP'],
]);

/**
 * The currency's code in upper case, and the value of one quoted unit in it, such as 0.01 for pence.
 * @internal
 */
export function readCurrency(text: string): { code: string; scale: number } {
  const major = HUNDREDTHS.get(text.trim()) ?? HUNDREDTHS.get(text.trim().toUpperCase());
  return major ? { code: major, scale: 0.01 } : { code: text.trim().toUpperCase(), scale: 1 };
}

/**
 * The pair of a factor that is an exchange rate between two currencies. Bitcoin in dollars is treated like a
 * share, and has none.
 */
export function currencyPairOf(list: FactorList, factor: number): CurrencyPair | null {
  const pair = factor < 0 ? null : pairOf(list, factor);
  return pair && isOfCurrencies(pair) ? pair : null;
}

export function exchangeRatesOf(list: FactorList): ExchangeRate[] {
  return list.assets.flatMap((_, factor) => {
    const pair = pairOf(list, factor);
    return pair ? [{ ...pair, factor }] : [];
  });
}

/** The fewest conversions that turn `from` into `to`; null if the rates do not connect them. @internal */
export function findRoute(rates: readonly ExchangeRate[], from: string, to: string): Leg[] | null {
  const routes = new Map<string, Leg[]>([[from, []]]);
  // A map's iterator also visits what is added on the way, which makes this a breadth-first search.
  for (const [currency, route] of routes) {
    if (currency === to) return route;
    for (const { unit, quote, factor } of rates) {
      if (unit === currency && !routes.has(quote)) routes.set(quote, [...route, { factor, sign: 1 }]);
      if (quote === currency && !routes.has(unit)) routes.set(unit, [...route, { factor, sign: -1 }]);
    }
  }
  return null;
}
