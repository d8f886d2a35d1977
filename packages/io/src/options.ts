import { EsgError, type Frequency, type Warning } from '@esg/core';
import { isIsoDate, quote, quoteList, requireInteger, requireKnownKeys } from '@esg/core/authoring';

export const VALUE_KINDS = ['prices', 'log-returns', 'simple-returns'] as const;

/** What the numbers of a file are. Returns are of one row, not cumulative. */
export type ValueKind = (typeof VALUE_KINDS)[number];

/** A file's content. Its name appears in messages, and names an asset that has no other. */
export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What every reader takes. The formats are detected; name one only where the reader asks for it. */
export interface FileOptions {
  readonly decimal?: 'point' | 'comma';
  /** The sheet of a workbook. Default: the first that holds a table. */
  readonly sheet?: string;
  /** The largest file, before and after decompression, in millions of bytes. Default 500. */
  readonly maxFileMb?: number;
  /** The most columns of a file, or tickers of a long file. Default 20,000. */
  readonly maxColumns?: number;
  readonly onWarning?: (message: string) => void;
  /** Hears the same warnings with their codes and severities. */
  readonly onWarningDetail?: (warning: Warning) => void;
}

export interface DatedFileOptions extends FileOptions {
  /** First date, as `YYYY-MM-DD`. It is a return's date, so the close before it is used. */
  readonly from?: string;
  /** Last date, inclusive. */
  readonly to?: string;
  readonly dateOrder?: 'dmy' | 'mdy' | 'ymd';
}

export interface ReadOptions extends DatedFileOptions {
  /** Default: every series that is not a condition. */
  readonly assets?: readonly string[];
  /** Series that inform a model but are not held, such as the VIX. They are kept as levels. */
  readonly conditions?: readonly string[];
  readonly input?: ValueKind;
  /** The returns are in percent. */
  readonly percent?: boolean;
  /** Longer than the file's rows, it resamples them. Default: as the dates are spaced. */
  readonly frequency?: Frequency;
  /** `drop` (the default) keeps the dates that all series share; `fill` carries values forward. */
  readonly missing?: 'drop' | 'fill';
  /** Leave out rows with a price at or below zero, instead of refusing them. */
  readonly dropNonPositive?: boolean;
  /** The column that holds the price in an open-high-low-close or long file. */
  readonly field?: string;
  /** The suspect values to drop or adjust: all, or those of these dates, or of these rows of undated data. */
  readonly mend?: 'all' | readonly (string | number)[];
}

export const FILE_KEYS = ['decimal', 'sheet', 'maxFileMb', 'maxColumns', 'onWarning', 'onWarningDetail'];
export const DATED_FILE_KEYS = [...FILE_KEYS, 'from', 'to', 'dateOrder'];
export const READ_KEYS = [
  ...['assets', 'conditions', 'input', 'percent', 'frequency', 'missing', 'dropNonPositive', 'field', 'mend'],
  ...DATED_FILE_KEYS,
];

const CHOICES: Readonly<Record<string, readonly unknown[]>> = {
  decimal: ['point', 'comma'],
  dateOrder: ['dmy', 'mdy', 'ymd'],
  input: VALUE_KINDS,
  output: VALUE_KINDS,
  format: ['csv', 'parquet', 'arrow'],
  frequency: ['daily', 'weekly', 'monthly', 'quarterly', 'annual'],
  missing: ['drop', 'fill'],
  percent: [true, false],
  dropNonPositive: [true, false],
};

/** Refuses unknown options and values that make no sense, before any file is read. */
export function checkOptions(owner: string, options: object, known: readonly string[]): void {
  requireKnownKeys(owner, options, known);
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined) continue;
    const refuse = (expected: string): never => {
      throw new EsgError('INVALID_OPTION', `${key} must be ${expected}; got ${quote(value)}.`);
    };
    if (CHOICES[key]?.includes(value) === false) refuse(`one of ${quoteList(CHOICES[key].map(String))}`);
    if (key.startsWith('max')) requireInteger(key, value, 1);
    if (['from', 'to'].includes(key) && !(typeof value === 'string' && isIsoDate(value)))
      refuse('a date written YYYY-MM-DD');
    if (['sheet', 'field'].includes(key) && typeof value !== 'string') refuse('a name');
    const isNames = Array.isArray(value) && value.every((name) => typeof name === 'string');
    if (['assets', 'conditions', 'columns'].includes(key) && !isNames) refuse('a list of names');
    const isPlace = (place: unknown): boolean => isIsoDate(String(place)) || /^[1-9]\d*$/.test(String(place));
    if (key === 'mend' && value !== 'all' && !(Array.isArray(value) && value.every(isPlace)))
      refuse('"all", or a list of dates written YYYY-MM-DD or of row numbers');
  }
  const { from, to } = options as DatedFileOptions;
  if (from && to && from > to)
    throw new EsgError('INVALID_OPTION', `--from ${from} is after --to ${to}. Swap them.`);
}
