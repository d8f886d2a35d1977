import { EsgError } from '@esg/core';
import { readDate } from '../cells/dates.js';
import type { Reading } from '../findings.js';
import { requireColumns } from '../limits.js';
import type { FileOptions } from '../options.js';
import { type Grid, namedGrid, typedGrid } from './grid.js';

type Fields = Record<string, unknown>;
type Entries = readonly (readonly [string, unknown])[];

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;
const isFlatList = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.length > 1 && value.every(isScalar);
const isRecordList = (value: unknown): value is Fields[] =>
  Array.isArray(value) && value.length > 1 && value.every(isFields);
/** A date, a timestamp or a row number, as opposed to a name. */
const isRowKey = (key: string): boolean => /^(0|-?\d{8,})$/.test(key) || readDate(key) !== null;
const isKeyedByRow = (value: unknown): value is Fields =>
  isFields(value) && isRowKey(Object.keys(value)[0] ?? '');

/** JSON or JSON Lines: records, rows, columns or values by date, at the top or inside a service's envelope. */
export function jsonGrid(text: string, reading: Reading<FileOptions>): Grid {
  const queue = [parse(text)];
  for (const value of queue) {
    const grid = listOf(value, reading) ?? tableOf(value, reading);
    if (grid) return grid;
    if (!isScalar(value)) for (const inner of Object.values(value as object)) queue.push(inner);
  }
  throw new EsgError(
    'INVALID_DATA',
    `${reading.file} is JSON but holds no table. Give a list of records such as [${reading.isHeading ? '{"ticker": "SPY", "quantity": 100}' : '{"date": "2024-01-02", "SPX": 4742.83}'}, ...].`,
  );
}

