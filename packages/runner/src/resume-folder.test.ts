import { copyFileSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulateInChunks } from '@esg/core';
import { expect, test } from 'vitest';
import { scratch, startScript, until, watchFits } from '../test/harness.js';
import { backtest, digest, FIT_ROWS, fitted, MODELS, market, REQUEST } from '../test/jobs.js';
import { createRunner } from './runner.js';

function resuming(resume, options = {}) {
  const notices = [];
  const onNotice = (message) => notices.push(message);
  return { notices, executor: createRunner({ models: MODELS, threads: 1, resume, onNotice, ...options }) };
}

test('a run killed with SIGKILL resumes on other threads, without redoing a finished piece', async () => {
  const [folder, watch] = [scratch(), watchFits(900)];
  watch.hold();
  const child = startScript(
    'run.js',
    JSON.stringify({ threads: 1, resume: folder }),
    JSON.stringify(watch.options),
  );
  await until(() => expect(watch.rows()).toContain(900));
  await child.kill();
  watch.release();
  watch.forget();

  const { executor, notices } = resuming(folder, { threads: 2 });
  const result = await backtest(watch.options, { executor });
  // The fourth piece, which starts at row 850, was in progress.
  expect(watch.rows()).toEqual(FIT_ROWS.filter((row) => row >= 850));
  expect(notices).toEqual([expect.stringContaining('3 of 6 pieces')]);
  expect(result).toEqual(await backtest(watch.options));
});

test('a piece that is cut short, changed, misnamed or empty is done again', async () => {
  const [folder, watch] = [scratch(), watchFits()];
  const unbroken = await backtest(watch.options, { executor: resuming(folder).executor });
  const names = readdirSync(folder);
  const [short, changed, misnamed, empty, intact] = names.map((name) => join(folder, name));
  truncateSync(short, 500);
  writeFileSync(changed, readFileSync(changed, 'utf8').replace('[[0.', '[[1.'));
  copyFileSync(intact, misnamed);
  truncateSync(empty, 0);
  writeFileSync(`${intact}.0a.tmp`, 'half');
  watch.forget();

  const { executor, notices } = resuming(folder);
  expect(await backtest(watch.options, { executor })).toEqual(unbroken);
  expect(watch.rows()).toHaveLength(4 * 5);
  expect(notices.filter((notice) => notice.includes('damaged'))).toHaveLength(4);
  expect(readdirSync(folder)).toEqual(names);
});

const lastRowChanged = market();
lastRowChanged.returns[lastRowChanged.returns.length - 1] += 1e-9;

test.each([
  ['data', { data: lastRowChanged }],
  ['seed', { seed: 9 }],
  ['levels', { levels: [0.9] }],
  ['weights', { portfolio: { weights: JSON.parse('{"__proto__": 0.6, "a:b*\\n": 0.3}') } }],
  ['model options', {}, { holdAt: 1 }],
  ['version', {}, {}, { models: new URL('./other-version.js', MODELS) }],
])('the folder of a run with other %s is not used', async (_, options, model = {}, runner = {}) => {
  const [folder, watch] = [scratch(), watchFits()];
  await backtest(watch.options, { executor: resuming(folder).executor });
  watch.forget();
  const { executor, notices } = resuming(folder, runner);
  await backtest({ ...watch.options, ...model }, { ...options, executor });
  expect(watch.rows()).toEqual(FIT_ROWS);
  expect(notices).toEqual([expect.stringMatching(/The 6 pieces .* are not used/)]);
});

test('a simulation resumes from its chunks', async () => {
  const folder = scratch();
  const first = resuming(folder).executor.simulate(fitted, REQUEST);
  await first.next();
  await first.next();
  await first.return();
  let made = 0;
  const counting = {
    ...fitted,
    simulate(options) {
      made++;
      return fitted.simulate(options);
    },
  };
  const resumed = await digest(resuming(folder).executor.simulate(counting, REQUEST));
  expect(resumed).toEqual(await digest(simulateInChunks(fitted, REQUEST)));
  expect(made).toBe(resumed.length - 2);
});

test('a folder that cannot be made is refused before any work', async () => {
  const [file, watch] = [join(scratch(), 'file'), watchFits()];
  writeFileSync(file, '');
  const { executor } = resuming(file);
  await expect(backtest(watch.options, { executor })).rejects.toMatchObject({ code: 'FILE_ACCESS' });
  expect(watch.rows()).toEqual([]);
});
