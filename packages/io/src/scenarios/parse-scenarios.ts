import { createScenarioSet, EsgError, type ScenarioSet } from '@esg/core';
import { quote, warning } from '@esg/core/authoring';
import * as v from 'valibot';
import { oneOf } from '../cells/words.js';
import { type Reading, raise } from '../findings.js';
import { type Grid, nameIn } from '../formats/grid.js';
import { openGrid } from '../formats/open.js';
import { type FileOptions, type NamedBytes, VALUE_KINDS, type ValueKind } from '../options.js';
import { numberReader } from '../table/number-column.js';
import { range } from '../table/sample.js';

import { METADATA_KEY, PROBABILITY } from './batches.js';

export interface ReadScenariosOptions extends FileOptions {
  /** What a CSV holds. Default: prices if every value is above zero, else log returns. Our other formats say. */
  readonly input?: ValueKind;
  /** The closes that a CSV of prices starts from, by asset. Without them its first step is the start. */
  readonly lastPrices?: ReadonlyMap<string, number>;
}

type ScenarioReading = Reading<ReadScenariosOptions>;

const metadataSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    formatVersion: v.literal(1),
    values: v.picklist(VALUE_KINDS),
    lastPrices: v.nullable(v.array(v.number())),
  }),
);

const [namesPath, namesStep] = [oneOf('path scenario simulation trial'), oneOf('step')];

/** Reads the columns `path,step,<asset>...[,probability]`, with the rows in any order. */
export async function parseScenarios(
  { name, bytes }: NamedBytes,
  options: ReadScenariosOptions,
): Promise<ScenarioSet> {
  const reading: ScenarioReading = { file: quote(name), options, decisions: [], warnings: [] };
  const { file } = reading;
  const grid = await openGrid(bytes, reading);
  const names = range(0, grid.width(0)).map((column) => nameIn(grid, 0, column));
  const [path, step, probability] = [
    names.findIndex(namesPath),
    names.findIndex(namesStep),
    names.indexOf(PROBABILITY),
  ];
  const assetColumns = range(0, names.length).filter(
    (column) => names[column] !== '' && ![path, step, probability].includes(column),
  );
  if (path < 0 || step < 0 || assetColumns.length === 0 || grid.rows < 2)
    throw invalid(
      `${file} is not a scenario file. It needs the header path,step,<asset>... and a row for each step of each path.`,
    );

  const rows = range(1, grid.rows);
  const long = rows.find((row) => grid.width(row) > names.length);
  if (long !== undefined)
    throw invalid(`${file}, ${grid.place(long)}: there are more cells than column names. Correct the row.`);
  const readNumbers = numberReader(grid, rows, assetColumns, reading);
  const read = (column: number): Float64Array => {
    const { values, isPercent, refusal } = readNumbers(column, names[column]);
    const gap = values.findIndex(Number.isNaN);
    if (gap >= 0)
      throw grid.cell(rows[gap], column) === ''
        ? invalid(
            `${file}, ${grid.place(rows[gap])}: ${quote(names[column])} is empty. Scenarios can have no gaps.`,
          )
        : refusal(gap);
    return isPercent ? values.map((value) => value / 100) : values;
  };
  const { slots, steps, firstStep } = placeRows(grid, read(path), read(step), file);
  const assets = assetColumns.map((column) => names[column]);
  const values = new Float64Array(rows.length * assets.length);
  assetColumns.forEach((column, asset) => {
    read(column).forEach((value, i) => {
      values[slots[i] * assets.length + asset] = value;
    });
  });
  const probabilities = probability < 0 ? null : pathProbabilities(read(probability), slots, steps, file);
  const scenarios = createScenarioSet({
    assets,
    probabilities,
    ...asLogReturns({ assets, values, steps, firstStep }, grid, reading),
  });
  raise(reading, options);
  return scenarios;
}

function invalid(message: string): EsgError {
  return new EsgError('INVALID_DATA', message);
}

