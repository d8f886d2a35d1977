import { EsgError, type FactorList, type Frequency, type Warning } from '@esg/core';
import { quote, quoteList } from '@esg/core/authoring';
import { factorOfRole, isIsoDate, requireInteger, requireKnownKeys } from '@esg/core/internal';

export const VALUE_KINDS = ['prices', 'log-returns', 'simple-returns'] as const;

/** What the numbers in a file are. A return covers one row, and is not cumulative. */
export type ValueKind = (typeof VALUE_KINDS)[number];

/**
 * The content of a file. The name appears in messages, and is used for an asset that has no name of its own.
 */
export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/**
 * The options of every reader. Number and date formats are detected, so set one only if an error asks for it.
 */
export interface FileOptions {
  readonly decimal?: 'point' | 'comma';
  /** The sheet of a workbook. Default: the first that holds a table. */
  readonly sheet?: string;
  /** The largest file, before and after decompression, in millions of bytes. Default 500. */
  readonly maxFileMb?: number;
  /**
   * The largest number of columns in a file, or of tickers in a file with a row for each date and ticker.
   * Default 20,000.
   */
  readonly maxColumns?: number;
  readonly onWarning?: (message: string) => void;
  /** Receives the same warnings as `onWarning`, with their codes and severities. */
  readonly onWarningDetail?: (warning: Warning) => void;
}

export interface DatedFileOptions extends FileOptions {
  /** The date of the first return, as `YYYY-MM-DD`. The close before that date is also read. */
  readonly from?: string;
  /** Last date, inclusive. */
  readonly to?: string;
  readonly dateOrder?: 'dmy' | 'mdy' | 'ymd';
}

/**
 * A file with the history of a yield curve. Its headings give the tenors, such as `3M`, `2 Yr` or `DGS10`.
 */
export interface CurveFile {
  /** A path, or the content of the file in a browser. */
  readonly file: string | NamedBytes;
  readonly quote: 'par' | 'zero';
  /**
   * The currency of the curve, which gives its factors names such as `USD 10Y`. Without it, the factors are
   * named by their headings, and the curve is used for the base currency.
   */
  readonly currency?: string;
  /**
   * Whether the yields are real. They then value only linkers, and have names such as `USD real 10Y` or `real
   * 10Y`.
   */
  readonly isReal?: boolean;
}

/**
 * A history of implied volatilities. Each heading gives a tenor and a strike, such as `IV_3M_95` or `1Y ATM`.
 */
export interface SurfaceFile {
  /** The column with the prices of the underlying. The factors are named after it, as in `SPX IV 3M 95`. */
  readonly underlying: string;
  /** A path, or the content of the file in a browser. It may also be one of the files of prices. */
  readonly file: string | NamedBytes;
}

/** The factors that a caller needs. */
export interface Needs {
  readonly factors: readonly string[];
  /** The needed factors that are the volatility of an option, and so are not held. */
  readonly volatilities?: readonly string[];
  /**
   * Whether to keep the other prices too, if they are valid and no row is lost by keeping them. They cause no
   * warnings.
   */
  readonly keepsOthers?: boolean;
}

export interface ReadOptions extends DatedFileOptions {
  /** Default: every series that is not a condition. */
  readonly assets?: readonly string[];
  /** Series that inform a model but are not held, such as the VIX. They are kept as levels. */
  readonly conditions?: readonly string[];
  /**
   * Which spelling the data use if a name is requested in a different case: the request's (`asked`, the
   * default) or the file's.
   */
  readonly spelling?: 'asked' | 'file';
  /** Columns that are yields or spreads. They are modelled by differences, and may be zero or negative. */
  readonly rates?: readonly string[];
  /** The column that is a consumer price index. It is modelled, but not held. */
  readonly inflation?: string;
  /**
   * The role of each named column: `price`, `signed-price`, `rate`, `spread`, `volatility`, `price-index`,
   * `exchange-rate`, or a currency pair such as `EURUSD`. Volatilities and exchange rates without a role are
   * guessed, and each guess gives a warning.
   */
  readonly roles?: Readonly<Record<string, string>>;
  /** Yield curves, joined with the files by date. Several files may make up one curve. */
  readonly curves?: readonly CurveFile[];
  /** Implied volatilities, joined with the files by date. In the data they are in percent, and no book holds them. */
  readonly surfaces?: readonly SurfaceFile[];
  /** The unit of rates in the files. Default `percent`. In the data they are decimals. */
  readonly ratesIn?: 'percent' | 'decimal' | 'bp';
  /**
   * Chooses the factors to keep. The others are not checked, and their gaps remove no rows. `withConditions`
   * also lists the conditions, because a condition may be needed as a factor too.
   */
  readonly needed?: (available: FactorList, withConditions: FactorList) => Needs;
  readonly input?: ValueKind;
  /** The returns are in percent. */
  readonly percent?: boolean;
  /**
   * The frequency of the result. Rows that are more frequent are resampled. Default: the spacing of the
   * dates.
   */
  readonly frequency?: Frequency;
  /**
   * How gaps are treated.
   *
   * - `carry` (the default) carries the last value over a closure of up to two weeks, and drops any other
   * date that a series lacks.
   * - `drop` keeps only the dates that all series share.
   * - `fill` carries the last value over every gap.
   * - `backfill` is like `carry`, but keeps the rows before the first price of an asset with a short history.
   * They hold NaN for that asset, and `fit` estimates the missing returns.
   */
  readonly missing?: 'carry' | 'drop' | 'fill' | 'backfill';
  /**
   * Keeps the rows before a series begins, with NaN for that series, even if it is a rate. It is meant for
   * the model `economy`.
   */
  readonly lateStarts?: boolean;
  /** Leave out rows with a price at or below zero, instead of refusing them. */
  readonly dropNonPositive?: boolean;
  /**
   * The column that holds the price, in a file with open, high, low and close or with a row for each date and
   * ticker.
   */
  readonly field?: string;
  /**
   * The suspect values to drop or adjust: `all`, a list of dates, or a list of row numbers for undated data.
   */
  readonly mend?: 'all' | readonly (string | number)[];
}

