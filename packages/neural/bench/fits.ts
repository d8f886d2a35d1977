// Fits each model with its defaults to 20 years of data. Each fit runs in a separate process, so that its
// peak memory can be measured.
// Usage: bench:fits [MODEL]
import { execFileSync } from 'node:child_process';
import { sharedMarket } from '@esg/dev';
import { neuralModels } from '../src/index.js';
import { cpuSeconds, print, timedFit } from './measure.js';

const priceRange = ['2000-12-29', '2020-12-31'] as const;
const [script, model] = process.argv.slice(1);

if (model === undefined) {
  for (const { modelName } of neuralModels)
    execFileSync(process.execPath, [...process.execArgv, script, modelName], { stdio: 'inherit' });
} else {
  const data = /^(rbm|cvae)/.test(model)
    ? sharedMarket('spx-vix.csv', { conditions: ['VIX'], priceRange })
    : sharedMarket(model.startsWith('tempvae') ? 'us-stocks-20.csv' : 'ftse100-64.csv', { priceRange });
  const fitted = await timedFit(model, data);
  const start = cpuSeconds();
  fitted.simulate({ horizon: 10, paths: 10_000 });
  print({ 'CPU seconds for 10,000 paths of 10 days': cpuSeconds() - start });
}
