import { readFileSync } from 'node:fs';
import { RandomStream } from '@esg/core';
import { describe, expect, test } from 'vitest';
import { esg, esgJson, refusal, scratchFolder } from '../../test/esg.js';

const path = scratchFolder();
const ROWS = 300;
const dateOf = (row) => new Date(Date.UTC(2023, 0, 2 + row + 2 * Math.floor(row / 5))).toJSON().slice(0, 10);
const history = ['--model', 'historical', '--threads', '1'];

/** A random walk that ends at `last`. */
function ending(last, seed) {
  const random = new RandomStream(seed);
  let level = 1;
  const levels = Array.from({ length: ROWS }, () => (level *= Math.exp(0.01 * random.normal())));
  return levels.map((one) => (last * one) / level);
}

function file(name, columns) {
  const rows = Array.from({ length: ROWS }, (_, row) => [
    dateOf(row),
    ...Object.values(columns).map((one) => one[row]),
  ]);
  return path(name, [['date', ...Object.keys(columns)], ...rows].join('\n'));
}

describe('a surface and a real curve', () => {
  const spot = { SPX: ending(5000, 1) };
  const both = file('spx.csv', { ...spot, IV_3M_95: ending(22, 2), IV_3M_100: ending(20, 3) });
  const real = file('real.csv', { '5Y': ending(1.5, 4), '10Y': ending(2, 5) });
  const data = [both, '--surface', `spx=${both}`, '--real-curve', `USD=${real}`];

  test('are not held by default', async () => {
    const plain = await esgJson('risk', file('plain.csv', spot), ...history);
    expect((await esgJson('risk', ...data, ...history)).risk[0].es).toBeCloseTo(plain.risk[0].es, 12);
  });

  test('are found beside a config file', async () => {
    const config = { files: 'spx.csv', surface: { SPX: 'spx.csv' }, realCurve: 'real.csv' };
    const { assets } = await esgJson('inspect', '--config', path('config.json', JSON.stringify(config)));
    expect(assets.map(({ name }) => name)).toEqual([
      'SPX',
      'real 5Y',
      'real 10Y',
      'SPX IV 3M 95',
      'SPX IV 3M 100',
    ]);
  });

  test.each([
    ['surface', data.slice(0, 3)],
    ['real', ['--real-curve', real]],
  ])('a saved model with a %s factor has format version 3, and accepts new rows', async (name, given) => {
    const saved = path(`${name}.json`);
    await esgJson('fit', ...given, '--model', 'historical', '--to', dateOf(280), '--out', saved);
    expect(JSON.parse(readFileSync(saved, 'utf8')).formatVersion).toBe(3);
    const book = path(
      `${name}-book.csv`,
      name === 'real'
        ? 'type,quantity,maturity,coupon\nlinker,100,10Y,2'
        : 'type,factor,quantity,maturity,strike\nput,SPX,1,3M,95%',
    );
    const caughtUp = await esgJson(
      'risk',
      ...given,
      '--fitted',
      saved,
      '--positions',
      book,
      '--threads',
      '1',
    );
    const fresh = await esgJson('risk', ...given, '--positions', book, ...history);
    expect(caughtUp.value).toBeCloseTo(fresh.value, 8);
  });

  test('a move can name the whole surface', async () => {
    const book = path('put.csv', 'type,factor,quantity,maturity,strike\nput,SPX,1,3M,97%');
    const { scenarios } = await esgJson('stress', ...data, '--positions', book, '--move', 'spx iv=+50%');
    expect(scenarios[0].moves.map(({ move }) => move)).toEqual(
      [0, 0.5, 0.5].map((one) => expect.closeTo(one, 12)),
    );
  });
});

