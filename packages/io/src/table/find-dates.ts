import {
  type DateReadings,
  dayOf,
  endOfMonth,
  inAnyOrder,
  readDate,
  YEARS_BEFORE_ROC,
} from '../cells/dates.js';
import { isMissing, isNumber, parseNumber } from '../cells/numbers.js';
import { inferEpoch, numericDates } from '../cells/numeric-dates.js';
import { namesDates, oneOf } from '../cells/words.js';
import type { Cell, Grid } from '../formats/grid.js';
import { range, sampleOf, sampleRows } from './sample.js';
import { clockTime, findTimeColumn } from './time-column.js';

/** The number of rows at the top of a file that are searched for the header. */
export const TOP_ROWS = 100;

/** Where a table's dates are, and how to read them. */
export interface DateSource {
  readonly column: number;
  /** Further columns that hold parts of the date. */
  readonly parts: readonly number[];
  /** How the dates are stored. Null for dates that are written as text in one column. */
  readonly description: string | null;
  readonly doubt?: string;
  read(row: number): DateReadings | null;
}

const numberIn = (cell: Cell): number => {
  const value = parseNumber(cell, '.');
  return Number.isNaN(value) ? parseNumber(cell, ',') : value;
};

const isUnix = ({ description }: DateSource): boolean => description?.startsWith('Unix') ?? false;

/** The columns that hold dates, from left to right. */
export function findDateColumns(grid: Grid): DateSource[] {
  const columns = range(0, grid.columns);
  const rows = sampleRows(grid.rows).filter((row) =>
    columns.some((column) => isNumber(grid.cell(row, column))),
  );
  const top = range(0, Math.min(grid.rows, TOP_ROWS));
  const found = columns.flatMap((column) => {
    const cells = rows.map((row) => grid.cell(row, column)).filter((cell) => cell !== '');
    const dates = cells.filter(
      (cell) => typeof cell === 'string' && readDate(cell) && Number.isNaN(clockTime(cell)),
    ).length;
    if (dates >= Math.max(cells.length / 2, Math.min(2, rows.length / 2), 1))
      return [spelledDates(grid, column, countsFromRoc(grid, top))];
    const numbers = cells.map(numberIn).filter((value) => !Number.isNaN(value));
    const usual = numericDates(
      numbers,
      cells.filter((cell) => /^\d{6}$/.test(String(cell))).length > cells.length / 2,
    );
    if (!usual) return [];
    const counts = top.map((row) => grid.plainNumber(row, column, '.')).filter((value) => value > 0);
    const scheme = inferEpoch(usual, [...counts, ...numbers]);
    const isHeaded = top.some(
      (row) =>
        grid.cell(row, column) !== '' &&
        Number.isNaN(grid.plainNumber(row, column, '.')) &&
        namesDates(grid.cell(row, column)),
    );
    const source: DateSource = {
      column,
      parts: [],
      description: scheme.description,
      doubt: scheme.doubt,
      read(row) {
        const cell = grid.cell(row, column);
        return scheme.read(numberIn(cell)) ?? readDate(String(cell));
      },
    };
    // Few eight-digit numbers are valid dates, so a price or a volume would not be valid on every row.
    const isCompact =
      new Set(numbers).size > 4 &&
      numbers.every((value) => value > 1.9e7 && value < 2.1e7 && scheme.read(value));
    const ticks = (): boolean => (column === 0 || isUnix(source)) && advancesLikeDates(grid, source);
    return isHeaded || isCompact || ticks() ? [source] : [];
  });
  // If another column has dates as text, then 38000 under the heading "Data" is a price and not a serial
  // number.
  const isSpelled = found.some(({ description }) => description === null);
  const sure = found.filter(
    (source) => !isSpelled || source.description === null || advancesLikeDates(grid, source),
  );
  const sources = sure.length > 0 ? sure : [...datesInParts(grid, top), ...yearsAlone(grid, top)].slice(0, 1);
  return sources.map((source) => {
    const isFree = (column: number): boolean =>
      !sources.some((other) => other.column === column || other.parts.includes(column));
    const last = Math.max(source.column, ...source.parts);
    // With several tables side by side, each has its times right after its dates.
    const near = sources.length > 1 ? [last + 1] : [last + 1, ...columns.slice(0, 20)];
    const time = findTimeColumn(
      grid,
      source,
      near.filter((column) => column < grid.columns && isFree(column)),
      top,
      rows,
    );
    if (!time) return source;
    return {
      ...source,
      parts: [...source.parts, time.column],
      description: [source.description, `with the time in column ${time.column + 1}`]
        .filter(Boolean)
        .join(', '),
      read(row) {
        const [day, fraction] = [source.read(row), Math.min(time.read(row), 0.99999) || 0];
        const at = (order: number): number => Math.floor(day?.[order] ?? 0) + fraction;
        return day && fraction > 0 ? [at(0), at(1), at(2)] : day;
      },
    };
  });
}

