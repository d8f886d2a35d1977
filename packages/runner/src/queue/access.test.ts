import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasRedis, startRedis } from '@esg/dev';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scratch } from '../../test/harness.js';
import { backtest, MODELS } from '../../test/jobs.js';
import { createRunner } from '../runner.js';
import { serveQueue } from '../worker.js';

const manual = readFileSync(new URL('../../../../apps/docs/large-runs.md', import.meta.url), 'utf8');
const DOCUMENTED_RULES = /ACL SETUSER esg on \S+ (.*)/.exec(manual)[1].replaceAll("'", '').split(' ');

/** Runs a backtest through one worker, and gives how each of the two ended. */
async function runThrough(workerUrl, clientUrl, tls) {
  const controller = new AbortController();
  const serving = serveQueue(workerUrl, { models: MODELS, threads: 1, tls, signal: controller.signal });
  const running = backtest(
    {},
    { executor: createRunner({ models: MODELS, queue: clientUrl, tls }), signal: controller.signal },
  );
  const outcomes = [serving, running].map((one) =>
    one.catch((error) => error).finally(() => controller.abort()),
  );
  return Promise.all(outcomes);
}

describe.skipIf(!hasRedis())('a Redis user', () => {
  async function withRules(...rules) {
    const server = await startRedis();
    onTestFinished(server.remove);
    const admin = new Redis(server.url);
    await admin.acl('SETUSER', 'esg', 'on', '>sesame', ...rules);
    admin.disconnect();
    return [server.url.replace('//', '//esg:sesame@'), server.url];
  }

  test('with the permissions in the manual can run and serve', async () => {
    const [url] = await withRules(...DOCUMENTED_RULES);
    expect(await runThrough(url, url)).toEqual([undefined, await backtest({})]);
  });

  test.each(['info', 'rpoplpush', 'eval', 'hgetall'])(
    'without %s ends its worker, which says why',
    async (command) => {
      const [worker, client] = await withRules('~*', '+@all', `-${command}`);
      const [failure] = await runThrough(worker, client);
      expect(failure).toMatchObject({
        code: 'QUEUE_FAILURE',
        message: expect.stringMatching('Allow this user'),
      });
    },
  );
});

describe.skipIf(!hasRedis())('TLS', () => {
  async function startSecure() {
    const folder = scratch();
    const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(folder, name));
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=esg -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'pipe' });
    const server = await startRedis({ tls: { cert, key } });
    onTestFinished(server.remove);
    return { url: server.url, cert: readFileSync(cert, 'utf8'), key: readFileSync(key, 'utf8') };
  }

  test('works with a CA and a client certificate', async () => {
    const { url, cert, key } = await startSecure();
    expect(await runThrough(url, url, { ca: cert, cert, key })).toEqual([undefined, await backtest({})]);
  });

  test('failures are reported as TLS failures', async () => {
    const { url, cert } = await startSecure();
    const serve = (address, tls) => serveQueue(address, { models: MODELS, tls });
    await expect(serve(url)).rejects.toThrow(/TLS failed.*`tls.ca`/);
    await expect(serve(url, { ca: cert })).rejects.toThrow(/TLS failed.*`tls.cert`/);
    await expect(serve(url.replace('rediss', 'redis'))).rejects.toThrow(/write rediss:/);
    await expect(serve(url, { cert })).rejects.toThrow(/matching pair/);
  });
});
