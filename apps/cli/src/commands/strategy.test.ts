import { readFileSync } from 'node:fs';
import { sampleMarket } from '@esg/core/conformance';
import { expect, it } from 'vitest';
import { esg, esgJson, pricesCsv, refusal, scratchFolder } from '../../test/esg.js';

const path = scratchFolder();
const file = path('prices.csv', pricesCsv(sampleMarket({ rows: 1500 })));
const run = [
  'strategy',
  file,
  '--condition',
  'VIX',
  '--model',
  'fhs',
  '--periods',
  '12',
  '--paths',
  '50',
  '--no-focus',
];

it('equals buy-and-hold under a stop that never fires, and says so', async () => {
  const { models, buyAndHold, warnings } = await esgJson(...run, '--tight', '99', '--loose', '99');
  expect(models).toMatchObject([{ model: 'fhs', ...buyAndHold }]);
  expect(models[0].maxDrawdown).toBe(-Math.min(...buyAndHold.pnl));
  expect(warnings).toEqual([
    expect.stringContaining('--role VIX=price'),
    expect.stringMatching(/never left the market.*--rule var-limit.*--rule vol-target/),
  ]);
});

it('prints a table and writes a report', async () => {
  const { stdout } = await esg(
    ...run,
    '--tight',
    '-99',
    '--loose',
    '-99',
    '--cost',
    '0.001',
    '--report',
    path('report.html'),
  );
  expect(stdout).toMatch(
    /^The rule never entered[\s\S]*buy and hold.*\nfhs +0% +0\.00%[\s\S]*12 periods of 13 weeks.*after costs/,
  );
  expect(readFileSync(path('report.html'), 'utf8')).toContain('esg strategy');
});

it('compares a sizing rule with buy-and-hold at the same exposure', async () => {
  const flags = [...run, '--rule', 'vol-target', '--target-vol', '1%', '--cost', '0.1%'];
  const { models, buyAndHold, settings } = await esgJson(...flags);
  const [{ exposure, sameExposure }] = models;
  expect(settings).toMatchObject({ targetVol: 0.01, maxExposure: 1 });
  expect(exposure).toBeLessThan(0.5);
  expect(sameExposure.mean).toBeCloseTo(exposure * buyAndHold.mean, 12);
  expect((await esg(...flags, '--report', path('sized.html'))).stdout).toMatch(
    /^Compared with[\s\S]*\n {2}same exposure/,
  );
  expect(readFileSync(path('sized.html'), 'utf8')).toMatch(/Turnover[\s\S]*volatility of 1% a year/);
});

it.each([
  [['--var-limit', '3%'], /--var-limit.*--rule var-limit/],
  [['--rule', 'var-limit', '--tight', '0'], /--tight.*--rule stop-loss/],
  [['--rule', 'vol-target', '--target-vol', '10'], /fraction/],
  [['--cost', '5'], /fraction of the value traded/],
  [['--weeks', '400'], /400 whole weeks/],
  [['--focus', '2003-01-01'], /first and a last date/],
])('refuses %j', async (flags, message) => {
  expect(await refusal(...run, ...flags)).toMatch(message);
});
