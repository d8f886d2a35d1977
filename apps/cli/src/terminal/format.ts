import type { DataRange } from '@esg/core';
import { stepName, usualStepsAYear } from '@esg/core/internal';
import { count, money } from '@esg/jobs/internal';
import { printable } from './printable.js';

export { count, figure, levelLabel, money, percent, pValue } from '@esg/jobs/internal';

/**
 * Aligns a table. The first `textColumns` columns are left-aligned, and the figures after them are
 * right-aligned.
 */
export function table(
  header: readonly string[],
  rows: readonly (readonly string[])[],
  textColumns = 1,
): string[] {
  const cells = [header, ...rows].map((row) => row.map(printable));
  const columns = cells.reduce((most, row) => Math.max(most, row.length), 0);
  const widths = Array.from({ length: columns }, (_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return cells.map((row) => row.map(pad).join('  ').trimEnd());
}

/**
 * A format that gives all amounts the same decimals, so that a column lines up. `scale` gets five significant
 * digits.
 */
export function moneyFormat(scale: number): (amount: number) => string {
  const decimals = decimalsOf(scale);
  const format = new Intl.NumberFormat('en-US', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return (amount) => format.format(Number(amount.toFixed(decimals)) + 0);
}

function decimalsOf(amount: number): number {
  return Math.min(8, Math.max(0, 4 - Math.floor(Math.log10(Math.abs(amount) || 1))));
}

/** A sampled amount with its standard error. */
export function estimate(value: number, error: number, unit: 'money' | 'fraction'): string {
  if (unit === 'fraction') return withError(100 * value, 100 * error, 2, '%');
  return error === 0 ? money(value) : withError(value, error, decimalsOf(value), '');
}

/** `16.2% ± 0.3%`. The value ends at the first digit of its error, or after `decimals` if that comes first. */
export function withError(value: number, error: number, decimals: number, suffix: string): string {
  const sure = error > 0 ? -Math.floor(Math.log10(Number(error.toPrecision(1)))) : Infinity;
  const places = Math.min(decimals, sure);
  const step = 10 ** -places;
  const digits = { minimumFractionDigits: Math.max(0, places), maximumFractionDigits: Math.max(0, places) };
  // Decimals are rounded as `percent` rounds them, so that a headline agrees with its table.
  const rounded = (number: number): number =>
    places > 0 ? Number(number.toFixed(places)) : Math.round(number / step) * step;
  const write = (number: number): string => (rounded(number) + 0).toLocaleString('en-US', digits) + suffix;
  return error > 0 ? `${write(value)} ± ${write(Math.max(error, step))}` : write(value);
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

/** `10 days`, or `4 steps of 14 days` where the rows are not spaced as their frequency says. */
export function steps(
  horizon: number,
  frequency: DataRange['frequency'],
  stepsAYear = usualStepsAYear(frequency),
): string {
  const plural = horizon === 1 ? '' : 's';
  const isUsual = stepsAYear === usualStepsAYear(frequency) || (frequency === 'daily' && stepsAYear > 200);
  return isUsual
    ? `${count(horizon)} ${stepName(frequency)}${plural}`
    : `${count(horizon)} step${plural} of ${Math.round(365 / stepsAYear)} days`;
}
