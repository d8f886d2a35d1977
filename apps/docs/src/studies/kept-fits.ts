import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type FitOptions, type FittedModel, type MarketData, type Model, restoreModel } from '@esg/core';
import { checkpointFolder, writeFileAtomic } from '@esg/io';
import { neuralModels } from '@esg/neural';

/**
 * Fits a network, or reads it from `folder` if an earlier run finished it. An interrupted fit resumes from
 * its checkpoint.
 */
export async function keptFit<Fitted extends FittedModel>(
  folder: string,
  model: Model<Fitted>,
  data: MarketData,
  options: FitOptions,
): Promise<Fitted> {
  if (options.warmStart || !neuralModels.some(({ modelName }) => modelName === model.name))
    return model.fit(data, options);
  const hash = createHash('sha256')
    .update(JSON.stringify([model.label, options.seed, data.assets, data.conditions]))
    .update(data.returns)
    .update(data.conditionValues);
  const file = join(folder, `${model.name}-${hash.digest('hex').slice(0, 16)}.json`);
  if (existsSync(file)) return restoreModel(JSON.parse(await readFile(file, 'utf8')), neuralModels) as Fitted;
  await mkdir(folder, { recursive: true });
  const fitted = await model.fit(data, { ...options, checkpoints: checkpointFolder(folder) });
  await writeFileAtomic(file, JSON.stringify(fitted));
  return fitted;
}