/** For each row of the file, its place in path and step order. */
function placeRows(
  grid: Grid,
  paths: Float64Array,
  stepOfRow: Float64Array,
  file: string,
): { slots: Int32Array; steps: number; firstStep: number } {
  const rank = new Map([...new Set(paths)].sort((a, b) => a - b).map((path, i) => [path, i]));
  const firstStep = stepOfRow.reduce((a, b) => Math.min(a, b));
  const steps = stepOfRow.reduce((a, b) => Math.max(a, b)) - firstStep + 1;
  if (rank.size * steps !== paths.length || !stepOfRow.every(Number.isInteger)) {
    throw invalid(
      `${file} has ${paths.length} rows, where ${rank.size} paths of ${steps} steps make ${rank.size * steps}. It may be cut short: give every path every step once.`,
    );
  }
  const seen = new Uint8Array(paths.length);
  const slots = Int32Array.from(paths, (path, i) => {
    const slot = (rank.get(path) ?? 0) * steps + stepOfRow[i] - firstStep;
    if (seen[slot]++)
      throw invalid(
        `${file}, ${grid.place(i + 1)}: step ${stepOfRow[i]} of path ${path} is repeated. Give every path every step once.`,
      );
    return slot;
  });
  return { slots, steps, firstStep };
}

function pathProbabilities(
  ofRow: Float64Array,
  slots: Int32Array,
  steps: number,
  file: string,
): Float64Array {
  const probabilities = new Float64Array(ofRow.length / steps);
  const pathOf = (i: number): number => Math.floor(slots[i] / steps);
  for (let i = 0; i < ofRow.length; i++) probabilities[pathOf(i)] = ofRow[i];
  if (ofRow.some((value, i) => value !== probabilities[pathOf(i)]))
    throw invalid(
      `${file}: the probability changes within a path. Repeat the path's probability on each of its steps.`,
    );
  return probabilities;
}

interface Printed {
  readonly assets: readonly string[];
  /** Laid out like a scenario set's returns. */
  readonly values: Float64Array;
  readonly steps: number;
  readonly firstStep: number;
}

function asLogReturns(
  { assets, values, steps, firstStep }: Printed,
  grid: Grid,
  { file, options, warnings }: ScenarioReading,
): { horizon: number; returns: Float64Array; lastPrices: readonly number[] | null } {
  const stored = grid.metadata?.get(METADATA_KEY);
  const metadata = stored === undefined ? null : v.safeParse(metadataSchema, stored);
  if (metadata && !metadata.success)
    throw invalid(`${file} was written by a newer esg, or is damaged. Upgrade esg, or write it again.`);
  const known = metadata?.output;
  if (known && options.input && options.input !== known.values)
    throw new EsgError(
      'INVALID_OPTION',
      `${file} says that it holds ${known.values}, not ${options.input}. Drop that option.`,
    );
  const kind =
    known?.values ?? options.input ?? (values.every((value) => value > 0) ? 'prices' : 'log-returns');
  if (!known && !options.input)
    warnings.push(
      warning(
        'SCENARIO_KIND_GUESSED',
        `${file} does not say what it holds, and is read as ${kind.replace('-', ' ')}. --scenario-input settles it.`,
      ),
    );
  const given = assets.flatMap((asset) => options.lastPrices?.get(asset) ?? []);
  const lastPrices = known?.lastPrices ?? (given.length === assets.length ? given : null);
  if (values.some((value) => value <= (kind === 'prices' ? 0 : kind === 'simple-returns' ? -1 : -Infinity)))
    throw new EsgError(
      'NON_POSITIVE_PRICE',
      `${file}, read as ${kind}, has prices at or below zero. Check --scenario-input.`,
    );
  if (kind !== 'prices')
    return { horizon: steps, returns: kind === 'log-returns' ? values : values.map(Math.log1p), lastPrices };

  const starts = firstStep === 0 ? null : lastPrices;
  const [width, skipped] = [assets.length, starts ? 0 : 1];
  if (steps === skipped)
    throw invalid(
      `${file} has one step of prices and nothing to start from. Write returns, or Parquet or Arrow.`,
    );
  if (!starts && firstStep !== 0)
    warnings.push(
      warning(
        'SCENARIO_START_UNKNOWN',
        `${file} does not hold the prices that its paths start from, so its first step serves as the start.`,
      ),
    );
  const returns = new Float64Array((values.length / steps) * (steps - skipped));
  for (let at = 0, to = 0; at < values.length; at++) {
    const isFirstStep = at % (steps * width) < width;
    if (!isFirstStep) returns[to++] = Math.log(values[at] / values[at - width]);
    else if (starts) returns[to++] = Math.log(values[at] / starts[at % width]);
  }
  return { horizon: steps - skipped, returns, lastPrices: starts };
}