test.each([
  ['JPY=X,1000,', 1000],
  ['DEXUSEU,1000,', 1040],
  ['USDCNH,1000,', 1000],
  ['TEVA,100,ILs', 8100 / 3.65],
  ['TEVA,100,ils', 810_000 / 3.65],
  ['TEVA,100,JPY', 810_000 / 157],
])('the position %s is worth %d dollars', async (row, value) => {
  const levels = { 'JPY=X': 157, DEXUSEU: 1.04, USDCNH: 7.3, 'ILS=X': 3.65, TEVA: 8100 };
  const prices = file(
    'fx.csv',
    Object.fromEntries(Object.entries(levels).map(([name, last], i) => [name, ending(last, i + 1)])),
  );
  const book = path('fx-book.csv', `factor,quantity,currency\n${row}`);
  expect((await esgJson('risk', prices, '--positions', book, '--base', 'USD', ...history)).value).toBeCloseTo(
    value,
    6,
  );
});

describe('a signed price', () => {
  const oil = ending(80, 1).with(199, 18).with(200, -37);
  const prices = file('oil.csv', { WTI: oil, Brent: ending(85, 2), '10Y': ending(400, 3) });
  const data = [prices, '--role', 'WTI=signed-price', '--rates', '10Y', '--rates-in', 'bp'];
  const crash = ['--period', `${dateOf(200)},${dateOf(200)}`];

  test('is suggested when a price is negative', async () =>
    expect(await refusal('risk', prices, '--assets', 'WTI')).toContain('--role WTI=signed-price'));

  test('is replayed by differences, and moved by a share of its level', async () => {
    const stressed = await esgJson(
      'stress',
      ...data,
      '--holdings',
      'WTI=10',
      ...crash,
      '--move',
      'WTI=-150%',
    );
    expect([stressed.value, ...stressed.scenarios.map(({ pnl }) => pnl)]).toEqual(
      [800, -550, -1200].map((one) => expect.closeTo(one, 9)),
    );
    expect(stressed.scenarios[0].moves).toEqual([
      { factor: 'WTI', kind: 'rate', isSignedPrice: true, move: -55 },
    ]);
    const below = await esgJson(
      'stress',
      ...data,
      '--holdings',
      'WTI=10',
      '--to',
      dateOf(200),
      '--move',
      'WTI=-10%',
    );
    expect([below.value, below.scenarios[0].pnl]).toEqual([-370, expect.closeTo(-37, 9)]);
  });

  test('has a weight while it is above zero, and a share of a default book', async () => {
    const pnl = async (...book) =>
      (await esgJson('stress', ...data, ...book, '--move', 'WTI=-25%,Brent=10%')).scenarios[0].pnl;
    expect(await pnl('--weights', 'WTI=0.8,Brent=0.2')).toBeCloseTo(-0.18, 12);
    expect(await pnl()).toBeCloseTo(-0.075, 12);
    expect(await refusal('risk', ...data, '--weights', 'WTI=1', '--to', dateOf(200), ...history)).toContain(
      '--holdings',
    );
  });

  test('drifts by a share of its level', async () => {
    const run = async (drift) => {
      const asked = ['--holdings', 'WTI=10', '--horizon', '21', '--paths', '200', '--drift', `WTI=${drift}`];
      return esgJson('risk', ...data, ...asked, '--model', 'fhs', '--threads', '1');
    };
    const [flat, rising] = [await run(0), await run(0.3)];
    // Ten barrels gain 30% of 80 dollars in a year, and a twelfth of that in 21 days.
    expect(flat.risk[0].var - rising.risk[0].var).toBeCloseTo(20, 8);
    expect(rising.assumptions).toMatchObject([{ name: 'WTI', isSignedPrice: true, expectedReturn: 24 }]);
  });

  test('is shocked by a share of its level, and never shown in basis points', async () => {
    const { stdout, stderr } = await esg(
      'risk',
      ...data,
      '--holdings',
      'WTI=10',
      '--shock',
      'WTI=-125%',
      ...history,
    );
    expect(stderr).toContain('WTI -100.0 in its own unit');
    expect(stdout).toMatch(/WTI, in its unit[^%b]*$/m);
    expect((await esg('inspect', ...data)).stdout).toMatch(/^WTI +signed-price +[\d.]+ +80 /m);
  });
});
