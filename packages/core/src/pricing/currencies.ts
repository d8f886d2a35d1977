import { type FactorList, kindOf } from '../data/factors.js';

/** A column that holds units of `quote` for one of `unit`, as EURUSD holds dollars a euro. */
export interface CurrencyPair {
  readonly unit: string;
  readonly quote: string;
}

export interface ExchangeRate extends CurrencyPair {
  readonly factor: number;
}

/** One conversion: times the factor's level with sign 1, and divided by it with -1. */
export interface Leg {
  readonly factor: number;
  readonly sign: 1 | -1;
}

/** Shares in London, Johannesburg and Tel Aviv are quoted in hundredths. */
const HUNDREDTHS: ReadonlyMap<string, string> = new Map([
  ['GBp', 'GBP'],
  ['GBX', 'GBP'],
  ['ZAc', 'ZAR'],
  ['ZAC', 'ZAR'],
  ['ILA', 'ILS'],
]);

/** A currency's code in capitals, and what one quoted unit is of it. */
export function readCurrency(text: string): { code: string; scale: number } {
  const major = HUNDREDTHS.get(text.trim()) ?? HUNDREDTHS.get(text.trim().toUpperCase());
  return major ? { code: major, scale: 0.01 } : { code: text.trim().toUpperCase(), scale: 1 };
}

/** Reads `EURUSD`, `EUR/USD`, `EURUSD=X` and `EURUSD Curncy`. Any six letters pass, so it may be a ticker. */
export function readPair(name: string): CurrencyPair | null {
  const match = /^([A-Z]{3})[/_. -]?([A-Z]{3})(?:=X| CURNCY)?$/.exec(name.toUpperCase());
  return match && match[1] !== match[2] ? { unit: match[1], quote: match[2] } : null;
}

let knownCodes: ReadonlySet<string> | undefined;

/** As {@link readPair}, for names made of two ISO codes only. */
export function readKnownPair(name: string): CurrencyPair | null {
  const pair = readPair(name);
  if (!pair) return null;
  knownCodes ??= new Set(Intl.supportedValuesOf('currency'));
  return knownCodes.has(pair.unit) && knownCodes.has(pair.quote) ? pair : null;
}

export function exchangeRatesOf(list: FactorList): ExchangeRate[] {
  return list.assets.flatMap((name, factor) => {
    const pair = kindOf(list, factor) === 'price' && readPair(name);
    return pair ? [{ ...pair, factor }] : [];
  });
}

/** The fewest conversions that turn `from` into `to`; null if the rates do not connect them. */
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
