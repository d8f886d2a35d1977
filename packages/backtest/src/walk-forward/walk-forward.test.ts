import { createMarketData, EsgError, sliceRows } from '@esg/core';
import { variance } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toy } from '../../test/toy-models.js';
import { runPiece } from '../execution/run-piece.js';
import { walkForward } from './walk-forward.js';

const Z99 = 2.3263478740408408;
const data = sampleMarket({ rows: 700 });
const base = { start: 100, refitEvery: 50, levels: [0.99], portfolio: { revaluation: 'linear' } } as const;
const varFromRows = (from, to) => Z99 * Math.sqrt(variance(data.returns.subarray(from, to)));
const varOn = (run, row, model = 0) => run.models[model].levels[0].var[run.rows.indexOf(row)];

describe('walkForward', () => {
  it('forecasts each day from the last fit before it', async () => {
    const run = await walkForward(data, { ...base, models: [toy()] });
    expect(run.rows).toHaveLength(600);
    expect(run.dates).toEqual(data.dates.slice(100));
    expect(run.realized).toEqual([...data.returns.subarray(100)]);
    expect(run.models[0]).toMatchObject({ fits: 12, failures: [], unconverged: 0 });
    for (const row of run.rows) expect(varOn(run, row)).toBeCloseTo(varFromRows(0, row - (row % 50)), 12);
  });

  it('rolls the window', async () => {
    const run = await walkForward(data, { ...base, window: 80, models: [toy()] });
    expect(varOn(run, 449)).toBeCloseTo(varFromRows(320, 400), 12);
  });

  it('updates between fits, so a return affects the VaR from the next day', async () => {
    const run = await walkForward(data, { ...base, models: [toy({ decay: 0.9 })] });
    const expected = 0.9 * variance(data.returns.subarray(0, 100)) + 0.1 * data.returns[100] ** 2;
    expect(varOn(run, 100)).toBeCloseTo(varFromRows(0, 100), 12);
    expect(varOn(run, 101)).toBeCloseTo(Z99 * Math.sqrt(expected), 12);
  });

  it('starts on the first row on or after a date, and takes a row for undated data', async () => {
    const run = await walkForward(data, { models: [toy()], start: '2003-08-02' });
    expect(run.dates[0]).toBe('2003-08-04');
    const undated = createMarketData({ returns: { A: data.returns } });
    expect(await walkForward(undated, { models: [toy()], start: 690 })).toMatchObject({
      dates: null,
      data: { start: null },
    });
    await expect(walkForward(undated, { models: [toy()], start: '2003-08-02' })).rejects.toThrow(
      /row number/,
    );
  });

  it('spaces longer forecasts so that they do not overlap', async () => {
    const run = await walkForward(data, {
      ...base,
      start: 603,
      horizon: 10,
      refitEvery: 25,
      models: [toy()],
    });
    expect(run.rows).toEqual([603, 613, 623, 633, 643, 653, 663, 673, 683]);
    expect(run.models[0].fits).toBe(4);
    expect(run.realized[0]).toBeCloseTo(Math.log(data.prices[612] / data.prices[602]), 12);
    expect(varOn(run, 603) / (Math.sqrt(10) * varFromRows(0, 603))).toBeCloseTo(1, 1);
  });

  it('gives money P&L for a book of no net value', async () => {
    const pair = sampleMarket({ rows: 60, assets: 2 });
    const [a, b, nextA, nextB] = pair.prices.subarray(2 * 49);
    const holdings = { A: 1, B: -a / b };
    const run = await walkForward(pair, { models: [toy()], start: 50, portfolio: { holdings }, paths: 200 });
    expect(run.realized[0]).toBeCloseTo(nextA - a - (a / b) * (nextB - b), 10);
    expect(JSON.parse(JSON.stringify(run))).toEqual(run);
  });

  it('gives the same forecasts regardless of later data and of the other models in the run', async () => {
    const model = toy({ exact: false, decay: 0.9 });
    const settings = fc.record({
      refitEvery: fc.integer({ min: 1, max: 200 }),
      horizon: fc.integer({ min: 1, max: 7 }),
    });
    await fc.assert(
      fc.asyncProperty(settings, fc.integer({ min: 110, max: 699 }), async (given, rows) => {
        const options = { ...base, ...given, paths: 20 };
        const whole = await walkForward(data, { ...options, models: [toy({ name: 'other' }), model] });
        const part = await walkForward(sliceRows(data, 0, rows), { ...options, models: [model] });
        expect(part.models[0].dailyCrps).toEqual(whole.models[1].dailyCrps.slice(0, part.rows.length));
      }),
      { seed: 1, numRuns: 10 },
    );
  });

  it('starts each fit of a piece from the one before', async () => {
    const warm = [];
    await walkForward(data, { ...base, models: [toy({ onFit: (_, rows) => warm.push(rows) })] });
    expect(warm).toEqual([undefined, 100, 150, 200, 250, undefined, 350, 400, 450, 500, undefined, 600]);
  });

  it('gives the same result when pieces are sent as JSON and run in another order', async () => {
    const models = [toy({ exact: false }), toy({ name: 'flaky', fitFails: (rows) => rows === 350 })];
    const copy = (value) => JSON.parse(JSON.stringify(value));
    const executor = {
      async run(job) {
        const results = [];
        for (const piece of copy(job.pieces).reverse())
          results.unshift(
            copy(
              await runPiece(
                piece,
                job.data,
                models.find(({ name }) => name === piece.model.name),
              ),
            ),
          );
        return results;
      },
    };
    const options = { ...base, models, paths: 50 };
    expect(await walkForward(data, { ...options, executor })).toEqual(await walkForward(data, options));
  });

  it('reports progress and stops when cancelled', async () => {
    const controller = new AbortController();
    const seen = [];
    const onProgress = (progress) => seen.push(progress) === 300 && controller.abort();
    const run = walkForward(data, { ...base, models: [toy()], onProgress, signal: controller.signal });
    await expect(run).rejects.toMatchObject({ code: 'ABORTED' });
    expect(seen.at(-1)).toEqual({ done: 300, total: 600, message: 'toy' });
  });
});

