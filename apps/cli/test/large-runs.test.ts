import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { sampleMarket } from '@esg/core/conformance';
import { closedPort, hasRedis, startRedis } from '@esg/dev';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { esg, pricesCsv, refusal, scratchFolder } from './esg.js';

const path = scratchFolder();
const market = sampleMarket({ rows: 900, assets: 2 });
const file = path('prices.csv', pricesCsv(market));
const data = [file, '--condition', market.conditions[0]];
const until = (check) => vi.waitFor(check, { timeout: 100_000, interval: 20 });

/** The real command, in a process that signals can be sent to. */
function start(...args) {
  const entry = fileURLToPath(new URL('../bin/esg.js', import.meta.url));
  const child = spawn(process.execPath, [entry, ...args], { stdio: ['ignore', 'ignore', 'pipe'] });
  const closed = once(child, 'close');
  async function stop(signal) {
    child.kill(signal);
    return (await closed)[0];
  }
  const command = { stderr: '', stop };
  child.stderr.on('data', (text) => {
    command.stderr += text;
  });
  onTestFinished(() => stop('SIGKILL'));
  return command;
}

/** Hashes of what the three commands print and write. */
async function outputs(...where) {
  const models = ['--model', 'dcc', '--model', 'fhs'];
  const [forecasts, scenarios] = [path('forecasts.csv'), path('scenarios.parquet')];
  const whatIf = ['--shock', `${market.assets[0]}=-0.1`, '--output', 'prices'];
  const printed = [];
  for (const args of [
    ['compare', ...models, '--start', market.dates[500], '--paths', '500', '--forecasts', forecasts],
    ['strategy', ...models, '--periods', '3', '--weeks', '2', '--start', market.dates[500]],
    ['simulate', '--model', 'dcc', '--horizon', '2', '--paths', '40000', ...whatIf, '--out', scenarios],
  ]) {
    const { status, stdout, stderr } = await esg(...args, ...data, ...where, '--json');
    expect(status, stderr).toBe(0);
    expect(stderr).not.toContain('sesame');
    printed.push(stdout);
  }
  const all = [...printed, readFileSync(forecasts), readFileSync(scenarios)];
  return all.map((content) => createHash('sha256').update(content).digest('hex'));
}

let onOneThread: string[];
beforeAll(async () => {
  onOneThread = await outputs('--threads', '1');
});

test('two threads write the same bytes as one, and so does a resumed run', async () => {
  const resume = ['--resume', path('pieces')];
  expect(await outputs('--threads', '2', ...resume)).toEqual(onOneThread);
  expect(await outputs(...resume)).toEqual(onOneThread);
});

test.skipIf(!hasRedis())('a queue with two workers writes the same bytes as one thread', async () => {
  const redis = await startRedis({ password: 'sesame' });
  onTestFinished(redis.remove);
  const workers = [1, 2].map(() => start('worker', '--queue', redis.url, '--threads', '1'));
  await until(() => expect(workers.every(({ stderr }) => stderr.includes('Serving'))).toBe(true));
  expect(await outputs('--queue', redis.url)).toEqual(onOneThread);
  for (const worker of workers) {
    expect(await worker.stop('SIGTERM')).toBe(0);
    expect(worker.stderr).toContain('Joined run');
    expect(worker.stderr).not.toContain('sesame');
  }
});

test.each(['1', '2'])(
  'Ctrl-C on %s threads says how to resume, and leaves no partial file',
  async (threads) => {
    const folder = path(`stopped-${threads}`);
    const out = ['--out', path('endless.parquet'), '--resume', folder, '--threads', threads];
    const command = start('simulate', ...data, '--horizon', '1', '--paths', '100000000', ...out);
    await until(() => expect(readdirSync(folder).length).toBeGreaterThan(1));
    expect(await command.stop('SIGINT')).toBe(1);
    expect(command.stderr).toMatch(/Stopped. Finished pieces are in .*run the same command again/);
    expect(existsSync(path('endless.parquet'))).toBe(false);
    expect(readdirSync(path('.')).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  },
);

test('a password is never printed, wherever the address is put', async () => {
  const url = `redis://:open sesame@127.0.0.1:${await closedPort()}`;
  for (const [status, ...args] of [
    [1, 'compare', ...data, '--queue', url],
    [1, 'worker', '--queue', url],
    [2, 'worker', '--queue', url.replace('open', 'a/b#')],
    [2, 'worker', '--queue', url, '--queue', url],
    [2, 'worker', `--queu=${url}`],
    [2, 'compare', url],
    [2, 'compare', ...data, '--threads', url],
  ]) {
    const result = await esg(...args);
    expect(result.status, result.stderr).toBe(status);
    expect(result.stdout + result.stderr).not.toContain('sesame');
  }
});

test('flags that would have no effect together are refused', async () => {
  const queue = ['--queue', `redis://127.0.0.1:${await closedPort()}`];
  expect(await refusal('compare', ...data, ...queue, '--threads', '2')).toContain('cannot be used with');
  expect(await refusal('compare', ...data, '--queue-timeout', '5')).toContain('without --queue');
  const view = ['--view', `mean:${market.assets[0]}=0`, '--out', path('viewed.csv')];
  expect(await refusal('simulate', ...data, ...view, ...queue)).toContain('all paths at once');
});

test.each(['demo', 'fit', 'simulate', 'risk', 'evaluate', 'compare', 'backtest', 'strategy'])(
  'esg %s takes --threads',
  async (command) => expect((await esg(command, '--help')).stdout).toContain('--threads <n>'),
);
