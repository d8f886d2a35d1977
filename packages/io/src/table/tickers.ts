import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { isMissing } from '../cells/numbers.js';
import { keyOf, namesTickers } from '../cells/words.js';
import type { Reading } from '../findings.js';
import { nameIn } from '../formats/grid.js';
import { requireColumns } from '../limits.js';
import type { ReadOptions } from '../options.js';
import type { Column, Table } from './table.js';

export interface Tickers {
  readonly column: Column;
  /** Each series' indices into the table's rows. */
  readonly groups: Map<string, Int32Array>;
}

const rank = ({ heading }: Column): number =>
  /ticker|symbol/i.test(heading) ? 0 : namesTickers(heading) ? 1 : 2;

/**
 * Finds the column that names the series of each row. It is the one that leaves the fewest repeated dates
 * within a series.
 */
export function findTickers(table: Table, { file, options }: Reading<ReadOptions>): Tickers | null {
  const { grid, rows, times, columns } = table;
  if (!times) return null;
  const repeats = repeatsIn(times);
  const isLong = repeats > times.length / 20;
  const [best] =
    byPermanentNumber(table) ??
    columns
      .filter((column) =>
        isLong
          ? column.holds === 'text' || rank(column) < 2 || /^id$/i.test(column.heading)
          : rank(column) === 0,
      )
      .map((column) => {
        const groups = groupRows(table, column);
        let left = 0;
        for (const group of groups.values()) left += repeatsIn(times, group);
        return { column, groups, left };
      })
      .filter(
        ({ column, groups, left }) =>
          rank(column) === 0 || (left < repeats / 2 && groups.size <= times.length / 2),
      )
      .sort((a, b) => a.left - b.left || rank(a.column) - rank(b.column));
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

/**
 * Groups the rows by CRSP's PERMNO, because tickers change and are reused. A share is named by its last
 * ticker, unless another share has the same one.
 */
function byPermanentNumber(table: Table): [Tickers] | null {
  const column = table.columns.find(({ heading }) => keyOf(heading) === 'permno');
  const ticker = table.columns.find((other) => rank(other) === 0);
  if (!column || !ticker) return null;
  const tickerAt = (i: number): string => nameIn(table.grid, table.rows[i], ticker.index);
  const shares = [...groupRows(table, column)].map(([number, indices]) => {
    const last = indices.findLast((i) => tickerAt(i) !== '');
    return { number, indices, name: last === undefined ? number : tickerAt(last) };
  });
  const uses = new Map<string, number>();
  for (const { name } of shares) uses.set(name, (uses.get(name) ?? 0) + 1);
  const groups = new Map(
    shares.map(({ number, name, indices }) => [uses.get(name) === 1 ? name : number, indices]),
  );
  return [{ column, groups }];
}

function repeatsIn(times: Float64Array, indices?: Int32Array): number {
  const length = indices?.length ?? times.length;
  const timeAt = (i: number): number => times[indices ? indices[i] : i];
  // Very long tables are usually sorted. Strictly ordered times have no repeats, so no set needs to be built.
  const direction = Math.sign(timeAt(length - 1) - timeAt(0));
  let ordered = 1;
  while (ordered < length && direction * (timeAt(ordered) - timeAt(ordered - 1)) > 0) ordered++;
  if (ordered >= length) return 0;
  const distinct = new Set<number>();
  for (let i = 0; i < length; i++) distinct.add(timeAt(i));
  return length - distinct.size;
}

/** The indices of each name in a column, under its first spelling: `spy` and `SPY` are one series. */
export function groupRows({ grid, rows }: Table, column: Column): Map<string, Int32Array> {
  const [bySpelling, byKey] = [new Map<string, number>(), new Map<string, number>()];
  const groups: { name: string; size: number }[] = [];
  const groupOf = rows.map((row) => {
    const name = nameIn(grid, row, column.index);
    let group = bySpelling.get(name);
    if (group === undefined) {
      const key = name.normalize('NFKC').toLowerCase();
      group = byKey.get(key) ?? groups.push({ name, size: 0 }) - 1;
      byKey.set(key, group);
      bySpelling.set(name, group);
    }
    groups[group].size++;
    return group;
  });
  const indices = groups.map(({ size }) => new Int32Array(size));
  for (let i = rows.length - 1; i >= 0; i--) indices[groupOf[i]][--groups[groupOf[i]].size] = i;
  return new Map(groups.map(({ name }, group) => [name, indices[group]]));
}
