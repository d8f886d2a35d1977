import type { CurrencyPair } from '@esg/core';
import { isOfCurrencies } from '@esg/core/internal';

/**
 * The two-letter country codes of the Federal Reserve's release H.10, which FRED uses in its series names.
 */
const FRED_COUNTRIES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...{ AL: 'AUD', BZ: 'BRL', CA: 'CAD', CH: 'CNY', DN: 'DKK', EU: 'EUR', HK: 'HKD', IN: 'INR' },
    ...{ JP: 'JPY', KO: 'KRW', MA: 'MYR', MX: 'MXN', NO: 'NOK', NZ: 'NZD', SD: 'SEK', SF: 'ZAR' },
    ...{ SI: 'SGD', SL: 'LKR', SZ: 'CHF', TA: 'TWD', TH: 'THB', UK: 'GBP', US: 'USD', VZ: 'VES' },
  }),
);
/** Dealers quote these currencies in dollars per unit, and all others in units per dollar. */
const QUOTED_IN_DOLLARS = ['EUR', 'GBP', 'AUD', 'NZD', 'BWP', 'FJD', 'PGK', 'XAU', 'XAG', 'XPT', 'XPD'];

/**
 * The currency pair of a vendor's name for an exchange rate, such as `JPY=X`, `DEXUSEU`, `EUR=` or `JPY
 * Curncy`.
 */
export function vendorPair(name: string): CurrencyPair | null {
  const pair = pairIn(name.trim().toUpperCase());
  return pair && pair.unit !== pair.quote && isOfCurrencies(pair) ? pair : null;
}

function pairIn(name: string): CurrencyPair | null {
  // FRED's daily, monthly and yearly series name the quoted currency first.
  const [, first, second] = /^[DA]?EX([A-Z]{2})([A-Z]{2})$/.exec(name) ?? [];
  if (first === 'US' || second === 'US')
    return { unit: FRED_COUNTRIES.get(second) ?? '', quote: FRED_COUNTRIES.get(first) ?? '' };
  // Yahoo quotes all of these in units per dollar, even EUR=X.
  const [, yahoo] = /^([A-Z]{3})=X$/.exec(name) ?? [];
  if (yahoo) return { unit: 'USD', quote: yahoo };
  // Reuters and Bloomberg follow the dealers' convention.
  const [, dealt] = /^([A-Z]{3})(?:=|(?: BGNL?| CMP[LNT])? CURNCY)$/.exec(name) ?? [];
  if (dealt)
    return QUOTED_IN_DOLLARS.includes(dealt) ? { unit: dealt, quote: 'USD' } : { unit: 'USD', quote: dealt };
  // The European Central Bank's key, alone or after a title.
  const [, quote, unit] = /\bEXR\.[A-Z]\.([A-Z]{3})\.([A-Z]{3})\.SP00\b/.exec(name) ?? [];
  return unit ? { unit, quote } : null;
}
