import { expect, test } from 'vitest';
import type { Folder } from './outside.js';

/** The prices of two synthetic assets, which vary enough for a fit. */
function pricesCsv(): string {
  const price = (day: number, pace: number): number => 100 + 3 * Math.sin(day * pace) + Math.sin(day * day);
  const rows = Array.from({ length: 400 }, (_, day) => `${price(day, 0.1)},${price(day, 0.23) + day / 50}`);
  return ['A,B', ...rows].join('\n');
}

/** Registers the tests that the command must pass, however it was installed. */
export function testWorkingCommand(folder: Folder, program = 'node_modules/.bin/esg'): void {
  const esg = async (words: string) => JSON.parse(await folder.sh(`${program} ${words} --json`));
  folder.write('prices.csv', pricesCsv());

  test('esg demo runs on two threads', async () => {
    const { forecasts, models } = await esg('demo --threads 2 --out demo');
    expect(forecasts).toBeGreaterThan(1000);
    expect(models.length).toBeGreaterThan(2);
    expect(folder.read('demo/report.html')).toContain('<svg');
  });

  test('a small tempvae is fitted, saved, and simulated alike on one thread and on two', async () => {
    const model = 'tempvae:epochs=3,window=6,units=7,latent=3,backend=wasm';
    expect((await esg(`fit prices.csv --model ${model} --out model.json`)).model).toMatch(/^tempvae/);
    for (const threads of [1, 2])
      await esg(
        `simulate --fitted model.json --horizon 3 --paths 50 --threads ${threads} --out ${threads}.csv`,
      );
    expect(folder.read('1.csv').trim().split('\n')).toHaveLength(1 + 3 * 50);
    expect(folder.read('2.csv')).toBe(folder.read('1.csv'));
  });

  test('tempvae trains inside threads', async () => {
    const model = 'tempvae:epochs=2,window=6,units=7,latent=3';
    const { models } = await esg(
      `compare prices.csv --model ${model} --refit-every 100 --paths 200 --threads 2`,
    );
    expect(models[0].failures).toBe(0);
  });
}
