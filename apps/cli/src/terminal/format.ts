import type { DataRange } from '@esg/core';
import { stepName } from '@esg/core/authoring';
import { printable } from './printable.js';

/** Aligned lines. The first `textColumns` columns are set left, and the figures after them right. */
export function table(
  header: readonly string[],
  rows: readonly (readonly string[])[],
  textColumns = 1,
): string[] {
  const cells = [header, ...rows].map((row) => row.map(printable));
  const widths = header.map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return cells.map((row) => row.map(pad).join('  ').trimEnd());
}

/** To significant digits, without an exponent in the usual range. A dash stands for no value. */
export function figure(value: number | null | undefined, digits = 4): string {
  if (value === null || value === undefined) return '-';
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size < 1e-4 || size >= 1e15) return value.toExponential(digits - 1);
  return size >= 10 ** (digits - 1) ? count(Math.round(value)) : value.toPrecision(digits);
}

export function count(value: number): string {
  return value.toLocaleString('en-US');
}

export function percent(value: number | null | undefined, decimals = 2): string {
  return value === null || value === undefined ? '-' : `${(100 * value).toFixed(decimals)}%`;
}

/** A confidence level: `97.5%`. */
export function levelLabel(level: number): string {
  return `${Number((100 * level).toPrecision(12))}%`;
}

export function pValue(value: number | null | undefined): string {
  if (value === null || value === undefined) return '-';
  return value < 0.001 ? '<0.001' : value.toFixed(3);
}

/** A P&L or a loss: money for holdings, else a percentage of value. */
export function amount(value: number, portfolio: { readonly holdings?: unknown }): string {
  return portfolio.holdings ? figure(value, 5) : percent(value);
}

/** `5,275 daily returns, 2000-01-04 to 2020-12-18`. */
export function dataSpan({
  rows,
  frequency,
  start,
  end,
}: Pick<DataRange, 'rows' | 'frequency' | 'start' | 'end'>): string {
  return `${count(rows)} ${frequency} returns${start && end ? `, ${start} to ${end}` : ''}`;
}

/** `10 days`. */
export function steps(horizon: number, frequency: DataRange['frequency']): string {
  const unit = stepName(frequency);
  return `${count(horizon)} ${unit}${horizon === 1 ? '' : 's'}`;
}
