import { pipeline, Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { checkOptions, type ValueKind } from '../options.js';
import type { ScenarioSource } from '../scenarios/batches.js';
import { encodeScenarios, type ScenarioFormat, scenarioFormatOf } from '../scenarios/encode.js';
import { writeFileAtomic } from './write-atomic.js';

export interface WriteScenariosOptions {
  /**
   * What the file holds. Default `log-returns`. A rate is written as its level with `prices`, and otherwise
   * as its change.
   */
  readonly output?: ValueKind;
  /** The file format. Default: the format that {@link scenarioFormatOf} gives for the path. */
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
  const content = await encodeScenarios(scenarios, output, format);
  return writeFileAtomic(path, format === 'csv' && /\.gz$/i.test(path) ? gzip(content) : content);
}

async function* gzip(text: AsyncIterable<string | Uint8Array>): AsyncGenerator<Uint8Array> {
  // An error reaches the reader of the last stream, so the callback has nothing to do.
  yield* pipeline(Readable.from(text), createGzip({ level: 1 }), () => {});
}
