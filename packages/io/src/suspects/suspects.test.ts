import { readFileSync } from 'node:fs';
import { RandomStream } from '@esg/core';
import { hasSharedData, sharedPath } from '@esg/dev';
import { describe, expect, test } from 'vitest';
import { csv, read, refusal, weekdays } from '../../test/reading.js';
import { codesOf, scaled, walk } from '../../test/series.js';
import { findSuspects } from './find.js';

const days = weekdays(300);
const clean = walk(300);
const returnsOf = (prices) => prices.slice(1).map((price, i) => Math.log(price / prices[i]));
const close = (values) => [...values].map((value) => expect.closeTo(value, 10));

describe('a spike', () => {
  test.each([
    [0.85, 1],
    [1.15, 2],
    [100, 1],
    [0.01, 3],
  ])('of %f for %i rows is named, and mended as if its cells were empty', async (factor, length) => {
    const dirty = scaled(clean, factor, 200, 200 + length);
    const found = await read(csv({ A: dirty }));
    expect(found.suspects).toMatchObject([
      { asset: 'A', kind: 'spike', date: days[200], values: dirty.slice(199, 201 + length) },
    ]);
    expect(found.warnings).toEqual([expect.stringContaining(`\`mend: ["${days[200]}"]\``)]);
    const { data } = await read(csv({ A: clean.map((price, i) => (price === dirty[i] ? price : null)) }));
    expect(found.mended).toEqual(data);
    const mended = await read(csv({ A: dirty }), { mend: [days[200]] });
    expect([mended.data, mended.suspects, mended.mended, codesOf(mended)]).toEqual([
      data,
      [],
      null,
      ['DATA_MENDED'],
    ]);
  });

  test('in a condition is found, but a lasting halving there is not a split', async () => {
    const vix = scaled(scaled(walk(300, 2, 0.05), 10, 100, 101), 0.5, 200);
    const { suspects } = await read(csv({ A: clean, VIX: vix }), { conditions: ['VIX'] });
    expect(suspects).toMatchObject([{ asset: 'VIX', kind: 'spike', date: days[100] }]);
  });

  test('in undated returns is named by its row, and netted with its reversal', async () => {
    const returns = returnsOf(scaled(clean, 1.3, 50, 51));
    const text = `A\n${returns.join('\n')}`;
    expect((await read(text, { input: 'log-returns' })).suspects).toMatchObject([
      { kind: 'spike', date: null, row: 50 },
    ]);
    const { data } = await read(text, { input: 'log-returns', mend: [50] });
    expect([...data.returns.subarray(49, 51)]).toEqual(close([0, Math.log(clean[51] / clean[49])]));
  });

  test('outside the rows in use is not mentioned', async () => {
    const text = csv({ A: scaled(clean, 1.3, 51, 52) });
    for (const options of [{ from: days[53] }, { to: days[50] }, { frequency: 'weekly' }])
      expect((await read(text, options)).suspects).toEqual([]);
    expect((await read(text, { from: days[52] })).suspects).toHaveLength(1);
  });
});

describe('a split', () => {
  test.each([
    [4 / 5, '5-for-4'],
    [2 / 3, '3-for-2'],
    [1 / 7, '7-for-1'],
    [10, '1-for-10'],
  ])('by %f is adjusted back to the true returns and the last price', async (ratio, terms) => {
    const dirty = scaled(clean, ratio, 150);
    const { warnings, suspects, mended } = await read(csv({ A: dirty }));
    expect(warnings).toEqual([expect.stringContaining(`${days[150]} (${terms})`)]);
    expect(suspects[0].ratio).toBeCloseTo(ratio, 12);
    expect([...mended.returns, mended.prices.at(-1)]).toEqual(close([...returnsOf(clean), dirty.at(-1)]));
  });

  test('is found in the daily rows before they are resampled', async () => {
    const { data } = await read(csv({ A: scaled(clean, 0.8, 150) }), { frequency: 'quarterly', mend: 'all' });
    expect([...data.returns]).toEqual(
      close((await read(csv({ A: clean }), { frequency: 'quarterly' })).data.returns),
    );
  });

  test('is distinguished from a crash by the other series and the days that follow', async () => {
    const wild = walk(300, 9, 0.06);
    const crash = (prices) =>
      scaled(prices, 0.8, 150).map((price, i) => (price * wild[Math.max(150, Math.min(i, 165))]) / wild[150]);
    const panel = Object.fromEntries([1, 2, 3, 4].map((seed) => [`S${seed}`, crash(walk(300, seed))]));
    expect((await read(csv(panel))).suspects).toEqual([]);
  });
});

