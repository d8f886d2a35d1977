import { EsgError } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import { isMissing } from '../cells/numbers.js';
import { keyOf, namesTickers } from '../cells/words.js';
import type { Reading } from '../findings.js';
import { nameIn } from '../formats/grid.js';
import { requireColumns } from '../limits.js';
import type { ReadOptions } from '../options.js';
import { FIELDS, type Field, fieldOf, splitHeading } from './fields.js';
import { range } from './sample.js';
import type { Column, Table } from './table.js';

/** A series that a file offers. Its numbers are read only if it is chosen. */
export interface Offer {
  /** Its name, if the file gives one; `''` where the heading is only a field such as `Close`. */
  readonly name: string;
  readonly column: Column;
  /** Indices into the table's rows. */
  readonly indices: readonly number[];
  /** It is an asset unless the user names others. */
  readonly isDefault: boolean;
}

/** The series of a wide, long or open-high-low-close table. */
export function offersOf(table: Table, reading: Reading<ReadOptions>): Offer[] {
  const all = range(0, table.rows.length);
  const tickers = findTickers(table, reading);
  const numeric = table.columns.filter(
    (column) => column !== tickers?.column && ['numbers', 'nothing'].includes(column.holds),
  );
  const ignored = table.columns.filter((column) => column !== tickers?.column && !numeric.includes(column));
  if (ignored.length > 0)
    reading.decisions.push(
      `Columns of text or row numbers are left out: ${quoteList(ignored.map(({ heading }) => heading))}.`,
    );
  const wide = wideOffers(numeric, all, reading);
  if (!tickers) return wide;

  const values = wide.filter(({ isDefault, column }) => isDefault && column.holds === 'numbers');
  if (tickers.groups.size === 1 && values.length !== 1) return wide;
  const prices = values.filter(({ column }) => isPrice(fieldOf(column.heading)));
  const value =
    askedColumn(numeric, reading) ?? (prices.length === 1 ? prices[0] : values.length === 1 && values[0]);
  if (!value) {
    throw new EsgError(
      'AMBIGUOUS_DATA',
      `${reading.file} has a row for each date and ticker, and its value could be any of ` +
        `${quoteList(numeric.map(({ heading }) => heading))}. Say which with --field.`,
    );
  }
  const column = 'column' in value ? value.column : value;
  reading.decisions.push(
    `The layout is long: ${quote(tickers.column.heading)} names the series and ${quote(column.heading)} holds their values.`,
  );
  const offers = [...tickers.groups].map(([name, indices]) => ({ name, column, indices, isDefault: true }));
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
  indices: readonly number[],
  reading: Reading<ReadOptions>,
): Offer[] {
  const groups = new Map<string, { column: Column; field: Field | undefined }[]>();
  for (const column of columns) {
    const split = splitHeading(column.heading);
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
    // LOW and OPEN are tickers too, so fields count only beside a price, or as all of open, high and low.
    if (best.length === 0 && !isBars && !(members.length === 1 && members[0].column.owner)) continue;
    const isClose = members.some(({ field }) => field === 'adjusted' || field === 'close');
    // So are NAV and MAX, and among hundreds of tickers a few such will meet.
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
        `${reading.file} has opens, highs and lows, but no column that esg knows as the close among ` +
          `${quoteList(columns.map(({ heading }) => heading))}. Say which with --field.`,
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
        `${reading.file} has no column ${quote(reading.options.field)}, so --field does not apply to it.`,
      ),
    );
  const offers = columns.map((column): Offer => {
    const name = names.get(column) ?? [column.owner, column.heading].filter(Boolean).join(' ');
    return { name, column, indices, isDefault: names.has(column) || !(hasBars || grouped.has(column)) };
  });
  const unused = offers.filter(({ isDefault }) => !isDefault).map(({ name }) => name);
  if (unused.length > 0) {
    const prices = [...new Set([...names.keys()].map(({ heading }) => heading))];
    reading.decisions.push(
      `The price in ${reading.file} is ${quoteList(prices, 3)}, not ${quoteList(unused, 8)}; --field changes that.`,
    );
  }
  return offers;
}

/** The column that says whose each row is: the one that leaves the fewest repeated dates within a series. */
function findTickers(
  { grid, rows, times, columns }: Table,
  { file, options }: Reading<ReadOptions>,
): { column: Column; groups: Map<string, number[]> } | null {
  if (!times) return null;
  const repeatsIn = (indices: readonly number[]): number =>
    indices.length - new Set(indices.map((i) => times[i])).size;
  const repeats = times.length - new Set(times).size;
  const isLong = repeats > times.length / 20;
  const rank = ({ heading }: Column): number =>
    /ticker|symbol/i.test(heading) ? 0 : namesTickers(heading) ? 1 : 2;
  const splits = columns
    .filter((column) =>
      isLong
        ? column.holds === 'text' || rank(column) < 2 || /^id$/i.test(column.heading)
        : rank(column) === 0,
    )
    .map((column) => {
      const groups = groupRows(rows.map((row) => nameIn(grid, row, column.index)));
      return { column, groups, left: [...groups.values()].reduce((sum, group) => sum + repeatsIn(group), 0) };
    })
    .filter(
      ({ column, groups, left }) =>
        rank(column) === 0 || (left < repeats / 2 && groups.size <= times.length / 2),
    )
    .sort((a, b) => a.left - b.left || rank(a.column) - rank(b.column));
  const [best] = splits;
  if (!best) return null;
  const [unnamed] = best.groups.get('') ?? [];
  if (unnamed !== undefined) {
    if (!isLong && [...best.groups.keys()].filter((ticker) => !isMissing(ticker)).length <= 1) return null;
    throw new EsgError(
      'INVALID_DATA',
      `${file}, ${grid.place(rows[unnamed])}: ${quote(best.column.heading)} is empty. Name the series on every row.`,
    );
  }
  requireColumns(file, best.groups.size, options);
  return best;
}

/** The indices of each ticker, under its first spelling: `spy` and `SPY` are one series. */
function groupRows(tickers: readonly string[]): Map<string, number[]> {
  const groups = new Map<string, [name: string, indices: number[]]>();
  tickers.forEach((ticker, i) => {
    const key = ticker.normalize('NFKC').toLowerCase();
    const group = groups.get(key) ?? [ticker, []];
    group[1].push(i);
    groups.set(key, group);
  });
  return new Map(groups.values());
}
