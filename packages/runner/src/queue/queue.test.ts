import { inspect } from 'node:util';
import { assessRisk, simulateInChunks } from '@esg/core';
import { closedPort, hasRedis, startRedis } from '@esg/dev';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scratch, startScript, until, watchFits } from '../../test/harness.js';
import {
  backtest,
  digest,
  FIT_ROWS,
  figuresOf,
  fitted,
  MODELS,
  REQUEST,
  RISK_REQUEST,
  strategy,
} from '../../test/jobs.js';
import { createRunner } from '../runner.js';
import { serveQueue } from '../worker.js';

const PASSWORD = 'open@sesame';

/** Starts a Redis server, and collects the notices of the runs and workers on it. */
async function startQueue() {
  const server = await startRedis({ password: PASSWORD });
  const redis = new Redis(server.url, { maxRetriesPerRequest: null }).on('error', () => {});
  const notices = [];
  const onNotice = (message) => notices.push(message);
  onTestFinished(async () => {
    redis.disconnect();
    await server.remove();
    expect(notices.join()).not.toContain('sesame');
  });
  const heard = (pattern) => until(() => expect(notices).toContainEqual(expect.stringMatching(pattern)));
  return {
    server,
    redis,
    notices,
    heard,
    runner: (options) =>
      createRunner({ models: MODELS, queue: server.url, queueTimeout: 100, onNotice, ...options }),
    isLeftEmpty: () => until(async () => expect(await redis.keys('*')).toEqual([])),
    async worker(options) {
      const controller = new AbortController();
      const { signal } = controller;
      const before = notices.length;
      const serving = serveQueue(server.url, { models: MODELS, threads: 1, signal, onNotice, ...options });
      const stop = () => {
        controller.abort();
        return serving;
      };
      onTestFinished(stop);
      await until(() => expect(notices.slice(before).join()).toContain('Serving'));
      return { stop };
    },
  };
}

const failureOf = (run) =>
  run.then(
    () => expect.unreachable(),
    (error) => error,
  );

test('without Redis, a run and a worker end with a clear message and no password', async () => {
  const port = await closedPort();
  const queue = `redis://:sesame@127.0.0.1:${port}`;
  for (const start of [
    () => backtest({}, { executor: createRunner({ models: MODELS, queue }) }),
    () => serveQueue(queue, { models: MODELS }),
  ]) {
    const error = await failureOf(start());
    expect(error.code).toBe('QUEUE_FAILURE');
    expect(error.message).toContain(`Cannot connect to Redis at redis://127.0.0.1:${port} (ECONNREFUSED)`);
    expect(inspect(error)).not.toContain('sesame');
  }
});

