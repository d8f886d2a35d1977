import { existsSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { historical } from '@esg/classical';
import { describe, expect, test } from 'vitest';
import { runFit, runJob, runRisk, runSimulate, runStress } from './index.js';

/** Each day's simple return of A is a whole number of percent from -5 to 4, so its VaR is known. B mirrors it. */
const moves = Array.from({ length: 200 }, (_, day) => (((7 * day) % 10) - 5) / 100);
const RETURNS = [
  'date,A,B',
  ...moves.map(
    (move, day) => `${new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10)},${move},${-move}`,
  ),
].join('\n');
const DATA = { files: 'returns.csv', input: 'simple-returns' };
const REQUEST = { ...DATA, model: 'historical', weights: { A: 1 }, level: 0.95 };

function memory() {
  const files = new Map([['returns.csv', RETURNS]]);
  return {
    files,
    host: { readFile: (path) => files.get(path), writeFile: (path, bytes) => files.set(path, bytes) },
  };
}

describe('a host with its own files', () => {
  test('gets the known VaR, the stages and a report, and nothing goes to the disk', async () => {
    const { files, host } = memory();
    const stages = new Set();
    const { risk } = await runRisk(
      { ...REQUEST, report: 'risk.html' },
      { ...host, onProgress: ({ stage }) => stages.add(stage) },
    );
    expect(risk[0].var).toBeCloseTo(0.05, 12);
    expect([...stages]).toEqual(['Reading', 'Fitting historical', 'Simulating', 'Backtesting']);
    expect(new TextDecoder().decode(files.get('risk.html'))).toContain('returns.csv');
    expect(existsSync('risk.html')).toBe(false);
  });

  test.each(['paths.csv', 'paths.csv.gz', 'paths.parquet', 'paths.arrow'])(
    'reads back the %s that it was given',
    async (out) => {
      const { files, host } = memory();
      await runFit({ ...DATA, model: 'historical', out: 'model.json' }, host);
      await runSimulate({ fitted: 'model.json', horizon: 1, paths: 2000, out }, host);
      if (out.endsWith('.gz')) expect(String(gunzipSync(files.get(out)))).toMatch(/^path,step,A,B\n/);
      const { risk } = await runRisk({ scenarios: out, weights: { A: 1 }, level: 0.95 }, host);
      expect(risk[0].var).toBeCloseTo(0.05, 12);
    },
  );

  test.each([
    ['compare', { queue: 'redis://localhost:1' }, /`queue` works only/],
    ['compare', { resume: 'folder' }, /`resume` works only/],
    ['fit', { checkpoint: 'folder' }, /`checkpoint` works only/],
    ['fit', { out: 'model.json' }, /no writeFile/],
    ['simulate', { out: '-' }, /no writeFile/],
    ['risk', { files: 'package.json' }, /Cannot read "package.json"/],
  ])('keeps %s with %j away from the disk and the network', async (command, request, message) => {
    const { readFile } = memory().host;
    await expect(runJob(command, { ...DATA, model: 'historical', ...request }, { readFile })).rejects.toThrow(
      message,
    );
  });
});

test("a host's models take the place of the usual ones", async () => {
  const host = { ...memory().host, models: [historical] };
  expect((await runJob('models', {}, host)).map(({ name }) => name)).toEqual(['ensemble', 'historical']);
  await expect(runRisk({ ...REQUEST, model: 'garch' }, host)).rejects.toMatchObject({
    code: 'UNKNOWN_MODEL',
  });
});

test.each(['Reading', 'Fitting historical', 'Simulating'])(
  'a signal ends the job at the stage %s',
  async (last) => {
    const controller = new AbortController();
    const host = {
      ...memory().host,
      signal: controller.signal,
      onProgress: ({ stage }) => stage === last && controller.abort(),
    };
    await expect(runRisk(REQUEST, host)).rejects.toMatchObject({ code: 'ABORTED' });
  },
);

test('a value means the same as JSON and as text', async () => {
  const { host } = memory();
  const asText = { ...REQUEST, weights: 'a=70%,B=30%', level: '97.5%', paths: '2,000', view: 'mean:A=-1%' };
  const asJson = {
    ...REQUEST,
    weights: { A: 0.7, B: 0.3 },
    level: [0.975],
    paths: 2000,
    view: { on: 'mean', asset: 'A', value: -0.01 },
  };
  expect(await runRisk(asText, host)).toEqual(await runRisk(asJson, host));
  const { scenarios } = await runStress({ ...DATA, weights: { A: 1 }, move: [{ A: -0.2 }, 'A=-20%'] }, host);
  expect(scenarios).toMatchObject([
    { name: 'A=-0.2', pnl: expect.closeTo(-0.2, 12) },
    { pnl: expect.closeTo(-0.2, 12) },
  ]);
});

test.each([
  ['rsik', {}, /no job "rsik".*"risk"/],
  ['constructor', {}, /no job/],
  ['risk', [], /one JSON object/],
  ['risk', { ...REQUEST, weights: {} }, /`weights` cannot be \{\}/],
  ['risk', { ...REQUEST, weights: { A: Number.NaN } }, /`weights` cannot be/],
  ['risk', { ...REQUEST, holdings: { A: 1 } }, /`weights` cannot be used with `holdings`/],
  ['risk', { ...REQUEST, condition: 'VIX' }, /^(?!.*--).*"VIX"/],
  ['fit', DATA, /`model` is required/],
])('%s refuses %j', async (command, request, message) => {
  await expect(runJob(command, request, memory().host)).rejects.toThrow(message);
});
