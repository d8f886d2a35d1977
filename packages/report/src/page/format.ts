import type { Frequency, Portfolio } from '@esg/core';
import { unitOf } from '@esg/core/internal';

/** P&L is a fraction of value for weights, and an amount for holdings or for a series of unknown unit. */
export type PnlUnit = 'fraction' | 'amount';

export const MISSING = '–';

type Figure = number | null | undefined;

const PERIODS: Readonly<Record<Frequency, string>> = {
  daily: 'day',
  weekly: 'week',
  monthly: 'month',
  quarterly: 'quarter',
  annual: 'year',
};

/** Four significant digits by default, with no whole digit dropped below a trillion. */
export function formatNumber(value: Figure, digits = 4): string {
  if (!isFigure(value)) return MISSING;
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) return withMinus(value.toExponential(digits - 1));
  if (Number.isInteger(value)) return formatFixed(value, 0);
  return formatFixed(value, Math.max(0, digits - 1 - Math.floor(Math.log10(size))));
}

export function formatFixed(value: Figure, decimals: number): string {
  if (!isFigure(value)) return MISSING;
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split('.');
  const text = whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
  return value < 0 && /[1-9]/.test(text) ? `−${text}` : text;
}

export function formatPercent(value: Figure, decimals = 2): string {
  return isFigure(value) ? `${formatFixed(100 * value, decimals)}%` : MISSING;
}

/** A share with no more decimals than it needs, as for a level or a tick: 99%, 97.5%. */
export function formatShare(share: number): string {
  return `${formatExact(100 * share)}%`;
}

/** A round number without floating-point rounding errors. */
export function formatExact(value: number): string {
  return withMinus(String(Number(value.toPrecision(10))));
}

export function formatPValue(p: Figure): string {
  return isFigure(p) && p < 0.001 ? '<0.001' : formatFixed(p, 3);
}

export function formatPnl(value: Figure, unit: PnlUnit): string {
  if (unit === 'amount') return formatNumber(value);
  return value && Math.abs(value) < 0.001 ? `${formatNumber(100 * value, 2)}%` : formatPercent(value);
}

/** A change of a rate, given in decimals. */
export function formatBasisPoints(value: Figure, decimals = 1): string {
  return isFigure(value) ? `${formatFixed(1e4 * value, decimals)} bp` : MISSING;
}

export function pnlUnit(portfolio: Portfolio | undefined): PnlUnit {
  return unitOf(portfolio ?? {}) === 'money' ? 'amount' : 'fraction';
}

export function periodName(frequency: Frequency): string {
  return PERIODS[frequency];
}

export function countOf(count: number, noun: string): string {
  return `${formatFixed(count, 0)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "A, B and C", cut short so that a wide panel does not flood the page. */
export function listNames(names: readonly string[], most = 8): string {
  const shown = names.length > most ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function isFigure(value: Figure): value is number {
  return Number.isFinite(value);
}

function withMinus(text: string): string {
  return text.replace(/^-/, '−');
}

/** A price's move in percent, a rate's in basis points, and a signed price's in its own unit. */
export function formatMove(factor: { kind: string; isSignedPrice?: true }, move: number): string {
  if (factor.isSignedPrice) return formatInOwnUnit(move);
  return factor.kind === 'rate' ? formatBasisPoints(move, 0) : formatPercent(move, 1);
}

export function formatInOwnUnit(value: number): string {
  return formatExact(Number(value.toPrecision(4)));
}
