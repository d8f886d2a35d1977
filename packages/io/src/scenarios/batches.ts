import { EsgError, type ScenarioSet } from '@esg/core';
import { kindOf, quote } from '@esg/core/authoring';
import { levelAfter, moveOf } from '@esg/core/internal';
import type { ValueKind } from '../options.js';
import { metadataOf, type ScenarioMetadata } from './metadata.js';

/** A scenario set, either whole or as consecutive chunks of paths. */
export type ScenarioSource = ScenarioSet | Iterable<ScenarioSet> | AsyncIterable<ScenarioSet>;

/** With `hasStepZero`, the first row of each path is its start, in which nothing moves, and it is numbered 0. */
type Chunk = ScenarioSet & { readonly hasStepZero?: boolean };

export const PROBABILITY = 'probability';

/** Consecutive rows of a scenario file, by column. Its arrays are overwritten by the next batch. */
export interface Batch {
  readonly metadata: ScenarioMetadata;
  /** `path`, `step`, the assets, and `probability` where paths have one. */
  readonly names: readonly string[];
  readonly rows: number;
  readonly columns: readonly (Int32Array | Float64Array)[];
}

/**
 * A batch holds 8 MB of doubles. It has at least 1,024 rows, so that a wide file does not consist mostly of
 * headers.
 */
const rowsOfBatch = (width: number): number => Math.max(1024, Math.floor(2 ** 20 / width));

/**
 * Splits scenarios into batches. Their size depends only on the number of columns, and not on the incoming
 * chunks.
 */
export async function* scenarioBatches(source: ScenarioSource, values: ValueKind): AsyncGenerator<Batch> {
  let first: ScenarioSet | undefined;
  let batch: Batch | undefined;
  let [filled, path, totalProbability] = [0, 0, 0];
  for await (const chunk of 'returns' in source ? [source] : source) {
    first ??= { ...chunk, returns: new Float64Array() };
    batch ??= emptyBatch(chunk, values);
    requireSameShape(first, chunk);
    const rows = chunk.paths * chunk.horizon;
    const cumulative = new Float64Array(chunk.assets.length);
    for (let row = 0; row < rows; ) {
      const count = Math.min(rows - row, batch.rows - filled);
      copyRows(chunk, { row, count, firstPath: path, cumulative }, batch, filled);
      row += count;
      filled += count;
      if (filled < batch.rows) continue;
      yield batch;
      filled = 0;
    }
    path += chunk.paths;
    for (const probability of chunk.probabilities ?? []) totalProbability += probability;
  }
  if (!batch) throw new EsgError('INVALID_DATA', 'There are no scenarios to write. Give at least one path.');
  if (first?.probabilities && !(Math.abs(totalProbability - 1) < 1e-6)) {
    throw new EsgError(
      'INVALID_DATA',
      `The path probabilities sum to ${totalProbability}. Scale them to sum to 1 over all chunks together.`,
    );
  }
  if (filled > 0)
    yield { ...batch, rows: filled, columns: batch.columns.map((column) => column.subarray(0, filled)) };
}

function emptyBatch(scenarios: ScenarioSet, values: ValueKind): Batch {
  const { assets, probabilities, lastPrices } = scenarios;
  if (values === 'prices' && !lastPrices) {
    throw new EsgError(
      'INVALID_OPTION',
      'Prices cannot be written, because the data are returns and have no price to start from. ' +
        'Write log-returns or simple-returns, or start from a file of prices.',
    );
  }
  const taken = assets.find((name) => ['path', 'step', PROBABILITY].includes(name));
  if (taken !== undefined) {
    throw new EsgError(
      'INVALID_DATA',
      `An asset is called ${quote(taken)}, which is a column of every scenario file. Rename it in the data.`,
    );
  }
  const names = ['path', 'step', ...assets, ...(probabilities ? [PROBABILITY] : [])];
  const rows = rowsOfBatch(names.length);
  return {
    metadata: metadataOf(scenarios, values),
    names,
    rows,
    columns: names.map((_, i) => (i < 2 ? new Int32Array(rows) : new Float64Array(rows))),
  };
}

function requireSameShape(first: ScenarioSet, chunk: ScenarioSet): void {
  const shape = ({ assets, horizon, probabilities, lastPrices, factors }: ScenarioSet): string =>
    JSON.stringify([assets, horizon, probabilities === null, lastPrices, factors]);
  if (shape(first) === shape(chunk)) return;
  throw new EsgError(
    'INVALID_DATA',
    'The chunks of one scenario file must agree in assets, horizon, last prices and in having probabilities.',
  );
}

interface Run {
  readonly row: number;
  readonly count: number;
  readonly firstPath: number;
  /**
   * Each asset's cumulative change on the current path. It is kept because a batch may end in the middle of a
   * path.
   */
  readonly cumulative: Float64Array;
}

function copyRows(chunk: Chunk, { row, count, firstPath, cumulative }: Run, batch: Batch, at: number): void {
  const { assets, horizon, returns, probabilities, lastPrices } = chunk;
  const [paths, steps, ...columns] = batch.columns;
  const width = assets.length;
  const kinds = assets.map((_, asset) => kindOf(chunk, asset));
  const { values } = batch.metadata;
  const starts = values === 'prices' ? lastPrices : null;
  const firstStep = chunk.hasStepZero ? 0 : 1;
  const isSimple = values === 'simple-returns';
  let [path, step] = [Math.floor(row / horizon), row % horizon];
  for (let from = row * width, to = at; to < at + count; to++) {
    paths[to] = firstPath + path + 1;
    steps[to] = step + firstStep;
    if (starts && step === 0) cumulative.fill(0);
    for (let asset = 0; asset < width; asset++) {
      let value = returns[from++];
      if (starts) {
        cumulative[asset] += value;
        value = levelAfter(kinds[asset], starts[asset], cumulative[asset]);
      } else if (isSimple) value = moveOf(kinds[asset], value);
      if (!Number.isFinite(value)) throw overflow(assets[asset], paths[to], steps[to]);
      columns[asset][to] = value;
    }
    if (probabilities) columns[width][to] = probabilities[path];
    if (++step === horizon) [path, step] = [path + 1, 0];
  }
}

function overflow(asset: string, path: number, step: number): EsgError {
  return new EsgError(
    'NUMERICAL_FAILURE',
    `${quote(asset)} overflows at step ${step} of path ${path}. Check the fit, or write log-returns.`,
  );
}
