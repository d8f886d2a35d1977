import type { FittedModel, ModelList } from '@esg/core';
import type { FileOptions } from '../options.js';
import { parseModel } from '../parse-model.js';
import { readBytes } from './read.js';
import { writeFileAtomic } from './write-atomic.js';

/** Saves a fitted model as JSON. */
export async function saveModel(path: string, fitted: FittedModel): Promise<void> {
  await writeFileAtomic(path, `${JSON.stringify(fitted.toJSON())}\n`);
}

/** Reads a saved model, validates it and restores it. Its family is looked up in `models`. */
export async function loadModel(
  path: string,
  models: ModelList,
  options: Pick<FileOptions, 'maxFileMb'> = {},
): Promise<FittedModel> {
  return parseModel(await readBytes(path, options), models);
}
