import { describe, expect, test } from 'vitest';
import { deskMarket, deskPositions } from '../../../test/desk-book.js';
import { createMarketData } from '../../data/market-data.js';
import { marketOf } from '../../data/market-state.js';
import { covarianceMatrix } from '../../numerics/moments.js';
import { RandomStream } from '../../numerics/random.js';
import { createValuer } from '../../pricing/create-valuer.js';
import { stressTest } from './stress-test.js';

const random = new RandomStream(4);
const common = Array.from({ length: 1000 }, () => 0.01 * random.normal());
const series = (beta, noise) => common.map((move) => beta * move + noise * random.normal());
const data = createMarketData({
  returns: { A: series(1, 0.001), B: series(1, 0.001), C: series(-0.5, 0.01) },
  frequency: 'daily',
});
const covariance = covarianceMatrix(data.returns, 3);
const weights = [0.2, 1.3, -0.5];
const portfolio = { weights: { A: 0.2, B: 1.3, C: -0.5 }, revaluation: 'linear' };
const run = (scenario, options = {}) => stressTest(data, { portfolio, scenarios: [scenario], ...options });
const changesOf = ({ scenarios: [{ moves }] }) => moves.map(({ move }) => Math.log1p(move));
const closeTo = (numbers) => numbers.map((number) => expect.closeTo(number, 7));
const codes = ({ warningDetails }) => warningDetails.map(({ code }) => code);

describe('factors that follow', () => {
  test('move by their conditional mean', () => {
    const expected = [0, 1, 2].map((other) => (Math.log(0.85) * covariance[other]) / covariance[0]);
    expect(changesOf(run({ moves: { A: -0.15 }, follow: true }))).toEqual(closeTo(expected));
    const [aa, ab, ac, , , bc, , , cc] = covariance;
    const [a, c] = [Math.log(0.9), Math.log(1.02)];
    const b = (ab * (cc * a - ac * c) + bc * (aa * c - ac * a)) / (aa * cc - ac * ac);
    expect(changesOf(run({ moves: { A: -0.1, C: 0.02 }, follow: true }))).toEqual(closeTo([a, b, c]));
  });

  test('cause a warning if a correlated factor stays unmoved, or is moved the opposite way', () => {
    expect(codes(run({ moves: { A: -0.15 } }))).toEqual(['RELATED_FACTORS_STAY']);
    expect(codes(run({ moves: { C: -0.15 } }))).toEqual([]);
    expect(codes(run({ moves: { A: -0.15, B: 0.05 }, follow: true }))).toContain('MOVES_CONTRADICT_HISTORY');
  });

  test('are followed over a longer span where a market closes earlier', () => {
    const late = createMarketData({
      returns: { A: common.slice(1), B: common.slice(0, -1) },
      frequency: 'daily',
    });
    const options = {
      portfolio: { weights: { B: 1 }, revaluation: 'linear' },
      scenarios: [{ moves: { A: -0.1 }, follow: true }],
    };
    expect(codes(stressTest(late, options))).toContain('FOLLOWERS_LAG');
    expect(stressTest(late, { ...options, horizon: 5 }).scenarios[0].pnl / Math.log(0.9)).toBeCloseTo(
      4 / 5,
      1,
    );
  });
});

describe('a reverse stress test', () => {
  test('of a linear book is the covariance times the weights, scaled to the loss', () => {
    const spread = [0, 1, 2].map((row) =>
      weights.reduce((sum, weight, at) => sum + weight * covariance[3 * row + at], 0),
    );
    const variance = weights.reduce((sum, weight, at) => sum + weight * spread[at], 0);
    const test = run({ loss: 0.1 });
    expect(changesOf(test)).toEqual(closeTo(spread.map((one) => (-0.1 * one) / variance)));
    expect(test.scenarios[0].distance).toBeCloseTo(0.1 / Math.sqrt(variance), 6);
  });

  const market = deskMarket();
  const option = { factor: 'SPX', quantity: -100, maturity: '30D', volatility: 'VIX' };
  const strangle = [
    { ...option, type: 'put', strike: '85%' },
    { ...option, type: 'call', strike: '104%' },
  ];

  test.each([
    ['a short strangle', strangle],
    ['a mixed book', deskPositions(12, 5)],
  ])('of %s gives the requested loss, and no more likely move does', (_, positions) => {
    const [{ pnl, distance }] = stressTest(market, {
      portfolio: { positions },
      scenarios: [{ loss: 20_000 }],
    }).scenarios;
    expect(pnl).toBeCloseTo(-20_000, 4);
    const valuer = createValuer({ positions }, marketOf(market), 0);
    const width = market.assets.length;
    const all = covarianceMatrix(market.returns, width);
    for (let trial = 0; trial < 1500; trial++) {
      const direction = market.assets.map((__, at) => random.normal() / Math.sqrt(all[at * (width + 1)]));
      const moves = Float64Array.from(direction, (__, row) =>
        direction.reduce((sum, weight, at) => sum + weight * all[row * width + at], 0),
      );
      const length = Math.sqrt(direction.reduce((sum, weight, at) => sum + weight * moves[at], 0));
      expect(valuer.pnl(moves.map((move) => (0.999 * distance * move) / length))[0]).toBeGreaterThan(-20_000);
    }
  });

  test('refuses a loss that the book cannot make', () => {
    const positions = [{ ...strangle[0], quantity: 1 }];
    expect(() => stressTest(market, { portfolio: { positions }, scenarios: [{ loss: 1e4 }] })).toThrow(
      /smaller loss/,
    );
  });
});

test.each([
  [-1, /falls to zero/],
  [2, /\+2%/],
  [2500, /to 2500, write/],
])('a move of %d is reported as a likely mistake', (move, message) => {
  const test = stressTest(deskMarket(), {
    portfolio: { weights: { SPX: 1 } },
    scenarios: [{ moves: { SPX: move } }],
  });
  expect(test.warnings.join()).toMatch(message);
});

test('stressed VaR is over the horizon that was asked for', () => {
  const falling = createMarketData({
    returns: { A: common.map((_, row) => (row >= 300 && row < 600 ? -0.01 : 0.001)) },
    frequency: 'daily',
  });
  const over = (horizon) =>
    stressTest(falling, { portfolio: { revaluation: 'linear' }, horizon }).stressedRisk;
  expect(over(undefined)).toMatchObject({ horizon: 1, risk: [{ var: expect.closeTo(0.01, 9) }, {}] });
  expect(over(10)).toMatchObject({
    horizon: 10,
    observations: 250,
    risk: [{ var: expect.closeTo(0.1, 9) }, {}],
  });
});
