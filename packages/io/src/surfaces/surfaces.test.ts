import { RandomStream } from '@esg/core';
import { expect, test } from 'vitest';
import { bytesOf, csv, read, refusal, weekdays } from '../../test/reading.js';
import { codesOf, walk } from '../../test/series.js';
import { placeOf } from './headings.js';

const spot = walk(60);
const volatility = (level, seed) => walk(60, seed).map((value) => (level * value) / 100);
const [skewed, level] = [volatility(22, 2), volatility(18, 3)];
const surface = (content, underlying = 'spx') => ({
  underlying,
  file: { name: 'iv.csv', bytes: bytesOf(content) },
});
const readSurface = (columns, options = {}, prices = { SPX: spot }) =>
  read(csv(prices), { surfaces: [surface(csv(columns))], ...options });
const lastLevels = ({ data }) => [...data.prices.slice(-data.assets.length)];
const close = (values) => values.map((value) => expect.closeTo(value, 10));

test.each([
  ['IV_3M_95', 0.25, 0.95],
  ['3M 102,5%', 0.25, 1.025],
  ['1Y ATM', 1, 1],
  ['ATM 1Y6M', 1.5, 1],
  ['6M ATM-5%', 0.5, 0.95],
  ['3MTH_IMPVOL_97.5%MNY_DF', 0.25, 0.975],
  ['30DAY_IMPVOL_100.0%MNY_DF', 30 / 365, 1],
  ['FTSE 100 6M 1.05', 0.5, 1.05],
  ['SX5E 90% 2Y', 2, 0.9],
  ['K90_18M', 1.5, 0.9],
])('%s has the tenor %d and the strike %d', (heading, tenor, strike) =>
  expect(placeOf(heading)).toEqual({ tenor: expect.closeTo(tenor, 12), strike }),
);

test.each([
  'SPX',
  'VIX3M',
  '3M 25D',
  '1M 25 delta',
  '3M 25DP',
  '1M RR25',
  '3M 25P',
  '3M 4500',
  'FTSE 100 3M',
])('%s is not a point of a surface', (heading) => expect(placeOf(heading)).toBeNull());

test("a point's name can be parsed back into its tenor and strike", async () => {
  const random = new RandomStream(1);
  for (let trial = 0; trial < 20; trial++) {
    const [months, strike] = [60, 200].map((most) => 1 + Math.floor(most * random.uniform()));
    const { data } = await readSurface({ [`iv ${months}mo ${50 + strike / 2}`]: level });
    const place = { tenor: expect.closeTo(months / 12, 12), strike: expect.closeTo(0.5 + strike / 200, 12) };
    expect([data.factors[1].surface, placeOf(data.assets[1])]).toMatchObject([place, place]);
  }
});

test('the points follow the prices in order, and other columns are ignored', async () => {
  const found = await readSurface({ '1Y ATM': level, Other: spot, IV_3M_95: skewed });
  expect([found.data.assets, found.warnings]).toEqual([['SPX', 'SPX IV 3M 95', 'SPX IV 1Y 100'], []]);
  expect(found.data.factors[1]).toEqual({
    kind: 'price',
    role: 'volatility',
    surface: { underlying: 'SPX', tenor: 0.25, strike: 0.95 },
  });
  expect(lastLevels(found)).toEqual([spot[59], skewed[59], level[59]]);
});

test('one file may hold the prices and the surface, and `needed` picks among the points', async () => {
  const both = csv({ SPX: spot, IV_3M_95: skewed, IV_1Y_100: level });
  const surfaces = [surface(both)];
  const all = await read(both, { surfaces });
  expect([all.data.assets, all.warnings]).toEqual([['SPX', 'SPX IV 3M 95', 'SPX IV 1Y 100'], []]);
  const factors = ['SPX', 'SPX IV 1Y 100'];
  expect((await read(both, { surfaces, needed: () => ({ factors }) })).data.assets).toEqual(factors);
});

test('a file of several surfaces gives each underlying its own', async () => {
  const both = csv({ 'SPX 3M 100': level, 'NDX 3M 100': skewed });
  const surfaces = [surface(both), surface(both, 'NDX')];
  const found = await read(csv({ SPX: spot, NDX: walk(60, 5) }), { surfaces });
  expect(lastLevels(found).slice(2)).toEqual([level[59], skewed[59]]);
});

test('decimals are distinguished from percent by the moves of the underlying', async () => {
  const small = { '3M 100': level.map((value) => value / 100) };
  expect(lastLevels(await readSurface(small))).toEqual(close([spot[59], level[59]]));
  const pegged = { SPX: walk(60, 1, 0.0001) };
  expect(lastLevels(await readSurface(small, {}, pegged))[1]).toBeCloseTo(level[59] / 100, 12);
  const between = { SPX: walk(60, 1, 0.0012) };
  await expect(readSurface(small, {}, between)).rejects.toMatchObject(
    refusal('AMBIGUOUS_DATA', /percent sign/),
  );
  const signed = { '3M 100': level.map((value) => `${value / 100}%`) };
  expect(lastLevels(await readSurface(signed, {}, between))[1]).toBeCloseTo(level[59] / 100, 12);
});

test('a zero is missing, a frozen surface is named, and so is a column without a strike', async () => {
  const holed = await readSurface({ '3M 100': level.with(30, 0), '3M 25D': skewed });
  expect(codesOf(holed)).toEqual(['NOT_ON_SURFACE', 'MISSING_VALUE_CODE', 'CLOSURES_CARRIED']);
  const frozen = await readSurface({ '3M 100': level.map((_, row) => level[Math.min(row, 45)]) });
  expect(frozen.warnings).toEqual([
    expect.stringContaining(`the surface of "SPX" for 14 rows ending on ${weekdays(60)[59]}`),
  ]);
});

test.each([
  [{ '3M 100': level }, { SPY: spot }, 'UNKNOWN_COLUMN', /given for "spx".*"SPY"/],
  [{ '3M': level }, { SPX: spot }, 'INVALID_DATA', /is not a surface/],
  [{ '3M 100': level, '3M ATM': skewed }, { SPX: spot }, 'AMBIGUOUS_DATA', /several volatilities at 3M 100%/],
])('a faulty surface is refused (%#)', (columns, prices, code, message) =>
  expect(readSurface(columns, {}, prices)).rejects.toMatchObject(refusal(code, message)),
);
