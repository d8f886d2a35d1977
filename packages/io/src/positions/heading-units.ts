// This file reads the unit in a heading: a scale, a currency, or "in the base currency".
import { currencyIn } from '../cells/numbers.js';
import { wordsOf } from '../cells/words.js';

/** The `valueCurrency` of a position whose value is in the currency of the P&L. */
export const BASE = 'base';

const SIGNS: Readonly<Record<string, string>> = {
  ...{ $: 'USD', US$: 'USD', '€': 'EUR', '£': 'GBP', '¥': 'JPY', '₹': 'INR', '₩': 'KRW', R$: 'BRL' },
  ...{ A$: 'AUD', AU$: 'AUD', C$: 'CAD', CA$: 'CAD', HK$: 'HKD', NZ$: 'NZD', S$: 'SGD' },
  // GBp means pence, a hundredth of GBP, so its case matters.
  GBp: 'GBX',
};

const CODES = new Set(
  `USD EUR GBP GBX JPY CHF CAD AUD NZD CNY CNH HKD SGD INR KRW TWD SEK NOK DKK PLN CZK HUF RON RUB TRY ZAR BRL MXN ILS THB
  MYR IDR PHP SAR AED QAR KWD CLP COP EGP`.split(/\s+/),
);

const SCALES: readonly (readonly [words: RegExp, scale: number])[] = [
  [/^(00s|100s|hundreds?)$/, 100],
  [/^(000s?|1000s?|x1000|k|thousands?|thous|ths|tsd|tausend|teur|keur|kusd|milliers)$/, 1e3],
  [/^(lakhs?|lacs?)$/, 1e5],
  [/^(000000s?|m|mm|mn|mln|mil|mio|millions?|millionen|meur|musd)$/, 1e6],
  [/^(crores?|cr)$/, 1e7],
  [/^(b|bn|bln|mrd|billions?)$/, 1e9],
];

const isLocal = (word: string): boolean => /^(local|lokale?|locale|lcl|native)$/.test(word);
const isBase = (word: string): boolean => /^(base|reporting|basiswahrung)$/.test(word);

export const isCurrencyCode = (text: string): boolean => CODES.has(text.toUpperCase());

/** The currency code of a symbol such as €. Any other text is returned unchanged. */
export const codeOfSign = (text: string): string => (Object.hasOwn(SIGNS, text) ? SIGNS[text] : text);

/** The words of a heading, also of one written like `MarketValue` or `USD000`. */
export function splitWords(heading: string): string[] {
  return wordsOf(
    heading
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .replace(/(?<=\d)[,.' ](?=000)|(?<=0)['’](?=s)/g, '')
      .replace(/\b([A-Z]{3})(000s?|mm?|mn|k|bn)\b/g, '$1 $2'),
  );
}

export function scaleOfWord(word: string): number | undefined {
  return SCALES.find(([words]) => words.test(word))?.[1];
}

function isUnitWord(word: string): boolean {
  return (
    isCurrencyCode(word) || isLocal(word) || isBase(word) || /^(us|pence)$/.test(word) || !!scaleOfWord(word)
  );
}

/** The words that name the field. */
export function withoutUnit(heading: string): string[] {
  const words = splitWords(heading);
  return words.some(isUnitWord)
    ? words.filter((word) => !isUnitWord(word) && !/^(in|en|the|currency|ccy)$/.test(word))
    : words;
}

export interface HeadingUnit {
  readonly scale: number;
  /** A code, or `BASE`. */
  readonly currency?: string;
  /** Whether the heading says that the figures are in each row's own currency. */
  readonly isLocal: boolean;
}

export function unitOfHeading(heading: string): HeadingUnit {
  const words = splitWords(heading);
  const code = words.map((word) => word.replace(/^[tkm](?=eur$|usd$)/, '')).find(isCurrencyCode);
  // Many countries write their dollar as $, so it names no currency.
  const sign = /\p{Sc}/u.test(heading) ? currencyIn(heading) : undefined;
  const signed = sign && sign !== '$' && Object.hasOwn(SIGNS, sign) ? SIGNS[sign] : undefined;
  return {
    scale: words.map(scaleOfWord).find(Boolean) ?? 1,
    currency: code?.toUpperCase() ?? signed ?? (words.some(isBase) ? BASE : undefined),
    isLocal: words.some(isLocal),
  };
}

/** The scale that a line above a table announces, as `(USD in thousands)` does. */
export function scaleAnnounced(text: string): number | undefined {
  const phrase =
    /\bin\s+(?:\p{Sc}\s?|[A-Z]{3}\s)?(thousands|millions|billions|tsd|mio|'?000s?)\b|[($'](000s?)\)/iu.exec(
      text,
    );
  return phrase ? scaleOfWord(splitWords(phrase[1] ?? phrase[2])[0]) : undefined;
}
