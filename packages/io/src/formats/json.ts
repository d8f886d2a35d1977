import { EsgError } from '@esg/core';
import { readDate } from '../cells/dates.js';
import type { Reading } from '../findings.js';
import { requireColumns } from '../limits.js';
import type { FileOptions } from '../options.js';
import { CellStore } from './cell-store.js';
import { type Grid, typedGrid } from './grid.js';
import { entriesOf, type Fields, fieldOf, isFields, isList, isScalar, type List } from './json-scanner.js';

type Entry = readonly [key: string, value: unknown];
type FileReading = Reading<FileOptions>;

// A long list is parsed during iteration, so these helpers must not collect its items in an array.
function some<Item>(items: Iterable<Item>, passes: (item: Item) => boolean): boolean {
  for (const item of items) if (passes(item)) return true;
  return false;
}
function every<Item>(items: Iterable<Item>, passes: (item: Item) => boolean): boolean {
  return !some(items, (item) => !passes(item));
}
function* mapped<Item, Result>(items: Iterable<Item>, change: (item: Item) => Result): Generator<Result> {
  for (const item of items) yield change(item);
}
function* chained<Item>(lists: Iterable<Iterable<Item>>): Generator<Item> {
  for (const list of lists) yield* list;
}
const valuesOf = (value: unknown): Iterable<unknown> =>
  isList(value) ? value : mapped(entriesOf(value), ([, inner]) => inner);

const isListOf = (value: unknown, passes: (item: unknown) => boolean): value is List =>
  isList(value) && value.length > 1 && every(value, passes);
const isFlatList = (value: unknown): boolean => isListOf(value, isScalar);
const isRecordList = (value: unknown): boolean => isListOf(value, isFields);
const isRowList = (value: unknown): boolean => isListOf(value, (row) => isList(row) && every(row, isScalar));
/** Eastmoney sends each bar as a line of text. */
const isLineList = (value: unknown): boolean =>
  isListOf(value, (line) => typeof line === 'string' && /^\d{4}-[\d :-]+,/.test(line));
/** A date, a timestamp or a row number, as opposed to a name. */
const isRowKey = (key: string): boolean => /^(0|-?\d{8,})$/.test(key) || readDate(key) !== null;
const isKeyedByRow = (value: unknown): boolean => isFields(value) && isRowKey(Object.keys(value)[0] ?? '');

/** The table in what `scanJson` gives: records, rows, columns or values by date, at the top or inside a service's envelope. */
export function jsonGrid(root: unknown, reading: FileReading): Grid {
  const queue: Iterable<unknown>[] = [[root]];
  for (const value of chained(queue)) {
    if (isScalar(value)) continue;
    const grid = listOf(value, reading) ?? tableOf(value, reading);
    if (grid) return grid;
    queue.push(valuesOf(value));
  }
  throw new EsgError(
    'INVALID_DATA',
    `${reading.file} is JSON but holds no table. Give a list of records such as [${reading.isHeading ? '{"ticker": "SPY", "quantity": 100}' : '{"date": "2024-01-02", "SPX": 4742.83}'}, ...].`,
  );
}

/**
 * Reads records that are recognised by their headings. A single record is accepted, and so are records keyed
 * by name.
 */
function listOf(value: unknown, reading: FileReading): Grid | null {
  const { isHeading } = reading;
  if (!isHeading) return null;
  const isRecord = (one: unknown): boolean =>
    isFields(one) && Object.keys(one).some((key) => isHeading(key) && isScalar(one[key]));
  const isFlat = isRecord(value) && every(valuesOf(value), isScalar);
  const items = isFlat ? [value] : value;
  if (entriesOf(items).next().done || !every(valuesOf(items), isRecord)) return null;
  const isKeyed = isFields(value) && !isFlat;
  return recordGrid(
    mapped(entriesOf(items), ([key, one]) => (isKeyed ? labelled('', key, one) : entriesOf(one))),
    reading,
  );
}

function* labelled(heading: string, label: string, record: unknown): Generator<Entry> {
  yield [heading, label];
  yield* isFields(record) ? entriesOf(record) : [['value', record] as const];
}

