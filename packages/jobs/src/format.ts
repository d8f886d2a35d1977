// Numbers as messages and adapters write them.
import type { Portfolio } from '@esg/core';
import { unitOf } from '@esg/core/internal';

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
  return value === null || value === undefined
    ? '-'
    : `${(100 * value).toFixed(decimals).replace(/^-(?=[0.]+$)/, '')}%`;
}

/** A confidence level: `97.5%`. */
export function levelLabel(level: number): string {
  return `${Number((100 * level).toPrecision(12))}%`;
}

export function pValue(value: number | null | undefined): string {
  if (value === null || value === undefined) return '-';
  return value < 0.001 ? '<0.001' : value.toFixed(3);
}

export function money(value: number): string {
  return figure(value, 5);
}

/** A P&L or a loss: money for holdings and positions, else a percentage of value. */
export function amount(value: number, portfolio: Portfolio): string {
  return unitOf(portfolio) === 'money' ? money(value) : percent(value);
}

/** The first line of the made-up sample files. A report uses it to recognise them. */
export const MADE_UP = 'Made up by esg sample. These are not market data.';