function parse(text: string): unknown {
  // Python writes these bare. As text, the first is a missing value and the others are refused by their place.
  const strict = text.replace(/(NaN|-?Infinity)(?<=[:,[]\s{0,40}\1)(?=\s{0,40}[,\]}])/g, '"$1"');
  try {
    return JSON.parse(strict);
  } catch (error) {
    // Naver, like Python's print, puts names in single quotes.
    if (/^\s*\[\s*[[{]\s*'/.test(strict)) return JSON.parse(strict.replaceAll("'", '"'));
    const lines = strict.trim().split(/\s*[\r\n]\s*/);
    if (lines.length < 2 || !/^[[{].*[\]}]$/.test(lines[0])) throw error;
    return lines.map((line) => JSON.parse(line));
  }
}

/** Where records are known by their headings, one alone will do, and so will records keyed by name. */
function listOf(value: unknown, reading: Reading<FileOptions>): Grid | null {
  const { isHeading } = reading;
  if (!isHeading || isScalar(value)) return null;
  const isRecord = (one: unknown): one is Fields =>
    isFields(one) && Object.entries(one).some(([key, cell]) => isHeading(key) && isScalar(cell));
  const isFlat = isRecord(value) && Object.values(value).every(isScalar);
  const items = Object.entries(isFlat ? [value] : (value as object));
  if (items.length === 0 || !items.every(([, one]) => isRecord(one))) return null;
  const isKeyed = isFields(value) && !isFlat;
  return recordGrid(
    items.map(([key, one]): Entries => [...(isKeyed ? [['', key] as const] : []), ...Object.entries(one)]),
    reading,
  );
}

function tableOf(value: unknown, reading: Reading<FileOptions>): Grid | null {
  const records = (list: readonly Entries[]): Grid => recordGrid(list, reading);
  if (isRecordList(value)) return recordGrid(value, reading);
  if (isFlatList(value)) return value.some(Number.isFinite) ? namedGrid(['value'], [value]) : null;
  if (isRowList(value)) return rowGrid(value);
  if (!isFields(value)) return null;

  const lines = Object.values(value).find(isLineList);
  if (lines) return rowGrid(lines.map((line) => line.split(',')));
  const entries = Object.entries(value);
  const names = value.columns ?? value.column_names ?? value.fields;
  if (Array.isArray(names) && isRowList(value.data)) {
    const index = Array.isArray(value.index) ? value.index : [];
    return rowGrid([['', ...names], ...value.data.map((row, i) => [index[i], ...row])]);
  }
  if (isKeyedByRow(value)) {
    const cellsOf = (row: unknown): Entries => (isFields(row) ? Object.entries(row) : [['value', row]]);
    return records(entries.map(([key, row]) => [['', key], ...cellsOf(row)]));
  }
  if (entries.length > 0 && entries.every(([, column]) => isKeyedByRow(column))) {
    const columns = Object.values(value) as Fields[];
    const keys = [...new Set(columns.flatMap((column) => Object.keys(column)))];
    const cells = columns.map((column) => keys.map((key) => column[key]));
    const isFlat = cells.every((column) => column.every(isScalar));
    if (isFlat) return namedGrid(['', ...Object.keys(value)], [keys, ...cells]);
  }
  const lists = entries.filter((entry): entry is [string, Fields[]] => isRecordList(entry[1]));
  if (lists.length > 1 && lists.length === entries.length)
    return records(
      lists.flatMap(([key, list]) => list.map((row): Entries => [['ticker', key], ...Object.entries(row)])),
    );
  return lists.length > 0 ? null : columnGrid(value);
}

/** Eastmoney sends each bar as a line of text. */
function isLineList(value: unknown): value is string[] {
  return (
    isFlatList(value) && value.every((line) => typeof line === 'string' && /^\d{4}-[\d :-]+,/.test(line))
  );
}

function isRowList(value: unknown): value is unknown[][] {
  return (
    Array.isArray(value) &&
    value.length > 1 &&
    value.every((row) => Array.isArray(row) && row.every(isScalar))
  );
}

function rowGrid(rows: readonly unknown[][]): Grid {
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  return typedGrid(
    rows.length,
    width,
    (row, column) => rows[row][column],
    (row) => `row ${row + 1}`,
  );
}

function recordGrid(records: readonly (Entries | Fields)[], { file, options }: Reading<FileOptions>): Grid {
  const columns = new Map<string, unknown[]>();
  records.forEach((record, row) => {
    for (const [key, value] of isFields(record) ? Object.entries(record) : record) {
      // A record may group its values: {"date": ..., "prices": {"A": 1, "B": 2}}.
      for (const [name, cell] of isFields(value) ? Object.entries(value) : [[key, value] as const]) {
        const inner = columns.get(name)?.[row] === undefined ? name : `${key} ${name}`;
        // The Bank of Canada wraps each value: {"d": ..., "A": {"v": 1}}.
        const label = name === 'v' && isFields(value) && Object.keys(value).length === 1 ? key : inner;
        const column = columns.get(label) ?? [];
        column[row] = cell;
        columns.set(label, column);
      }
    }
    requireColumns(file, columns.size, options);
  });
  return namedGrid([...columns.keys()], [...columns.values()]);
}

/** Lists by name. Lists of the same length deeper down, where Yahoo's chart service puts its prices, join them. */
function columnGrid(value: Fields): Grid | null {
  const lists = Object.entries(value).filter((entry): entry is [string, unknown[]] => isFlatList(entry[1]));
  if (lists.length === 0) return null;
  const length = lists.reduce((most, [, list]) => Math.max(most, list.length), 0);
  const queue = Object.values(value).filter((inner) => !isScalar(inner) && !isFlatList(inner));
  for (const inner of queue) {
    for (const [key, list] of Object.entries(inner as object)) {
      if (isFlatList(list)) {
        if (list.length === length) lists.push([key, list]);
      } else if (!isScalar(list)) queue.push(list);
    }
  }
  const numeric = lists.filter(([, list]) => list.some(Number.isFinite));
  const short = numeric.find(([, list]) => list.length < length);
  if (short) throw new Error(`the list ${JSON.stringify(short[0])} is shorter than the others`);
  const full = lists.filter(([, list]) => list.length === length);
  const holdsNumbers = full.some(([, list]) => list.some((cell) => /\d/.test(String(cell))));
  return holdsNumbers
    ? namedGrid(
        full.map(([name]) => name),
        full.map(([, list]) => list),
      )
    : null;
}
