import { EsgError, type Frequency } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { isoDate } from '../cells/dates.js';
import { count, type Findings, firstFew } from '../findings.js';
import type { ReadOptions } from '../options.js';
import { range, usualStep } from '../table/sample.js';
import { checkLastPeriod, periodEnd, settleFrequency } from './frequency.js';
import { dayRange, describeDay, gapsByRow, keepRows, nonPositiveRows, type Panel } from './panel.js';

export interface Alignment extends Findings {
  readonly options: ReadOptions;
  /** The panel's first columns are assets, the rest conditions. */
  readonly assets: number;
  /** Else they are log returns. */
  readonly arePrices: boolean;
}

export interface Aligned {
  readonly panel: Panel;
  readonly frequency: Frequency;
  /** The first day whose move counts in a row. */
  readonly firstDay: number;
}

/** Cuts a panel with gaps down to complete rows of the wanted dates and frequency. */
export function align(given: Panel, alignment: Alignment): Aligned {
  const { options, assets, arePrices } = alignment;
  const { first, last } = dayRange(options);
  const { days } = given;
  // A date on which no asset has a value is a holiday, whatever the conditions show.
  const quoted = gapsByRow(given.columns.slice(0, assets), days.length).map((gaps) => assets - gaps);
  const unusable = new Set(options.dropNonPositive ? nonPositiveRows(given, assets, arePrices) : []);
  const isDropped = (row: number): boolean => unusable.has(row);
  const panel = options.missing === 'fill' ? carryForward(given, isDropped, alignment) : given;
  const gaps = gapsByRow(panel.columns, days.length);
  const upToLast = range(0, days.length).filter((row) => days[row] <= last);
  const complete = upToLast.filter((row) => quoted[row] > 0 && gaps[row] === 0 && !isDropped(row));

  const { frequency, resamples } =
    panel.isDated && complete.length > 1
      ? settleFrequency(
          complete.map((row) => days[row]),
          options.frequency,
          alignment,
        )
      : { frequency: options.frequency ?? 'daily', resamples: false };
  const endOf = (row: number): number => periodEnd(days[row], frequency);
  const closes = resamples
    ? complete.filter((row, i) => i + 1 === complete.length || endOf(complete[i + 1]) > endOf(row))
    : complete;
  // Prices need the close before the first return. So do sums of returns, or the first period would be partial.
  const anchors = arePrices || resamples ? 1 : 0;
  const before = closes.filter((row) => days[row] < first).length;
  const rows = closes.slice(Math.max(0, before - anchors));

  const start = before > 0 && anchors > 0 ? days[rows[0]] : first;
  const inUse = upToLast.filter((row) => days[row] >= start);
  const loss = describeLoss(
    panel,
    inUse.filter((row) => quoted[row] > 0),
    gaps,
    options,
  );
  if (rows.length <= anchors) throw tooFew(given, loss, options);
  if (loss) alignment.warnings.push(warning('ROWS_DROPPED', loss));
  const holidays = inUse.filter((row) => quoted[row] === 0);
  if (holidays.length > 0) {
    const message = `${count(holidays.length, 'row')} on which no asset has a value ${holidays.length > 1 ? 'are' : 'is'} left out, the first ${describeDay(panel, days[holidays[0]])}.`;
    // In a calendar these are holidays. In undated data, or returns, something is lost.
    if (panel.isDated && arePrices) alignment.decisions.push(message);
    else alignment.warnings.push(warning('EMPTY_ROWS', message));
  }
  const dropped = inUse.filter(isDropped).map((row) => describeDay(panel, days[row]));
  if (dropped.length > 0)
    alignment.warnings.push(
      warning(
        'NON_POSITIVE_DROPPED',
        `Left out for a price at or below zero: ${count(dropped.length, 'row')}, ${firstFew(dropped)}. The losses of those days are not in the data.`,
      ),
    );
  if (panel !== given)
    reportFilled(given, panel, resamples ? complete.filter((row) => row >= rows[0]) : rows, alignment);
  if (resamples) checkLastPeriod(days[rows[rows.length - 1]], usualStep(days), frequency, alignment);
  return {
    panel: resamples && !arePrices ? sumReturns(panel, rows, isDropped, assets) : keepRows(panel, rows),
    frequency,
    firstDay: days[rows[0]] + anchors,
  };
}

