// This file recognises options, bonds, futures and cash, with their terms, from a row's symbol or
// description.
import { dayOf, isoDate, weekdayOf } from '../cells/dates.js';
import { isCurrencyCode } from './heading-units.js';

const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');
const MONTH = `(${MONTHS.join('|')})(?:UARY|RUARY|CH|IL|E|Y|UST|T|TEMBER|OBER|EMBER)?`;
const YEAR = "'?(20\\d\\d|\\d\\d)";

const monthOf = (name: string): number => MONTHS.indexOf(name) + 1;
const fullYear = (year: string): number => Number(year.length === 2 ? `20${year}` : year);

type DateForm = readonly [pattern: RegExp, day: (parts: string[], isDayFirst: boolean) => number];

const DATE_FORMS: readonly DateForm[] = [
  [/\b(2\d{3})[-/]?(\d\d)[-/]?(\d\d)\b/, ([y, m, d]) => dayOf(Number(y), Number(m), Number(d))],
  [/\b(\d\d?)\.(\d\d?)\.(\d{4}|\d\d)\b/, ([d, m, y]) => dayOf(fullYear(y), Number(m), Number(d))],
  [
    /(?<![\d.])(\d\d?)[/-](\d\d?)[/-](\d{4}|\d\d)\b/,
    ([a, b, y], isDayFirst) => {
      const [m, d] = (isDayFirst && Number(b) <= 12) || Number(a) > 12 ? [b, a] : [a, b];
      return dayOf(fullYear(y), Number(m), Number(d));
    },
  ],
  [
    new RegExp(
      `\\b${MONTH}[ .-]?(\\d\\d?)(?:(?:,? ?'|, ?|-)(?=\\d)| (?=\\d\\d \\$)| (?=20\\d\\d\\b.*\\d|20\\d\\d\\b(?! (?:PUT|CALL|[PC])\\b)))${YEAR}\\b(?!\\.\\d)`,
    ),
    ([m, d, y]) => dayOf(fullYear(y), monthOf(m), Number(d)),
  ],
  [
    new RegExp(`(?<![\\d.$])(\\d\\d?)[ -]?${MONTH}[ -]?${YEAR}\\b(?!\\.\\d)`),
    ([d, m, y]) => dayOf(fullYear(y), monthOf(m), Number(d)),
  ],
];

/** The first date in a text in capitals, and the text without it. Brokers in the United States put the month first. */
export function dateIn(text: string, isDayFirst = false): { date: string; rest: string } | undefined {
  for (const [pattern, day] of DATE_FORMS) {
    const match = pattern.exec(text);
    const found = match ? day(match.slice(1), isDayFirst) : Number.NaN;
    if (!Number.isNaN(found)) return { date: isoDate(found), rest: text.replace(pattern, ' ') };
  }
  return undefined;
}

/** Listed options that name only their month expire on its third Friday. */
function monthlyExpiryIn(text: string): ReturnType<typeof dateIn> {
  const pattern = new RegExp(`\\b${MONTH} ?${YEAR}\\b`);
  const match = pattern.exec(text);
  if (!match) return undefined;
  const fifteenth = dayOf(fullYear(match[2]), monthOf(match[1]), 15);
  return { date: isoDate(fifteenth + ((11 - weekdayOf(fifteenth)) % 7)), rest: text.replace(pattern, ' ') };
}

export interface DescribedOption {
  readonly type: 'call' | 'put';
  /** The ticker of the underlying, where the text has it. */
  readonly root?: string;
  readonly maturity: string;
  readonly strike: number;
  readonly multiplier?: number;
}

const rightOf = (letter: string): 'call' | 'put' => (letter.startsWith('C') ? 'call' : 'put');

/**
 * Parses an option symbol of the Options Clearing Corporation. The padding is optional, and after `_` the
 * month comes first.
 */
