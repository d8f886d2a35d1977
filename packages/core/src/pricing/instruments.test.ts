import { describe, expect, it } from 'vitest';
import { changesOf, flat, marketWith, randomChanges, TENORS } from '../../test/markets.js';
import { quote } from '../errors.js';
import { RandomStream } from '../numerics/random.js';
import { normalCdf } from '../numerics/special.js';
import { createValuer } from './create-valuer.js';
import { fastExp, fastLog, fastNormalCdf } from './fast-math.js';
import { couponSchedule } from './schedule.js';

const sloped = [1, 1.2, 1.5, 2, 2.6, 3.3, 3.9, 4.4];
const valuerOf = (market, horizon, ...positions) => createValuer({ positions }, market, horizon);
const bond = (maturity, coupon, more = {}) => ({ type: 'bond', quantity: 100, maturity, coupon, ...more });

it('has exp, log and the normal cdf to double precision', () => {
  const random = new RandomStream(1);
  let [expError, logError, cdfError] = [0, 0, 0];
  for (let i = 0; i < 20_000; i++) {
    const x = 24 * (random.uniform() - 0.5);
    expError = Math.max(expError, Math.abs(fastExp(x) / Math.exp(x) - 1));
    logError = Math.max(logError, Math.abs(fastLog(Math.abs(x) / 5) - Math.log(Math.abs(x) / 5)));
    cdfError = Math.max(cdfError, Math.abs(fastNormalCdf(x) - normalCdf(x)));
  }
  expect(expError).toBeLessThan(1e-15);
  expect(logError).toBeLessThan(1e-15);
  expect(cdfError).toBeLessThan(5e-15);
  expect([fastExp(0), fastExp(NaN), fastNormalCdf(NaN), fastNormalCdf(Infinity)]).toEqual([1, NaN, NaN, 1]);
});

describe('bonds', () => {
  it('at the quoted tenors reprice to par, on curves with negative and zero yields too', () => {
    const random = new RandomStream(2);
    for (let trial = 0; trial < 30; trial++) {
      const level = 10 * random.uniform() - 2;
      const yields = trial === 0 ? flat(0) : sloped.map((y) => level + y / 4 + 0.2 * random.normal());
      const positions = Object.entries(TENORS).map(([label, tenor], i) =>
        bond(label, yields[i], { frequency: Math.max(2, Math.round(1 / tenor)) }),
      );
      const { values } = valuerOf(marketWith({}, { USD: ['par', yields] }), 0, ...positions);
      for (const value of values) expect(value).toBeCloseTo(100, 10);
    }
  });

  it('take par yields as linear between tenors and flat beyond, with a note', () => {
    const market = marketWith({}, { curve: ['par', sloped] });
    const valuer = valuerOf(market, 0, bond('8.5Y', 3.3 + 0.7 * 0.6), bond('40Y', 4.4));
    for (const value of valuer.values) expect(value).toBeCloseTo(100, 10);
    expect(valuer.warningDetails).toMatchObject([{ code: 'BEYOND_CURVE' }]);
  });

  it.each(['2M', '8.3Y', '2031-05-15'])('with a par coupon are worth their face at %s', (maturity) => {
    const market = marketWith({}, { USD: ['par', sloped] }, { BAA: 2 });
    const valuer = valuerOf(
      market,
      0,
      bond(maturity, 'par', { spread: 'baa' }),
      bond(maturity, 'par', { spread: 2 }),
    );
    for (const value of valuer.values) expect(value).toBeCloseTo(100, 10);
    const parts = new Float64Array(2);
    valuer.pnl(changesOf(market, { BAA: 0.01 }), parts);
    expect(parts[0]).toBeLessThan(-0.1);
    expect(parts[1]).toBe(0);
  });

  it('age, and keep the coupons and the redemption that fall inside the horizon', () => {
    const market = marketWith({}, { USD: ['zero', flat(4)] });
    const valuer = valuerOf(market, 189, bond('1Y', 6, { spread: 1 }), bond('6M', 6));
    const parts = new Float64Array(2);
    valuer.pnl(changesOf(market, { 'USD 3M': 0.01 }), parts);
    const today = 3 * Math.exp(-0.025) + 103 * Math.exp(-0.05);
    expect(parts[0]).toBeCloseTo(3 + 103 * Math.exp(-0.06 / 4) - today, 11);
    expect(parts[1]).toBeCloseTo(103 * (1 - Math.exp(-0.02)), 11);
  });

  it("roll their coupons back from the maturity, to a short month's last day", () => {
    const { times, firstShare } = couponSchedule('2025-08-31', '2024-01-31', 2);
    expect(times.map((time) => Math.round(365 * time))).toEqual([29, 213, 394, 578]);
    expect(firstShare).toBeCloseTo(29 / 182, 12);
  });

  it('are valued alike alone and beside longer ones', () => {
    const market = marketWith({}, { USD: ['par', sloped] });
    const changes = randomChanges(market, 1);
    for (const maturity of ['20D', '4M', '190D', '3.7Y']) {
      const parts = new Float64Array(2);
      valuerOf(market, 10, bond(maturity, 3), bond('30Y', 3)).pnl(changes, parts);
      expect(valuerOf(market, 10, bond(maturity, 3)).pnl(changes)[0]).toBeCloseTo(parts[0], 12);
    }
  });
});

