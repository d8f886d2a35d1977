// Fits, risk and evaluations on a runner, against the same calls without one.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { createEnsemble } from '@esg/backtest';
import { dcc, fhs, garch, historical } from '@esg/classical';
import { assessRisk, createMarketData, forecastRisk, RandomStream } from '@esg/core';
import { evaluate } from '@esg/eval';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { figuresOf, fitted, MODELS, RISK_REQUEST } from '../test/jobs.js';
import { createRunner } from './runner.js';

const CLASSICAL = new URL('../test/classical.js', import.meta.url);
const NO_THREAD_CAN_START = new URL('./missing.js', MODELS);

const random = new RandomStream(5);
function walk() {
  let [level, variance] = [100, 1e-4];
  return Array.from({ length: 400 }, () => {
    const change = Math.sqrt(variance) * random.normal();
    variance = 1e-5 + 0.1 * change ** 2 + 0.8 * variance;
    level *= Math.exp(change);
    return level;
  });
}
const data = createMarketData({ prices: { A: walk(), B: walk(), C: walk() } });

describe.each([1, 2])('on %i threads, with identical results', (threads) => {
  const runner = createRunner({ models: CLASSICAL, threads });

  test('a fit and the risk of options under a drift', async () => {
    const model = dcc({ distribution: 't' });
    const plain = await model.fit(data);
    expect((await model.fit(data, { executor: runner })).toJSON()).toEqual(plain.toJSON());
    const positions = [
      { factor: 'A', quantity: 10 },
      { type: 'put', factor: 'B', quantity: -30, strike: 100, maturity: '3M', volatility: 20 },
    ];
    const request = { portfolio: { positions }, horizon: 2, paths: 40_000, drift: { A: 0.3 } };
    expect(figuresOf(await runner.assessRisk(plain, request))).toEqual(figuresOf(assessRisk(plain, request)));
  });

  test('risk over more than a year, whose last year is recorded apart', async () => {
    const plain = await historical().fit(data);
    const request = { horizon: 300, paths: 1300 };
    expect(await runner.forecastRisk(plain, request)).toEqual(forecastRisk(plain, request));
  });

  test('an evaluation whose paths come in two chunks', async () => {
    const plain = await historical().fit(data);
    const options = { horizon: 63, paths: 5600 };
    expect(await evaluate(plain, data, { ...options, executor: runner })).toEqual(
      await evaluate(plain, data, options),
    );
  });
});

test('jobs that take no time start no thread', async () => {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  const executor = createRunner({ models: NO_THREAD_CAN_START });
  expect((await garch().fit(data, { executor })).diagnostics.converged).toBe(true);
  expect(figuresOf(await executor.assessRisk(fitted, RISK_REQUEST))).toEqual(
    figuresOf(assessRisk(fitted, RISK_REQUEST)),
  );
});

/**
 * A model that is slow only on this thread, so that a helper thread takes over however busy the machine is.
 */
function slowHere() {
  let drawn = 0;
  function simulate(request) {
    if (request.paths > 1) {
      drawn += request.paths;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
    }
    return fitted.simulate(request);
  }
  return { fitted: { ...fitted, simulate }, drawn: () => drawn };
}

test('a job that turns out to be long is shared with a helper, with identical results', async () => {
  const slow = slowHere();
  const request = { ...RISK_REQUEST, paths: 2 ** 20, levels: [0.99] };
  const runner = createRunner({ models: MODELS, maxThreads: 2 });
  const shared = await runner.forecastRisk(slow.fitted, request);
  expect(slow.drawn()).toBeLessThan(request.paths);
  expect(shared).toEqual(forecastRisk(fitted, request));
});

test('a large run that was announced uses threads from its start, and a small one starts no thread', async () => {
  // With the clock stopped, no job appears to be long.
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  const request = { ...RISK_REQUEST, paths: 2 ** 20, levels: [0.99] };
  const expected = forecastRisk(fitted, request);
  const shared = slowHere();
  const runner = createRunner({ models: MODELS, maxThreads: 2 });
  runner.expectRisk(1e9);
  expect(await runner.forecastRisk(shared.fitted, request)).toEqual(expected);
  expect(shared.drawn()).toBeLessThan(request.paths);

  const alone = createRunner({ models: NO_THREAD_CAN_START, maxThreads: 2 });
  alone.expectRisk(1e6);
  await setTimeout(1000);
  expect(await alone.forecastRisk(fitted, request)).toEqual(expected);
});

test('threads that were started for a run that never comes let the process end', async () => {
  const script = `import { createRunner } from '${new URL('../dist/index.js', import.meta.url)}';
    createRunner({ models: '${MODELS}', maxThreads: 2 }).expectRisk(1e9);`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', script]);
  onTestFinished(() => child.kill());
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test("an ensemble passes on its members' subtasks, and the error names a module that lacks them", async () => {
  const executor = createRunner({ models: MODELS, threads: 2 });
  await expect(createEnsemble([fhs])().fit(data, { executor })).rejects.toThrow(/subtask "garch-margin"/);
});

test('an overflow is reported as it is without a runner', async () => {
  const huge = createMarketData({ returns: { A: Array.from({ length: 300 }, (_, row) => 0.4 + row / 3e3) } });
  const plain = await historical().fit(huge);
  await expect(
    createRunner({ models: CLASSICAL, threads: 1 }).assessRisk(plain, { horizon: 2000, paths: 600 }),
  ).rejects.toMatchObject({ code: 'NUMERICAL_FAILURE', message: expect.stringContaining('scenario 1 ') });
});
