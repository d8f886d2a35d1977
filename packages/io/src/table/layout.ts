import { EsgError } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import { isNumber } from '../cells/numbers.js';
import { keyOf } from '../cells/words.js';
import type { Reading } from '../findings.js';
import type { ReadOptions } from '../options.js';
import { tenorOf } from '../rates/tenors.js';
import { type Bars, type Excerpt, excerptsOf, findBars, findVolumes } from './bars.js';
import { FIELDS, type Field, fieldOf, namesCrspPrice, namesTotalReturn, splitHeading } from './fields.js';
import { rowRange } from './sample.js';
import type { Column, Table } from './table.js';
import { findTickers } from './tickers.js';

/** A series that is available in a file. Its numbers are read only if it is chosen. */
export interface Offer {
  /** Its name, if the file gives one; `''` where the heading is only a field such as `Close`. */
  readonly name: string;
  readonly column: Column;
  /** Indices into the table's rows. */
  readonly indices: Int32Array;
  /** Whether it becomes an asset when the user names no assets. */
  readonly isDefault: boolean;
  /** The close, high and low, if they were identified from their values and not from their headings. */
  readonly bars?: readonly Column[];
  /**
   * The column of total returns next to an unadjusted price. These returns may include dividends and splits.
   */
  readonly totalReturns?: Column;
}

/** The series of a wide, long or open-high-low-close table. */
export function offersOf(table: Table, reading: Reading<ReadOptions>, isCurve = false): Offer[] {
  const all = rowRange(0, table.rows.length);
  const tickers = findTickers(table, reading);
  const numeric = table.columns.filter(
    (column) => column !== tickers?.column && ['numbers', 'nothing'].includes(column.holds),
  );
  const ignored = table.columns.filter((column) => column !== tickers?.column && !numeric.includes(column));
  if (ignored.length > 0)
    reading.decisions.push(
      `Columns of text or row numbers are left out: ${quoteList(ignored.map(({ heading }) => heading))}.`,
    );
  const longest = [...(tickers?.groups.values() ?? [all])].reduce((a, b) => (b.length > a.length ? b : a));
  // Rates are not searched for highs and lows. Yields of neighbouring tenors are so close that rounding alone
  // makes one look like a close between two others.
  const isRate = ({ heading }: Column): boolean =>
    tenorOf(heading) !== null ||
    (isCurve && isNumber(heading)) ||
    (reading.options.rates ?? []).some((name) => keyOf(name) === keyOf(heading));
  const filled = numeric.filter((column) => column.holds === 'numbers' && !isRate(column));
  const excerpts = filled.length > 1 ? excerptsOf(table, filled, longest) : [];
  const wide = withoutVolumes(
    withTotalReturns(wideOffers(numeric, all, excerpts, reading), reading),
    excerpts,
    reading,
  );
  if (!tickers) return wide;

  const values = wide.filter(({ isDefault, column }) => isDefault && column.holds === 'numbers');
  if (tickers.groups.size === 1 && values.length !== 1) return wide;
  const prices = values.filter(({ column }) => isPrice(fieldOf(column.heading)));
  const asked = askedColumn(numeric, reading);
  const value = asked
    ? wide.find(({ column }) => column === asked)
    : prices.length === 1
      ? prices[0]
      : values.length === 1 && values[0];
  if (!value) {
    throw new EsgError(
      'AMBIGUOUS_DATA',
      `${reading.file} has a row for each date and ticker, and its value could be any of ` +
        `${quoteList(numeric.map(({ heading }) => heading))}. Say which with \`field\`.`,
    );
  }
  const { column } = value;
  reading.decisions.push(
    `There is a row for each date and ticker: ${quote(tickers.column.heading)} names the series and ${quote(column.heading)} holds their values.`,
  );
  const offers = [...tickers.groups].map(([name, indices]) => ({ ...value, name, indices, isDefault: true }));
  return tickers.groups.size > 1 ? offers : [...offers, ...wide.filter(({ isDefault }) => !isDefault)];
}

const isPrice = (field: Field | null | undefined): boolean =>
  field === 'adjusted' || field === 'close' || field === 'price';

