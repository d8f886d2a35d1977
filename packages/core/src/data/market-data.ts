import { requireKnownKeys } from '../arguments.js';
import { EsgError, quote, quoteList } from '../errors.js';
import { judgeBars, trueRange } from './bars.js';
import { requireFactor } from './factor-schema.js';
import { changeBetween, type Factor, factorsField, kindOf, type Role } from './factors.js';
import { FREQUENCIES, type Frequency } from './frequency.js';
import { factorOfRole } from './roles.js';

/**
 * Aligned market history. Row t holds the log return from close t-1 to close t, and the prices and conditions
 * at close t. It is plain data, so it can be sent to another thread. Treat the arrays as read-only.
 */
export interface MarketData {
  /** The names of the factors: prices, and rates where `factors` says so. */
  readonly assets: readonly string[];
  /** One description per asset. It is left out when all assets are prices with no declared role. */
  readonly factors?: readonly Factor[];
  /** Names of series that inform a model but are not held, such as the VIX. */
  readonly conditions: readonly string[];
  /** The role of each condition, or null where none is declared. See also `volatilityConditions`. */
  readonly conditionRoles?: readonly (Role | null)[];
  readonly rows: number;
  /** Decimal log returns, or a rate's differences, at `row * assets.length + asset`. NaN before a late start. */
  readonly returns: Float64Array;
  /** Levels at `row * conditions.length + condition`. */
  readonly conditionValues: Float64Array;
  /** Closes, laid out like `returns`; null when only returns are known. */
  readonly prices: Float64Array | null;
  /** The log of each row's true range (high over low, with the previous close), laid out like `returns`; NaN where unknown. */
  readonly ranges?: Float64Array;
  /** One `YYYY-MM-DD` date per row, in ascending order; null for undated data. */
  readonly dates: readonly string[] | null;
  /** Date of the close before the first row, where known. `update` uses it to notice a gap. */
  readonly previousDate: string | null;
  readonly frequency: Frequency;
  /** The dates on which a series has the value of an earlier day, because its market was closed. */
  readonly carried?: readonly { readonly name: string; readonly dates: readonly string[] }[];
}

/** Series by name. A `Map` keeps the order of names that look like numbers; an object does not. */
export type NamedSeries =
  Readonly<Record<string, ArrayLike<number>>> | ReadonlyMap<string, ArrayLike<number>>;

/** Give `prices` or `returns`. `conditions` and `dates` have one entry for each of their values. */
export interface MarketDataInput {
  /** Closes. The first one only anchors the first return, so n closes make n - 1 rows. */
  readonly prices?: NamedSeries;
  /** Decimal log returns. */
  readonly returns?: NamedSeries;
  /**
   * The highs of some or all `prices`, on the same scale, with NaN where unknown. Stale or wrong ones are
   * ignored.
   */
  readonly highs?: NamedSeries;
  readonly lows?: NamedSeries;
  readonly conditions?: NamedSeries;
  /** The series that are rates, by name. Their `prices` are levels and their `returns` differences, in decimals. */
  readonly factors?: Readonly<Record<string, Factor>> | ReadonlyMap<string, Factor>;
  /**
   * The roles of assets and conditions, by name. Each is a {@link Role}, or a currency pair such as `EURUSD`.
   * If a series has no role but is named like the VIX or a currency pair, it gets that role, and the fit
   * reports this.
   */
  readonly roles?: Readonly<Record<string, string>>;
  /** Allows an asset to begin with NaN for the time before it existed. `fit` backfills those rows. */
  readonly lateStarts?: boolean;
  readonly dates?: readonly string[] | null;
  /** Default `daily`. It labels the rows; nothing is resampled. */
  readonly frequency?: Frequency;
}

type Column = readonly [name: string, values: ArrayLike<number>];