describe('a model that fails', () => {
  it('keeps its last good parameters, whichever fits fail', async () => {
    const fitRows = Array.from({ length: 11 }, (_, i) => 150 + 50 * i);
    await fc.assert(
      fc.asyncProperty(fc.subarray(fitRows), async (failing) => {
        const run = await walkForward(data, {
          ...base,
          models: [toy({ fitFails: (rows) => failing.includes(rows) })],
        });
        expect(run.rows).toHaveLength(600);
        expect(run.models[0].fits).toBe(12);
        expect(run.models[0].failures.map(({ row }) => row)).toEqual(failing);
        for (const row of fitRows) {
          const good = fitRows.findLast((fit) => fit <= row && !failing.includes(fit)) ?? 100;
          expect(varOn(run, row + 49)).toBeCloseTo(varFromRows(0, good), 12);
        }
      }),
      { seed: 1, numRuns: 8, examples: [[fitRows]] },
    );
  });

  it('removes the days before its first successful fit for all models, and says so', async () => {
    const run = await walkForward(data, {
      ...base,
      models: [toy(), toy({ name: 'late', fitFails: (rows) => rows === 100 })],
    });
    expect(run.rows[0]).toBe(150);
    expect(run.models.map(({ pit }) => pit.length)).toEqual([550, 550]);
    expect(run.warnings).toEqual([
      expect.stringMatching(new RegExp(`late failed in 1 of 12 fits.*on ${data.dates[100]}: No fit today`)),
      expect.stringMatching(/50 of 600 days are left out for all models/),
    ]);
  });

  it('loses only the days on which an update or a forecast failed', async () => {
    const model = toy({ updateFails: (rows) => rows === 120, forecastFails: (rows) => rows === 130 });
    const run = await walkForward(data, { ...base, models: [model] });
    expect(run.rows).toHaveLength(598);
    expect(run.models[0].failures).toMatchObject([
      { stage: 'update', row: 120, date: data.dates[120], message: 'No update today.' },
      { stage: 'forecast', row: 130 },
    ]);
  });

  it.each([
    ['never fits', () => true, 0],
    ['fits only near the end', (rows) => rows < 600, 100],
  ])('is left out if it %s', async (_, fitFails, days) => {
    const run = await walkForward(data, { ...base, models: [toy({ name: 'broken', fitFails }), toy()] });
    expect(run.rows).toHaveLength(600);
    expect(run.models.map(({ model }) => model)).toEqual(['toy']);
    expect(run.excluded[0].reason).toContain(`forecast ${days} of 600 days`);
  });

  it('ends the run only if no model forecast anything, or the request is at fault', async () => {
    await expect(
      walkForward(data, { ...base, models: [toy({ fitFails: () => true })] }),
    ).rejects.toMatchObject({ code: 'FIT_FAILED' });
    const onFit = () => {
      throw new EsgError('UNKNOWN_COLUMN', 'No such index.');
    };
    await expect(walkForward(data, { ...base, models: [toy(), toy({ name: 'b', onFit })] })).rejects.toThrow(
      'No such index.',
    );
  });

  it('has its unconverged fits and its warnings counted', async () => {
    const run = await walkForward(data, { ...base, models: [toy({ converges: (rows) => rows > 200 })] });
    expect(run.models[0].unconverged).toBe(3);
    expect(run.warnings).toEqual([
      'toy, in 12 of 12 fits, most recently: Fitted "A", "B" to 650 rows.',
      expect.stringMatching(/in 3 of 12 fits, most recently: The fit did not converge/),
    ]);
  });
});

it.each([
  [{ window: 10 }, /toy needs at least 20 returns, and the window holds 10/],
  [{ window: 700 }, /shorter window/],
  [{ window: 200, start: 100 }, /Start on 2001-10-09 or later/],
  [{ start: 5 }, /toy needs 20 returns .* leaves 5/],
  [{ start: '2030-01-01' }, /nothing to forecast/],
  [{ start: '2002-02-30' }, /not a date/],
  [{ levels: [0.01] }, /confidence level/],
  [{ levels: [0.99, 0.99] }, /different/],
  [{ refitEvery: 0 }, /refitEvery/],
  [{ refit: 5 }, /no option "refit"/],
  [{ portfolio: { weights: { B: 1 } } }, /"B", which is not among the assets/],
  [{ models: [] }, /at least one model/],
  [{ models: [toy(), toy()] }, /named twice/],
])('refuses bad options, case %#', async (options, message) => {
  await expect(walkForward(data, { models: [toy()], ...options })).rejects.toThrow(message);
});
