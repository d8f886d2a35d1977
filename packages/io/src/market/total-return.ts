// This file handles CRSP's conventions for prices, and adjusts a price by a column of total returns.
import { quote } from '@esg/core/authoring';
import { namesCrspPrice } from '../table/fields.js';
import type { Series } from './series.js';

/** CRSP writes the mean of bid and ask as a negative price, and no price as zero. */
export function withoutPriceSigns(series: Series): Series {
  const { column, reading } = series.entry;
  if (!namesCrspPrice(column.heading) || !series.values.some((value) => value <= 0)) return series;
  reading.decisions.push(
    `A negative ${quote(column.heading)} is the mean of bid and ask, and is read without its sign. A zero is a missing value.`,
  );
  return { ...series, values: series.values.map((value) => Math.abs(value) || Number.NaN) };
}

type Growth = (value: number, before: number) => number;

/** Converts each way of writing a return to a growth factor. The last way is a total return index. */
const GROWTHS: readonly Growth[] = [
  (value) => 1 + value,
  (value) => 1 + value / 100,
  Math.exp,
  (value) => Math.exp(value / 100),
  (value, before) => value / before,
];

/**
 * A dividend or a split makes the total return differ from the price return by more than this. Rounding does
 * not.
 */
const ROUNDING = 0.001;

/**
 * The price adjusted for dividends and splits. It ends at the last quote and moves by the total returns. Most
 * rows have no dividend or split, so the price changes reveal the unit of the returns. The result is null if
 * the returns do not belong to this price, or add nothing to it.
 */
export function adjustedByTotalReturns(price: Series, returns: Series): Series | null {
  const quoted = Int32Array.from(price.values.keys()).filter((row) => price.values[row] > 0);
  const ratios = Float64Array.from(quoted, (row, i) => price.values[row] / price.values[quoted[i - 1]]);
  const growthAt = (growth: Growth, i: number): number =>
    growth(returns.values[quoted[i]], returns.values[quoted[i - 1]]);
  const errorsOf = (growth: Growth): Float64Array =>
    ratios
      .map((ratio, i) => Math.abs(growthAt(growth, i) / ratio - 1))
      .filter(Number.isFinite)
      .sort();
  const usual = (errors: Float64Array): number => errors[Math.floor(0.6 * errors.length)] ?? Infinity;
  const [{ growth, errors }] = GROWTHS.map((growth) => ({ growth, errors: errorsOf(growth) })).sort(
    (a, b) => usual(a.errors) - usual(b.errors),
  );
  if (
    !(
      usual(errors) < usual(errorsOf(() => 1)) / 2 + 1e-9 &&
      (growth === GROWTHS.at(-1) || errors[errors.length - 1] > ROUNDING)
    )
  )
    return null;
  const values = price.values.slice();
  for (let i = quoted.length - 1; i > 0; i--) {
    // After a gap, a return runs from the last price before it.
    const total = growthAt(growth, i);
    values[quoted[i - 1]] = values[quoted[i]] / (total > 0 ? total : ratios[i]);
  }
  price.entry.reading.decisions.push(
    `${quote(price.entry.column.heading)} leaves out payouts or splits, so earlier prices are computed from the last price and the total return in ${quote(returns.entry.column.heading)}. Use \`field\` to read one column as it is.`,
  );
  return { ...price, values, unreadable: [...price.unreadable, ...returns.unreadable] };
}