/** Checks and copies series into {@link MarketData}. */
export function createMarketData(input: MarketDataInput): MarketData {
  requireKnownKeys('createMarketData', input, [
    'prices',
    'returns',
    'highs',
    'lows',
    'conditions',
    'factors',
    'roles',
    'lateStarts',
    'dates',
    'frequency',
  ]);
  const { dates = null, frequency = 'daily' } = input;
  if (!FREQUENCIES.includes(frequency)) {
    throw new EsgError(
      'INVALID_OPTION',
      `frequency is one of ${quoteList(FREQUENCIES)}; got ${quote(frequency)}.`,
    );
  }
  const assets = columnsOf(input.prices ?? input.returns);
  if (assets.length === 0 || (input.prices && input.returns)) {
    throw new EsgError('INVALID_DATA', 'Market data needs at least one asset, as either prices or returns.');
  }
  const conditions = columnsOf(input.conditions);
  const length = assets[0][1].length;
  if (dates) checkDates(dates, length);
  for (const column of assets) checkColumn(column, length, dates, input.lateStarts);
  for (const column of conditions) checkColumn(column, length, dates);
  const roles = rolesOf([...assets, ...conditions], input.roles);
  const kinds = factorsField(factorsOf(assets, input.factors, roles));
  const conditionRoles = conditions.map(([name]) => roles.get(name)?.role ?? null);

  const skipped = input.prices ? 1 : 0;
  if (length <= skipped) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      'The data hold no return. Give at least two prices or one return. To update a model with one close, call its update with { prices, date }.',
    );
  }
  const values = interleave(assets, length);
  return Object.freeze({
    assets: Object.freeze(assets.map(([name]) => name)),
    ...kinds,
    conditions: Object.freeze(conditions.map(([name]) => name)),
    ...(conditionRoles.some(Boolean) && { conditionRoles }),
    rows: length - skipped,
    returns: input.prices ? changesOf(values, assets, kinds, dates) : values,
    conditionValues: interleave(conditions, length).subarray(skipped * conditions.length),
    prices: input.prices ? values.subarray(assets.length) : null,
    ...((input.highs || input.lows) && { ranges: rangesOf(input, assets, kinds) }),
    dates: dates && Object.freeze(dates.slice(skipped)),
    previousDate: dates && input.prices ? dates[0] : null,
    frequency,
  });
}

/** Where a row is, for a message: its date, or its number counted from 1. @internal */
export function describeRow(dates: readonly string[] | null, row: number): string {
  return dates ? `on ${dates[row]}` : `in row ${row + 1}`;
}

/** Whether `text` is a real calendar day written `YYYY-MM-DD`. @internal */
export function isIsoDate(text: string): boolean {
  if (!/^\d{4}-\d{2}-\d{2}$/.test(text)) return false;
  // Date rolls 30 February over into March, so compare the day.
  return new Date(text).getUTCDate() === Number(text.slice(8));
}

function columnsOf(series: NamedSeries | undefined): Column[] {
  return series instanceof Map ? [...series] : Object.entries(series ?? {});
}

function requireAmong(option: string, given: Iterable<string>, columns: readonly Column[]): void {
  const names = columns.map(([name]) => name);
  const stray = [...given].find((name) => !names.includes(name));
  if (stray !== undefined)
    throw new EsgError(
      'UNKNOWN_COLUMN',
      `${option} names ${quote(stray)}, which is not among ${quoteList(names)}.`,
    );
}

function rolesOf(columns: readonly Column[], given: MarketDataInput['roles'] = {}): Map<string, Factor> {
  requireAmong('roles', Object.keys(given), columns);
  return new Map(Object.entries(given).map(([name, role]) => [name, factorOfRole(name, role)]));
}

function factorsOf(
  assets: readonly Column[],
  given: MarketDataInput['factors'],
  roles: ReadonlyMap<string, Factor>,
): Factor[] {
  const named = new Map<string, Factor>(given instanceof Map ? given : Object.entries(given ?? {}));
  requireAmong('factors', named.keys(), assets);
  return assets.map(([name]) => {
    const declared = roles.get(name);
    return named.has(name)
      ? requireFactor(name, declared ? { ...declared, ...named.get(name) } : named.get(name))
      : (declared ?? { kind: 'price' });
  });
}

