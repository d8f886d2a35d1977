import { availableParallelism } from 'node:os';
import { simulateInChunks } from '@esg/core';
import { describe, expect, test } from 'vitest';
import { until, watchFits } from '../test/harness.js';
import { backtest, digest, FIT_ROWS, fitted, MODELS, REQUEST, strategy } from '../test/jobs.js';
import { createRunner } from './runner.js';

const runner = (options = {}) => createRunner({ models: MODELS, ...options });

describe.each([1, 2])('on %i threads', (threads) => {
  test('a walk-forward backtest equals that of the library, with each fit made once', async () => {
    const watch = watchFits();
    const progress = [];
    const onProgress = (step) => progress.push(step);
    const result = await backtest(watch.options, { executor: runner({ threads }), onProgress });
    expect(watch.rows()).toEqual(FIT_ROWS);
    expect(watch.fits().every(({ thread }) => (thread === 0) === (threads === 1))).toBe(true);
    expect(result).toEqual(await backtest(watch.options));
    expect(progress.at(-1)).toMatchObject({ done: 1500, total: 1500 });
    expect(progress.every(({ done }, i) => i === 0 || done >= progress[i - 1].done)).toBe(true);
  });

  test('a strategy, and the repair of a piece whose first fit failed, equal those of the library', async () => {
    const executor = runner({ threads });
    expect(await strategy({ executor })).toEqual(await strategy());
    const faulty = { fault: 'fit', holdAt: 350 };
    const result = await backtest(faulty, { executor });
    expect(result.models[0].failures).toMatchObject([{ stage: 'fit', row: 350 }]);
    expect(result).toEqual(await backtest(faulty));
  });

  test('paths are identical to those of the library', async () => {
    expect(fitted.simulate({ horizon: 2, paths: 100 }).returns).toContainEqual(-0);
    const chunks = await digest(runner({ threads }).simulate(fitted, REQUEST));
    expect(chunks.length).toBeGreaterThan(threads + 1);
    expect(chunks).toEqual(await digest(simulateInChunks(fitted, REQUEST)));
  });

  test('an error keeps its code and its message', async () => {
    const executor = runner({ threads });
    await expect(backtest({ fault: 'refuse' }, { executor })).rejects.toMatchObject({
      name: 'EsgError',
      code: 'UNSUPPORTED',
      message: 'Not these data.',
    });
    const drift = { 'a:b*\n': Number.NaN };
    await expect(digest(executor.simulate(fitted, { ...REQUEST, drift }))).rejects.toMatchObject({
      code: 'INVALID_OPTION',
    });
  });

  test('an endless simulation yields at once, and stops when its reader does', async () => {
    for await (const chunk of runner({ threads }).simulate(fitted, { horizon: 2, paths: 1e14 })) {
      expect(chunk.returns.subarray(0, 40)).toEqual(fitted.simulate({ horizon: 2, paths: 10 }).returns);
      break;
    }
  });
});

test('a signal stops threads that never check it', async () => {
  const watch = watchFits();
  const controller = new AbortController();
  const options = { executor: runner({ threads: 2 }), signal: controller.signal };
  const run = backtest({ ...watch.options, fault: 'spin' }, options);
  await until(() => expect(watch.fits()).toHaveLength(2));
  controller.abort();
  await expect(run).rejects.toMatchObject({ code: 'ABORTED' });
});

test('a thread that dies fails the run', async () => {
  await expect(backtest({ fault: 'exit' }, { executor: runner({ threads: 2 }) })).rejects.toThrow(/exited/);
});

test.skipIf(availableParallelism() < 2)('a job that turns out to be long moves to threads', async () => {
  const watch = watchFits();
  watch.hold();
  const run = backtest(watch.options, { executor: runner() });
  await until(() => expect(watch.fits().some(({ thread }) => thread > 0)).toBe(true));
  watch.release();
  const result = await run;
  expect(watch.fits()[0]).toMatchObject({ rows: 100, thread: 0 });
  expect(watch.rows()).toEqual(FIT_ROWS);
  expect(result).toEqual(await backtest(watch.options));
});

test.each([
  ['data:text/javascript,export const models = []', /no model "probe"/],
  ['data:text/javascript,export const other = []', /exports no model list/],
  [new URL('./missing.js', MODELS), /Cannot load the models/],
])('a module without the model is named as the fault: %s', async (models, message) => {
  await expect(backtest({}, { executor: runner({ models, threads: 2 }) })).rejects.toThrow(message);
});

test.each([
  [{ threads: 0 }, /threads must be a whole number/],
  [{ threads: 5000 }, /at most/],
  [{ maxThreads: 0 }, /threads must be a whole number/],
  [{ threads: 2, maxThreads: 2 }, /not both/],
  [{ thread: 2 }, /no option "thread"/],
  [{ models: './models.js' }, /URL of a module/],
  [{ threads: 2, queue: 'redis://127.0.0.1:1' }, /threads on each worker/],
])('refuses %j', (options, message) => {
  expect(() => runner(options)).toThrow(message);
});