function compactOption(text: string): DescribedOption | undefined {
  const match = /^(?:O:|[-+.])?([A-Z][A-Z./]{0,5}\d?)([ _-]*)(\d\d)(\d\d)(\d\d)([CP])(\d+(?:\.\d+)?)$/.exec(
    text,
  );
  if (!match) return undefined;
  const [, root, gap, a, b, c, right, strike] = match;
  const [year, month, day] = gap === '_' ? [c, a, b] : [a, b, c];
  const expiry = dayOf(fullYear(year), Number(month), Number(day));
  if (Number.isNaN(expiry)) return undefined;
  return {
    type: rightOf(right),
    root,
    maturity: isoDate(expiry),
    strike: /^\d{8}$/.test(strike) ? Number(strike) / 1000 : Number(strike),
  };
}

/**
 * Parses the description of an option. Brokers write the underlying, expiry, strike and right (call or put)
 * in any order. Only the underlying may be missing.
 */
export function optionIn(written: string, isDayFirst: boolean): DescribedOption | undefined {
  const text = written.toUpperCase().replace(/\s+/g, ' ').slice(0, 200);
  const compact = compactOption(text);
  if (compact || !/\b(CALL|PUT|[CP])(\b|\d)|\d[CP]\b/.test(text)) return compact;
  // One platform begins with the size of the contract.
  const [, size, terms = text] = /^(100|10|1\/\d+) (?:\(.*?\) )?(.*)$/.exec(text) ?? [];
  const dated = dateIn(terms, isDayFirst) ?? monthlyExpiryIn(terms);
  if (!dated || /\d ?%/.test(text)) return undefined;
  const rest = dated.rest
    .replace(/\(\d+ SHS\)|(?<=\d),(?=\d{3})/g, '')
    .replace(/\b([CP])(?=\d)|(?<=\d)([CP])\b/g, ' $1$2 ');
  const words = rest.split(' ').filter(Boolean);
  // C is Citigroup's ticker too, so a single letter is the right only after the first word.
  const right =
    words.find((word) => /^(CALL|PUT)$/.test(word)) ?? words.slice(1).findLast((word) => /^[CP]$/.test(word));
  const numbers = words.filter((word) => /^\$?\d*\.?\d+$/.test(word));
  const strike =
    numbers.find((word) => word.startsWith('$')) ?? (numbers.length === 1 ? numbers[0] : undefined);
  if (!right || !strike) return undefined;
  const others = words.filter(
    (word, at) =>
      !numbers.includes(word) &&
      !/^(CALL|PUT|EXP|US|EQUITY|INDEX|@\w+|\[.*|\(?(AM|PM|W|WEEKLYS?)\)?)$/.test(word) &&
      (word !== right || at === 0),
  );
  // Among many words a single letter is an initial, as in S P 500.
  if (right.length === 1 && others.length > 2) return undefined;
  const root =
    /\(([A-Z.]{1,6})\)/.exec(rest)?.[1] ??
    (others.length === 1 ? others[0].replace(/^[-+.$]/, '') : undefined);
  return {
    type: rightOf(right),
    root: size ? undefined : root,
    maturity: dated.date,
    strike: Number(strike.replace('$', '')),
    multiplier: size && !size.includes('/') ? Number(size) : undefined,
  };
}

/** Options on these indices are European. Their weekly and other series have roots of their own. */
const INDEX_ROOTS = /^(SPX|NDX|RUT|VIX|XSP|DJX|XEO|XND|MRUT)[WPQ]?$/;

export function underlyingOfRoot(root: string): { factor: string; isIndex: boolean } {
  const index = INDEX_ROOTS.exec(root)?.[1];
  return { factor: index ?? root, isIndex: index !== undefined };
}

export interface DescribedBond {
  readonly type: 'bond' | 'linker' | 'floater';
  readonly maturity: string;
  readonly coupon: number;
}

const FRACTIONS: Readonly<Record<string, string>> = {
  '¼': ' 1/4',
  '½': ' 1/2',
  '¾': ' 3/4',
  '⅛': ' 1/8',
  '⅜': ' 3/8',
  '⅝': ' 5/8',
  '⅞': ' 7/8',
};

/**
 * Parses the description of a bond. It must have a full date, and either a coupon or a word such as "zero" or
 * "bill".
 */
export function bondIn(written: string, isDayFirst: boolean): DescribedBond | undefined {
  const text = written
    .toUpperCase()
    .slice(0, 200)
    .replace(/[¼-¾⅛-⅞]/g, (sign) => FRACTIONS[sign])
    .replace(/\s+/g, ' ');
  // A description may also give the day of issue.
  const dated = dateIn(text.replace(/\b(DTD|DATED|ISSUED?) \S+/, ''), isDayFirst);
  if (!dated) return undefined;
  const { rest, date: maturity } = dated;
  const [, whole, over, under] = /(?<![\d.])(?:(\d\d?) )?([1357])\/([248])\b/.exec(rest) ?? [];
  const decimal = (/(?<![\d.,])(\d{0,2}[.,]\d+|\d\d?) ?%/.exec(rest) ??
    /\s(\d\d?(?:\.\d+)?)\s{2,}(?:GOVT|CORP)?$/.exec(rest))?.[1];
  const isZero = /\b(T-?BILLS?|BILLS?\d*|ZERO|STRIPS?|DISCOUNT NOTE)\b|^B\s+(GOVT)?$/.test(rest);
  const coupon = over
    ? Number(whole ?? 0) + Number(over) / Number(under)
    : decimal
      ? Number(decimal.replace(',', '.'))
      : isZero
        ? 0
        : undefined;
  if (coupon === undefined) return undefined;
  if (/\b(FRN|FLOAT\w*|FLTG?)\b/.test(text)) return { type: 'floater', maturity, coupon: 0 };
  // A percent beside a bill is its yield.
  return { type: isLinker(text) ? 'linker' : 'bond', maturity, coupon: /\bBILLS?\b/.test(rest) ? 0 : coupon };
}

export function isLinker(text: string): boolean {
  return /\b(TIPS|TII|INFL\w*[ -](IX|IDX|INDEX\w*|PROT\w*|LINKED)|INDEX[ -]LINKED|I\/L)\b|\(CPI\)/i.test(
    text,
  );
}

/** The root of a future's symbol: ES of `/ESU5`, `ESU25` or `ES SEP25`. */
export function futureRoot(symbol: string): string | undefined {
  return /^\/?([A-Z\d]{1,4}?)(?:[FGHJKMNQUVXZ]\d\d?| \d*[A-Z]{3} ?\d\d)(?::\w+| Index| Comdty)?$/.exec(
    symbol,
  )?.[1];
}

/**
 * A future's symbol can be distinguished from a ticker only by a leading slash, or by a word such as "future"
 * in the name.
 */
export function isFuture(symbol: string, name: string): boolean {
  return (
    futureRoot(symbol) !== undefined && (symbol.startsWith('/') || /\b(FUT(URES?)?|E-?MINI)\b/i.test(name))
  );
}

/**
 * Whether a label mentions cash. A company's name may do so too, so the caller must also check the row's
 * numbers.
 */
export function mentionsCash(label: string): boolean {
  return (
    /\b(cash|sweep|money (market|mkt|fund)|mmf|mmkt|deposits?|collateral|margin|pending activity|fdic|liquidity|other assets|receivables?|payables?|accruals|dollars?|bargeld|guthaben|liquidit[äée]\w*|espèces|efectivo|contant)\b/i.test(
      label,
    ) ||
    /\*\*$|^[A-Z]{3}XX$|^CASH_|^\$CASH/.test(label) ||
    isCurrencyCode(label)
  );
}

/** The currency that the label of a cash row names, as `USD CASH` and `CASH (EUR)` do. */
export function currencyOfCash(label: string): string | undefined {
  return label.match(/(?<![A-Za-z])[A-Z]{3}(?![A-Za-z])/g)?.find(isCurrencyCode);
}