function tableOf(value: unknown, reading: FileReading): Grid | null {
  if (isList(value)) {
    if (isRecordList(value)) return recordGrid(mapped(value, entriesOf), reading);
    if (isFlatList(value)) return some(value, Number.isFinite) ? listGrid([['value', value]], reading) : null;
    return isRowList(value) ? rowGrid(value as Iterable<List>, reading) : null;
  }
  const fields = value as Fields;
  let lists = 0;
  for (const inner of valuesOf(fields)) {
    if (isLineList(inner))
      return rowGrid(
        mapped(inner as List, (line) => String(line).split(',')),
        reading,
      );
    if (isRecordList(inner)) lists++;
  }
  const names = fieldOf(fields, 'columns') ?? fieldOf(fields, 'column_names') ?? fieldOf(fields, 'fields');
  const data = fieldOf(fields, 'data') as Iterable<List>;
  if (isList(names) && isRowList(data)) {
    const index = fieldOf(fields, 'index');
    const labels = (isList(index) ? index : [])[Symbol.iterator]();
    return rowGrid(
      chained([[['', ...names]], mapped(data, (row) => [labels.next().value, ...row])]),
      reading,
    );
  }
  if (isKeyedByRow(fields))
    return recordGrid(
      mapped(entriesOf(fields), ([key, row]) => labelled('', key, row)),
      reading,
    );
  const keyed = keyedColumnGrid(fields, reading);
  if (keyed) return keyed;
  if (lists > 1 && lists === Object.keys(fields).length) {
    const recordsOf = ([key, list]: Entry): Iterable<Iterable<Entry>> =>
      mapped(list as List, (row) => labelled('ticker', key, row));
    return recordGrid(chained(mapped(entriesOf(fields), recordsOf)), reading);
  }
  return lists > 0 ? null : columnGrid(fields, reading);
}

function rowGrid(rows: Iterable<Iterable<unknown>>, { options }: FileReading): Grid {
  const cells = new CellStore(options);
  let count = 0;
  for (const row of rows) {
    let column = 0;
    for (const cell of row) cells.set(count, column++, cell);
    count++;
  }
  const grid = typedGrid(
    count,
    cells.columns,
    (row, column) => cells.get(row, column),
    (row) => `row ${row + 1}`,
  );
  return { ...grid, release: () => cells.release() };
}

function recordGrid(records: Iterable<Iterable<Entry>>, { file, options }: FileReading): Grid {
  const cells = new CellStore(options);
  const columns = new Map<string, number>();
  let row = 0;
  const isTaken = (name: string): boolean => cells.get(row, columns.get(name) ?? columns.size) !== undefined;
  const put = (label: string, cell: unknown): void => {
    if (!columns.has(label)) requireColumns(file, columns.set(label, columns.size).size, options);
    cells.set(row, columns.get(label) ?? 0, cell);
  };
  for (const record of records) {
    for (const [key, value] of record) {
      if (!isFields(value)) put(isTaken(key) ? `${key} ${key}` : key, value);
      // The Bank of Canada wraps each value: {"d": ..., "A": {"v": 1}}.
      else if ('v' in value && Object.keys(value).length === 1) put(key, value.v);
      // A record may group its values: {"date": ..., "prices": {"A": 1, "B": 2}}.
      else for (const name of Object.keys(value)) put(isTaken(name) ? `${key} ${name}` : name, value[name]);
    }
    row++;
  }
  return cells.named([...columns.keys()]);
}

/** Values by date under each name, as pandas writes a frame by default. */
function keyedColumnGrid(fields: Fields, { options }: FileReading): Grid | null {
  const cells = new CellStore(options);
  const rows = new Map<string, number>();
  const names = [''];
  for (const [name, column] of entriesOf(fields)) {
    if (!isKeyedByRow(column)) return null;
    for (const [key, cell] of Object.entries(column as Fields)) {
      if (!isScalar(cell)) return null;
      if (!rows.has(key)) cells.set(rows.set(key, rows.size).size - 1, 0, key);
      cells.set(rows.get(key) ?? 0, names.length, cell);
    }
    names.push(name);
  }
  return names.length > 1 ? cells.named(names) : null;
}

/**
 * Reads an object with one list for each column. Nested lists of the same length are included, because
 * Yahoo's chart service puts its prices there.
 */
function columnGrid(fields: Fields, reading: FileReading): Grid | null {
  const own = Object.keys(fields).filter((key) => isFlatList(fieldOf(fields, key)));
  if (own.length === 0) return null;
  const listAt = (key: string): List => fieldOf(fields, key) as List;
  const lengths = own.map((key) => listAt(key).length);
  const length = lengths.reduce((most, one) => Math.max(most, one), 0);
  const short = own.find((key, i) => lengths[i] < length && some(listAt(key), Number.isFinite));
  if (short !== undefined) throw new Error(`the list ${JSON.stringify(short)} is shorter than the others`);
  function* full(): Generator<readonly [string, List]> {
    const queue: unknown[] = [fields];
    for (const inner of queue)
      for (const [key, list] of entriesOf(inner)) {
        if (isListOf(list, isScalar)) {
          if (list.length === length) yield [key, list];
        } else if (!isScalar(list)) queue.push(list);
      }
  }
  const holdsNumbers = some(full(), ([, list]) => some(list, (cell) => /\d/.test(String(cell))));
  return holdsNumbers ? listGrid(full(), reading) : null;
}

function listGrid(lists: Iterable<readonly [string, List]>, { options }: FileReading): Grid {
  const cells = new CellStore(options);
  const names: string[] = [];
  for (const [name, list] of lists) {
    let row = 0;
    for (const cell of list) cells.set(row++, names.length, cell);
    names.push(name);
  }
  return cells.named(names);
}
