import { describe, expect, it } from 'vitest';
import { changesOf, flat, marketWith, randomChanges } from '../../test/markets.js';
import { freezeBook, neededFactors } from './book.js';
import { createValuer } from './create-valuer.js';
import { bookExposures } from './exposures.js';

const market = marketWith(
  { SPX: 4000, VIX: 20, DAX: 15_000, EURUSD: 1.25, EURJPY: 150, EURGBP: 0.8 },
  { USD: ['par', flat(4)], EUR: ['zero', flat(-0.5)] },
  { BAA: 2 },
);
const dax = { factor: 'dax', quantity: 2, currency: 'eur' };
const bond = { type: 'bond', quantity: 1e6, maturity: '4Y', coupon: 3 };
const put = {
  type: 'put',
  factor: 'SPX',
  quantity: 3,
  strike: 3800,
  maturity: '2024-03-01',
  volatility: 'VIX',
};
const inDollars = (...positions) => ({ positions, base: 'USD' });

describe('currencies', () => {
  it('convert in either direction, through a third, and from pence', () => {
    const cash = (currency) => ({ type: 'cash', quantity: 600, currency });
    const { values, base } = createValuer(inDollars(...['EUR', 'JPY', 'GBp', 'USD'].map(cash)), market);
    expect(base).toBe('USD');
    for (const [i, value] of [750, 5, 9.375, 600].entries()) expect(values[i]).toBeCloseTo(value, 10);
    expect(createValuer({ positions: [cash('USD')], base: 'eur' }, market).values[0]).toBeCloseTo(480, 10);
  });

  it('give the same P&L from EURUSD and from its inverse', () => {
    const [direct, inverse] = [marketWith({ DAX: 9, EURUSD: 1.25 }), marketWith({ DAX: 9, 'USD/EUR': 0.8 })];
    const changes = randomChanges(direct, 100);
    const mirrored = createValuer(inDollars(dax), inverse).pnl(changes.map((x, at) => (at % 2 ? -x : x)));
    for (const [i, pnl] of createValuer(inDollars(dax), direct).pnl(changes).entries()) {
      expect(pnl).toBeCloseTo(22.5 * Math.expm1(changes[2 * i] + changes[2 * i + 1]), 11);
      expect(mirrored[i]).toBeCloseTo(pnl, 11);
    }
  });

  it('leave a hedged asset exposed only to the product of the two moves', () => {
    const hedged = inDollars(dax, { type: 'cash', quantity: -30_000, currency: 'EUR' });
    const pnl = (moves) => createValuer(hedged, market).pnl(changesOf(market, moves))[0];
    expect(pnl({ EURUSD: 0.2 })).toBeCloseTo(0, 9);
    expect(pnl({ EURUSD: 0.2, DAX: 0.1 })).toBeCloseTo(37_500 * Math.exp(0.2) * Math.expm1(0.1), 8);
    expect(bookExposures(hedged, market).find(({ kind }) => kind === 'currency').amount).toBeCloseTo(0, 8);
  });

  it('price a position in a pair in its second currency', () => {
    const book = inDollars({ factor: 'EURJPY', quantity: 100 });
    expect(createValuer(book, market).values[0]).toBeCloseTo(125, 10);
    const amounts = Object.fromEntries(bookExposures(book, market).map(({ name, amount }) => [name, amount]));
    expect(amounts).toEqual({ EUR: expect.closeTo(125, 6), JPY: expect.closeTo(0, 6) });
  });

  it('have the one currency of a book as its base, and never guess among several', () => {
    const spx = { factor: 'SPX', quantity: 1 };
    expect(createValuer({ positions: [dax] }, market)).toMatchObject({ base: 'EUR', names: ['DAX'] });
    expect(() => createValuer({ positions: [dax, spx] }, market)).toThrow(/`base`/);
    expect(() => createValuer({ positions: [dax, { ...spx, currency: 'USD' }] }, market)).toThrow(/`base`/);
    expect(() => createValuer({ positions: [bond] }, market)).toThrow(/curves .*`base`/);
    const { warningDetails } = createValuer({ positions: [dax, spx] }, marketWith({ DAX: 1, SPX: 1 }));
    expect(warningDetails).toMatchObject([{ code: 'BASE_ASSUMED' }]);
  });
});

