// This file identifies open, high, low, close and volume from their values, for tables whose headings are not
// known.
import { EsgError } from '@esg/core';
import { quoteList } from '@esg/core/authoring';
import { markShownBy, parseNumber } from '../cells/numbers.js';
import type { Reading } from '../findings.js';
import type { ReadOptions } from '../options.js';
import { fieldOf, splitHeading } from './fields.js';
import { range } from './sample.js';
import type { Column, Table } from './table.js';

export interface Bars {
  readonly high: Column;
  readonly low: Column;
  /** The open, the close, and whatever else lies between the low and the high. */
  readonly within: readonly Column[];
  /** It is missing only if the values do not identify it and the user has named the series. */
  readonly close?: Column;
  readonly adjusted?: Column;
}

/** The latest values of one column of one series, oldest first. */
export interface Excerpt {
  readonly column: Column;
  readonly values: Float64Array;
}

const EXCERPT_ROWS = 300;
/**
 * The largest mean of log(high / low). A high is seldom twice the low, but two trading volumes often differ
 * by more.
 */
const MAX_LOG_RANGE = 0.7;
const MIN_ROWS = 8;
/**
 * The search takes cubic time in the number of columns, and a wider table is expected to have known headings.
 */
const MAX_COLUMNS = 120;

export function excerptsOf(
  { grid, rows, times }: Table,
  columns: readonly Column[],
  indices: Int32Array,
): Excerpt[] {
  const isNewestFirst = times !== null && times[indices[0]] > times[indices[indices.length - 1]];
  const latest = isNewestFirst ? indices.slice(0, EXCERPT_ROWS).reverse() : indices.subarray(-EXCERPT_ROWS);
  return columns.map((column) => {
    const cellAt = (i: number): string | number => grid.cell(rows[i], column.index);
    const shown = Array.from(latest.subarray(-20), (i) => markShownBy(cellAt(i)));
    const mark = shown.includes(',') || (grid.separator === ';' && !shown.includes('.')) ? ',' : '.';
    const values = Float64Array.from(
      latest,
      (i) => grid.plainNumber(rows[i], column.index, mark) || parseNumber(cellAt(i), mark),
    );
    return { column, values };
  });
}

/** The mean of the finite values of `measure`. */
function meanOver(rows: readonly number[], measure: (row: number) => number): number {
  const known = rows.map(measure).filter(Number.isFinite);
  return known.reduce((sum, value) => sum + value, 0) / known.length;
}

/** Finds the groups of columns that are the high, the low and the other prices of one asset. */
export function findBars(excerpts: readonly Excerpt[], reading: Reading<ReadOptions>): Bars[] {
  if (excerpts.length < 3 || excerpts.length > MAX_COLUMNS) return [];
  const rows = range(0, excerpts[0].values.length);
  const candidates = excerpts.flatMap((high) =>
    excerpts.flatMap((low) => {
      if (high === low || !isOrdered(low.values, high.values)) return [];
      const within = excerpts.filter(
        (other) =>
          other !== high &&
          other !== low &&
          meanPositionChange(other.values, low.values, high.values) > (hasNoName(high) ? 0.15 : 0.22),
      );
      const width = meanOver(rows, (row) => Math.log(high.values[row] / low.values[row]));
      return width < MAX_LOG_RANGE && isBeyondChance(high, low, within, width)
        ? [{ high, low, within, width }]
        : [];
    }),
  );
  // Daily price limits enclose the high and low, which enclose the open and close. The narrowest pair that
  // encloses two columns is therefore preferred.
  const rank = ({ within }: (typeof candidates)[number]): number => Math.min(2, within.length);
  const taken = new Set<Excerpt>();
  return candidates
    .sort((a, b) => rank(b) - rank(a) || a.width - b.width)
    .flatMap(({ high, low, within }) => {
      if ([high, low, ...within].some((excerpt) => taken.has(excerpt))) return [];
      for (const excerpt of [high, low, ...within]) taken.add(excerpt);
      const close = closeAmong(within, high.values, low.values);
      const { field, assets } = reading.options;
      if (!close && !field && !assets)
        throw new EsgError(
          'AMBIGUOUS_DATA',
          `${reading.file} has the highs and lows of one asset, but esg cannot identify the close among ` +
            `${quoteList(within.map(({ column }) => column.heading))}. Say which with \`field\`.`,
        );
      const adjusted = close && excerpts.find((other) => isAdjusted(other.values, close.values));
      return {
        high: high.column,
        low: low.column,
        within: within.map(({ column }) => column),
        close: close?.column,
        adjusted: adjusted?.column,
      };
    });
}

/**
 * Whether the pattern is unlikely to be chance. For a few weeks any asset may move between two others,
 * especially if all start from the same base. In a short table each open must therefore also be near the
 * previous close, and more rows are needed if the headings could be names of assets.
 */
function isBeyondChance(high: Excerpt, low: Excerpt, within: readonly Excerpt[], width: number): boolean {
  const rows = high.values.filter((value, row) => value > low.values[row]).length;
  const middle = high.values.map((value, row) => Math.sqrt(value * low.values[row]));
  if (within.length === 0 || !(width < 6 * gap(middle, middle))) return false;
  if (rows >= 60) return true;
  const isNameless = [high, low].every(hasNoName);
  const link = openAndClose(within);
  if (!link) return isNameless && rows >= 20;
  return isNameless || (rows >= 15 && link.gap < 0.5 * gap(link.open.values, link.close.values));
}

