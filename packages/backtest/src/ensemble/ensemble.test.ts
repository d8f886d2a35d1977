import {
  createMarketData,
  EsgError,
  forecastRisk,
  RandomStream,
  resolveModel,
  restoreModel,
  sliceRows,
  standardNormal,
} from '@esg/core';
import { defineModel } from '@esg/core/authoring';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { walkForward } from '../walk-forward/walk-forward.js';
import { createEnsemble } from './ensemble.js';

const GRID = Float64Array.from({ length: 400 }, (_, i) => 0.01 * standardNormal.quantile((i + 0.5) / 400));
let fittedRows = [];

/** A user's own model: a normal distribution on a grid, `scale` times as wide as the data's. */
const grid = defineModel({
  name: 'grid',
  summary: 'A model for tests',
  options: {
    scale: { type: 'number', min: 0, default: 1, help: 'width' },
    needs: { type: 'integer', min: 0, default: 0, help: 'rows without which the fit fails' },
    note: { type: 'text', default: '', help: 'anything' },
  },
  minimumRows: () => 20,
  fit({ rows }, { options }) {
    if (rows < options.needs) throw new EsgError('FIT_FAILED', 'Too early.');
    fittedRows.push(rows);
    return {};
  },
  update: (state) => state,
  summarize: (_, { options }) => ({
    warnings: options.note ? [options.note] : [],
    activeBounds: options.note ? ['a = 0'] : [],
  }),
  sampler:
    (_, { options, horizon }) =>
    ({ paths, out, stream }) => {
      for (let path = 0; path < paths; path++) {
        const random = stream(path);
        for (let step = 0; step < horizon; step++)
          out[path * horizon + step] = options.scale * GRID[random.below(400)];
      }
    },
  nextStep: (_, { options }) => ({
    kind: 'finite',
    returns: GRID.map((r) => options.scale * r),
    probabilities: null,
  }),
  stateSchema: () => v.object({}),
});
const ensemble = createEnsemble([grid]);
const narrow = ensemble({ members: [grid({ scale: 0.7 })] });

function normalMarket(rows, seed = 1) {
  const random = new RandomStream(seed);
  return createMarketData({
    returns: { A: Array.from({ length: rows }, () => 0.01 * random.normal()) },
    dates: Array.from({ length: rows }, (_, day) =>
      new Date(Date.UTC(2001, 0, 1 + day)).toISOString().slice(0, 10),
    ),
  });
}
const data = normalMarket(900);
const varOf = (fitted, options = {}) =>
  forecastRisk(fitted, { levels: [0.99], portfolio: { revaluation: 'linear' }, ...options })[0].var;

describe('the correction', () => {
  it('brings a member that is 30% too narrow from 5.2% of exceedances at 99% to under 2%', async () => {
    const run = await walkForward(normalMarket(3750), {
      models: [narrow],
      start: 750,
      refitEvery: 1000,
      levels: [0.99],
    });
    const hits = run.realized.filter((pnl, day) => pnl < -run.models[0].levels[0].var[day]).length;
    expect(hits / 3000).toBeGreaterThan(0.005);
    expect(hits / 3000).toBeLessThan(0.02);
  });

  it('is in the scenarios at every step, and warns when it is large', async () => {
    const fitted = await ensemble({ members: [grid({ scale: 0.5 })] }).fit(data);
    for (const horizon of [1, 9]) {
      const sampled = varOf({ ...fitted, nextStep: () => null }, { horizon, paths: 20_000 });
      // The member alone has half of the true VaR.
      expect(Math.abs(sampled / (0.02326 * Math.sqrt(horizon)) - 1)).toBeLessThan(0.2);
    }
    expect(fitted.diagnostics.warnings).toEqual([expect.stringContaining('badly calibrated')]);
  });

  it('is absent with memory=0, which leaves the equal mixture', async () => {
    const fitted = await ensemble({ members: ['grid', 'grid:scale=0'], memory: 0 }).fit(data);
    // Half of the mass is at 0, so the worst 1% is the other member's worst 2%.
    expect(varOf(fitted)).toBeCloseTo(-GRID[8], 12);
    expect(fitted.diagnostics.warnings).toEqual([]);
    const firsts = [1, 2].map((seed) => fitted.simulate({ horizon: 1, paths: 1, seed }).returns[0]);
    expect(firsts.filter((value) => Math.abs(value) < 1e-12)).toHaveLength(1);
  });

  it('comes from members that were fitted before the rows that they forecast', async () => {
    fittedRows = [];
    const fitted = await narrow.fit(data);
    expect(fittedRows).toEqual([900, 400, 600]);
    expect(fitted.diagnostics.details.pastForecasts).toBe(500);
  });

  it('skips early rows on which a member cannot be fitted', async () => {
    const { details, warnings } = (await ensemble({ members: 'grid:needs=600' }).fit(sliceRows(data, 0, 700)))
      .diagnostics;
    // The replay refits at 250, 375 and 563 rows.
    expect(details.pastForecasts).toBe(0);
    expect(warnings).toEqual([expect.stringContaining('only 0 of its past forecasts')]);
    expect((await ensemble({ members: 'grid:needs=600' }).fit(data)).diagnostics.details.pastForecasts).toBe(
      300,
    );
  });
});