function askedColumn(
  columns: readonly Column[],
  { options: { field } }: Reading<ReadOptions>,
): Column | undefined {
  if (field === undefined) return undefined;
  return columns.find(({ heading, owner }) => {
    const own = owner || splitHeading(heading)?.owner || '';
    return [field, own + field, field + own].some((spelling) => keyOf(spelling) === keyOf(heading));
  });
}

function wideOffers(
  columns: readonly Column[],
  indices: Int32Array,
  excerpts: readonly Excerpt[],
  reading: Reading<ReadOptions>,
): Offer[] {
  const found = unnamedBars(excerpts, reading);
  const roles = new Map(found.flatMap((bars) => rolesIn(bars, found.length > 1)));
  const groups = new Map<string, { column: Column; field: Field | undefined }[]>();
  for (const column of columns) {
    const split = roles.get(column) ?? splitHeading(column.heading);
    if (!split && !column.owner) continue;
    const owner = column.owner || (split?.owner ?? '');
    groups.set(owner, [...(groups.get(owner) ?? []), { column, field: split?.field }]);
  }
  const names = new Map<Column, string>();
  const grouped = new Set<Column>();
  let hasBars = false;
  for (const [owner, members] of groups) {
    const filled = members.filter(({ column }) => column.holds === 'numbers');
    const best = FIELDS.filter(isPrice).flatMap((field) => filled.filter((member) => member.field === field));
    const isBars = members.filter(({ field }) => field === 'range').length >= 3;
    // LOW and OPEN are also tickers. Such headings count as fields only next to a price, or if open, high and
    // low are all present.
    if (best.length === 0 && !isBars && !(members.length === 1 && members[0].column.owner)) continue;
    const isClose = members.some(({ field }) => field === 'adjusted' || field === 'close');
    // NAV and MAX are also tickers, and a table with hundreds of tickers may have several such names by
    // chance.
    if (owner === '' && !isClose && members.length > 1 && members.length < columns.length / 2) continue;
    if (members.length === 1 && owner !== '' && !members[0].column.owner) continue;
    const price =
      askedColumn(
        members.map(({ column }) => column),
        reading,
      ) ?? (best[0] ?? (isBars ? undefined : members[0]))?.column;
    if (!price && (reading.options.field || reading.options.assets)) continue;
    if (!price) {
      throw new EsgError(
        'AMBIGUOUS_DATA',
        `${reading.file} has opens, highs and lows, but esg cannot identify the close among ` +
          `${quoteList(columns.map(({ heading }) => heading))}. Say which with \`field\`.`,
      );
    }
    names.set(price, owner);
    for (const { column } of members) grouped.add(column);
    hasBars ||= members.filter(({ field }) => field === 'range').length >= 2;
  }
  const asked = names.size <= 1 ? askedColumn(columns, reading) : undefined;
  if (asked && !names.has(asked)) {
    const [owner = ''] = names.values();
    names.clear();
    names.set(asked, owner);
    hasBars = true;
  }
  if (reading.options.field !== undefined && !askedColumn([...names.keys()], reading))
    reading.warnings.push(
      warning(
        'FIELD_NOT_FOUND',
        `${reading.file} has no column ${quote(reading.options.field)}, so \`field\` does not apply to it.`,
      ),
    );
  const offers = columns.map((column): Offer => {
    const name = names.get(column) ?? [column.owner, column.heading].filter(Boolean).join(' ');
    const own = found.find(({ close, adjusted }) => column === close || column === adjusted);
    const bars = own?.close && [own.close, own.high, own.low];
    return { name, column, indices, bars, isDefault: names.has(column) || !(hasBars || grouped.has(column)) };
  });
  const unused = offers.filter(({ isDefault }) => !isDefault).map(({ name }) => name);
  if (unused.length > 0) {
    const prices = [...new Set([...names.keys()].map(({ heading }) => heading))];
    reading.decisions.push(
      `The price in ${reading.file} is ${quoteList(prices, 3)}, not ${quoteList(unused, 8)}. Use \`field\` to choose another column.`,
    );
  }
  return offers;
}

