// `pnpm fixtures MODEL...`: saves a fit of each model with its numbers, for all later versions to reproduce.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { EsgError, type FittedModel, type Model } from '@esg/core';
import { modelOf } from '@esg/jobs/internal';
import { fixtureFolder, fixtureMarket, numbersOf } from '../test/saved-models.js';

/** Fits the model to two assets, or to one if it does not accept two. */
async function fitSample(model: Model, assets = ['A', 'B']): Promise<FittedModel> {
  const [past] = await fixtureMarket(assets, model);
  return model.fit(past, { seed: 1 }).catch((error) => {
    if (assets.length > 1 && error instanceof EsgError && error.code === 'UNSUPPORTED')
      return fitSample(model, ['A']);
    throw error;
  });
}

const names = process.argv.slice(2);
if (names.length === 0) {
  console.error('Name the models to record, such as "pnpm fixtures garch:variance=gjr".');
  process.exitCode = 1;
}
for (const model of await Promise.all(names.map((label) => modelOf(label)))) {
  const folder = fixtureFolder(model.name);
  const fitted = await fitSample(model);
  // If a model's default has changed, the same label is saved in a newer format. It then needs a second file
  // beside the released one.
  const { formatVersion } = fitted.toJSON();
  const suffix = formatVersion > 1 ? `.v${formatVersion}` : '';
  const file = relative('.', join(folder, `${model.label.replace(/[^\w.]+/g, '-')}${suffix}.json`));
  if (existsSync(file)) {
    console.error(`${file} exists and is kept. Delete it only if no release has held it.`);
    process.exitCode = 1;
    continue;
  }
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, `${JSON.stringify({ numbers: await numbersOf(fitted), saved: fitted })}\n`);
  console.log(`Wrote ${file}`);
}
