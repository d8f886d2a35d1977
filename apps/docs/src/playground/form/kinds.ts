// How the text of a field becomes a value. Text that could have two meanings is refused.

/** Its message is shown beside the field, and says what to type there. */
export class Refusal extends Error {}

export interface Kind<Value> {
  /** Reads text that is trimmed and not empty, or throws a `Refusal`. */
  read(text: string): Value;
  /** Writes a number of a request as it is typed in this field. */
  write?(value: number): string;
  /** The values of a list to choose from, each with its text. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly isCheckbox?: true;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)$/;
const GROUPED = /^[1-9]\d{0,2}([,'’_\s])\d{3}(\1\d{3})*(\.\d+)?$/;
const EXPONENTS: Readonly<Record<string, number>> = { '': 0, k: 3, m: 6, mn: 6, bn: 9 };
/** Whole amounts up to this size are exact in a double. */
const LARGEST_AMOUNT = 1e15;

function refuse(message: string): never {
  throw new Refusal(message);
}

/** Moving the decimal point in the text avoids the rounding error of a multiplication. */
const shifted = (digits: string, exponent: number): number => Number(`${digits}e${exponent}`);
const ungrouped = (text: string): string => (GROUPED.test(text) ? text.replace(/[^\d.]/g, '') : text);

export const asAmount = (value: number): string =>
  value.toLocaleString('en-US', { maximumFractionDigits: 6 });
export const asPercent = (share: number): string => `${Number((100 * share).toPrecision(10))}%`;

/** An amount of money, such as `40000`, `40,000`, `$40k` or `1.5m`. */
export const amount: Kind<number> = {
  write: asAmount,
  read(text) {
    const [, number = '', suffix = ''] = /^[$€£¥]?\s*(\d.*?|\.\d+)\s*(k|mn?|bn)?$/i.exec(text) ?? [];
    // Three digits after a point may be thousands. Before a suffix, three digits after a comma may be decimals.
    if ((suffix ? /^[1-9]\d{0,2}[.,]\d{3}$/ : /^[1-9]\d{0,2}\.\d{3}$/).test(number))
      refuse(
        `This can be read in two ways. Write ${number.replace(/\D/, '')}${suffix} or ${withoutThreeDecimals(number)}${suffix}.`,
      );
    if (/^\d+,\d{1,2}$/.test(number))
      refuse(`A comma separates thousands here. For decimals, write ${number.replace(',', '.')}${suffix}.`);
    const digits = ungrouped(number);
    if (!DECIMAL.test(digits)) refuse('Write an amount of 0 or more, such as 40000, 40,000 or 40k.');
    const value = shifted(digits, EXPONENTS[suffix.toLowerCase()]);
    return value <= LARGEST_AMOUNT
      ? value
      : refuse('This amount is too large. Count in thousands or millions.');
  },
};

/** The same decimal number, written so that it cannot be taken for thousands. */
function withoutThreeDecimals(number: string): string {
  const decimal = number.replace(',', '.');
  return decimal.endsWith('0') ? String(Number(decimal)) : `${decimal}0`;
}

/** A percentage from `least` to `most` percent, with or without its sign. The value is a fraction. */
export function percentage(least: number, most: number): Kind<number> {
  const isInRange = (percent: number): boolean => percent >= least && percent <= most;
  return {
    write: asPercent,
    read(text) {
      const digits = text.replace(/\s*%$/, '').replace(/^[−–]/, '-');
      if (/^[+-]?\d+,\d{1,2}$/.test(digits))
        refuse(`The decimal mark is a point here. Write ${digits.replace(',', '.')}%.`);
      // Many people write 60% as 0.6, which would otherwise be read as 0.6% without a word.
      const asFraction = DECIMAL.test(digits) && !text.endsWith('%') ? shifted(digits, 2) : 0;
      if (asFraction !== 0 && Math.abs(asFraction) <= 100 && isInRange(asFraction))
        refuse(
          isInRange(Number(digits))
            ? `This can be read in two ways. Write ${asFraction}% or ${Number(digits)}%.`
            : `This field is in percent. Write ${asFraction}%.`,
        );
      if (!(DECIMAL.test(digits) && isInRange(Number(digits))))
        refuse(`Write a percentage from ${least}% to ${most}%.`);
      return shifted(digits, -2);
    },
  };
}

const level = percentage(50, 99.99);

/** Confidence levels, in rising order. */
export const levels: Kind<number[]> = {
  read(text) {
    const parts = text.split(/;|,(?!\d)|(?<=%),|\s+(?![\s%])/).flatMap((part) => {
      const [, whole, decimals] = /^(\d+),(\d\d?)\s*%?$/.exec(part.trim()) ?? [];
      if (!whole) return part.split(',');
      // A comma in one pair of whole numbers may be a decimal mark, and is one if the second number is no level.
      return Number(decimals) < 50
        ? part
        : refuse(`This can be read in two ways. Write ${whole}%, ${decimals}% or ${whole}.${decimals}%.`);
    });
    const filled = parts.map((part) => part.trim()).filter(Boolean);
    return (filled.length > 0 ? filled : [text]).map(level.read).sort((a, b) => a - b);
  },
};

export function wholeNumber(least: number, most: number): Kind<number> {
  return {
    read(text) {
      const value = /^\d+$/.test(ungrouped(text)) ? Number(ungrouped(text)) : Number.NaN;
      return value >= least && value <= most
        ? value
        : refuse(`Write a whole number from ${least} to ${asAmount(most)}.`);
    },
  };
}

/** A day, a month or a year. A browser's own date field is not used, because it reports a half-typed date as empty. */
export const date: Kind<string> = {
  read(text) {
    const time = /^\d{4}(-\d\d){0,2}$/.test(text) ? Date.parse(text) : Number.NaN;
    return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text)
      ? text
      : refuse('Write a date as year-month-day, such as 2020-03-31, or a month or a year, such as 2020-03.');
  },
};

export const currency: Kind<string> = {
  read: (text) =>
    /^[a-z]{3}$/i.test(text)
      ? text.toUpperCase()
      : refuse('Write the three letters of a currency, such as USD.'),
};

export const text: Kind<string> = { read: String };
export const checkbox: Kind<true> = { read: () => true, isCheckbox: true };

export function choice<Value extends string>(choices: Readonly<Record<Value, string>>): Kind<Value> {
  return { read: (value) => value as Value, choices };
}
