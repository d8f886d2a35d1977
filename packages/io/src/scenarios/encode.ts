import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';
import type { ValueKind } from '../options.js';
import { type ScenarioSource, scenarioBatches } from './batches.js';
import { encodeCsv } from './encode-csv.js';

export type ScenarioFormat = 'csv' | 'parquet' | 'arrow';

/** The content of a scenario file, piece by piece. */
export async function encodeScenarios(
  scenarios: ScenarioSource,
  output: ValueKind,
  format: ScenarioFormat,
): Promise<AsyncIterable<string | Uint8Array>> {
  const batches = scenarioBatches(scenarios, output);
  if (format === 'parquet') return (await import('./encode-parquet.js')).encodeParquet(batches);
  if (format === 'arrow') return (await import('./encode-arrow.js')).encodeArrow(batches);
  return encodeCsv(batches);
}

/**
 * The format that a file name implies. The default is CSV, and the extension of a format that esg cannot
 * write is refused.
 */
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
