import type { FittedModel, ModelList } from '@esg/core';
import type { FileOptions } from '../options.js';
import { parseModel } from '../parse-model.js';
import { readBytes } from './read.js';
import { writeFileAtomic } from './write-atomic.js';

/** Saves a fitted model as JSON. */
export async function saveModel(path: string, fitted: FittedModel): Promise<void> {
  await writeFileAtomic(path, `${JSON.stringify(fitted.toJSON())}\n`);
}

/** Validates a saved model and brings it back. `models` is where its family is looked up. */
export async function loadModel(
  path: string,
  models: ModelList,
  options: Pick<FileOptions, 'maxFileMb'> = {},
): Promise<FittedModel> {
  return parseModel(await readBytes(path, options), models);
}
