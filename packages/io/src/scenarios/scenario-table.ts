import { EsgError } from '@esg/core';
import { quote, quoteList, warning } from '@esg/core/authoring';
import { readDate } from '../cells/dates.js';
import { isMissing, isNumber } from '../cells/numbers.js';
import { keyOf, namesTotal } from '../cells/words.js';
import type { Reading } from '../findings.js';
import { type Grid, nameIn } from '../formats/grid.js';
import { releasable, release } from '../formats/release.js';
import type { FileOptions } from '../options.js';
import { TOP_ROWS } from '../table/find-dates.js';
import { numberReader } from '../table/number-column.js';
import { range, rowRange, rowsWhere, sampleOf } from '../table/sample.js';
import { contentOf } from '../table/table.js';
import { PROBABILITY } from './batches.js';
import { METADATA_KEY } from './metadata.js';

/** The headings of the path column, in order of preference. The later ones may also be tickers. */
const PATHS =
  'path scenario simulation trial pathid scenarioid pathno scenariono iteration draw sample sim run'.split(
    ' ',
  );
const STEPS = 'step timestep period time horizon date day week month quarter year t'.split(' ');
const PROBABILITIES = [PROBABILITY, 'prob', 'weight'];

export const isScenarioHeading = (cell: string): boolean =>
  PATHS.includes(keyOf(cell)) || STEPS.includes(keyOf(cell));

/** A file with a row for each step of each path, in any order. */
export interface ScenarioTable {
  /** The headings of the factors' columns. */
  readonly names: readonly string[];
  readonly steps: number;
  /** The steps are counted from 0. */
  readonly hasStepZero: boolean;
  readonly probabilities: Float64Array | null;
  /** The columns at these places in `names`, laid out like a scenario set's returns. */
  values(chosen: readonly number[]): Float64Array;
}

const invalid = (message: string): EsgError => new EsgError('INVALID_DATA', message);

/**
 * Reads the layout of a scenario file. It skips titles, blank rows, notes, row numbers and columns of text.
 */
export function readScenarioTable(grid: Grid, reading: Reading<FileOptions>): ScenarioTable {
  const { file } = reading;
  const notScenarios = invalid(
    `${file} is not a scenario file. It needs the header path,step,<asset>... and a row for each step of each path.`,
  );
  const header = findHeaderRow(grid);
  if (header === undefined) throw notScenarios;
  const names = range(0, grid.width(header)).map((column) => nameIn(grid, header, column));
  const path = columnCalled(names, PATHS);
  const rows = rowsWhere(rowRange(header + 1, grid.rows), (row) => isData(grid, row, path));
  const long = rows.find((row) =>
    range(names.length, grid.width(row)).some((column) => grid.cell(row, column) !== ''),
  );
  if (long !== undefined)
    throw invalid(`${file}, ${grid.place(long)}: there are more cells than column names. Correct the row.`);

  const paths = ranksOf(grid, rows, path);
  const isOneStep = paths.labels.length === rows.length;
  const step = columnCalled(names, isOneStep ? STEPS.slice(0, -1) : STEPS);
  const probability = grid.metadata?.has(METADATA_KEY)
    ? names.indexOf(PROBABILITY)
    : columnCalled(names, PROBABILITIES);
  const others = range(0, names.length).filter(
    (column) => names[column] !== '' && ![path, step, probability].includes(column),
  );
  const isIndex = (column: number): boolean =>
    /^(indexlevel\d+|unnamed\d+|index|row|id)$/.test(keyOf(names[column])) &&
    sampleOf(rows).every((row) => /^-?\d+$/.test(String(grid.cell(row, column))));
  const columns = others.filter((column) => contentOf(grid, rows, column) !== 'text' && !isIndex(column));
  if (columns.length === 0 || rows.length === 0 || (step < 0 && !isOneStep)) throw notScenarios;
  if (columns.length < others.length) {
    const skipped = quoteList(
      others.filter((column) => !columns.includes(column)).map((column) => names[column]),
    );
    reading.warnings.push(
      warning(
        'SCENARIO_COLUMNS_IGNORED',
        `Columns of text or row numbers in ${file} are left out: ${skipped}.`,
        'info',
      ),
    );
  }

  const readNumbers = numberReader(grid, rows, columns, reading);
  const read = (column: number): Float64Array => {
    const { values, isPercent, refusal } = readNumbers(column, names[column]);
    const gap = values.findIndex(Number.isNaN);
    if (gap < 0) return releasable(isPercent ? values.map((value) => value / 100) : values);
    if (!isMissing(grid.cell(rows[gap], column))) throw refusal(gap);
    throw invalid(
      `${file}, ${grid.place(rows[gap])}: ${quote(names[column])} is empty. Scenarios can have no gaps.`,
    );
  };
  const unlabelled = rows.find(
    (row) => Number.isNaN(grid.plainNumber(row, path, '.')) && grid.cell(row, path) === '',
  );
  if (unlabelled !== undefined)
    throw invalid(
      `${file}, ${grid.place(unlabelled)}: ${quote(names[path])} is empty. Name the path on every row.`,
    );
  const steps =
    step < 0 ? { ranks: new Int32Array(rows.length), labels: [1] } : stepRanks(grid, rows, step, read, file);
  const slots = placeRows(grid, rows, paths, steps, file);
  const probabilities = probability < 0 ? null : pathProbabilities(read(probability), paths, file);
  for (const { ranks } of [paths, steps]) release(ranks);
  return {
    names: columns.map((column) => names[column]),
    steps: steps.labels.length,
    hasStepZero: steps.labels[0] === 0,
    probabilities,
    values(chosen) {
      const values = new Float64Array(rows.length * chosen.length);
      chosen.forEach((at, asset) => {
        const column = read(columns[at]);
        for (let i = 0; i < column.length; i++) values[slots[i] * chosen.length + asset] = column[i];
        release(column);
      });
      return values;
    },
  };
}

