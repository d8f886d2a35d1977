// These are files that users already have. If a test fails, fix the code and never record the file again.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolveModel, restoreModel } from '@esg/core';
import { readMarketData, readScenarios } from '@esg/io';
import { allModels } from '@esg/jobs/internal';
import { describe, expect, test } from 'vitest';
import { esgJson } from './esg.js';
import { fixtureFolder, numbersOf } from './saved-models.js';

const models = await allModels();
const fixture = (name) => join(import.meta.dirname, 'fixtures', name);
// The tolerance allows only for differences between JavaScript engines in the last digit of exp and log.
const closeTo = (numbers) => numbers.map((number) => expect.closeTo(number, 10));

describe.each(models.map(({ modelName }) => modelName))('%s saved by an earlier version', (family) => {
  const folder = fixtureFolder(family);
  const files = existsSync(folder) ? readdirSync(folder) : [];

  test('has a fixture', () => {
    expect(files, `Record one with "pnpm fixtures ${family}".`).not.toEqual([]);
  });

  test.each(files)('%s opens and gives the recorded numbers', async (file) => {
    const { saved, numbers } = JSON.parse(readFileSync(join(folder, file), 'utf8'));
    expect(saved.model).toBe(family);
    const now = await numbersOf(restoreModel(saved, models));
    for (const [name, recorded] of Object.entries(numbers))
      expect(now[name], name).toEqual(closeTo(recorded));
  });
});

test.each(['scenarios.csv', 'scenarios.csv.gz', 'scenarios.parquet', 'scenarios.arrow', 'prices.parquet'])(
  '%s is still read',
  async (file) => {
    const { assets, paths, horizon, returns, probabilities } = await readScenarios(fixture(file));
    expect({ assets, paths, horizon }).toEqual({ assets: ['A', '=B'], paths: 2, horizon: 2 });
    expect([...returns]).toEqual(closeTo([0.01, -0.02, 0.03, -0.04, -0.05, 0.06, -0.07, 0.08]));
    expect([...probabilities]).toEqual([0.25, 0.75]);
  },
);

test.each(['rates.v2.parquet', 'rates.v2.arrow'])('%s is still read, with its rate', async (file) => {
  const { returns, lastPrices, ...rest } = await readScenarios(fixture(file));
  expect(rest).toMatchObject({
    ...{ assets: ['A', 'USD 10Y'], paths: 2, horizon: 2, asOf: '2024-12-31', stepsAYear: 12 },
    factors: [{ kind: 'price' }, { kind: 'rate', curve: { name: 'USD', quote: 'par', tenor: 10 } }],
  });
  expect([...returns]).toEqual(closeTo([0.01, -0.002, 0.03, -0.004, -0.05, 0.006, -0.07, 0.008]));
  expect([...lastPrices]).toEqual([100, -0.001]);
});

test.each(['roles.v3.parquet', 'roles.v3.arrow'])('%s is still read, with its roles', async (file) => {
  const { assets, factors, returns } = await readScenarios(fixture(file));
  expect({ assets, factors }).toEqual({
    assets: ['DEXUSEU', 'OAS'],
    factors: [
      { kind: 'price', role: 'exchange-rate', pair: { unit: 'EUR', quote: 'USD' } },
      { kind: 'rate', role: 'spread' },
    ],
  });
  expect([...returns]).toEqual(closeTo([0.01, -0.002, 0.03, -0.004]));
});

test('a config still means what its flags mean', async () => {
  const flags =
    '--assets A,B --model historical:window=200 --weights A=0.7,B=0.3 --level 0.9,0.95 --horizon 2';
  const { risk } = await esgJson(
    'risk',
    fixture('market.csv'),
    ...flags.split(' '),
    '--paths=500',
    '--seed=3',
  );
  expect(risk).toHaveLength(2);
  expect((await esgJson('risk', '--config', fixture('run.json'))).risk).toEqual(risk);
});

test.each([
  'rbm:hidden=2,k=1,sweeps=5,days=2,epochs=6',
  'cvae:hidden=3,latent=2,epochs=6',
  'path-cvae:hidden=3,latent=2,days=4,epochs=6',
  'tempvae:window=4,latent=2,units=2,priorUnits=2,hidden1=2,hidden2=2,epochs=6',
])('%s carries on from a checkpoint of format 1, saved halfway', async (label) => {
  const checkpoints = {
    load: async (key) => readFileSync(fixture(`checkpoints/${key}.json`), 'utf8'),
    save: async () => {},
    remove: async () => {},
  };
  const data = await readMarketData(fixture('market.csv'), { assets: ['A', 'B'] });
  const shares = [];
  const onProgress = ({ done, total }) => shares.push(done / total);
  const fitted = await resolveModel(label, models).fit(data, { checkpoints, onProgress });
  expect(shares[0]).toBeGreaterThan(0.5);
  expect(fitted.diagnostics.details.epochs).toBe(6);
});