describe('with members that estimate nothing', () => {
  it('gives one VaR after a fit, an update and a warm start, which replays only the new rows', async () => {
    const [fresh, earlier] = [await narrow.fit(data), await narrow.fit(sliceRows(data, 0, 800))];
    expect(varOf(earlier)).not.toBe(varOf(fresh));
    expect(varOf(earlier.update(sliceRows(data, 800)))).toBe(varOf(fresh));
    fittedRows = [];
    expect(varOf(await narrow.fit(data, { warmStart: earlier }))).toBe(varOf(fresh));
    expect(fittedRows).toEqual([900]);
  });

  it('takes no errors from a warm start on later rows, other data, or rows before its window', async () => {
    const cases = [
      [sliceRows(data, 0, 800), data],
      [data, normalMarket(800, 2)],
      [sliceRows(data, 500), sliceRows(data, 0, 850)],
    ];
    for (const [rows, other] of cases)
      expect(varOf(await narrow.fit(rows, { warmStart: await narrow.fit(other) }))).toBe(
        varOf(await narrow.fit(rows)),
      );
  });
});

describe('members', () => {
  it('are written in one flat option, from which the model and a saved fit are found again', async () => {
    const model = ensemble({
      members: [grid({ scale: 2, needs: 1 }), 'grid:needs=2,scale=3', grid()],
      memory: 10,
    });
    expect(model.label).toBe('ensemble:members=grid:scale=2/needs=1+grid:scale=3/needs=2+grid,memory=10');
    expect(resolveModel(model.label, [ensemble]).toJSON()).toEqual(model.toJSON());
    const fitted = await model.fit(data);
    expect(varOf(restoreModel(JSON.parse(JSON.stringify(fitted)), [ensemble]))).toBe(varOf(fitted));
    expect(() => restoreModel(fitted.toJSON(), [createEnsemble([])])).toThrow(/no model "grid"/);
  });

  it('pass on each warning once', async () => {
    const { warnings } = (await ensemble({ members: 'grid:note=Odd.+grid:note=Odd.', memory: 0 }).fit(data))
      .diagnostics;
    expect(warnings).toEqual([
      'Member grid:note=Odd.: Odd.',
      expect.stringContaining('sits on a bound ("a = 0")'),
    ]);
  });

  it.each([
    [[], /a member is missing/],
    ['grid+', /a member is missing/],
    ['grid+other', /no model "other"/],
    ['grid:size=1', /grid has no option "size"/],
    [[grid({ note: 'a/b' })], /holds "\+", "\/" or ","/],
    [[grid], /a model or its label/],
    [grid(), /takes text/],
  ])('are refused as %j', (members, message) => {
    expect(() => ensemble({ members })).toThrow(message);
  });
});