function columnCalled(names: readonly string[], spellings: readonly string[]): number {
  const keys = names.map(keyOf);
  return spellings.map((key) => keys.indexOf(key)).find((column) => column >= 0) ?? -1;
}

/**
 * The row that names both paths and steps. If there is none, it is the last row without numbers that names
 * paths.
 */
function findHeaderRow(grid: Grid): number | undefined {
  const namesIn = (row: number): string[] =>
    range(0, grid.width(row)).map((column) => nameIn(grid, row, column));
  const top = range(0, Math.min(grid.rows, grid.isNamed ? 1 : TOP_ROWS)).filter(
    (row) => columnCalled(namesIn(row), PATHS) >= 0,
  );
  return (
    top.find((row) => columnCalled(namesIn(row), STEPS) >= 0) ??
    top.findLast((row) => !namesIn(row).some(isNumber))
  );
}

/** A repeated header, a row of units and a note have no number. */
function isData(grid: Grid, row: number, path: number): boolean {
  if (!Number.isNaN(grid.plainNumber(row, path, '.'))) return true;
  const label = grid.cell(row, path);
  return !namesTotal(label) && range(0, grid.width(row)).some((column) => isNumber(grid.cell(row, column)));
}

interface Ranks {
  /** For each row, the place of its label. */
  readonly ranks: Int32Array;
  readonly labels: ArrayLike<number | string>;
}

/**
 * Ranks numbers by size, and frees their array. It sorts, because a file of one step has millions of labels,
 * which are too many for a map.
 */
function ranked(numbers: Float64Array): Ranks {
  const sorted = releasable(numbers.slice().sort());
  let count = 0;
  for (let i = 0; i < sorted.length; i++)
    if (i === 0 || sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i];
  const labels = sorted.slice(0, count);
  release(sorted);
  const ranks = releasable(new Int32Array(numbers.length));
  for (let i = 0; i < ranks.length; i++) {
    let low = 0;
    for (let high = count - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (labels[middle] < numbers[i]) low = middle + 1;
      else high = middle;
    }
    ranks[i] = low;
  }
  release(numbers);
  return { labels, ranks };
}

function numbersOf(rows: Int32Array, numberIn: (row: number) => number): Float64Array {
  const numbers = releasable(new Float64Array(rows.length));
  for (let i = 0; i < rows.length; i++) numbers[i] = numberIn(rows[i]);
  return numbers;
}

/** Numbers rank by size, and names as they first appear. */
function ranksOf(grid: Grid, rows: Int32Array, column: number): Ranks {
  const numbers = numbersOf(rows, (row) => grid.plainNumber(row, column, '.'));
  if (!numbers.some(Number.isNaN)) return ranked(numbers);
  const seen = new Map<number | string, number>();
  const ranks = rows.map((row, i) => {
    const label = Number.isNaN(numbers[i]) ? grid.cell(row, column) : numbers[i];
    return seen.get(label) ?? seen.set(label, seen.size).size - 1;
  });
  release(numbers);
  return { ranks: releasable(ranks), labels: [...seen.keys()] };
}

/** Steps are numbers that rise evenly, or dates. */
function stepRanks(
  grid: Grid,
  rows: Int32Array,
  column: number,
  read: (column: number) => Float64Array,
  file: string,
): Ranks {
  const dayOf = (row: number): number =>
    (/^\d{4}\D/.test(String(grid.cell(row, column))) && readDate(String(grid.cell(row, column)))?.[2]) ||
    Number.NaN;
  if (!Number.isNaN(dayOf(rows[0]))) {
    const days = numbersOf(rows, dayOf);
    if (!days.includes(Number.NaN)) return ranked(days);
  }
  const steps = ranked(read(column));
  const gaps = range(1, steps.labels.length).map(
    (i) => Number(steps.labels[i]) - Number(steps.labels[i - 1]),
  );
  // Times in years carry rounding errors, hence the margin.
  const uneven = gaps.findIndex((gap) => Math.abs(gap / gaps[0] - 1) > 0.1);
  if (uneven < 0) return steps;
  throw invalid(
    `${file} goes from step ${steps.labels[uneven]} to ${steps.labels[uneven + 1]}. Give every path every step once, evenly spaced.`,
  );
}

/** For each row of the file, its place in path and step order. */
function placeRows(grid: Grid, rows: Int32Array, paths: Ranks, steps: Ranks, file: string): Int32Array {
  const size = paths.labels.length * steps.labels.length;
  if (size > rows.length)
    throw invalid(
      `${file} has ${rows.length} rows, but ${paths.labels.length} paths of ${steps.labels.length} steps need ${size}. It may be cut short. Give every path every step once.`,
    );
  const seen = new Uint8Array(size);
  return paths.ranks.map((path, i) => {
    const slot = path * steps.labels.length + steps.ranks[i];
    if (!seen[slot]++) return slot;
    throw invalid(
      `${file}, ${grid.place(rows[i])}: step ${steps.labels[steps.ranks[i]]} of path ${paths.labels[path]} is repeated. Give every path every step once, with a column for each asset.`,
    );
  });
}

function pathProbabilities(ofRow: Float64Array, { ranks, labels }: Ranks, file: string): Float64Array {
  const probabilities = new Float64Array(labels.length);
  for (let i = 0; i < ofRow.length; i++) probabilities[ranks[i]] = ofRow[i];
  if (ofRow.some((value, i) => value !== probabilities[ranks[i]]))
    throw invalid(
      `${file}: the probability changes within a path. Repeat the path's probability on each of its steps.`,
    );
  return probabilities;
}
