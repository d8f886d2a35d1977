import { hasSharedData, sharedMarket, sharedReference } from '@esg/dev';
import { expect, test } from 'vitest';
import { conforms } from '../../test/conforms.js';
import { gjrSeries, marketOf } from '../../test/markets.js';
import { optimalBlockLength } from './block-length.js';
import { bootstrap } from './bootstrap.js';

conforms([
  'bootstrap:method=iid',
  'bootstrap:method=circular,blockLength=4,window=200',
  'bootstrap:method=moving,blockLength=5,overlap=1,replace=false',
]);

// Each return is its row's number, so a path shows which rows it drew.
const rowNumbers = Array.from({ length: 41 }, (_, row) => row);
const numbered = marketOf({ X: rowNumbers, Y: rowNumbers.map((row) => -row - 1) });

async function drawnRows(options, horizon, paths = 300) {
  const { returns } = (await bootstrap(options).fit(numbered)).simulate({ horizon, paths });
  expect(returns.every((value, at) => at % 2 === 0 || value === -returns[at - 1] - 1)).toBe(true);
  return Array.from({ length: paths }, (_, path) =>
    Array.from({ length: horizon }, (_, step) => returns[2 * (path * horizon + step)]),
  );
}

test('moving blocks start where the overlap allows, use consecutive rows, and never wrap', async () => {
  const paths = await drawnRows({ method: 'moving', blockLength: 5, overlap: 1 }, 12);
  expect(new Set(paths.flatMap((rows) => [rows[0], rows[5], rows[10]]))).toEqual(
    new Set([0, 4, 8, 12, 16, 20, 24, 28, 32, 36]),
  );
  expect(paths.every((rows) => rows.every((row, step) => step % 5 === 0 || row === rows[step - 1] + 1))).toBe(
    true,
  );
});

test('without replacement no block comes twice, and too long a path is refused', async () => {
  const options = { method: 'moving', blockLength: 5, overlap: 0, replace: false };
  for (const rows of await drawnRows(options, 40)) expect(new Set(rows).size).toBe(40);
  await expect(drawnRows(options, 41)).rejects.toThrow(/replace=true/);
});

test('circular blocks wrap around', async () => {
  const paths = await drawnRows({ method: 'circular', blockLength: 6 }, 6);
  expect(paths.every((rows) => rows.every((row, step) => row === (rows[0] + step) % 41))).toBe(true);
  expect(paths.some((rows) => rows[5] < rows[0])).toBe(true);
});

test.each([
  [{ method: 'stationary', blockLength: 5 }, 1 / 5],
  [{ method: 'iid' }, 1],
])('%j restarts at the rate %s', async (options, rate) => {
  const [rows] = await drawnRows(options, 40_000, 1);
  const breaks = rows.filter((row, step) => step > 0 && row !== (rows[step - 1] + 1) % 41).length;
  // One restart in 41 draws the next row by chance, and so does not appear as a break.
  expect(Math.abs(breaks / 40_000 - (rate * 40) / 41)).toBeLessThan(0.008);
});

test('the automatic length is near the closed form for an AR(1)', async () => {
  const data = marketOf({ X: gjrSeries(50_000, { ar: 0.5, omega: 1e-4, alpha: 0, beta: 0 }) });
  const { blockLength } = (await bootstrap().fit(data)).diagnostics.details;
  expect(Math.abs(blockLength / Math.cbrt((1 / 0.75) ** 2 * 50_000) - 1)).toBeLessThan(0.2);
});

test('refuses options that contradict each other', () => {
  expect(() => bootstrap({ method: 'moving', blockLength: 5, overlap: 5 })).toThrow(
    /overlap below blockLength/,
  );
  expect(() => bootstrap({ method: 'iid', blockLength: 5 })).toThrow(/no effect/);
  expect(() => bootstrap({ blockLength: 40, window: 50 })).toThrow(/two blocks/);
});

test.skipIf(!hasSharedData)('the block lengths equal those of arch', () => {
  const { data, optimalBlockLength: expected } = sharedReference('statistics');
  const { returns } = sharedMarket(data.file, { assets: data.columns, priceRange: data.priceRange });
  const series = {
    returns,
    squaredReturns: returns.map((r) => r * r),
    absoluteReturns: returns.map(Math.abs),
  };
  for (const [name, values] of Object.entries(series)) {
    const { stationary, circular } = expected[name];
    expect(optimalBlockLength(values)).toEqual({
      stationary: expect.closeTo(stationary, 8),
      circular: expect.closeTo(circular, 8),
    });
  }
});
