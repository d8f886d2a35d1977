// Parsers of values as people type them. The check of a request puts the key and the value in front of their messages.
import { EsgError } from '@esg/core';

export const badValue = (why: string): EsgError => new EsgError('INVALID_OPTION', why);

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([,_' \u00a0\u202f])\d{3}(\1\d{3})*(\.\d*)?$/;

export function decimal(text: string): number {
  if (DECIMAL.test(text.trim()) && Number.isFinite(Number(text))) return Number(text);
  throw badValue(`${JSON.stringify(text)} is not a number. Write it like 0.25 or -1.`);
}

/** `0.6`, or `60%`. */
export function fraction(text: string): number {
  const digits = /^(.*\d\.?) ?%$/.exec(text.trim())?.[1];
  // Moving the point in the text gives 0.975 for 97.5%, which a division might miss by a bit.
  return digits === undefined
    ? decimal(text)
    : /e/.test(String(decimal(digits)))
      ? decimal(digits) / 100
      : Number(`${decimal(digits)}e-2`);
}

/** A number that may have marks between its thousands: `10,000`, `10_000` or `10 000`. */
function quantity(text: string): number {
  return decimal(GROUPED.test(text.trim()) ? text.replace(/[,_'\s]/g, '') : text);
}

function refuseThousandsPoints(text: string): void {
  if (!/^[1-9]\d{0,2}(\.\d{3})+$/.test(text)) return;
  throw badValue(`A point is a decimal mark here. For thousands write ${text.replaceAll('.', '')}.`);
}

/** An amount of money, which has no third decimal. */
export function moneyAmount(text: string): number {
  refuseThousandsPoints(text);
  return quantity(text);
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    refuseThousandsPoints(text);
    const value = DECIMAL.test(text) || GROUPED.test(text) ? quantity(text) : Number.NaN;
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw badValue(`Give a whole number of at least ${least}.`);
  };
}

/** A year or a month stands for its first day. Other text is left for the reader to check. */
export function firstDay(text: string): string {
  return /^\d{4}$/.test(text) ? `${text}-01-01` : /^\d{4}-\d{2}$/.test(text) ? `${text}-01` : text;
}

/** A year or a month stands for its last day. */
export function lastDay(text: string): string {
  const [, year, month = '12'] = /^(\d{4})(?:-(0[1-9]|1[0-2]))?$/.exec(text) ?? [];
  return year ? new Date(Date.UTC(Number(year), Number(month), 0)).toISOString().slice(0, 10) : text;
}

/** Splits `A,B`. A name that holds a comma goes in double quotes, as in CSV. */
export function list(text: string): string[] {
  const items = (text.match(/(?:^|(?<=,))\s*(?:"(?:[^"]|"")*")?[^,]*/g) ?? []).map((item) =>
    item.trim().replace(/^"((?:[^"]|"")*)"/, (_, inner: string) => inner.replaceAll('""', '"')),
  );
  if (items.includes('')) throw badValue('An item of the list is empty.');
  return items;
}

export type Named = Readonly<Record<string, number>>;

/** `A=0.6,B=40%`, adding to earlier pairs. */
export function namedNumbers(text: string, earlier: Named = {}): Named {
  return named(pairsOf(list(text)), fraction, earlier);
}

/** `A=10,000,B=-1`. */
export function namedQuantities(text: string, earlier: Named = {}): Named {
  const items = list(text).reduce<string[]>((joined, item) => {
    const goesOn =
      /^\d{3}(\.\d*)?$/.test(item) && GROUPED.test(`${joined.at(-1)?.replace(/^.*=/s, '')},${item}`);
    joined.push(goesOn ? `${joined.pop()},${item}` : item);
    return joined;
  }, []);
  return named(pairsOf(items), quantity, earlier);
}

/** An item without a value is the start of a name that holds a comma, as in `Berkshire, Inc.=0.5`. */
function pairsOf(items: readonly string[]): [name: string, value: string][] {
  const pairs: [string, string][] = [];
  let start = '';
  for (const [index, item] of items.entries()) {
    // Tickers such as CL=F hold an equals sign of their own.
    const at = item.lastIndexOf('=');
    if (at < 0 && index < items.length - 1 && !DECIMAL.test(item)) start += `${item}, `;
    else if (at < 1 || /=\s*[+-]?[\d.]+%?\s+\S/.test(item.slice(0, at)))
      throw badValue(
        `Write ${JSON.stringify(item)} as NAME=NUMBER, with a decimal point, and commas between the pairs.`,
      );
    else {
      pairs.push([start + item.slice(0, at).trim(), item.slice(at + 1)]);
      start = '';
    }
  }
  return pairs;
}

function named(pairs: readonly [string, string][], parse: (text: string) => number, earlier: Named): Named {
  const all = new Map(Object.entries(earlier));
  for (const [name, value] of pairs) {
    if (all.has(name)) throw badValue(`${JSON.stringify(name)} is named twice.`);
    all.set(name, parse(value));
  }
  return Object.fromEntries(all);
}
