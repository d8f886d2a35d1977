// This file recognises discount rates and discount factors in the file of a curve, and converts them to
// yields.
import { EsgError } from '@esg/core';
import { quoteList, warning } from '@esg/core/authoring';
import { wordsOf } from '../cells/words.js';
import type { Findings } from '../findings.js';
import type { Series } from '../market/series.js';
import type { CurveFile, ReadOptions } from '../options.js';

/** A column of a curve's file, with its tenor in years. */
export interface Quoted extends Series {
  readonly tenor: number;
}

/** FRED's and the Federal Reserve's codes of bills in the secondary market, Cboe's ^IRX, and the Treasury's headings. */
const DISCOUNT_BASIS =
  /\b([dw]?tb(\d(ms)?|4wk|1yr)|rifsgfs\w+|irx|bank discount|discount (basis|rate|yield))\b/;
const DISCOUNT_FACTOR = /\b(df(\b|\d)|discount ?factors?)/;
/**
 * The range of zero rates that discount factors may plausibly imply, and the widest spread between the median
 * rates of the tenors.
 */
const IMPLIED = { lowest: -0.02, highest: 0.6, widest: 0.08 };

const spaced = (heading: string): string => wordsOf(heading).join(' ');

export function isOnDiscountBasis({ name, tenor }: Pick<Quoted, 'name' | 'tenor'>): boolean {
  return tenor <= 1 && DISCOUNT_BASIS.test(spaced(name));
}

/** A bill at the discount rate d costs 1 - d * days / 360. Its yield is the one that gives that price on the curve. */
export function withoutDiscountBasis(
  rates: readonly Quoted[],
  quote: CurveFile['quote'],
  { decisions }: Findings,
): Quoted[] {
  const bills = rates.filter(isOnDiscountBasis);
  if (bills.length > 0)
    decisions.push(
      `The rates ${quoteList(bills.map(({ name }) => name))} are on a discount basis, and are converted to ${quote === 'par' ? 'bond-equivalent yields' : 'zero rates'}.`,
    );
  return rates.map((rate) => {
    if (!bills.includes(rate)) return rate;
    // Bills run for whole weeks, so the six-month bill has 182 days.
    const days = 7 * Math.max(1, Math.round((365 * rate.tenor) / 7));
    const years = days / 365;
    const yieldOf = (discount: number): number => {
      const growth = 1 / (1 - (discount * days) / 360);
      if (quote === 'zero') return Math.log(growth) / years;
      return rate.tenor < 0.5 ? (growth - 1) / years : 2 * (growth ** (0.5 / years) - 1);
    };
    return { ...rate, values: rate.values.map(yieldOf) };
  });
}

/** The zero rates of a file of discount factors, as decimals. Null if it holds rates. */
export function fromDiscountFactors(
  columns: readonly Quoted[],
  quote: CurveFile['quote'],
  { ratesIn }: ReadOptions,
  { decisions, warnings }: Findings,
): Quoted[] | null {
  const rates = columns.map((column) => ({
    ...column,
    values: column.values.map((factor) => -Math.log(factor) / column.tenor),
  }));
  const isStated = columns.every(({ name }) => DISCOUNT_FACTOR.test(spaced(name)));
  const isPossible = columns.every(
    ({ values, isPercent }) => !isPercent && !values.some((value) => value <= 0 || value > 2),
  );
  if (!isPossible || !(isStated || arePlausibleRates(rates))) return null;
  const { file } = columns[0].entry.reading;
  const finding = `The values of ${file} ${isStated ? 'are' : 'look like'} discount factors`;
  if (ratesIn && !isStated) {
    const message = `${finding}, but are read as rates because \`ratesIn\` is given. If they are discount factors, remove that option.`;
    warnings.push(warning('DISCOUNT_FACTORS', message, 'severe'));
    return null;
  }
  const otherwise = isStated ? '' : ' If they are yields, say so with `ratesIn: "percent"`.';
  if (quote === 'par')
    throw new EsgError(
      'AMBIGUOUS_DATA',
      `${finding}, not par yields. Give the file as a zero curve (\`zeroCurve\`), which converts them.${otherwise}`,
    );
  const message = `${finding}, and are converted to zero rates.${otherwise}`;
  if (isStated) decisions.push(message);
  else warnings.push(warning('DISCOUNT_FACTORS', message));
  return rates;
}

/**
 * Whether the implied zero rates are plausible. Yields near 1% look like discount factors on some days, but
 * seldom on all. A short tenor is a strong test, because its factor must be near 1. Without one, the factors
 * must also fall with the tenor.
 */
function arePlausibleRates(implied: readonly Quoted[]): boolean {
  const { lowest, highest, widest } = IMPLIED;
  if (
    implied.length < 2 ||
    implied.some(({ values }) => values.some((rate) => rate < lowest || rate > highest))
  )
    return false;
  const byTenor = implied.toSorted((a, b) => a.tenor - b.tenor);
  const usual = byTenor.map(({ values }) => {
    const sorted = values.filter(Number.isFinite).sort();
    return sorted[sorted.length >> 1];
  });
  const falls = byTenor.every(
    ({ tenor }, i) => i === 0 || usual[i] * tenor > usual[i - 1] * byTenor[i - 1].tenor,
  );
  return Math.max(...usual) - Math.min(...usual) < widest && (falls || byTenor[0].tenor <= 1);
}