it.each([
  [{ ...bond, maturity: '2024-01-31' }, /not after the as-of date/],
  [{ ...bond, maturity: 'soon' }, /YYYY-MM-DD/],
  [{ ...bond, currency: 'JPY' }, /`curves.*JPY/],
  [{ ...bond, spread: 'VIX' }, /`rates`/],
  [{ ...bond, coupon: undefined }, /no coupon/],
  [{ ...bond, frequency: 5 }, /coupons a year/],
  [{ ...dax, currency: 'CHF' }, /"CHFUSD"/],
  [{ ...dax, quantity: NaN }, /quantity NaN/],
  [{ ...dax, quantity: undefined }, /no quantity/],
  [{ factor: 'USD 10Y', quantity: 1 }, /a rate.*type bond/],
  [{ factor: 'FTSE', quantity: 1 }, /"FTSE".*choose from "SPX"/],
  [{ ...put, type: undefined }, /Set the type to forward, call or put/],
  [{ ...put, type: 'swaption' }, /one of "spot"/],
  [{ ...put, strike: '95' }, /95%/],
  [{ ...put, volatility: 'VXN' }, /not as a condition/],
  [{ ...put, strike: 500, quantity: undefined, value: 5 }, /worth nothing/],
])('refuses %j by its row', (position, message) => {
  const attempt = () => createValuer(inDollars(dax, { ...position, row: 7 }), market);
  expect(attempt).toThrow(message);
  expect(attempt).toThrow(/^The position in row 7/);
});

it.each([
  [{ ...put, volatility: 0.2 }, 'VOLATILITY_UNIT'],
  [{ ...put, strike: 0.95 }, 'STRIKE_FAR_FROM_SPOT'],
  [{ ...bond, coupon: 0.045 }, 'COUPON_UNIT'],
  [{ ...bond, spread: 150 }, 'SPREAD_UNIT'],
  [{ ...dax, value: 300 }, 'VALUE_DIFFERS'],
])('warns of %j, at most three times', (position, code) => {
  const { warningDetails } = createValuer(inDollars(...new Array(9).fill(position)), market);
  expect(warningDetails.filter((one) => one.code === code)).toHaveLength(3);
});

it('takes a value in place of a quantity, in the currency of the position', () => {
  const valued = [dax, bond, put].map(({ quantity: _, ...position }) => ({
    ...position,
    value: -800,
    multiplier: 5,
  }));
  const { values } = createValuer(inDollars(...valued), market);
  for (const [i, value] of [-1000, -800, -800].entries()) expect(values[i]).toBeCloseTo(value, 9);
  const withoutPrices = { ...market, levels: null };
  const valuer = createValuer({ positions: [{ factor: 'SPX', value: 50 }] }, withoutPrices);
  expect(valuer.pnl(changesOf(market, { SPX: Math.log(1.1) }))[0]).toBeCloseTo(5, 12);
  expect(() => createValuer({ positions: [dax] }, withoutPrices)).toThrow(/Give prices/);
});

it('needs only the tenors up to its last payment, and reads no other factor', () => {
  const book = inDollars({ ...bond, currency: 'EUR', maturity: '18M', spread: 'BAA' }, put);
  const needed = neededFactors(book, market);
  expect(needed.join()).toBe('SPX,VIX,EURUSD,BAA,USD 1M,EUR 1M,EUR 3M,EUR 6M,EUR 1Y,EUR 2Y');
  expect(neededFactors(book, { assets: market.assets, factors: market.factors })).toContain('USD 30Y');
  const changes = Float64Array.from(market.assets, (name) => (needed.includes(name) ? 0.01 : NaN));
  expect(createValuer(book, market).pnl(changes)[0]).toBeLessThan(0);
});

it('freezes quantities, times to maturity and moneyness', () => {
  const frozen = freezeBook(inDollars(put, { factor: 'SPX', value: 8000 }), market);
  expect(frozen.positions).toMatchObject([{ maturity: '30D', strike: '95%', quantity: 3 }, { quantity: 2 }]);
  expect(freezeBook(frozen, market)).toEqual(frozen);
  const earlier = { ...market, asOf: '2001-01-01', levels: market.levels.with(0, 1000) };
  expect(createValuer(frozen, earlier).values[0]).toBeCloseTo(
    createValuer(inDollars(put), market).values[0] / 4,
    9,
  );
});

it("gives a zero-coupon bond's value of a basis point to its two tenors, its spread and its currency", () => {
  const value = 1.25e6 * Math.exp(-4 * 0.015);
  const exposures = bookExposures(inDollars({ ...bond, coupon: 0, currency: 'EUR', spread: 'BAA' }), market);
  expect(exposures).toEqual([
    { kind: 'rate', name: 'EUR 2Y', amount: expect.closeTo((-4e-4 * value) / 3, 5) },
    { kind: 'rate', name: 'EUR 5Y', amount: expect.closeTo((-8e-4 * value) / 3, 5) },
    { kind: 'spread', name: 'BAA', amount: expect.closeTo(-4e-4 * value, 5) },
    { kind: 'currency', name: 'EUR', amount: expect.closeTo(value, 5) },
  ]);
});
