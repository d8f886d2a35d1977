// Fits, risk and evaluations on a runner, against the same calls without one.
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

describe.each([1, 2])('on %i threads, to the bit', (threads) => {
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

test('a job that proves long is shared with a helper, to the bit', async () => {
  const { simulate } = fitted;
  let drawnHere = 0;
  // Slow on this thread alone, so the helper takes over however busy the machine is.
  const slow = {
    ...fitted,
    simulate(request) {
      if (request.paths > 1) {
        drawnHere += request.paths;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
      }
      return simulate(request);
    },
  };
  const request = { ...RISK_REQUEST, paths: 2 ** 20, levels: [0.99] };
  const runner = createRunner({ models: MODELS, maxThreads: 2 });
  const shared = await runner.forecastRisk(slow, request);
  expect(drawnHere).toBeLessThan(request.paths);
  expect(shared).toEqual(forecastRisk(fitted, request));
});

test("an ensemble hands its members' subtasks on, and a module without them is named as the fault", async () => {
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
