// This file detects yields that are given as prices, which would give a plausible but badly wrong risk
// figure. Values alone do not distinguish a yield from a penny stock, so a column is refused only if its name
// and its values both suggest a yield.
import { EsgError } from '@esg/core';
import { isVolatilityIndex, quoteList } from '@esg/core/authoring';
import { wordsOf } from '../cells/words.js';
import type { Series } from '../market/series.js';
import { fieldOf } from '../table/fields.js';
import { sampleOf } from '../table/sample.js';
import { tenorOf, tenorOfCode } from './tenors.js';

/** These patterns are tested on the lower-case words of a name, joined by spaces. */
const RATE_WORDS =
  /\b(yields?|yld|ytm|t ?bills?|renditen?|zins\w*|rendement|baa|libor|euribor\w*|sofr|sonia|estr|eonia|saron|effr|dff|fed ?funds|dprime|d[ab]aa|[ab]aa10ym?|t\d+y(\d+[ym]m?|ie|ff)|mortgage\d+us|irltlt\w+|usgg\d+\w*|gdbr\d+|(us|de|gb|uk|jp|fr|it|es|ca|au|ch|cn) ?\d+ ?(y|yr|yt|year)|(interest|policy|bank|swap|funds|short|long|free|cash|deposit|repo|zero|bill|mortgage) rates?)\b/;
const SPREAD_WORDS = /\b(spreads?|oas|cds|baml\w+)\b/;
const DEBT_WORDS =
  /\b(rates?|treasury|ust|tsy|govt|gilts?|bunds?|jgb|oat|btp|swap|ois|bills?|zero|par|cmt)\b/;
const PRICE_WORDS =
  /\b(etfs?|ucits|fund(?!s)|fonds|nav|shares?|ishares|trust|tr|total returns?|futures?|price|prices|exchange|fx|acc|inc|plc|corp(?= *$)|(high|dividend|equity|plus) yield(?! (spread|oas|effective))|crack|bid ask|(usd|eur|gbp|jpy|chf|cad|aud) ?(usd|eur|gbp|jpy|chf|cad|aud))\b/;

/** Refuses prices that look like yields or spreads. */
export function refuseYields(prices: readonly Series[]): void {
  const names = prices.filter(looksLikeYield).map(({ name }) => name);
  if (names.length === 0) return;
  const [looks, them] =
    names.length > 1 ? ['look like yields or spreads', 'them'] : ['looks like a yield or spread', 'it'];
  throw new EsgError(
    'AMBIGUOUS_DATA',
    `${quoteList(names, 5)} ${looks}, which cannot be priced as an asset. Give a curve with \`curves\`, ` +
      `name single rates with \`rates\`, or leave ${them} out with \`assets\`. If these are prices, say so with \`input: "prices"\`.`,
  );
}

export function looksLikeYield({ name, entry, values, isPercent }: Series): boolean {
  const spaced = sampleOf(values, 200).filter(Number.isFinite);
  const sample = Float64Array.from(
    spaced.length < 50 ? values.filter(Number.isFinite) : spaced,
    Math.abs,
  ).sort();
  const [usual, largest] = [sample[sample.length >> 1], sample[sample.length - 1]];
  const heading = entry.name === name && !fieldOf(name) ? name : entry.column.heading;
  // If the heading is only "Close", the file's name is used. In a file's name, "5y" is the length of the
  // history and not a tenor.
  const isUnnamed = entry.stem !== '' && (fieldOf(heading) !== null || name === entry.stem);
  const label = isUnnamed ? entry.stem : name;
  const words = wordsOf(label).join(' ');
  if (PRICE_WORDS.test(words) || isVolatilityIndex(label) || sample[0] === largest) return false;
  const isSpread = SPREAD_WORDS.test(words);
  if (!(isSpread || /\bbps?\b/.test(words) || (usual < 50 && largest < 100))) return false;
  const isWorded = isSpread || RATE_WORDS.test(words) || tenorOfCode(label) !== null;
  if (!isWorded && !(usual < 20 && largest < 25)) return false;
  const tenor = isUnnamed ? null : tenorOf(label);
  // A tenor of some months may also name a forward or a future, unless it is the whole heading or comes with
  // a word for debt.
  const isTenor = tenor !== null && (tenor > 1 || /^[\d. ]+\p{L}+$/u.test(words) || DEBT_WORDS.test(words));
  const headings = entry.table.columns.map((column) => column.heading);
  const isRating = words === 'aaa' && headings.some((other) => /^baa$/i.test(other));
  const isTitled =
    /per annum|yield curve|spot curve|unit ?: ?%/i.test(entry.table.notes) ||
    isNamedForYields(entry.reading.file);
  return (
    (isWorded || isTenor || isRating || isTitled || isPercent || areBareTenors(headings)) && isSmooth(values)
  );
}

function isNamedForYields(path: string): boolean {
  const words = wordsOf(path.replace(/^.*[\\/]/, '')).join(' ');
  return /\byields?\b/.test(words) && !PRICE_WORDS.test(words);
}

/** Rising numbers that do not merely count the columns, such as 0.5, 1, 2, 5, 10. */
function areBareTenors(headings: readonly string[]): boolean {
  const steps = headings.slice(1).map((heading, i) => Number(heading) - Number(headings[i]));
  return (
    steps.length > 1 &&
    steps.every((step) => step > 0) &&
    steps.some((step) => step !== 1) &&
    Number(headings.at(-1)) <= 360
  );
}

/** Whether each value stays near the previous one, which is true of levels but not of returns. */
function isSmooth(values: Float64Array): boolean {
  const quoted = values.filter(Number.isFinite);
  const size = quoted.reduce((sum, value) => sum + Math.abs(value), 0);
  return quoted.reduce((sum, value, i) => sum + Math.abs(value - (quoted[i - 1] ?? value)), 0) < 0.4 * size;
}