describe.skipIf(!hasRedis())('with a real Redis', () => {
  test('two workers share runs, give the numbers of one thread and leave nothing', async () => {
    const queue = await startQueue();
    await queue.worker();
    await queue.worker();
    const watch = watchFits();
    watch.hold();
    const executor = queue.runner();
    const run = backtest(watch.options, { executor });
    await until(() => expect(new Set(watch.fits().map(({ thread }) => thread)).size).toBe(2));
    expect(await queue.redis.keys('*input*')).toEqual([expect.stringMatching(/input-[0-9a-f]{64}$/)]);
    const others = Promise.all([digest(executor.simulate(fitted, REQUEST)), strategy({ executor })]);
    const risk = executor.assessRisk(fitted, RISK_REQUEST);
    watch.release();

    const result = await run;
    expect(watch.rows()).toEqual(FIT_ROWS);
    expect(await others).toEqual([await digest(simulateInChunks(fitted, REQUEST)), await strategy()]);
    expect(figuresOf(await risk)).toEqual(figuresOf(assessRisk(fitted, RISK_REQUEST)));
    expect(result).toEqual(await backtest(watch.options));
    await queue.isLeftEmpty();
  });

  test('a worker that is killed during a job causes no lost or duplicate result', async () => {
    const queue = await startQueue();
    const watch = watchFits(650);
    watch.hold();
    const doomed = startScript('worker.js', queue.server.url);
    const run = backtest(watch.options, { executor: queue.runner() });
    await until(() => expect(watch.rows()).toContain(650));
    await doomed.kill();
    watch.release();
    await queue.worker({ lockSeconds: 8 });

    const result = await run;
    // Only the two fits that the dead worker had begun in its third piece are made twice.
    expect(watch.rows()).toEqual([...FIT_ROWS, 600, 650].sort((a, b) => a - b));
    expect(result).toEqual(await backtest(watch.options));
    await queue.isLeftEmpty();
  });

  test('a worker that is stopped hands its job back at once', async () => {
    const queue = await startQueue();
    const watch = watchFits(650);
    watch.hold();
    // The lock lasts longer than the test, so that the job cannot return to the queue as a stalled job.
    const leaving = await queue.worker({ lockSeconds: 1000 });
    const run = backtest(watch.options, { executor: queue.runner() });
    await until(() => expect(watch.rows()).toContain(650));
    await leaving.stop();
    watch.release();
    await queue.worker();
    expect(await run).toEqual(await backtest(watch.options));
  });

  test.each(['nothing', 'an old snapshot'])('a run outlasts a Redis that restarts with %s', async (kept) => {
    const queue = await startQueue();
    const watch = watchFits(650);
    watch.hold();
    const run = backtest(watch.options, { executor: queue.runner() });
    await until(async () => expect(await queue.redis.keys('*task-5')).toHaveLength(1));
    if (kept !== 'nothing') await queue.redis.save();
    await queue.worker();
    await until(() => expect(watch.rows()).toContain(650));
    await queue.server.kill();
    await queue.heard(/Lost Redis/);
    watch.release();
    await queue.server.restart();
    expect(await run).toEqual(await backtest(watch.options));
    expect(queue.notices.join().includes('has lost the run')).toBe(kept === 'nothing');
    await queue.isLeftEmpty();
  });

  test('a lasting outage of Redis ends the run, and finished pieces can be resumed without it', async () => {
    const queue = await startQueue();
    await queue.worker();
    const [resume, watch] = [scratch(), watchFits(650)];
    watch.hold();
    let done = 0;
    const onProgress = (progress) => ({ done } = progress);
    const executor = queue.runner({ queueTimeout: 4, resume });
    const run = failureOf(backtest(watch.options, { executor, onProgress }));
    await until(() => expect([done, watch.rows().at(-1)]).toEqual([500, 650]));
    await queue.server.kill();
    expect((await run).message).toMatch(/Redis at redis:\/\/127.0.0.1:\d+ has not answered for 4 s/);
    await queue.heard(/does not answer. Waiting up to 4 s/);

    watch.release();
    const notices = [];
    const local = createRunner({
      models: MODELS,
      threads: 1,
      resume,
      onNotice: (text) => notices.push(text),
    });
    expect(await backtest(watch.options, { executor: local })).toEqual(await backtest(watch.options));
    expect(notices).toEqual([expect.stringContaining('2 of 6 pieces')]);
  });

  test('no worker at all ends in a clear message, and leaves nothing', async () => {
    const queue = await startQueue();
    const error = await failureOf(backtest({}, { executor: queue.runner({ queueTimeout: 3 }) }));
    const remedy = `Start one with: esg worker --queue redis://127.0.0.1:${queue.server.port}`;
    expect(error.message).toBe(`No worker has served this run for 3 s. ${remedy}`);
    expect(queue.notices).toContain(`Waiting up to 3 s for a worker. ${remedy}`);
    await queue.isLeftEmpty();
  });

  test('a worker of another version refuses the run, and leaves it to others', async () => {
    const queue = await startQueue();
    const watch = watchFits();
    await queue.worker({ models: new URL('./other-version.js', MODELS) });
    const run = backtest(watch.options, { executor: queue.runner() });
    await queue.heard(/Refusing run/);
    await queue.heard(/A worker of version .* with models other refuses this run/);
    expect(watch.rows()).toEqual([]);
    await queue.worker();
    await run;
    expect(queue.notices.filter((notice) => notice.startsWith('Joined'))).toHaveLength(1);
  });

  test('an EsgError is not retried, a crash is retried, and the worker keeps running', async () => {
    const queue = await startQueue();
    await queue.worker();
    const executor = queue.runner();
    const onePiece = { executor, start: 1500 };
    const watch = watchFits();
    const refusal = await failureOf(backtest({ ...watch.options, fault: 'refuse' }, onePiece));
    expect(refusal).toMatchObject({ code: 'UNSUPPORTED', message: 'Not these data.' });
    expect(watch.rows()).toEqual([1500]);
    watch.forget();
    const crash = await failureOf(backtest({ ...watch.options, fault: 'exit' }, onePiece));
    expect(crash.message).toMatch(/Piece 1 of 1 failed on every try \(worker exited/);
    expect(watch.rows()).toEqual([1500, 1500, 1500]);
    expect(await strategy({ executor })).toEqual(await strategy());
    await queue.isLeftEmpty();
  });

  test('data that do not match their hash are not used', async () => {
    const queue = await startQueue();
    const run = failureOf(backtest({}, { executor: queue.runner(), start: 1500 }));
    const key = await until(async () => (await queue.redis.keys('*input*'))[0].toString());
    await queue.redis.setrange(key, 1000, 'x');
    await queue.worker();
    expect((await run).message).toContain('do not match their hash');
  });

  test('a cancelled run frees its workers and leaves nothing', async () => {
    const queue = await startQueue();
    await queue.worker();
    const watch = watchFits();
    const controller = new AbortController();
    const options = { executor: queue.runner(), signal: controller.signal };
    const run = failureOf(backtest({ ...watch.options, fault: 'spin' }, options));
    await until(() => expect(watch.rows()).toEqual([100]));
    controller.abort();
    expect((await run).code).toBe('ABORTED');
    expect(await strategy({ executor: queue.runner() })).toEqual(await strategy());
    await queue.isLeftEmpty();
  });

  test('a worker removes the keys of a killed client once its lease expires, and no other keys', async () => {
    const queue = await startQueue();
    const client = startScript('run.js', JSON.stringify({ queue: queue.server.url }), '{}');
    await until(async () => expect(await queue.redis.keys('*task-5')).toHaveLength(1));
    await client.kill();
    const [lease] = await queue.redis.keys('*lease');
    expect(await queue.redis.pttl(lease)).toBeGreaterThan(0);
    await queue.redis.pexpire(lease, 1);
    await queue.redis.set('esg:theirs', 1);
    await queue.worker();
    await until(async () => expect(await queue.redis.keys('*')).toEqual(['esg:theirs']));
  });

  test('a wrong password, a missing database and a full Redis are named as such', async () => {
    const queue = await startQueue();
    const failure = (url) => failureOf(backtest({}, { executor: queue.runner({ queue: url }) }));
    const wrong = await failure(`redis://:sesame@127.0.0.1:${queue.server.port}`);
    expect(wrong.message).toMatch(/WRONGPASS.*Check the user and password/);
    expect(inspect(wrong)).not.toContain('sesame');
    expect((await failure(`redis://127.0.0.1:${queue.server.port}`)).message).toContain(
      'Check the user and password',
    );
    expect((await failure(`${queue.server.url}/99`)).message).toContain('DB index is out of range');
    await queue.redis.config('SET', 'maxmemory', 1);
    expect((await failure(queue.server.url)).message).toMatch(/refused the run \(OOM/);
  });
});
