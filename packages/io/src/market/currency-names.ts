import type { CurrencyPair } from '@esg/core';
import { isOfCurrencies } from '@esg/core/internal';

/** The Federal Reserve's two letters for a country in its release H.10, by which FRED names its series. */
const FRED_COUNTRIES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...{ AL: 'AUD', BZ: 'BRL', CA: 'CAD', CH: 'CNY', DN: 'DKK', EU: 'EUR', HK: 'HKD', IN: 'INR' },
    ...{ JP: 'JPY', KO: 'KRW', MA: 'MYR', MX: 'MXN', NO: 'NOK', NZ: 'NZD', SD: 'SEK', SF: 'ZAR' },
    ...{ SI: 'SGD', SL: 'LKR', SZ: 'CHF', TA: 'TWD', TH: 'THB', UK: 'GBP', US: 'USD', VZ: 'VES' },
  }),
);
/** Dealers quote these in dollars, and all others for one dollar. */
const QUOTED_IN_DOLLARS = ['EUR', 'GBP', 'AUD', 'NZD', 'BWP', 'FJD', 'PGK', 'XAU', 'XAG', 'XPT', 'XPD'];

/** The pair of an exchange rate whose vendor does not spell it out: `JPY=X`, `DEXUSEU`, `EUR=`, `JPY Curncy`. */
export function vendorPair(name: string): CurrencyPair | null {
  const pair = pairIn(name.trim().toUpperCase());
  return pair && pair.unit !== pair.quote && isOfCurrencies(pair) ? pair : null;
}

function pairIn(name: string): CurrencyPair | null {
  // FRED's daily, monthly and yearly series name the quoted currency first.
  const [, first, second] = /^[DA]?EX([A-Z]{2})([A-Z]{2})$/.exec(name) ?? [];
  if (first === 'US' || second === 'US')
    return { unit: FRED_COUNTRIES.get(second) ?? '', quote: FRED_COUNTRIES.get(first) ?? '' };
  // Yahoo's are all for one dollar, even EUR=X.
  const [, yahoo] = /^([A-Z]{3})=X$/.exec(name) ?? [];
  if (yahoo) return { unit: 'USD', quote: yahoo };
  // Reuters and Bloomberg follow the dealers.
  const [, dealt] = /^([A-Z]{3})(?:=|(?: BGNL?| CMP[LNT])? CURNCY)$/.exec(name) ?? [];
  if (dealt)
    return QUOTED_IN_DOLLARS.includes(dealt) ? { unit: dealt, quote: 'USD' } : { unit: 'USD', quote: dealt };
  // The European Central Bank's key, alone or after a title.
  const [, quote, unit] = /\bEXR\.[A-Z]\.([A-Z]{3})\.([A-Z]{3})\.SP00\b/.exec(name) ?? [];
  return unit ? { unit, quote } : null;
}
