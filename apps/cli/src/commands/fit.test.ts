import { sampleMarket } from '@esg/core/conformance';
import { hasSharedData, sharedPath } from '@esg/dev';
import { expect, test } from 'vitest';
import { esg, esgJson, pricesCsv, scratchFolder } from '../../test/esg.js';
import { commands } from '../commands.js';

const data = [
  scratchFolder()('prices.csv', pricesCsv(sampleMarket({ rows: 400, assets: 2 }))),
  '--condition',
  'VIX',
];

test('fit --json has flat estimates, and null where a model has none', async () => {
  const fitted = await esgJson('fit', ...data, '--model', 'dcc:variance=gjr');
  const margin = ['mu', 'omega', 'alpha1', 'gamma1', 'beta1'];
  const names = [
    ...['A', 'B'].flatMap((asset) => margin.map((name) => `${asset}.${name}`)),
    'dcc.a',
    'dcc.b',
  ];
  expect(fitted).toMatchObject({
    model: 'dcc:variance=gjr',
    converged: true,
    logLikelihood: expect.any(Number),
  });
  expect([Object.keys(fitted.parameters), Object.keys(fitted.standardErrors)]).toEqual([names, names]);
  expect(await esgJson('fit', ...data, '--model', 'historical')).toMatchObject({
    logLikelihood: null,
    parameters: null,
    standardErrors: null,
  });
});

test.skipIf(!hasSharedData)('fit prints the published benchmark in decimal units', async () => {
  const { stdout } = await esg(
    'fit',
    sharedPath('data/dem2gbp.csv'),
    '--input',
    'log-returns',
    '--percent',
    '--model',
    'garch',
  );
  expect(stdout).toMatch(/DEMGBP.omega +1.0761\de-6 .*\nDEMGBP.alpha1 +0.153134 +0.02652/);
});

test('models lists each option with its default', async () => {
  const models = await esgJson('models');
  expect(models.find(({ name }) => name === 'garch').options.variance).toMatchObject({
    default: 'garch',
    choices: ['garch', 'gjr', 'egarch', 'tgarch', 'aparch', 'cgarch', 'figarch'],
  });
  expect((await esg('models', 'historical')).stdout).toMatch(/^historical: .*\n {2}window=500 .*\n\n$/);
});

test.each(commands.map(({ name }) => name))('%s --help describes it', async (name) => {
  expect(await esg(name, '--help')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(new RegExp(`^Usage: esg ${name} .*\\n\\n[A-Z]`)),
  });
});

test('no command, or an unknown one, is a usage error', async () => {
  expect(await esg()).toMatchObject({ status: 2, stderr: expect.stringContaining('Commands:') });
  expect(await esg('rsik')).toMatchObject({ status: 2, stderr: expect.stringContaining('risk') });
});
