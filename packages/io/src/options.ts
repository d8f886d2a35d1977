import { EsgError, type FactorList, type Frequency, type Warning } from '@esg/core';
import { quote, quoteList } from '@esg/core/authoring';
import { factorOfRole, isIsoDate, requireInteger, requireKnownKeys } from '@esg/core/internal';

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

/** A file whose headings carry tenors, such as `3M`, `2 Yr` or `DGS10`. */
export interface CurveFile {
  /** A path, or in a browser the content. */
  readonly file: string | NamedBytes;
  readonly quote: 'par' | 'zero';
  /** Names the curve, and its factors as `USD 10Y`. Without it they keep their headings, and serve the base currency. */
  readonly currency?: string;
  /** The yields are real, and value linkers alone. The factors are named like `USD real 10Y`, or `real 10Y`. */
  readonly isReal?: boolean;
}

/** A history of implied volatilities, whose headings carry a tenor and a strike, such as `IV_3M_95` or `1Y ATM`. */
export interface SurfaceFile {
  /** The column of prices that the options are on. It names the factors, as in `SPX IV 3M 95`. */
  readonly underlying: string;
  /** A path, or in a browser the content. It may be one of the files of prices too. */
  readonly file: string | NamedBytes;
}

/** The factors that a caller needs. */
export interface Needs {
  readonly factors: readonly string[];
  /** Those of them that are the volatility of an option, and are not held. */
  readonly volatilities?: readonly string[];
  /** Also keeps the other prices that are sound and cost these no row. They are not warned about. */
  readonly keepsOthers?: boolean;
}

export interface ReadOptions extends DatedFileOptions {
  /** Default: every series that is not a condition. */
  readonly assets?: readonly string[];
  /** Series that inform a model but are not held, such as the VIX. They are kept as levels. */
  readonly conditions?: readonly string[];
  /** A name asked for in another case keeps that spelling in the data (`asked`, the default), or takes the file's. */
  readonly spelling?: 'asked' | 'file';
  /** Columns that are yields or spreads. They move by differences, and may be zero or negative. */
  readonly rates?: readonly string[];
  /** The column that is a consumer price index. It is modelled, but not held. */
  readonly inflation?: string;
  /**
   * What columns are, by name: `price`, `signed-price`, `rate`, `spread`, `volatility`, `price-index`, `exchange-rate`, or a pair such
   * as `EURUSD`. Without it, volatilities and exchange rates are guessed, and each guess is a warning.
   */
  readonly roles?: Readonly<Record<string, string>>;
  /** Yield curves, joined with the files by date. Several files may make up one curve. */
  readonly curves?: readonly CurveFile[];
  /** Implied volatilities, joined with the files by date. In the data they are in percent, and no book holds them. */
  readonly surfaces?: readonly SurfaceFile[];
  /** The unit of rates in the files. Default `percent`. In the data they are decimals. */
  readonly ratesIn?: 'percent' | 'decimal' | 'bp';
  /**
   * Picks the factors to keep, so that the others cost no rows and are not checked. `withConditions` also lists the
   * conditions, since one may be needed as a factor too.
   */
  readonly needed?: (available: FactorList, withConditions: FactorList) => Needs;
  readonly input?: ValueKind;
  /** The returns are in percent. */
  readonly percent?: boolean;
  /** Longer than the file's rows, it resamples them. Default: as the dates are spaced. */
  readonly frequency?: Frequency;
  /**
   * `carry` (the default) gives a market that is closed for up to two weeks its last value, and drops the other dates
   * that a series lacks. `drop` keeps only the dates that all series share. `fill` carries values over any gap.
   * `backfill` is `carry`, but keeps the rows before a young asset's first price, with NaN for it, which `fit` completes.
   */
  readonly missing?: 'carry' | 'drop' | 'fill' | 'backfill';
  /** Keeps the rows before any series begins, rates included, with NaN for it. It is meant for the model `economy`. */
  readonly lateStarts?: boolean;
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
