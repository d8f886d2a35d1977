import { readFileSync } from 'node:fs';
import { createValuer } from '@esg/core';
import { hasSharedData } from '@esg/dev';
import { runJob } from '@esg/jobs';
import { describe, expect, test } from 'vitest';
import { esg, esgJson, scratchFolder } from './esg.js';
import {
  chainOutcomes,
  hedgedYenExposure,
  linkerCorrelation,
  optionBookRatios,
} from './instrument-checks.js';

const path = scratchFolder();
await runJob('sample', { out: path('') });
const [prices, curve, fx] = ['prices', 'curve', 'fx'].map((name) => path(`${name}.csv`));
const HISTORICAL = ['--model', 'historical', '--level', '0.99'];

test.each([
  ['future,1,SPX,,,,', 'NO_CARRY_ASSUMED', true],
  ['call,1,SPX,6M,100%,20,american', 'DIVIDEND_YIELD_ASSUMED', true],
  ['call,1,SPX,6M,100%,20,european', 'DIVIDEND_YIELD_ASSUMED', false],
])('the position %s has the note %s: %s', async (row, code, isNoted) => {
  const book = path('noted.csv', `type,quantity,factor,maturity,strike,volatility,style\n${row}`);
  const { warningDetails } = await esgJson('risk', prices, '--positions', book, ...HISTORICAL);
  expect(warningDetails.some((found) => found.code === code)).toBe(isNoted);
});

test.each([
  [-0.02, []],
  [-0.08, ['warning']],
  [-0.2, ['severe']],
])('the default model says when it leaves out much of a shock of %d', async (move, severities) => {
  const { warningDetails } = await esgJson('risk', prices, '--assets', 'SPX', '--shock', `SPX=${move}`);
  const found = warningDetails.filter(({ code }) => code === 'JUMP_LEFT_OUT');
  expect(found.map(({ severity }) => severity)).toEqual(severities);
});

describe('a file with every type', () => {
  const book = path(
    'all.csv',
    `name,type,quantity,factor,multiplier,maturity,coupon,frequency,strike,volatility,price,style,Index Ratio
Index,spot,10,SPX,,,,,,,5900,Growth,
Future,Futures,-2,SPX,50,,,,,,,,
Hedge,FX forward,-100000,EURUSD,,3M,,,,,,,
Swap,swap,1000000,,,5Y,par,2,,,,,
Note,FRN,500000,,,3Y,0.4,4,,,100.2,,
Corporate,bond,100000,,,7Y,5,2,,,62.5%,,
Linker,TIPS,200000,,,8Y,0.5,2,,,,,1.2
Put,put,5,SPX,100,6M,,,100%,VIX,,American,
`,
  );
  const data = [
    prices,
    fx,
    '--par-curve',
    `USD=${curve}`,
    '--real-curve',
    `USD=${curve}`,
    '--positions',
    book,
    '--base',
    'USD',
  ];

  test('is valued at its prices, and says what it assumes', async () => {
    const { positions, exposures } = await esgJson(
      'risk',
      ...data,
      ...HISTORICAL,
      '--horizon',
      '10',
      '--paths',
      '500',
    );
    expect(Object.fromEntries(positions.map(({ name, value }) => [name, value]))).toMatchObject({
      Future: 0,
      Hedge: expect.closeTo(0, 6),
      Swap: expect.closeTo(0, 6),
      Note: expect.closeTo(501_000, 5),
      Corporate: expect.closeTo(62_500, 5),
    });
    expect(exposures.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['SPX', 'USD 5Y', 'USD real 10Y', 'EUR']),
    );
    const { stderr } = await esg('stress', ...data, '--report', path('stress.html'));
    expect(readFileSync(path('stress.html'), 'utf8')).toContain('One curve both projects');
    expect(stderr).toMatch(/note: One curve both projects.*note: "VIX" is read as the implied volatility/s);
  });

  test('has a backtest', async () => {
    const { models } = await esgJson(
      'compare',
      ...data,
      '--model',
      'historical',
      '--start',
      '2024-11',
      '--threads',
      '1',
    );
    expect(models).toMatchObject([{ failures: 0 }]);
  });
});

describe('a what-if', async () => {
  const { assets } = await runJob('inspect', { files: [prices] });
  const [spot, vix] = assets.map(({ last }) => last);
  const put = (strike) =>
    path(
      `put-${strike}.csv`.replace('%', ''),
      `type,quantity,factor,maturity,strike,volatility\nput,-100,SPX,3M,${strike},VIX\n`,
    );
  const worth = (level, volatility) =>
    createValuer(
      {
        positions: [
          { type: 'put', quantity: -100, factor: 'SPX', maturity: '3M', strike: 0.9 * spot, volatility },
        ],
      },
      { assets: ['SPX'], levels: Float64Array.of(level), asOf: null, stepsAYear: 252 },
    ).values[0];

  test('keeps the strike that was set before a shock, and shows the P&L of the day', async () => {
    const flags = ['--level', '0.99', '--shock', 'SPX=-0.15,VIX=1'];
    const [share, fixed] = await Promise.all(
      ['90%', 0.9 * spot].map((strike) => esgJson('risk', prices, '--positions', put(strike), ...flags)),
    );
    const [before, after] = [worth(spot, vix), worth(0.85 * spot, 2 * vix)];
    expect(share).toMatchObject({
      value: expect.closeTo(after, 5),
      risk: [{ var: expect.closeTo(fixed.risk[0].var, 5) }],
      whatIfEffect: { valueBefore: expect.closeTo(before, 5), pnl: expect.closeTo(after - before, 5) },
    });
    expect(share.warningDetails.map(({ code }) => code)).not.toContain('OTHER_BOOK');
    const weighted = await esg('risk', prices, '--weights', 'SPX=0.5', '--shock', 'SPX=-0.15', ...HISTORICAL);
    expect(weighted.stdout).toContain('The P&L of that move is -7.50%.');
  });

  test.each([1, 5])(
    'values options at the given level of their volatility, %i steps ahead',
    async (horizon) => {
      const flags = ['--given', 'VIX=60', '--horizon', `${horizon}`, '--paths', '500'];
      const { value, whatIfEffect } = await esgJson('risk', prices, '--positions', put('90%'), ...flags);
      expect([value, whatIfEffect.pnl]).toEqual(
        [worth(spot, 60), worth(spot, 60) - worth(spot, vix)].map((amount) => expect.closeTo(amount, 5)),
      );
    },
  );
});

describe.skipIf(!hasSharedData)('on real data', () => {
  test.each([
    ['spx', 'european'],
    ['spy', 'american'],
  ])(
    'every tenth quote on %s reprices to its mid, or is refused for breaking a price bound',
    async (name, style) => {
      const { repriced, refused, wrong } = await chainOutcomes(name, style, 10);
      expect(wrong).toEqual([]);
      expect(repriced).toBeGreaterThan(4 * refused);
    },
  );

  test('option books valued from their prices and the VIX move about as they do on the real surface', async () => {
    for (const ratio of Object.values(await optionBookRatios()))
      expect(Math.abs(ratio - 1)).toBeLessThan(0.35);
  });

  test('a linker moves with the fund TIP', async () => {
    expect(await linkerCorrelation()).toBeGreaterThan(0.78);
  });

  test('a forward hedges the yen exposure of Japanese shares', async () => {
    expect(await hedgedYenExposure()).toBeLessThan(0.1);
  });
});