function hasNoName({ column }: Excerpt): boolean {
  return /^(column\d+|\d+|[hl]|hi|lo|high|low)$/i.test(column.heading);
}

/** The mean absolute log change from one column to the next row of the other column. */
function gap(before: Float64Array, after: Float64Array): number {
  return meanOver(range(1, before.length), (row) => Math.abs(Math.log(after[row] / before[row - 1])));
}

/** The pair of columns in which one (the close) best predicts the next row of the other (the open). */
function openAndClose(
  within: readonly Excerpt[],
): { open: Excerpt; close: Excerpt; gap: number } | undefined {
  return within
    .flatMap((close) => within.filter((open) => open !== close).map((open) => ({ close, open })))
    .map(({ close, open }) => ({ close, open, gap: gap(close.values, open.values) }))
    .sort((a, b) => a.gap - b.gap)[0];
}

/**
 * Whether `lower` is at most `upper`. One row in 30 may break the order, because real data have occasional
 * errors.
 */
function isOrdered(lower: Float64Array, upper: Float64Array): boolean {
  let [violations, known] = [0, 0];
  for (let row = 0; row < lower.length; row++) {
    if (!(lower[row] > 0 && upper[row] > 0)) continue;
    known++;
    if (lower[row] > upper[row] && ++violations > lower.length / 30) return false;
  }
  return known >= MIN_ROWS && violations <= known / 30;
}

/**
 * The mean change, from row to row, of a column's relative position between two others. It is about a third
 * for a close between its high and low, and near zero for an asset whose price lies between two other assets.
 */
function meanPositionChange(values: Float64Array, low: Float64Array, high: Float64Array): number {
  if (!isOrdered(low, values) || !isOrdered(values, high)) return 0;
  const rows = range(0, values.length).filter(
    (row) => high[row] > low[row] && low[row] > 0 && values[row] > 0,
  );
  const places = rows.map((row) =>
    Math.min(1, Math.max(0, (values[row] - low[row]) / (high[row] - low[row]))),
  );
  const steps = range(1, rows.length);
  return rows.length < MIN_ROWS ? 0 : meanOver(steps, (i) => Math.abs(places[i] - places[i - 1]));
}

/**
 * Identifies the close, which is near the next row's open. A column without an open is the close if it is
 * nearer to the next row's midpoint than to the previous row's.
 */
function closeAmong(within: readonly Excerpt[], high: Float64Array, low: Float64Array): Excerpt | undefined {
  const named = within.find(
    ({ column }) => splitHeading(column.heading)?.field === 'close' || /^c$/i.test(column.heading),
  );
  if (named) return named;
  if (within.length === 1 && fieldOf(within[0].column.heading) === 'price') return within[0];
  const best = openAndClose(within);
  if (best && 1.1 * best.gap < gap(best.open.values, best.close.values)) return best.close;
  const middle = high.map((value, row) => (value + low[row]) / 2);
  return within.find(
    ({ column, values }) =>
      splitHeading(column.heading)?.field !== 'range' && 1.1 * gap(values, middle) < gap(middle, values),
  );
}

/** An adjusted close is a multiple of the close that changes on few days, and ends near 1. */
function isAdjusted(values: Float64Array, close: Float64Array): boolean {
  const ratios = values.map((value, row) => value / close[row]).filter((ratio) => ratio > 0);
  const last = ratios[ratios.length - 1];
  if (values === close || !(last > 0.5 && last < 1.001)) return false;
  const changes = (of: Float64Array): number[] =>
    range(1, of.length).map((i) => Math.abs(of[i] / of[i - 1] - 1));
  const usual = meanOver(changes(close), (change) => change);
  return changes(ratios).filter((change) => change > usual / 20).length < ratios.length / 10;
}

/**
 * Finds the columns that are trading volumes. A volume is large, changes far more from row to row than a
 * price does, and reverts to its mean, so that its change over ten rows is hardly larger than over one.
 */
export function findVolumes(excerpts: readonly Excerpt[]): Column[] {
  const usualMove = (values: Float64Array, lag: number): number => {
    const moves = values.subarray(lag).map((value, row) => Math.abs(Math.log(value / values[row])));
    const known = moves.filter(Number.isFinite).sort();
    return known.length < 15 ? Number.NaN : known[known.length >> 1];
  };
  // In a short table, a volume can be distinguished from a very volatile price only by being a whole number.
  const isLarge = (values: Float64Array): boolean =>
    values.some((value) => value >= 500) && (values.length >= 60 || values.every((value) => !(value % 1)));
  const moves = excerpts.map(({ values }) =>
    values.some((value) => value < 0) ? Number.NaN : usualMove(values, 1),
  );
  const calmest = moves.reduce((least, move) => (move > 0 ? Math.min(least, move) : least), Infinity);
  return excerpts
    .filter(
      ({ values }, i) =>
        moves[i] > Math.max(0.08, 2.5 * calmest) && isLarge(values) && usualMove(values, 10) < 1.9 * moves[i],
    )
    .map(({ column }) => column);
}