function rangesOf(
  input: MarketDataInput,
  assets: readonly Column[],
  kinds: Pick<MarketData, 'factors'>,
): Float64Array {
  const [highs, lows] = [new Map(columnsOf(input.highs)), new Map(columnsOf(input.lows))];
  const length = assets[0][1].length;
  const ranges = new Float64Array((length - 1) * assets.length).fill(Number.NaN);
  for (const name of new Set([...highs.keys(), ...lows.keys()])) {
    const asset = assets.findIndex(([own]) => own === name);
    const [high, low] = [highs.get(name), lows.get(name)];
    if (!input.prices || asset < 0 || kindOf(kinds, asset) === 'rate')
      throw new EsgError(
        'UNKNOWN_COLUMN',
        `There are highs or lows of ${quote(name)}, but no prices. Give its closes in prices, or leave them out.`,
      );
    if (high?.length !== length || low?.length !== length)
      throw new EsgError(
        'INVALID_DATA',
        `${quote(name)} has ${high?.length ?? 0} highs and ${low?.length ?? 0} lows for ${length} closes. Align the series first.`,
      );
    const close = assets[asset][1];
    judgeBars({ high, low, close }).forEach((quality, row) => {
      if (row > 0 && quality === 'sound')
        ranges[(row - 1) * assets.length + asset] = trueRange(
          high[row],
          low[row],
          close[row - 1],
          close[row],
        );
    });
  }
  return ranges;
}

function checkDates(dates: readonly string[], length: number): void {
  if (dates.length !== length) {
    throw new EsgError(
      'INVALID_DATA',
      `There are ${dates.length} dates for ${length} values. Give one date for each value.`,
    );
  }
  dates.forEach((date, row) => {
    if (!isIsoDate(date)) {
      throw new EsgError(
        'INVALID_DATA',
        `${quote(date)} in row ${row + 1} is not a date. Write it as YYYY-MM-DD.`,
      );
    }
    if (row > 0 && date <= dates[row - 1]) {
      throw new EsgError(
        'INVALID_DATA',
        `${date} in row ${row + 1} follows ${dates[row - 1]}. Sort the rows by date and remove repeated dates.`,
      );
    }
  });
}

function checkColumn(
  [name, values]: Column,
  length: number,
  dates: readonly string[] | null,
  mayStartLate = false,
): void {
  if (values.length !== length) {
    throw new EsgError(
      'INVALID_DATA',
      `${quote(name)} has ${values.length} values where ${length} are expected. Align the series first.`,
    );
  }
  let row = 0;
  if (mayStartLate) while (row < length - 1 && Number.isNaN(values[row])) row++;
  while (row < length && Number.isFinite(values[row])) row++;
  if (row === length) return;
  throw new EsgError(
    'INVALID_DATA',
    `${quote(name)} is ${quote(values[row])} ${describeRow(dates, row)}. Remove that row or give it a number.`,
  );
}

function interleave(columns: readonly Column[], length: number): Float64Array {
  const flat = new Float64Array(length * columns.length);
  columns.forEach(([, values], column) => {
    for (let row = 0; row < length; row++) flat[row * columns.length + column] = values[row];
  });
  return flat;
}

function changesOf(
  prices: Float64Array,
  assets: readonly Column[],
  kinds: Pick<MarketData, 'factors'>,
  dates: readonly string[] | null,
): Float64Array {
  const width = assets.length;
  const bad = prices.findIndex((price, at) => price <= 0 && kindOf(kinds, at % width) !== 'rate');
  if (bad >= 0) {
    throw new EsgError(
      'NON_POSITIVE_PRICE',
      `${quote(assets[bad % width][0])} is ${prices[bad]} ${describeRow(dates, Math.floor(bad / width))}, and a ` +
        'log return needs prices above zero. End the data before that row, or remove it.',
    );
  }
  const returns = new Float64Array(prices.length - width);
  for (let i = 0; i < returns.length; i++)
    returns[i] = changeBetween(kindOf(kinds, i % width), prices[i], prices[i + width]);
  return returns;
}
