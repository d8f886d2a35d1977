import { fold } from '../cells/words.js';

/** The series codes of publishers, each with a function that converts its digits to a tenor in years. */
const CODES: readonly [code: RegExp, years: (digits: number) => number][] = [
  // FRED: DGS3MO, DGS10, GS3M, DFII10, DTB3, TB3MS, DTB4WK
  [/\b(?:[dw]?gs|dswp)(\d+)mo?\b/, (months) => months / 12],
  [/\b(?:[dw]?gs|[dw]?fii|dswp|threefy)(\d+)\b/, (years) => years],
  [/\b(?:dtb(?=\d\b)|w?tb(?=\dms))(\d)/, (months) => months / 12],
  // The Federal Reserve's fitted curve and its release H.15
  [/\b(?:sven|tips)(?:y|py|f|1f)(\d\d)\b/, (years) => years],
  [/\brif(?:lgfc|sgfs)y(\d\d)/, (years) => years],
  [/\brif(?:lgfc|sgfs)m(\d\d)/, (months) => months / 12],
  [/\brifsgfsw(\d\d)/, (weeks) => (7 * weeks) / 365],
  // The Bundesbank: R10XX, and R005X for half a year
  [/\br(\d\d)xx\b/, (years) => years],
  [/\br(\d{3})x\b/, (tenths) => tenths / 10],
  // The Bank of Canada: ZC025YR, and its long benchmark
  [/\bzc(\d{3,4})yr\b/, (hundredths) => hundredths / 100],
  [/\bbd cdn long\b/, () => 30],
  // The Bank of England's short, medium and long yields
  [/\biu[dmqa]a?s[nr](?:py|zc)\b/, () => 5],
  [/\biu[dmqa]a?m[nr](?:py|zc)\b/, () => 10],
  [/\biu[dmqa]a?l[nr](?:py|zc)\b/, () => 20],
  // The Reserve Bank of Australia, and Cboe's yield indices
  [/\bfcmygbag(\d+)d?\b/, (years) => years],
  [/\bfzc[yfd](\d+)d\b/, (hundredths) => hundredths / 100],
  [/\^irx\b/, () => 0.25],
  [/\^fvx\b/, () => 5],
  [/\^tnx\b/, () => 10],
  [/\^tyx\b/, () => 30],
];

const UNITS: readonly [words: RegExp, years: number][] = [
  [/^(d|days?)$/, 1 / 365],
  [/^(w|wks?|weeks?)$/, 7 / 365],
  [/^(m|mos?|mths?|months?|monate?|mois|mes|meses|mesi|月|个月|ヶ月|か月)$/, 1 / 12],
  [/^(y|yrs?|years?|j|jahre?|ans?|anos?|anni|jaar|ar|年|년)$/, 1],
];

const spaced = (heading: string): string =>
  fold(heading.slice(0, 300))
    .replace(/_|(?<!\d)\.|\.(?!\d)/g, ' ')
    .normalize();

/** The tenor in years of a publisher's series code. */
export function tenorOfCode(heading: string): number | null {
  const text = spaced(heading);
  for (const [code, years] of CODES) {
    const match = code.exec(text);
    if (match) return years(Number(match[1]));
  }
  return null;
}

/** The tenor in years that a heading carries: `3M`, `1.5 Month`, `DGS10`, `SR_1Y6M`. Null for none, or for several. */
export function tenorOf(heading: string): number | null {
  const coded = tenorOfCode(heading);
  if (coded !== null) return coded;
  const text = spaced(heading).replace(
    /(\d+)y ?(\d+)m\b/,
    (_, years, months) => `${12 * years + Number(months)}m`,
  );
  // "7-10 years", "1YTO3Y" and "over 10 years" are ranges.
  if (/\d\s?(y|yrs?|years?)?\s?(-|to)\s?\d+[\s-]?y|\bover \d/.test(text)) return null;
  // The Reserve Bank of Australia ends the codes of other issuers' bonds in D for daily, and not for days.
  if (/\bf(cm|nf)[a-z]+\d+[dm]\b/.test(text)) return null;
  const tenors = [...text.matchAll(/(\d+(?:[.,]\d+)?)[\s-]?(\p{L}+)/gu)].flatMap(([, size, word]) => {
    const unit = UNITS.find(([words]) => words.test(word));
    return unit ? [snapToHalfMonth(Number(size.replace(',', '.')) * unit[1])] : [];
  });
  const [, letter, size] = /^([ym])\s?(\d{1,3})$/.exec(text) ?? [];
  if (letter) tenors.push(letter === 'y' ? Number(size) : Number(size) / 12);
  return new Set(tenors).size === 1 && tenors[0] > 0 && tenors[0] <= 150 ? tenors[0] : null;
}

/** Removes rounding from a tenor that is a multiple of half a month, so that 0.0833 becomes exactly 1/12. */
export function snapToHalfMonth(years: number): number {
  const halfMonths = Math.round(24 * years);
  return halfMonths > 1 && Math.abs(24 * years - halfMonths) < 0.012 ? halfMonths / 24 : years;
}

/** The label of a tenor, such as `10Y`, `3M`, `2.5Y` or `4W`. */
export function tenorLabel(years: number): string {
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-9;
  if (isWhole(years) || (years > 2 && isWhole(4 * years))) return `${years}Y`;
  if (isWhole(24 * years)) return `${Math.round(24 * years) / 2}M`;
  if (isWhole((365 * years) / 7)) return `${Math.round((365 * years) / 7)}W`;
  return years < 1 && isWhole(365 * years) ? `${Math.round(365 * years)}D` : `${Number(years.toFixed(3))}Y`;
}

/**
 * The kind of rate that a heading names. A `real` yield forms a curve only with other real yields. An `other`
 * rate, such as a forward or a spread, is never part of a curve.
 */
export function quoteNamedBy(heading: string): 'par' | 'zero' | 'real' | 'other' | null {
  const text = spaced(heading);
  if (
    /\b(if \d|(sven|tips)1?f\d|fzc[fd]\d|bkeven|forward|fwd|spread|breakeven|t\d+yi|[ab]aa\d|flags?\b)/.test(
      text,
    )
  )
    return 'other';
  return namesRealYields(heading) ? 'real' : compoundingNamedBy(heading);
}

/**
 * Whether a text names real yields, in words or by a code: FRED's DFII10, the Federal Reserve's _XII and
 * TIPSY10, the Treasury's TC_10YEAR, or the Bank of England's codes.
 */
export function namesRealYields(text: string): boolean {
  return /\b([dw]?fii\d|xii\b|tc \d+year|iu[dmqa]a?[sml]r(py|zc)\b|(inflation|index).(indexed|linked|protected)|tips(p?y\d|\b)|real\b(?!.(time|estate|data|world)))/.test(
    spaced(text),
  );
}

/** Whether a heading names a par yield or a zero rate. The yield may be real or nominal. */
export function compoundingNamedBy(heading: string): 'par' | 'zero' | null {
  const text = spaced(heading);
  if (/\b(sr \d|(sven|tips)y\d|zc\d|fzcy\d|zst\b|iu\w+zc\b|threefy|zero|spot)/.test(text)) return 'zero';
  return /\b(py \d|(sven|tips)py\d|[dw]?gs\d|zar zi|iu\w+py\b|par\b|constant maturity|riflgfc)/.test(text)
    ? 'par'
    : null;
}