/** Whether the headings are those of a Taiwanese exchange, where 99/01/04 is a date in 2010. */
function countsFromRoc(grid: Grid, top: readonly number[]): boolean {
  const columns = range(0, Math.min(grid.columns, 10));
  return top
    .slice(0, 6)
    .some((row) =>
      columns.some((column) => /^(成交[股仟千張]|漲跌(價差|點數))/.test(String(grid.cell(row, column)))),
    );
}

/** The size of the cache of parsed dates. A table with a row for each date and ticker repeats every date. */
const DATE_CACHE_SIZE = 50_000;

function spelledDates(grid: Grid, column: number, isRoc: boolean): DateSource {
  const parse = (text: string): DateReadings | null =>
    readDate(isRoc ? text.replace(/^\d\d(?=\/)/, (year) => String(Number(year) + YEARS_BEFORE_ROC)) : text) ??
    // A spreadsheet shows a date that lost its format as its serial number.
    (/^\d{5}$/.test(text) ? (numericDates([Number(text)])?.read(Number(text)) ?? null) : null);
  const known = new Map<string, DateReadings | null>();
  const read = (row: number): DateReadings | null => {
    const text = String(grid.cell(row, column));
    const date = known.get(text) ?? parse(text);
    if (known.size < DATE_CACHE_SIZE) known.set(text, date);
    return date;
  };
  return { column, parts: [], description: null, read };
}

/**
 * Whether numbers without a heading are dates. They must move in one direction by whole days or minutes,
 * which prices do not.
 */
function advancesLikeDates(grid: Grid, source: DateSource): boolean {
  const days = range(0, Math.min(grid.rows, 3 * TOP_ROWS)).flatMap((row) => {
    const day = source.read(row)?.find((reading) => !Number.isNaN(reading));
    return day === undefined ? [] : [day];
  });
  const steps = days.slice(1).map((day, i) => (day - days[i]) * Math.sign(days[1] - days[0]));
  const isWholeDays = (step: number): boolean =>
    step > 0.9 && step < 32 && Math.abs(step - Math.round(step)) < 0.05;
  const isWholeMinutes = (step: number): boolean =>
    step > 6e-4 && Math.abs(1440 * step - Math.round(1440 * step)) < 1e-4;
  const regular = steps.filter((step) => isWholeDays(step) || (isUnix(source) && isWholeMinutes(step)));
  const isUnnamed = grid.columns > 1 && grid.cell(0, source.column) === '';
  return steps.length >= (isUnnamed ? 1 : isUnix(source) ? 2 : 8) && regular.length >= 0.9 * steps.length;
}

const PARTS = [
  oneOf('year yyyy jahr année año anno ano jaar år rok'),
  oneOf('month mm monat mois mes mese maand månad miesiąc'),
  oneOf('day dd tag jour día giorno dag dzień'),
];

function datesInParts(grid: Grid, top: readonly number[]): DateSource[] {
  const columns = range(0, Math.min(grid.columns, 20));
  for (const header of top) {
    const [year, month, day] = PARTS.map((names) =>
      columns.find((column) => names(grid.cell(header, column))),
    );
    if (year === undefined || month === undefined) continue;
    const read = (row: number): DateReadings | null => {
      const [y, m, d] = [year, month, day ?? month].map((column) => grid.cell(row, column));
      if ([y, m, d].some(isMissing)) return null;
      if (!isNumber(m)) return readDate(day === undefined ? `${m} ${y}` : `${d} ${m} ${y}`);
      return inAnyOrder(
        day === undefined ? endOfMonth(Number(y), Number(m)) : dayOf(Number(y), Number(m), Number(d)),
      );
    };
    return [
      {
        column: year,
        parts: [month, day ?? month],
        description: 'with year and month in separate columns',
        read,
      },
    ];
  }
  return [];
}

/** Finds a first column of consecutive years. A year is read as its last day, as a month is. */
function yearsAlone(grid: Grid, top: readonly number[]): DateSource[] {
  const header = top.find((row) => PARTS[0](grid.cell(row, 0)));
  if (header === undefined) return [];
  const yearIn = (row: number): number =>
    row > header && /^(1[6-9]|2[01])\d\d$/.test(String(grid.cell(row, 0)))
      ? Number(grid.cell(row, 0))
      : Number.NaN;
  const years = range(header + 1, Math.min(grid.rows, header + 6)).map(yearIn);
  if (years.length < 3 || !years.slice(1).every((year, i) => Math.abs(year - years[i]) === 1)) return [];
  return [
    { column: 0, parts: [], description: 'years', read: (row) => inAnyOrder(endOfMonth(yearIn(row), 12)) },
  ];
}

/** Whether dates run along one of the top rows, so that each series is a row. */
export function datesRunAcross(grid: Grid): boolean {
  const columns = sampleOf(range(1, grid.columns));
  const holdsDates = (row: number): boolean =>
    columns.filter((column) => readDate(String(grid.cell(row, column)))).length >
    Math.max(2, columns.length / 2);
  return range(0, Math.min(grid.rows, 10)).some(holdsDates);
}
