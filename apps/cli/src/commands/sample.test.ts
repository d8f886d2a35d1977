import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { esgJson, refusal, scratchFolder } from '../../test/esg.js';

const path = scratchFolder();

const shown = ({ warningDetails }) => warningDetails.filter(({ severity }) => severity !== 'info');

it('writes files that read without a warning, and can be run again', async () => {
  const { files } = await esgJson('sample', '--out', path('new'));
  expect((await esgJson('sample', '--out', path('new'))).files).toEqual(files);
  const [, prices, stocks, curve, fx, monthly, book] = files;
  for (const file of [prices, stocks, curve, fx, monthly])
    expect(readFileSync(file, 'utf8')).toMatch(/^Made up/);
  for (const args of [
    [prices, '--condition', 'VIX'],
    [stocks],
    [fx],
    [monthly, '--rates', '3M,10Y', '--inflation', 'CPI'],
  ])
    expect(shown(await esgJson('inspect', ...args))).toEqual([]);
  const risk = await esgJson('risk', prices, '--par-curve', `USD=${curve}`, '--positions', book);
  expect(shown(risk)).toEqual([]);
  expect(risk.positions[1].value).toBeCloseTo(500_000, 4);
  const stated = await esgJson('risk', stocks, '--positions', path('new/statement.csv'), '--model', 'fhs');
  expect(shown(stated)).toEqual([]);
  expect(stated.value / stated.statedTotal).toBeCloseTo(1, 3);
});

it("leaves a user's own file alone, and then writes nothing", async () => {
  mkdirSync(path('mine'));
  const own = path('mine/prices.csv', 'my prices');
  expect(await refusal('sample', '--out', path('mine'))).toMatch(/"prices.csv".*--out/);
  expect(readFileSync(own, 'utf8')).toBe('my prices');
  expect(existsSync(path('mine/stocks.csv'))).toBe(false);
});
