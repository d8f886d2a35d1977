import { readFileSync } from 'node:fs';
import { sampleMarket } from '@esg/core/conformance';
import { expect, it } from 'vitest';
import { esgJson, pricesCsv, refusal, scratchFolder } from '../../test/esg.js';

const path = scratchFolder();
const prices = path('prices.csv', pricesCsv(sampleMarket({ rows: 600 })));

it('writes the report of a fit, with its estimates, volatility and residuals', async () => {
  const report = path('fit.html');
  const flags = ['--assets', 'A', '--model', 'garch', '--seed', '7', '--report', report];
  const { parameters } = await esgJson('fit', prices, ...flags);
  const page = readFileSync(report, 'utf8');
  for (const part of [
    parameters['A.beta1'].toPrecision(5),
    'Conditional volatility',
    'Ljung-Box p',
    '<dt>Seed</dt><dd>7</dd>',
    '--model garch',
  ])
    expect(page).toContain(part);
});

it('does not write the report over the data', async () => {
  expect(await refusal('fit', prices, '--assets', 'A', '--model', 'garch', '--report', prices)).toContain(
    'Choose another name',
  );
  expect(readFileSync(prices, 'utf8')).toMatch(/^date,A/);
});