describe('options', () => {
  const market = marketWith({ SPX: 4000, VIX: 18 }, { USD: ['par', sloped] });
  const option = (type, more) => ({
    type,
    factor: 'SPX',
    quantity: 1,
    strike: 4100,
    maturity: '9M',
    volatility: 'VIX',
    ...more,
  });

  it.each([0, 10])('keep put-call parity in every scenario after %i steps', (horizon) => {
    const valuer = valuerOf(
      market,
      horizon,
      option('call'),
      option('put', { quantity: -1 }),
      { factor: 'SPX', quantity: -1 },
      bond('9M', 0, { quantity: 4100 }),
    );
    expect(valuer.values.reduce((sum, value) => sum + value)).toBeCloseTo(0, 9);
    expect(Math.max(...valuer.pnl(randomChanges(market, 2000)).map(Math.abs))).toBeLessThan(1e-9);
  });

  it('are worth the same after a move as in a market that starts at the moved levels', () => {
    const moved = marketWith({ SPX: 3600, VIX: 36 }, { USD: ['par', sloped.map((y) => y + 1)] });
    const changes = market.levels.map((level, i) => (i < 2 ? Math.log(moved.levels[i] / level) : 0.01));
    const now = valuerOf(market, 63, option('put', { dividend: 2, multiplier: 100, volatilityTenor: 'own' }));
    const then = valuerOf(
      moved,
      0,
      option('put', { dividend: 2, quantity: 100, maturity: '6M', volatility: 36 }),
    );
    expect(now.pnl(changes)[0]).toBeCloseTo(then.values[0] - now.values[0], 7);
  });

  it('pay on the spot of the step at which they expire', () => {
    const valuer = valuerOf(market, 10, option('call', { maturity: '1W', strike: '100%' }));
    const path = Array.from({ length: 10 }, (_, step) => [
      ...changesOf(market, { SPX: step < 5 ? 0.01 : -0.05 }),
    ]);
    expect(valuer.steps).toBe(10);
    expect(valuer.pnl(Float64Array.from(path.flat()))[0]).toBeCloseTo(
      4000 * Math.expm1(0.05) - valuer.values[0],
      9,
    );
    const atTheEnd = valuerOf(market, 5, option('call', { maturity: '1W', strike: '100%' }));
    expect(atTheEnd.pnl(changesOf(market, { SPX: 0.05 }))[0]).toBeCloseTo(
      4000 * Math.expm1(0.05) - valuer.values[0],
      9,
    );
  });

  it('take a rate of zero without a curve, and say so', () => {
    const valuer = valuerOf(
      marketWith({ SPX: 4000 }),
      0,
      option('call', { strike: '100%', maturity: '1Y', volatility: 20 }),
    );
    expect(valuer.values[0]).toBeCloseTo(4000 * (2 * normalCdf(0.1) - 1), 9);
    expect(valuer.warningDetails).toMatchObject([{ code: 'OPTION_RATE_ZERO' }, { code: 'VOLATILITY_FIXED' }]);
  });
});

it.each(['swaption', 'Bond', 'toString', '', null])(
  'refuses the type %j by name, and does not take it for spot',
  (type) => {
    expect(() => valuerOf(marketWith({ SPX: 100 }), 1, { type, factor: 'SPX', quantity: 1 })).toThrow(
      `has the type ${quote(type)}. Give one of "spot", "cash", `,
    );
  },
);
