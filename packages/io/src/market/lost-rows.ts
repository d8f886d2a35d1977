// This file tells the user which rows were lost in aligning the series, and why.
import { EsgError } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import { isoDate } from '../cells/dates.js';
import { count, firstFew } from '../findings.js';
import type { ReadOptions } from '../options.js';
import { describeDay, type Panel } from './panel.js';
import type { Alignment } from './roles.js';
import { groupOf } from './series.js';

interface Cause {
  readonly label: string;
  readonly column: number;
  readonly gaps: number;
}

/** The name of a series in a message. All points of a curve or a surface share one name. */
export function labelOf({ names }: Panel, column: number, { factors }: Alignment): string {
  return (factors[column] && groupOf(factors[column])) ?? quote(names[column]);
}

/** The series that lack values in the rows, starting with the one that lacks most. */
function causesIn(
  panel: Panel,
  rows: readonly number[],
  alignment: Alignment,
  starts: readonly number[] = [],
): Cause[] {
  const causes = panel.columns.map((values, column) => ({
    label: labelOf(panel, column, alignment),
    column,
    gaps: rows.reduce(
      (sum, row) => sum + Number(Number.isNaN(values[row]) && row >= (starts[column] ?? 0)),
      0,
    ),
  }));
  return [...new Map(causes.map((cause) => [cause.label, cause])).values()]
    .filter(({ gaps }) => gaps > 0)
    .sort((a, b) => b.gaps - a.gaps);
}

const counted = (causes: readonly Cause[]): string =>
  firstFew(causes.map(({ label, gaps }) => `${label} in ${count(gaps, 'row')}`));

/**
 * Explains why the rows in `lost` are dropped, and how to keep them. Rows before a column's entry in `starts`
 * are not gaps.
 */
export function describeLoss(
  panel: Panel,
  rows: readonly number[],
  lost: readonly number[],
  starts: readonly number[],
  alignment: Alignment,
): string | null {
  if (lost.length === 0) return null;
  const { prices, options } = alignment;
  const causes = causesIn(panel, lost, alignment, starts);
  const sentences = [
    `${lost.length} of ${rows.length} rows ${lost.length > 1 ? 'are' : 'is'} dropped because not every series has a value there (missing: ${counted(causes)}).`,
  ];
  const isLost = new Set(lost);
  const kept = rows.findLastIndex((row) => !isLost.has(row));
  const ended = causesIn(panel, rows.slice(Math.max(kept + 1, rows.length - 1)), alignment);
  if (kept >= 0 && ended.length > 0)
    sentences.push(
      `The data end early, ${describeDay(panel, panel.days[rows[kept]])}, because there are no later values of ${firstFew(ended.map(({ label }) => label))}.`,
    );
  const mostlyMissing = causes.filter(({ gaps }) => gaps > rows.length / 2).map(({ label }) => label);
  const begins = ({ column }: Cause): number => panel.columns[column].findIndex(Number.isFinite);
  const young = causes.filter(
    (cause) => cause.column < prices && begins(cause) > lost[0] && !starts[cause.column],
  );
  const lastStart = Math.max(...causes.map(begins));
  if (mostlyMissing.length > 0)
    sentences.push(
      `Most of the data is lost because of gaps in ${firstFew(mostlyMissing)}. Choose the other series with \`assets\`.`,
    );
  else if (options.missing === 'fill') sentences.push('Nothing is filled in before a series begins.');
  else if (lost.some((row) => row > lastStart))
    sentences.push('`missing: "fill"` carries the last value forward instead.');
  if (young.length > 0 && options.missing !== 'backfill')
    sentences.push(
      `\`missing: "backfill"\` keeps the rows from before the start of ${firstFew(
        young.map(({ label }) => label),
        3,
      )}.`,
    );
  return sentences.join(' ');
}

export function reportFilled(given: Panel, rows: readonly number[], alignment: Alignment): void {
  const causes = causesIn(given, rows, alignment);
  if (causes.length === 0) return;
  alignment.warnings.push(
    warning(
      'GAPS_FILLED',
      `Gaps are filled with the last value (${counted(causes)}). A filled price is a zero return, which lowers volatility and correlation.`,
    ),
  );
}

export function reportLateStarts(kept: Panel, alignment: Alignment): void {
  const causes = causesIn(kept, [...kept.days.keys()], alignment);
  if (causes.length === 0) return;
  alignment.warnings.push(
    warning(
      'LATE_STARTS',
      `Of ${kept.days.length} rows, some come before an asset's first price (${counted(causes)}). A fit estimates the missing returns from the older assets.`,
      'info',
    ),
  );
}

export function tooFewRowsError(panel: Panel, loss: string | null, { from, to }: ReadOptions): EsgError {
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
  const advice = from || to ? 'Widen `from` and `to`.' : 'Give more rows.';
  return new EsgError(
    'INSUFFICIENT_DATA',
    loss
      ? `No return is left: ${loss}`
      : `The data hold no return${from || to ? ' in the dates asked for' : ''}.${span} ${advice}`,
  );
}
