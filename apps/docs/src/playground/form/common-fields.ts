// The fields that several pages have.
import type { Fields } from './form.js';
import { checkbox, choice, currency, date, percentage, text, wholeNumber } from './kinds.js';

/** How files of market data are read. */
export const READING_FIELDS = {
  assets: { label: 'Columns to use', kind: text, placeholder: 'all' },
  condition: { label: 'Conditions', kind: text, placeholder: 'e.g. VIX' },
  rates: { label: 'Yields and spreads', kind: text, placeholder: 'e.g. 3M,10Y' },
  ratesIn: {
    label: 'Unit of the rates',
    kind: choice({ percent: 'percent', decimal: 'decimals', bp: 'basis points' }),
  },
  inflation: { label: 'Price index', kind: text, placeholder: 'e.g. CPI' },
  role: { label: 'Roles of columns', kind: text, placeholder: 'e.g. VIX=volatility' },
  from: { label: 'First date', kind: date, placeholder: 'YYYY-MM-DD' },
  to: { label: 'Last date', kind: date, placeholder: 'YYYY-MM-DD' },
  input: {
    label: 'Kind of numbers',
    kind: choice({ prices: 'prices', 'log-returns': 'log returns', 'simple-returns': 'simple returns' }),
  },
  frequency: {
    label: 'Frequency',
    kind: choice({
      daily: 'daily',
      weekly: 'weekly',
      monthly: 'monthly',
      quarterly: 'quarterly',
      annual: 'annual',
    }),
  },
  missing: {
    label: 'Missing values',
    kind: choice({ carry: 'carry', drop: 'drop', fill: 'fill', backfill: 'backfill' }),
  },
  mend: { label: 'Suspect rows to mend', kind: text, placeholder: 'dates, or all' },
  dateOrder: {
    label: 'Order of a date',
    kind: choice({ dmy: 'day first', mdy: 'month first', ymd: 'year first' }),
  },
  decimal: { label: 'Decimal mark', kind: choice({ point: 'point', comma: 'comma' }) },
  field: { label: 'Column of the price', kind: text, placeholder: 'e.g. Close' },
  sheet: { label: 'Sheet', kind: text },
  percent: { label: 'Returns are in percent', kind: checkbox },
  dropNonPositive: { label: 'Drop prices at or below zero', kind: checkbox },
} satisfies Fields;

/** These are repeated for each curve. */
export const CURVE_FIELDS = {
  curveCurrency: { label: 'Currency', kind: currency, placeholder: 'e.g. USD' },
  curveQuote: {
    label: 'Kind of rates',
    kind: choice({ par: 'par yields', zero: 'zero rates', real: 'real yields' }),
    initial: 'par',
  },
} satisfies Fields;

export const base = { label: 'Base currency', kind: currency, placeholder: 'e.g. USD' };
export const proxy = { label: 'Proxies', kind: text, placeholder: 'e.g. NEWCO=SPY' };
export const horizon = { label: 'Horizon', kind: wholeNumber(1, 260), initial: '1' };

/** The jobs take weights beyond ten times the value for a mistake in the unit, so the pages refuse them. */
export const weight = percentage(-1000, 1000);
export const WEIGHT_TOTAL = { least: -10, most: 10, advice: 'Make them add up to about 100%.' };

/** The buttons that add files. */
export const FILE_LABELS = {
  prices: 'Add prices',
  positions: 'Add a statement',
  curve: 'Add a curve',
} as const;
