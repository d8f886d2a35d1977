import { assetReturns } from '@esg/core';
import { describe, expect, test } from 'vitest';
import { csv, read, weekdays } from '../../test/reading.js';
import { codesOf, scaled, walk } from '../../test/series.js';

const days = weekdays(60);
const within = (values, start, end = Infinity) =>
  values.map((value, i) => (i >= start && i < end ? value : null));
const needs = (...factors) => ({ needed: () => ({ factors }) });
const [A, B] = [walk(60, 1), walk(60, 2)];

describe('columns that are not needed', () => {
  const others = {
    Late: within(B, 50),
    Ended: within(B, 0, 30),
    Negative: B.with(5, -1),
    Typo: B.with(5, 'x'),
    Split: scaled(B, 0.5, 30),
    '10Y': B.map((value) => value / 25),
    VIX: B,
    Empty: [],
  };

  test('remove no rows, and cause no error or warning', async () =>
    expect(await read(csv({ ...others, A }), needs('A'))).toMatchObject({
      data: (await read(csv({ A }))).data,
      warnings: [],
    }));

  test('can be kept, in their order and unchecked, if they remove no row', async () => {
    const needed = () => ({ factors: ['A'], keepsOthers: true });
    const { data, warnings } = await read(csv({ ...others, A, B }), { needed });
    expect([data.assets, data.rows, warnings]).toEqual([
      ['Split', 'A', 'B'],
      59,
      [expect.stringMatching(/leaves them out: "10Y", "VIX"/)],
    ]);
  });

  test('are offered with their kinds, and a condition can be a volatility too', async () => {
    const seen = [];
    const needed = (...lists) => seen.push(...lists) && { factors: ['A', 'VIX', 'R'], volatilities: ['VIX'] };
    const { data, warnings } = await read(csv({ A, B, VIX: B, R: A.map((value) => value / 25) }), {
      conditions: ['VIX'],
      rates: ['R'],
      needed,
    });
    expect(seen).toMatchObject([
      { assets: ['A', 'B', 'R'], factors: [{ kind: 'price' }, { kind: 'price' }, { kind: 'rate' }] },
      { assets: ['A', 'B', 'VIX', 'R'] },
    ]);
    expect([data.assets, data.conditions, warnings]).toEqual([['A', 'VIX', 'R'], ['VIX'], []]);
  });
});

test('a constant column passes without a warning', async () =>
  expect((await read(csv({ A, CASH: A.map(() => 1) }))).warnings).toEqual([]));

test('a series that ends the data early is named', async () =>
  expect((await read(csv({ A, B: within(B, 0, 50) }))).warnings).toEqual([
    expect.stringContaining(`end early, on ${days[49]}, because there are no later values of "B"`),
  ]));

describe('a young asset', () => {
  const young = within(B, 20).with(40, null);

  test('is named as the cause of lost rows, with backfill as the remedy', async () =>
    expect((await read(csv({ A, Young: within(B, 20) }))).warnings).toEqual([
      expect.stringMatching(/`missing: "backfill"`.*"Young"/),
    ]));

  test('keeps the earlier rows under backfill, and is carried over a later holiday', async () => {
    const found = await read(csv({ A, Young: young }), { missing: 'backfill' });
    expect(found.data.dates).toEqual(days.slice(1));
    expect([...assetReturns(found.data, 'Young').subarray(0, 21)]).toEqual([
      ...Array(20).fill(Number.NaN),
      Math.log(B[21] / B[20]),
    ]);
    expect(codesOf(found)).toEqual(['CLOSURES_CARRIED', 'LATE_STARTS']);
  });

  test('has no return for a week that it saw only a part of', async () => {
    const returns = {
      A: A.map((_, i) => (i % 2 ? 0.01 : -0.01)),
      Young: within(
        B.map((_, i) => (i % 2 ? 0.02 : -0.01)),
        7,
      ),
    };
    const { data } = await read(csv(returns), {
      missing: 'backfill',
      input: 'log-returns',
      frequency: 'weekly',
    });
    expect([...assetReturns(data, 'Young').subarray(0, 2)]).toEqual([Number.NaN, expect.closeTo(0.01, 12)]);
  });

  test('that is held alone keeps the valid older assets for backfilling', async () => {
    const text = csv({
      A,
      Young: young,
      Ended: within(A, 0, 50),
      Younger: within(A, 30),
      Typo: A.with(3, 'x'),
    });
    const { data } = await read(text, { missing: 'backfill', ...needs('Young') });
    expect([data.assets, data.rows]).toEqual([['Young', 'A'], 59]);
  });
});