export const FILE_KEYS = ['decimal', 'sheet', 'maxFileMb', 'maxColumns', 'onWarning', 'onWarningDetail'];
export const DATED_FILE_KEYS = [...FILE_KEYS, 'from', 'to', 'dateOrder'];
export const READ_KEYS = [
  ...['assets', 'conditions', 'input', 'percent', 'frequency', 'missing', 'dropNonPositive', 'field', 'mend'],
  ...['rates', 'curves', 'surfaces', 'ratesIn', 'inflation', 'needed', 'spelling', 'roles', 'lateStarts'],
  ...DATED_FILE_KEYS,
];

const CHOICES: Readonly<Record<string, readonly unknown[]>> = {
  decimal: ['point', 'comma'],
  dateOrder: ['dmy', 'mdy', 'ymd'],
  input: VALUE_KINDS,
  output: VALUE_KINDS,
  format: ['csv', 'parquet', 'arrow'],
  frequency: ['daily', 'weekly', 'monthly', 'quarterly', 'annual'],
  missing: ['carry', 'drop', 'fill', 'backfill'],
  ratesIn: ['percent', 'decimal', 'bp'],
  spelling: ['asked', 'file'],
  percent: [true, false],
  keepGaps: [true, false],
  lateStarts: [true, false],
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
    if (['sheet', 'field', 'inflation'].includes(key) && typeof value !== 'string') refuse('a name');
    const isNames = Array.isArray(value) && value.every((name) => typeof name === 'string');
    if (['assets', 'conditions', 'columns', 'rates'].includes(key) && !isNames) refuse('a list of names');
    if (key === 'market' && !Array.isArray(value?.assets))
      refuse('{ assets, factors, levels }, as marketOf gives it');
    if (
      key === 'roles' &&
      (typeof value !== 'object' || !value || Array.isArray(value) || value instanceof Map)
    )
      refuse('an object such as { VIX: "volatility" }');
    if (key === 'needed' && typeof value !== 'function') refuse('a function');
    if (key === 'curves' && !(Array.isArray(value) && value.every(isCurveFile)))
      refuse('a list of { file, quote: "par" or "zero" }, each with a currency of three letters or none');
    if (key === 'surfaces' && !(Array.isArray(value) && value.every(isSurfaceFile)))
      refuse('a list of { underlying, file }');
    const isPlace = (place: unknown): boolean => isIsoDate(String(place)) || /^[1-9]\d*$/.test(String(place));
    if (key === 'mend' && value !== 'all' && !(Array.isArray(value) && value.every(isPlace)))
      refuse('"all", or a list of dates written YYYY-MM-DD or of row numbers');
  }
  const { from, to, ratesIn, rates, curves, roles = {} } = options as ReadOptions;
  const declared = Object.entries(roles).map(([name, role]) => factorOfRole(name, role).role);
  const declaresRate = declared.includes('rate') || declared.includes('spread');
  if (ratesIn && !rates?.length && !curves?.length && !declaresRate)
    throw new EsgError(
      'INVALID_OPTION',
      '`ratesIn` has no effect without `rates` or a curve. Name the rates, or drop it.',
    );
  if (from && to && from > to)
    throw new EsgError('INVALID_OPTION', `\`from: "${from}"\` is after \`to: "${to}"\`. Swap them.`);
}

function isFile(file: string | NamedBytes | undefined): boolean {
  return typeof file === 'string' || file?.bytes instanceof Uint8Array;
}

function isSurfaceFile(surface: Partial<SurfaceFile> | null): boolean {
  const { underlying, file, ...rest } = surface ?? {};
  return typeof underlying === 'string' && isFile(file) && Object.keys(rest).length === 0;
}

function isCurveFile(curve: Partial<CurveFile> | null): boolean {
  const { file, quote: quoted = '', currency = 'USD', isReal = false, ...rest } = curve ?? {};
  return (
    isFile(file) &&
    typeof isReal === 'boolean' &&
    ['par', 'zero'].includes(quoted) &&
    /^[a-z]{3}$/i.test(currency) &&
    Object.keys(rest).length === 0
  );
}
