// Finds an economy's price index, and checks that the column behaves like one.
import { yieldCurveOf } from '../data/curves.js';
import { type FactorList, kindOf } from '../data/factors.js';
import { describeRow, type MarketData } from '../data/market-data.js';
import { column } from '../data/select.js';
import { stepsAYear } from '../data/steps.js';
import { EsgError, quote } from '../errors.js';
import { sortedCopy } from '../numerics/sort.js';
import { type Warning, warning } from '../warnings.js';

/**
 * An annual log change that only hyperinflation exceeds. For shorter steps it is scaled by the square root of
 * time, which gives 6% for a month.
 */
const LARGEST_CHANGE = 0.2;
/**
 * An index is rebased at most once in five years. A column with more frequent large falls is not a price
 * index.
 */
const MIN_YEARS_BETWEEN_REBASINGS = 5;
/**
 * A rebasing is at least this many times as large as the steps around it, unlike a step of high inflation.
 */
const REBASING_RATIO = 8;
const NEIGHBOURS = 6;

/** The column of the price index that goes with the first curve, or -1. @internal */
export function priceIndexOf(list: FactorList): number {
  const home = yieldCurveOf(list)?.name.toUpperCase();
  return (list.factors ?? []).findIndex(
    ({ kind, currency = home }) => kind === 'inflation' && currency === home,
  );
}

/**
 * Replaces each rebasing of a price index by the median of the steps around it. A column whose falls are
 * impossible for a price index is refused.
 * @internal
 */
export function withSplicedIndices(data: MarketData): { data: MarketData; warnings: Warning[] } {
  const { assets, dates } = data;
  const steps = stepsAYear(data);
  const limit = LARGEST_CHANGE / Math.sqrt(steps);
  const warnings: Warning[] = [];
  let { returns } = data;
  assets.forEach((name, factor) => {
    if (kindOf(data, factor) !== 'inflation') return;
    const changes = column(data.returns, assets.length, factor);
    const known = [...changes.keys()].filter((row) => !Number.isNaN(changes[row]));
    const around = (row: number): Float64Array =>
      changes.subarray(Math.max(known[0], row - NEIGHBOURS), row + NEIGHBOURS + 1);
    const move = (row: number): string =>
      `${changes[row] < 0 ? 'falls' : 'rises'} by ${Math.abs(100 * Math.expm1(changes[row])).toFixed(0)}% ${describeRow(dates, row)}`;
    const isBreak = (row: number): boolean =>
      Math.abs(changes[row]) > Math.max(limit, REBASING_RATIO * median(around(row).map(Math.abs)));
    const falls = known.filter((row) => changes[row] < -limit);
    const unexplained = falls.filter((row) => !isBreak(row));
    if (
      unexplained.length > 2 ||
      falls.length > Math.max(2, known.length / steps / MIN_YEARS_BETWEEN_REBASINGS)
    )
      throw new EsgError(
        'INVALID_DATA',
        `${quote(name)} does not move like a price index: it ${move(falls[0])}, and has ${falls.length} such falls. It may be the rate of inflation. Give the level of the index, such as 312.4.`,
      );
    const breaks = known.filter(isBreak);
    if (breaks.length === 0) return;
    returns = returns.slice();
    for (const row of breaks) returns[row * assets.length + factor] = median(around(row));
    warnings.push(
      warning(
        'INDEX_REBASED',
        `The price index ${quote(name)} ${breaks.slice(0, 3).map(move).join(', and ')}. That looks like a change of its base, so the usual inflation of that time is used for the step. Check the column.`,
      ),
    );
  });
  return { data: warnings.length > 0 ? { ...data, returns } : data, warnings };
}

function median(values: Float64Array): number {
  return sortedCopy(values)[values.length >> 1];
}
