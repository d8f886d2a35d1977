import { readFileSync } from 'node:fs';
import { garch } from '@esg/classical';
import { createMarketData, RandomStream } from '@esg/core';
import { evaluate } from '@esg/eval';
import { readMarketData } from '@esg/io';
import { describe, expect, it } from 'vitest';
import { esg, esgJson, pricesCsv, refusal, scratchFolder } from '../../test/esg.js';

const path = scratchFolder();
const random = new RandomStream(1);
const dates = Array.from({ length: 602 }, (_, t) =>
  new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10),
);
function walk() {
  let price = 100;
  return dates.map(() => {
    price *= Math.exp(0.01 * random.normal());
    return price;
  });
}
const prices = path('prices.csv', pricesCsv(createMarketData({ prices: { A: walk(), B: walk() }, dates })));

describe('esg evaluate', () => {
  it('gives scenarios from a CSV the scores of the same scenarios in memory, and of their model', async () => {
    const size = ['--model', 'garch', '--horizon', '50', '--paths', '40', '--seed', '3'];
    await esgJson('simulate', prices, ...size, '--out', path('paths.csv'));
    const fromFile = await esgJson(
      'evaluate',
      prices,
      '--scenarios',
      path('paths.csv'),
      '--scenario-input',
      'log-returns',
      '--seed',
      '3',
    );

    const data = await readMarketData(prices);
    const scenarios = (await garch().fit(data)).simulate({ horizon: 50, paths: 40, seed: 3 });
    const { charts: _, ...inMemory } = await evaluate(scenarios, data, { seed: 3 });
    expect(fromFile).toEqual(inMemory);
    const fromModel = await esgJson('evaluate', prices, ...size, '--holdout', '0');
    expect(fromModel).toEqual({
      ...fromFile,
      model: 'garch',
      warnings: expect.arrayContaining(fromFile.warnings),
      warningDetails: expect.arrayContaining(fromFile.warningDetails),
    });
  });

  it('simulates paths as long as the sample, and holds rows out for the memorisation check', async () => {
    const result = await esgJson('evaluate', prices, '--model', 'bootstrap:method=iid', '--paths', '5');
    expect(result).toMatchObject({
      scenarios: { paths: 5, horizon: 600, joined: false },
      memorisation: { baseline: 'held-out', memorised: false },
      signature: { passRate: expect.any(Number) },
      drawdown: { medianKs: expect.any(Number) },
    });
    expect(Object.keys(result.stylizedFacts.generated)).toHaveLength(6);
    expect(Object.keys(result.correlation.generated)).toEqual(['min', 'mean', 'max']);
  });

  it('says that a file of replayed history fails, in the table and the report', async () => {
    const { returns } = await readMarketData(prices);
    const rows = Array.from({ length: 500 }, (_, row) => [
      Math.floor(row / 25) + 1,
      (row % 25) + 1,
      ...[0, 1].map((asset) => returns[2 * (row + 7) + asset].toFixed(6)),
    ]);
    const replayed = path('replay.csv', ['path,step,A,B', ...rows].join('\n'));
    const { status, stdout, stderr } = await esg(
      'evaluate',
      prices,
      '--scenarios',
      replayed,
      '--report',
      path('r.html'),
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/memorisation +FAILS: 100% near copies/);
    expect(stderr).toMatch(/warning: Paths of 25 steps were joined/);
    expect(readFileSync(path('r.html'), 'utf8')).toContain('copy the training data');
  });

  it('takes one asset and paths of one step', async () => {
    const { status, stdout } = await esg(
      'evaluate',
      prices,
      '--assets',
      'A',
      '--model',
      'historical',
      '--horizon',
      '1',
      '--paths',
      '900',
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/memorisation +not checked/);
    expect(stdout).not.toMatch(/NaN|mean correlation/);
  });

  it('refuses no source, two sources, and scenarios of other assets', async () => {
    const other = path('other.csv', 'path,step,X\n1,1,0.01\n2,1,-0.01\n');
    expect(await refusal('evaluate', prices)).toMatch(/--model NAME or --scenarios FILE/);
    expect(await refusal('evaluate', prices, '--scenarios', other, '--model', 'garch')).toMatch(
      /cannot be used with/,
    );
    expect(await refusal('evaluate', prices, '--scenarios', other)).toMatch(
      /"X", but the data hold "A", "B"/,
    );
  });

  it('does not write its report over the scenarios', async () => {
    const file = path('kept.csv', 'path,step,A\n1,1,0.01\n');
    expect(await refusal('evaluate', prices, '--scenarios', file, '--report', file)).toMatch(/already reads/);
  });
});
