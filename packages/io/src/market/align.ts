import type { Frequency, MarketData } from '@esg/core';
import { warning } from '@esg/core/authoring';
import { count, firstFew } from '../findings.js';
import { range, usualStep } from '../table/sample.js';
import { bridgeClosures, reportClosures } from './closures.js';
import { checkLastPeriod, periodEnd, resolveFrequency } from './frequency.js';
import { describeLoss, reportFilled, reportLateStarts, tooFewRowsError } from './lost-rows.js';
import { dayRange, describeDay, gapsByRow, keepRows, nonPositiveRows, type Panel } from './panel.js';
import type { Alignment } from './roles.js';

export interface Aligned {
  readonly panel: Panel;
  readonly frequency: Frequency;
  /** The rows of the given panel on which periods end. */
  readonly rows: readonly number[];
  /** The first day whose change is included in a row. */
  readonly firstDay: number;
  readonly carried: NonNullable<MarketData['carried']>;
}

/** Reduces a panel with gaps to complete rows, at the requested dates and frequency. */
export function align(given: Panel, alignment: Alignment): Aligned {
  const { options, prices, arePrices } = alignment;
  const { first, last } = dayRange(options);
  const { days } = given;
  const { missing = 'carry' } = options;
  const isBridged = missing === 'carry' || missing === 'backfill';
  const bridged = isBridged
    ? bridgeClosures(given, last, alignment)
    : { panel: given, idle: new Set<number>() };
  // A date on which no asset has a value is a holiday, whatever the rates and conditions show.
  const assets = prices || alignment.factors.length;
  const quoted = gapsByRow(bridged.panel.columns.slice(0, assets), days.length).map((gaps) => assets - gaps);
  const unusable = new Set(options.dropNonPositive ? nonPositiveRows(given, prices, arePrices) : []);
  const isDropped = (row: number): boolean => unusable.has(row);
  const panel = missing === 'fill' ? carryForward(given, isDropped, alignment) : bridged.panel;
  const gaps = gapsByRow(panel.columns, days.length);
  const mayStartLate = options.lateStarts ? alignment.factors.length : missing === 'backfill' ? prices : 0;
  const starts = lateStarts(panel, mayStartLate, last);
  // Before the first price, the rates decide which dates are kept.
  if (options.lateStarts && prices > 0) quoted.fill(1, 0, Math.min(...starts.slice(0, prices)));
  for (const start of starts) for (let row = 0; row < start; row++) gaps[row]--;
  const upToLast = range(0, days.length).filter((row) => days[row] <= last);
  const complete = upToLast.filter(
    (row) => quoted[row] > 0 && gaps[row] === 0 && !isDropped(row) && !bridged.idle.has(row),
  );

  const { frequency, resamples } =
    panel.isDated && complete.length > 1
      ? resolveFrequency(
          complete.map((row) => days[row]),
          options.frequency,
          alignment,
        )
      : { frequency: options.frequency ?? 'daily', resamples: false };
  const endOf = (row: number): number => periodEnd(days[row], frequency);
  const closes = resamples
    ? complete.filter((row, i) => i + 1 === complete.length || endOf(complete[i + 1]) > endOf(row))
    : complete;
  // Prices need the close before the first return. Resampled returns need it too, or their first period would
  // be incomplete.
  const anchors = arePrices || resamples ? 1 : 0;
  const before = closes.filter((row) => days[row] < first).length;
  const rows = closes.slice(Math.max(0, before - anchors));

  const start = before > 0 && anchors > 0 ? days[rows[0]] : first;
  const inUse = upToLast.filter((row) => days[row] >= start);
  const traded = inUse.filter((row) => quoted[row] > 0 && !bridged.idle.has(row));
  const loss = describeLoss(
    panel,
    traded,
    traded.filter((row) => gaps[row] > 0),
    starts,
    alignment,
  );
  if (rows.length <= anchors) throw tooFewRowsError(given, loss, options);
  if (loss) alignment.warnings.push(warning('ROWS_DROPPED', loss));
  const holidays = inUse.filter(
    (row) =>
      quoted[row] === 0 &&
      (arePrices || given.columns.slice(0, assets).every((column) => Number.isNaN(column[row]))),
  );
  if (holidays.length > 0) {
    const message = `${count(holidays.length, 'row')} on which no asset has a value ${holidays.length > 1 ? 'are' : 'is'} left out, the first ${describeDay(panel, days[holidays[0]])}.`;
    // In dated prices these rows are holidays. In undated data or in returns, dropping them loses
    // information.
    if (panel.isDated && arePrices) alignment.decisions.push(message);
    else alignment.warnings.push(warning('EMPTY_ROWS', message));
  }
  const dropped = inUse.filter(isDropped).map((row) => describeDay(panel, days[row]));
  if (dropped.length > 0)
    alignment.warnings.push(
      warning(
        'NON_POSITIVE_DROPPED',
        `A price is at or below zero in ${count(dropped.length, 'row')} (${firstFew(dropped)}). Such rows are left out. The losses of those days are not in the data.`,
      ),
    );
  if (missing === 'fill')
    reportFilled(given, resamples ? complete.filter((row) => row >= rows[0]) : rows, alignment);
  const carried = reportClosures(given, bridged, rows, alignment);
  if (resamples) checkLastPeriod(days[rows[rows.length - 1]], usualStep(days), frequency, alignment);
  const kept = resamples && !arePrices ? sumReturns(panel, rows, isDropped, prices) : keepRows(panel, rows);
  if (missing === 'backfill') reportLateStarts(kept, alignment);
  return { panel: kept, frequency, rows, firstDay: days[rows[0]] + anchors, carried };
}

/**
 * The first row of each price. A price with no return by the `last` day cannot be backfilled, so it gets 0
 * and its empty rows count as gaps.
 */
function lateStarts({ columns, days }: Panel, prices: number, last: number): number[] {
  return columns.slice(0, prices).map((column) => {
    const start = column.findIndex((value) => !Number.isNaN(value));
    return days[start + 1] <= last ? start : 0;
  });
}

/** Fills gaps from the past only, so rows before a series begins stay empty. An unchanged price is a zero return. */
function carryForward(
  panel: Panel,
  isDropped: (row: number) => boolean,
  { prices: assets, arePrices }: Alignment,
): Panel {
  const columns = panel.columns.map((column, i) => {
    let carried = Number.NaN;
    return column.map((value, row) => {
      if (Number.isNaN(value)) return carried;
      if (i >= assets || !isDropped(row) || value > 0) carried = arePrices || i >= assets ? value : 0;
      return value;
    });
  });
  return { ...panel, columns };
}

/** The log return of each period, measured from the end of the previous period. */
function sumReturns(
  panel: Panel,
  ends: readonly number[],
  isDropped: (row: number) => boolean,
  assets: number,
): Panel {
  const kept = keepRows(panel, ends.slice(1));
  const columns = kept.columns.map((column, i) => {
    if (i >= assets) return column;
    const start = panel.columns[i].findIndex((value) => !Number.isNaN(value));
    return column.map((_, period) => {
      if (ends[period] < start) return Number.NaN;
      let sum = 0;
      for (let row = ends[period] + 1; row <= ends[period + 1]; row++)
        if (!isDropped(row)) sum += panel.columns[i][row] || 0;
      return sum;
    });
  });
  return { ...kept, columns };
}