test('a huge last move is unconfirmed, even where it is the only row asked for', async () => {
  const { suspects, mended } = await read(csv({ A: scaled(clean, 0.85, 299) }), { from: days[299] });
  expect([suspects, mended]).toMatchObject([[{ kind: 'unconfirmed', date: days[299] }], null]);
});

test('many suspects make one warning for each kind, with the latest of equal size first', async () => {
  const panel = Object.fromEntries(
    [1, 2, 3, 4, 5, 6, 7, 8].map((i) => [`S${i}`, scaled(clean, 0.5, 36 * i)]),
  );
  const { warnings, suspects } = await read(csv(panel));
  expect([warnings, suspects.length]).toEqual([[expect.stringMatching(/errors: "S8".*and 3 more/)], 8]);
});

test('a date that is not suspect is left unchanged and reported, and an invalid date is refused', async () => {
  expect(codesOf(await read(csv({ A: clean }), { mend: [days[5]] }))).toEqual(['NOTHING_TO_MEND']);
  await expect(read(csv({ A: clean }), { mend: ['5 May'] })).rejects.toMatchObject(
    refusal('INVALID_OPTION', /YYYY-MM-DD/),
  );
});

test('a fall of 22% is less often mistaken for a split in a share that jumps every quarter', () => {
  const splitsWith = (leap) =>
    Array.from({ length: 40 }, (_, seed) => {
      const prices = walk(1000, seed, 0.025).map((price, i) => price * (Math.floor(i / 63) % 2 ? leap : 1));
      const columns = [Float64Array.from(scaled(prices, 0.78, 530))];
      const panel = { isDated: false, days: Int32Array.from(prices.keys()), names: ['A'], columns };
      return findSuspects(panel, ['price']).filter(({ row }) => row === 531);
    }).flat().length;
  expect(splitsWith(1.12)).toBeLessThan(splitsWith(1) / 2);
});

test('normal returns of any size raise no suspect', async () => {
  for (const [seed, volatility] of [0.0005, 0.01, 0.04, 0.15].entries())
    expect((await read(csv({ A: walk(2000, seed, volatility) }), { input: 'prices' })).suspects).toEqual([]);
});

describe.skipIf(!hasSharedData)('on real prices', () => {
  const fileOf = (name) => readFileSync(sharedPath(`data/${name}`));

  test.each(['spx-vix.csv', 'multi-asset-etfs.csv', 'fx-ecb.csv'])(
    'the crashes of %s are not suspect',
    async (name) => expect((await read(fileOf(name))).suspects).toEqual([]),
  );

  test('ticks of 15% and 5-for-4 splits in a calm share are found 95% of the time, alone and in a panel', async () => {
    const { data } = await read(fileOf('us-stocks-20.csv'), { assets: ['JNJ', 'JPM', 'MSFT', 'XOM', 'GE'] });
    const columns = data.assets.map((_, asset) => data.prices.filter((_, at) => at % 5 === asset));
    const random = new RandomStream(1);
    for (const [factor, length, width] of [
      [1.15, 1, 1],
      [0.85, 1, 5],
      [0.8, Infinity, 1],
      [0.8, Infinity, 5],
    ]) {
      const trials = Array.from({ length: 300 }, () => {
        const start = Math.floor(random.uniform() * (data.rows - 400));
        const [own, ...others] = columns.slice(0, width).map((column) => column.subarray(start, start + 400));
        const panel = {
          isDated: false,
          days: Int32Array.from(own.keys()),
          names: data.assets,
          columns: [scaled(own, factor, 300, 300 + length), ...others],
        };
        return findSuspects(panel, Array(width).fill('price')).some(
          ({ asset, row }) => asset === 'JNJ' && row === 301,
        );
      });
      expect(trials.filter(Boolean).length / 300).toBeGreaterThanOrEqual(0.95);
    }
  });
});
