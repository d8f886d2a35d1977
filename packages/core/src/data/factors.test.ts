import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toyFamily } from '../../test/toy.js';
import { restoreModel } from '../model/lookup.js';
import { mean, variance } from '../numerics/moments.js';
import { RandomStream } from '../numerics/random.js';
import { separateCash } from '../pricing/cash.js';
import { realizedPnl } from '../pricing/realized.js';
import { assessRisk } from '../risk/assess-risk.js';
import { applyShock } from '../risk/what-if/shock.js';
import { applyViews } from '../risk/what-if/views.js';
import { backfill } from './backfill.js';
import { stepsIn } from './horizon.js';
import { createMarketData } from './market-data.js';
import { horizonReturns } from './scenario-set.js';
import { assetReturns, selectColumns, sliceRows } from './select.js';

const random = new RandomStream(1);
const walk = (start, step, rows = 200) => {
  let level = start;
  return Array.from({ length: rows }, () => (level += step * random.normal()));
};
const prices = { R: walk(-0.002, 0.0004), P: walk(100, 0.04) };
const data = createMarketData({ prices, factors: { R: { kind: 'rate' } } });
const family = toyFamily({ takesRates: true });

describe('a rate', () => {
  test('moves by differences, below zero too, and keeps its kind in any selection', () => {
    expect(assetReturns(data, 'R')[0]).toBe(prices.R[1] - prices.R[0]);
    expect(selectColumns(data, { assets: ['P', 'R'] }).factors).toEqual([
      { kind: 'price' },
      { kind: 'rate' },
    ]);
    expect(selectColumns(data, { assets: ['P'] })).not.toHaveProperty('factors');
  });

  test('is refused by a family that does not say that it takes rates', async () => {
    await expect(toyFamily()().fit(data)).rejects.toThrow(/toy cannot model rates, and the data hold "R"/);
  });

  test('is saved in a format that distinguishes it from a price', async () => {
    const saved = JSON.parse(JSON.stringify(await family().fit(data)));
    expect(saved.formatVersion).toBe(2);
    const restored = restoreModel(saved, [family]);
    expect(restored.simulate({ horizon: 1, paths: 1 }).factors).toEqual(data.factors);
    expect(() => restored.update(createMarketData({ returns: { R: [0], P: [0] } }))).toThrow(/another kind/);
  });

  test('takes shocks, drifts and views as changes of its level', async () => {
    const fitted = await family().fit(data);
    const shocked = applyShock(fitted, { moves: { R: 0.005, P: 0 } }).fitted;
    expect(shocked.lastPrices[0]).toBeCloseTo(prices.R.at(-1) + 0.005, 12);
    const paths = fitted.simulate({ horizon: 126, paths: 4000, drift: { R: 0.01 } });
    const changes = horizonReturns(paths).filter((_, at) => at % 2 === 0);
    expect(Math.abs(mean(changes) - 0.005)).toBeLessThan(4 * Math.sqrt(variance(changes) / 4000));
    const { probabilities } = applyViews(paths, [{ on: 'mean', asset: 'R', value: 0.007 }]).scenarios;
    expect(changes.reduce((sum, change, path) => sum + change * probabilities[path], 0)).toBeCloseTo(
      0.007,
      10,
    );
    expect(() => applyShock(fitted, { moves: { R: 0.5, P: 0 } })).toThrow(/basis points/);
  });

  test('is never held as if it were a price', async () => {
    expect(realizedPnl(data, {}, 0)).toBeCloseTo(prices.P[1] / prices.P[0] - 1, 12);
    expect(() => realizedPnl(data, { weights: { R: 1 } }, 0)).toThrow(/is a rate, which cannot be held/);
  });
});

test('a constant column is cash', async () => {
  const withCash = createMarketData({ prices: { P: prices.P, C: prices.P.map(() => 2) } });
  const risk = async (book) => {
    const { data: moving, portfolio } = separateCash(withCash, book);
    return assessRisk(await family().fit(moving), { portfolio });
  };
  const [equal, alone, held] = await Promise.all(
    [{}, { weights: { P: 0.5 } }, { holdings: { P: 1, C: 10 } }].map(risk),
  );
  expect(equal.risk[0].var).toBe(alone.risk[0].var);
  expect(held.value).toBeCloseTo(prices.P.at(-1) + 20, 10);
});

describe('backfill', () => {
  const rows = 3000;
  const market = Array.from({ length: rows }, (_, row) => (row === 10 ? -0.2 : 0.01 * random.normal()));
  const young = market.map((move) => 1.5 * move + 0.005 * random.normal());
  const late = (start) =>
    createMarketData({
      returns: {
        M: market,
        N: market.map(() => 0.01 * random.normal()),
        Y: young.map((r, row) => (row < start ? Number.NaN : r)),
      },
      lateStarts: true,
    });

  test('gives a young asset its beta in old crises, and its own risk', () => {
    const filled = assetReturns(backfill(late(2500)), 'Y');
    expect(filled[10]).toBeLessThan(-0.25);
    expect([...filled.subarray(2500)]).toEqual(young.slice(2500));
    const own = filled.subarray(100, 2500).map((value, row) => value - 1.5 * market[row + 100]);
    expect(Math.abs(Math.sqrt(variance(own)) / 0.005 - 1)).toBeLessThan(0.15);
  });

  test('happens inside the fit, uses only its rows, and is recorded', async () => {
    const all = late(2500);
    const changed = { ...all, returns: all.returns.map((r, at) => (at >= 3 * 2800 ? 9 * r : r)) };
    const [one, other] = await Promise.all(
      [all, changed].map((set) => family().fit(sliceRows(set, 0, 2800))),
    );
    expect(one.toJSON()).toEqual(other.toJSON());
    expect(one.diagnostics.warnings).toEqual([expect.stringContaining('"Y" 89%')]);
    await expect(family().fit(sliceRows(all, 0, 2510))).rejects.toThrow(/"Y" has 10 returns of its own/);
    expect(() => realizedPnl(all, {}, 5)).toThrow(/"Y" has no return/);
  });
});

describe('a length of time', () => {
  test.each([
    ['10d', 252, 10],
    ['2w', 252, 10],
    ['2w', 365, 14],
    ['6m', 252, 126],
    ['1m', 52, 4],
    ['30Y', 12, 360],
    ['1q', 12, 3],
    ['30d', 12, 1],
  ])('%s at %d steps a year is %d steps', (text, stepsAYear, steps) => {
    expect(stepsIn(text, stepsAYear)).toBe(steps);
  });

  test('is refused if it is not a whole number of steps, or not a length', () => {
    expect(() => stepsIn('10d', 12)).toThrow(/0.329 steps/);
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...'01.-dy e') }), (text) => {
        try {
          return Number.isSafeInteger(stepsIn(text, 252));
        } catch (error) {
          return error.code === 'INVALID_OPTION';
        }
      }),
      { seed: 1 },
    );
  });
});