/** Identifies highs, lows and closes from their values, unless the headings already identify them. */
function unnamedBars(excerpts: readonly Excerpt[], reading: Reading<ReadOptions>): Bars[] {
  const fields = excerpts.map(({ column }) => splitHeading(column.heading)?.field);
  if (fields.some(isPrice) && fields.filter((field) => field === 'range').length >= 2) return [];
  const found = findBars(excerpts, reading);
  for (const { high, low } of found)
    reading.decisions.push(
      `Their values show that ${quote(high.heading)} and ${quote(low.heading)} in ${reading.file} are the high and low of one asset.`,
    );
  return found;
}

function rolesIn(
  { high, low, within, close, adjusted }: Bars,
  isOneOfMany: boolean,
): [Column, { owner: string; field: Field }][] {
  const { heading } = close ?? high;
  const owner = splitHeading(heading)?.owner || (isOneOfMany ? heading : '');
  const fieldIn = (column: Column): Field => {
    if (column === adjusted || splitHeading(column.heading)?.field === 'adjusted') return 'adjusted';
    return column === close ? 'close' : 'range';
  };
  return [high, low, ...within, ...(adjusted ? [adjusted] : [])].map((column) => [
    column,
    { owner, field: fieldIn(column) },
  ]);
}

/**
 * Attaches a column of total returns to the unadjusted price. If the user asks for returns, that column
 * replaces the price.
 */
function withTotalReturns(offers: Offer[], reading: Reading<ReadOptions>): Offer[] {
  const { options } = reading;
  const returns = offers.find(({ column }) => column.holds === 'numbers' && namesTotalReturn(column.heading));
  const prices = offers.filter(
    ({ column }) => column.holds === 'numbers' && isPrice(fieldOf(column.heading)),
  );
  const price = prices.find(({ isDefault }) => isDefault);
  if (!returns || !price || fieldOf(price.column.heading) === 'adjusted') return offers;
  const asked = offers.find(({ column }) => askedColumn([column], reading));
  const chosen = asked ?? (options.input && options.input !== 'prices' ? returns : price);
  // In CRSP's files the other columns, such as the market's return, only describe the same asset.
  const isCrsp = namesCrspPrice(price.column.heading);
  return offers.map((offer) => {
    if (!isCrsp && ![chosen, price, returns].includes(offer)) return offer;
    if (offer !== chosen) return { ...offer, name: offer.name || offer.column.heading, isDefault: false };
    return {
      ...offer,
      name: '',
      isDefault: true,
      totalReturns: chosen === price && !asked ? returns.column : undefined,
    };
  });
}

/** A volume is an asset only if the user names it. */
function withoutVolumes(
  offers: Offer[],
  excerpts: readonly Excerpt[],
  reading: Reading<ReadOptions>,
): Offer[] {
  const { file, options, decisions, warnings } = reading;
  const open = offers.filter(
    ({ isDefault, column }) => isDefault && column !== askedColumn([column], reading),
  );
  const columns = new Set(open.map(({ column }) => column));
  // VOL may be a ticker, so that column is judged by its values.
  const named = open.filter(
    ({ column: { heading } }) => !/^vol$/i.test(heading) && splitHeading(heading)?.field === 'volume',
  );
  const counted = findVolumes(excerpts.filter(({ column }) => columns.has(column)));
  const guessed = open.filter((offer) => counted.includes(offer.column) && !named.includes(offer));
  const namesOf = (list: readonly Offer[]): string =>
    quoteList(
      list.map(({ name, column }) => name || column.heading),
      5,
    );
  if (named.length > 0)
    decisions.push(`Volumes in ${file} are left out unless they are named: ${namesOf(named)}.`);
  if (guessed.length > 0 && !options.assets)
    warnings.push(
      warning(
        'VOLUME_LEFT_OUT',
        `${guessed.length > 1 ? 'Each of ' : ''}${namesOf(guessed)} in ${file} moves like a trading volume, and is left out. If it is a price, name it with \`assets\`.`,
      ),
    );
  return offers.map((offer) =>
    named.includes(offer) || guessed.includes(offer) ? { ...offer, isDefault: false } : offer,
  );
}
