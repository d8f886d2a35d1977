import { readFileSync } from 'node:fs';
import { RandomStream } from '@esg/core';
import { sampleMarket } from '@esg/core/conformance';
import { describe, expect, test } from 'vitest';
import { esg, esgJson, pricesCsv, refusal, scratchFolder } from '../../test/esg.js';

const path = scratchFolder();
const market = sampleMarket({ rows: 600, assets: 3 });
const priced = (name, edit) =>
  path(
    name,
    pricesCsv({
      ...market,
      prices: market.prices.map((price, at) => edit(price, Math.floor(at / 3), at % 3)),
    }).replaceAll('NaN', ''),
  );
const clean = priced('clean.csv', (price) => price);
const random = new RandomStream(1);
let level = 1;
function nextYield(slope) {
  level += 0.02 * random.normal();
  return level + slope;
}
const curve = path(
  'curve.csv',
  ['date,3M,2Y,10Y', ...market.dates.map((date) => [date, ...[0, 0.5, 1].map(nextYield)].join())].join('\n'),
);
const book = path(
  'book.csv',
  'name,type,quantity,factor,maturity,coupon,strike,volatility\nShares,spot,100,A,,,,\nNote,bond,50000,,5Y,par,,\nPut,put,100,A,6D,,100%,VIX\n',
);
const withBook = ['--par-curve', curve, '--positions', book];
const model = ['--condition', 'VIX', '--model', 'fhs'];
const codes = ({ warningDetails }) => warningDetails.map(({ code }) => code);
const figures = ({ risk }) => risk.flatMap((one) => [one.var, one.es]);
const closeTo = (numbers) => numbers.map((number) => expect.closeTo(number, 7));

describe('a book of positions', () => {
  const request = ['--horizon', '2w', '--paths', '500'];

  test('is worth the sum of its positions, whose contributions sum to the ES', async () => {
    const { value, positions, risk, unit } = await esgJson('risk', clean, ...withBook, ...model, ...request);
    expect(positions.slice(0, 2).map((one) => one.value)).toEqual(
      closeTo([100 * market.prices.at(-3), 50_000]),
    );
    expect(value).toBeCloseTo(
      positions.reduce((sum, one) => sum + one.value, 0),
      8,
    );
    expect(positions.reduce((sum, one) => sum + one.risk[1].es, 0)).toBeCloseTo(risk[1].es, 8);
    expect({ unit, horizon: risk[0].horizon }).toEqual({ unit: 'money', horizon: 10 });
  });

  test.each([
    ['paths.parquet', 'prices', []],
    ['paths.arrow', 'log-returns', []],
    ['changes.csv', 'log-returns', [clean, '--par-curve', curve]],
    ['levels.csv', 'prices', [clean, '--par-curve', curve]],
  ])('has the same risk on the scenarios written to %s', async (name, output, data) => {
    await esgJson(
      'simulate',
      clean,
      ...withBook,
      ...model,
      ...request,
      '--output',
      output,
      '--out',
      path(name),
    );
    const direct = await esgJson('risk', clean, ...withBook, ...model, ...request);
    expect(figures(await esgJson('risk', ...data, '--positions', book, '--scenarios', path(name)))).toEqual(
      closeTo(figures(direct)),
    );
  });

  test('is refused on scenarios that do not say where they start, or are too short', async () => {
    const paths = path('other.csv', 'path,step,A\n1,1,0.01\n2,1,-0.02\n');
    expect(await refusal('risk', '--holdings', 'A=1', '--scenarios', paths)).toContain(
      'Name the market data',
    );
    expect(await refusal('risk', '--scenarios', paths, '--horizon', '2')).toContain('paths of 1 steps');
  });

  test('keeps its numbers through a saved model and on threads', async () => {
    await esgJson(
      'fit',
      clean,
      ...withBook,
      ...model,
      '--to',
      market.dates[560],
      '--out',
      path('model.json'),
    );
    const saved = await esgJson('risk', clean, ...withBook, '--fitted', path('model.json'));
    expect(figures(saved)).toEqual(closeTo(figures(await esgJson('risk', clean, ...withBook, ...model))));
    const forecasts = async (threads) => {
      await esgJson(
        'compare',
        clean,
        ...withBook,
        ...model,
        '--start',
        market.dates[560],
        '--threads',
        threads,
        '--forecasts',
        path('f.csv'),
      );
      return readFileSync(path('f.csv'), 'utf8');
    };
    expect(await forecasts('2')).toBe(await forecasts('1'));
  });
});

describe('columns', () => {
  const weights = ['--weights', 'A=0.5,B=0.5'];

  test.each([
    ['starts late', (price, row, asset) => (asset === 2 && row < 500 ? Number.NaN : price)],
    ['ends early', (price, row, asset) => (asset === 2 && row > 300 ? Number.NaN : price)],
    ['is constant', (price, _, asset) => (asset === 2 ? 1 : price)],
  ])('one that is not held and %s changes nothing', async (name, edit) => {
    const result = await esgJson('risk', priced(`${name}.csv`, edit), ...model, ...weights);
    expect(figures(result)).toEqual(figures(await esgJson('risk', clean, ...model, ...weights)));
    expect(result.warningDetails.map(({ code }) => code)).toEqual(['ROLE_GUESSED']);
  });

  test('a constant one is cash', async () => {
    const file = priced('cash.csv', (price, _, asset) => (asset === 2 ? 1 : price));
    const withCash = await esgJson('risk', file, ...model, '--weights', 'A=0.6,C=0.4');
    expect(figures(withCash)).toEqual(figures(await esgJson('risk', clean, ...model, '--weights', 'A=0.6')));
    expect(withCash.value).toBe(1);
  });

  test('one that starts late is backfilled, on threads too', async () => {
    const young = [
      priced('young.csv', (price, row, asset) => (asset === 2 && row < 450 ? Number.NaN : price)),
      ...model,
      '--missing',
      'backfill',
    ];
    expect(codes(await esgJson('risk', ...young))).toContain('BACKFILLED');
    const [one, two] = await Promise.all(
      ['1', '2'].map((threads) => esgJson('compare', ...young, '--threads', threads)),
    );
    expect(two.models).toEqual(one.models);
    expect(one.start).toBe(market.dates[481]);
  });
});

test('a bad tick that dominates the result is named, and the result without it is given', async () => {
  const file = priced('tick.csv', (price, row, asset) => (asset === 0 && row === 590 ? 0.72 * price : price));
  const result = await esgJson('risk', file, ...model, '--weights', 'A=1');
  const mended = await esgJson('risk', file, ...model, '--weights', 'A=1', '--mend', 'all');
  const truth = await esgJson('risk', clean, ...model, '--weights', 'A=1');
  expect(result.warningDetails.at(-1)).toMatchObject({
    code: 'SUSPECT_DRIVES_RESULT',
    severity: 'severe',
    message: expect.stringContaining(market.dates[590]),
  });
  expect(figures({ risk: result.riskWithoutSuspects })).toEqual(figures(mended));
  expect(Math.abs(mended.risk[1].var / truth.risk[1].var - 1)).toBeLessThan(0.1);
});

test('the output repeats the what-if flags, and rounds a figure at the first digit of its error', async () => {
  const { stdout } = await esg(
    'risk',
    clean,
    ...model,
    '--horizon',
    '21',
    '--paths',
    '1000',
    '--drift',
    'A=0.06',
    '--view',
    'mean:B=-0.01',
  );
  expect(stdout).toContain('What if: --drift A=0.06 --view mean:B=-0.01');
  expect(stdout).toMatch(/VaR without views.*\n95% +\d+\.\d% ± 0\.\d%/);
});