/** Fills gaps from the past only, so rows before a series begins stay empty. An unchanged price is a zero return. */
function carryForward(
  panel: Panel,
  isDropped: (row: number) => boolean,
  { assets, arePrices }: Alignment,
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

/** Each period's log return, from the end of the one before. */
function sumReturns(
  panel: Panel,
  ends: readonly number[],
  isDropped: (row: number) => boolean,
  assets: number,
): Panel {
  const kept = keepRows(panel, ends.slice(1));
  const columns = kept.columns.map((column, i) => {
    if (i >= assets) return column;
    return column.map((_, period) => {
      let sum = 0;
      for (let row = ends[period] + 1; row <= ends[period + 1]; row++)
        if (!isDropped(row)) sum += panel.columns[i][row] || 0;
      return sum;
    });
  });
  return { ...kept, columns };
}

/** The series that lack values in the rows, worst first. */
function gapsBySeries(panel: Panel, rows: readonly number[]): { name: string; gaps: number }[] {
  return panel.columns
    .map((column, i) => ({
      name: quote(panel.names[i]),
      gaps: rows.reduce((sum, row) => sum + Number(Number.isNaN(column[row])), 0),
    }))
    .filter(({ gaps }) => gaps > 0)
    .sort((a, b) => b.gaps - a.gaps);
}

function describeLoss(
  panel: Panel,
  rows: readonly number[],
  gaps: Int32Array,
  options: ReadOptions,
): string | null {
  const lost = rows.filter((row) => gaps[row] > 0);
  if (lost.length === 0) return null;
  const causes = gapsBySeries(panel, lost);
  const summary =
    `${lost.length} of ${rows.length} rows ${lost.length > 1 ? 'are' : 'is'} dropped because not every series has a value there ` +
    `(missing: ${firstFew(causes.map(({ name, gaps }) => `${name} ${gaps}`))}).`;
  const wipers = causes.filter(({ gaps }) => gaps > rows.length / 2).map(({ name }) => name);
  if (wipers.length > 0)
    return `${summary} Most of the data is lost to ${firstFew(wipers)}; choose the other series with --assets.`;
  return options.missing === 'fill'
    ? `${summary} Nothing is filled in before a series begins.`
    : `${summary} --missing fill carries the last value forward instead.`;
}

function reportFilled(given: Panel, filled: Panel, rows: readonly number[], { warnings }: Findings): void {
  const causes = gapsBySeries({ ...filled, columns: given.columns }, rows);
  if (causes.length === 0) return;
  warnings.push(
    warning(
      'GAPS_FILLED',
      `Gaps are filled with the last value (${firstFew(causes.map(({ name, gaps }) => `${name} ${gaps}`))}). ` +
        'A filled price is a zero return, which lowers volatility and correlation.',
    ),
  );
}

function tooFew(panel: Panel, loss: string | null, { from, to }: ReadOptions): EsgError {
  const { days, isDated } = panel;
  const spans = panel.columns.map((column, i) => ({
    name: quote(panel.names[i]),
    start: days[column.findIndex(Number.isFinite)],
    end: days[column.findLastIndex(Number.isFinite)],
  }));
  const ending = spans.reduce((a, b) => (b.end < a.end ? b : a));
  const starting = spans.reduce((a, b) => (b.start > a.start ? b : a));
  if (isDated && ending.end < starting.start) {
    return new EsgError(
      'INSUFFICIENT_DATA',
      `${ending.name} ends on ${isoDate(ending.end)}, before ${starting.name} starts on ${isoDate(starting.start)}. Give series whose dates overlap.`,
    );
  }
  const span = isDated ? ` They run from ${isoDate(days[0])} to ${isoDate(days[days.length - 1])}.` : '';
  const advice = from || to ? 'Widen --from and --to.' : 'Give more rows.';
  return new EsgError(
    'INSUFFICIENT_DATA',
    loss
      ? `No return is left: ${loss}`
      : `The data hold no return${from || to ? ' in the dates asked for' : ''}.${span} ${advice}`,
  );
}
