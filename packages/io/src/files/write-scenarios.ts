import { pipeline, Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import { checkOptions, type ValueKind } from '../options.js';
import { type ScenarioSource, scenarioBatches } from '../scenarios/batches.js';
import { encodeCsv } from '../scenarios/encode-csv.js';
import { writeFileAtomic } from './write-atomic.js';

export type ScenarioFormat = 'csv' | 'parquet' | 'arrow';

export interface WriteScenariosOptions {
  /** Default `log-returns`. A rate's column holds its level with `prices`, and else its change. */
  readonly output?: ValueKind;
  /** Default: as {@link scenarioFormatOf} the path. */
  readonly format?: ScenarioFormat;
}

/**
 * Streams scenarios to a file with the columns `path,step,<asset>...`, and `probability` where paths have one.
 * Memory does not grow with the number of paths, and the bytes do not depend on how they come in chunks.
 */
export async function writeScenarios(
  path: string,
  scenarios: ScenarioSource,
  options: WriteScenariosOptions = {},
): Promise<void> {
  checkOptions('writeScenarios', options, ['output', 'format']);
  const { output = 'log-returns', format = scenarioFormatOf(path) } = options;
  const batches = scenarioBatches(scenarios, output);
  if (format === 'parquet')
    return writeFileAtomic(path, (await import('../scenarios/encode-parquet.js')).encodeParquet(batches));
  if (format === 'arrow')
    return writeFileAtomic(path, (await import('../scenarios/encode-arrow.js')).encodeArrow(batches));
  return writeFileAtomic(path, /\.gz$/i.test(path) ? gzip(encodeCsv(batches)) : encodeCsv(batches));
}

/** The format that a file name asks for; CSV unless it says otherwise. One that esg does not write is refused. */
export function scenarioFormatOf(path: string): ScenarioFormat {
  if (/\.(parquet|pq)$/i.test(path)) return 'parquet';
  if (/\.(arrow|feather|ipc)$/i.test(path)) return 'arrow';
  if (!/\.((xlsx?|jsonl?|tsv|zip|npy|npz|h5|rds|html|arrows)(\.gz)?|(parquet|arrow)\.gz)$/i.test(path))
    return 'csv';
  throw new EsgError(
    'INVALID_OPTION',
    `Scenarios cannot be written as ${quote(path)}. End the name in .csv, .csv.gz, .parquet or .arrow.`,
  );
}

async function* gzip(text: AsyncIterable<string>): AsyncGenerator<Uint8Array> {
  // An error reaches the reader of the last stream, so the callback has nothing to do.
  yield* pipeline(Readable.from(text), createGzip({ level: 1 }), () => {});
}
