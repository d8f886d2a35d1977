import { describe, expect, it } from 'vitest';
import { changesOf, flat, marketWith } from '../../test/markets.js';
import { RandomStream } from '../numerics/random.js';
import { freezeBook } from './book.js';
import { createValuer } from './create-valuer.js';
import { bookExposures } from './exposures.js';

const sloped = [1, 1.2, 1.5, 2, 2.6, 3.3, 3.9, 4.4];
const market = marketWith(
  { SPX: 4000, EURUSD: 1.1, VIX: 20 },
  { USD: ['par', sloped], EUR: ['zero', sloped.map((y) => y - 1.5)] },
  { BAA: 2 },
);
const bookOf = (...positions) => ({
  positions: positions.map((one) => ({ quantity: 1, ...one })),
  base: 'USD',
});
const worth = (position, on = market) => createValuer(bookOf(position), on, 0).values[0];
const exposure = (book, kind, name) =>
  bookExposures(book, market).find((one) => one.kind === kind && one.name === name)?.amount ?? 0;

/** Each position's value at the horizon on random paths, with one row for each path. */
function valuesLater(book, horizon, paths = 40) {
  const valuer = createValuer(book, market, horizon);
  const random = new RandomStream(horizon);
  const [width, count] = [market.assets.length, book.positions.length];
  const changes = Float64Array.from(
    { length: paths * valuer.steps * width },
    (_, at) =>
      ((market.factors[at % width].kind === 'rate' ? 0.003 : 0.15) * random.normal()) /
      Math.sqrt(valuer.steps),
  );
  const parts = new Float64Array(paths * count);
  valuer.pnl(changes, parts);
  return Array.from({ length: paths }, (_, path) =>
    Array.from(valuer.values, (value, i) => value + parts[path * count + i]),
  );
}

describe.each([0, 1, 10, 200, 600])('in every scenario, %i steps ahead,', (horizon) => {
  it.each([
    ['2Y', 'par', 2],
    ['2025-11-17', 3.5, 4],
    ['2031-02-05', 1, 1],
  ])('a swap to %s equals a bond minus a floater', (maturity, coupon, frequency) => {
    const terms = { maturity, frequency };
    const book = bookOf(
      { type: 'swap', coupon, ...terms },
      { type: 'bond', coupon, ...terms },
      { type: 'floater', ...terms },
    );
    for (const [swap, bond, floater] of valuesLater(book, horizon))
      expect(swap).toBeCloseTo(bond - floater, 12);
  });

  it.each(['2024-02-02', '2024-09-20', '3Y'])('a forward to %s equals two zero-coupon bonds', (maturity) => {
    const zero = { type: 'bond', maturity, coupon: 0 };
    const book = bookOf(
      { type: 'forward', factor: 'EURUSD', maturity, strike: 1.15 },
      { ...zero, currency: 'EUR' },
      zero,
    );
    for (const [forward, euro, dollar] of valuesLater(book, horizon))
      expect(forward).toBeCloseTo(euro - 1.15 * dollar, 12);
  });

  it.each([
    ['put', 'SPX', 4400, { dividend: 1 }],
    ['call', 'SPX', 3500, { dividend: 6 }],
    ['put', 'EURUSD', 1.2, {}],
  ])(
    'an American %s on %s is worth at least the European one and its intrinsic value',
    (type, factor, strike, more) => {
      const option = { type, factor, strike, maturity: '3Y', volatility: 'VIX', ...more };
      const rows = valuesLater(bookOf({ ...option, style: 'american' }, option, { factor }), horizon);
      for (const [american, european, spot] of rows)
        expect(american).toBeGreaterThanOrEqual(
          Math.max(european, (type === 'call' ? 1 : -1) * (spot - strike)) - 1e-12 * strike,
        );
      expect(rows.some(([american, european]) => american > 1.001 * european)).toBe(true);
    },
  );
});

describe('a future', () => {
  const future = { type: 'future', factor: 'SPX', currency: 'USD', multiplier: 50, quantity: 2 };

  it('has a value of zero, and only its gain is exposed to its currency', () => {
    const book = { positions: [future], base: 'EUR' };
    const { values, pnl } = createValuer(book, market, 0);
    expect([values[0], pnl(changesOf(market, { EURUSD: 0.1 }))[0]]).toEqual([0, 0]);
    expect(pnl(changesOf(market, { SPX: Math.log(1.01), EURUSD: Math.log(2) }))[0]).toBeCloseTo(
      4000 / 2.2,
      9,
    );
    expect([exposure(book, 'delta', 'SPX'), exposure(book, 'currency', 'USD')]).toEqual([
      expect.closeTo(400_000 / 1.1, 3),
      0,
    ]);
  });

  it('takes a value for its notional, and stops at its maturity', () => {
    const { steps, pnl } = createValuer(
      { positions: [{ ...future, quantity: undefined, value: 1000, maturity: '2024-02-01' }] },
      market,
      2,
    );
    const path = [0.1, 0.5].flatMap((SPX) => [...changesOf(market, { SPX })]);
    expect([steps, pnl(Float64Array.from(path))[0]]).toEqual([2, expect.closeTo(1000 * Math.expm1(0.1), 9)]);
  });
});

describe('a forward', () => {
  const forward = { type: 'forward', factor: 'EURUSD', maturity: '6M', quantity: 1e6 };

  it('without a strike is worth nothing, and holds the euros that it buys', () => {
    expect(worth(forward)).toBeCloseTo(0, 8);
    expect(exposure(bookOf(forward), 'currency', 'EUR')).toBeCloseTo(1.1e6, 2);
  });

  it('is refused in a currency that its rate is not in', () => {
    expect(() => worth({ ...forward, currency: 'EUR' })).toThrow(
      /Give USD or no currency; its quantity counts EUR/,
    );
  });
});

it('a floater earns the rate of the step at which each period starts', () => {
  const monthly = { ...marketWith({}, { USD: ['zero', flat(2)] }), stepsAYear: 12 };
  const { values, pnl } = createValuer(
    bookOf({ type: 'floater', maturity: '6M', frequency: 4, coupon: 1 }),
    monthly,
    6,
  );
  const path = [0, 0, 0.03, 0.5, 0, 0].flatMap((change) => monthly.assets.map(() => change));
  expect(values[0] + pnl(Float64Array.from(path))[0]).toBeCloseTo(
    1 + Math.expm1(0.02 / 4) + Math.expm1(0.05 / 4) + 0.01 / 2,
    12,
  );
});

it('a linker reads the real curve alone, and each payment has the inflation up to its day', () => {
  const real = { kind: 'rate', curve: { name: 'real', quote: 'zero', tenor: 1, isReal: true } };
  const nominal = { kind: 'rate', curve: { name: 'curve', quote: 'zero', tenor: 1 } };
  const yearly = {
    assets: ['CPI', 'R', 'N'],
    factors: [{ kind: 'inflation' }, real, nominal],
    levels: Float64Array.of(300, 0.01, 0.05),
    asOf: null,
    stepsAYear: 1,
  };
  const linker = { type: 'linker', maturity: '3Y', coupon: 2, frequency: 1, indexRatio: 1.5 };
  const { values, pnl, needed } = createValuer(bookOf(linker), yearly, 2);
  expect(needed).toEqual([0, 1]);
  expect(values[0] + pnl(Float64Array.of(Math.log(1.1), 0, 0, Math.log(1.2), 0, 0))[0]).toBeCloseTo(
    1.5 * (0.02 * 1.1 + 1.32 * (0.02 + 1.02 * Math.exp(-0.01))),
    12,
  );
  expect(worth({ type: 'bond', maturity: '1Y', coupon: 0 }, yearly)).toBeCloseTo(Math.exp(-0.05), 12);
  expect(() => worth(linker)).toThrow('Give them with `realCurve: "USD=FILE"`');
});

describe('dates', () => {
  // The as-of date is a Wednesday.
  it.each([
    ['2024-02-02', 2],
    ['2024-02-03', 2],
    ['2024-02-05', 3],
    ['2024-02-16', 12],
    ['2D', 2],
  ])('an option that expires on %s lives through step %i', (maturity, last) => {
    const call = bookOf({ type: 'call', factor: 'SPX', strike: 4000, maturity, volatility: 20 });
    const { values, pnl } = createValuer(call, market, 15);
    const path = Array.from({ length: 15 }, () => [...changesOf(market, { SPX: 0.01 })]);
    expect(values[0] + pnl(Float64Array.from(path.flat()))[0]).toBeCloseTo(4000 * Math.expm1(0.01 * last), 9);
    const eve = createValuer(call, market, last - 1);
    expect(eve.values[0] + eve.pnl(changesOf(market))[0]).toBeGreaterThan(10);
  });

  it('a bond that matures at the end of June pays on the last day of December', () => {
    const free = { ...marketWith({}, { USD: ['zero', flat(0)] }), asOf: '2024-12-30' };
    expect(worth({ type: 'bond', maturity: '2025-06-30', coupon: 4 }, free)).toBeCloseTo(1.04, 12);
  });

  it("a euro bond's frequency is not assumed without a warning", () => {
    const codesOf = (more) =>
      createValuer(bookOf({ type: 'bond', maturity: '5Y', coupon: 2, ...more }), market).warningDetails.map(
        ({ code }) => code,
      );
    expect([{ currency: 'EUR' }, { currency: 'EUR', frequency: 1 }, {}].map(codesOf)).toEqual([
      ['FREQUENCY_ASSUMED'],
      [],
      [],
    ]);
  });
});

describe('a price', () => {
  const bond = { type: 'bond', maturity: '8Y', coupon: 0, price: 62.5 };
  const put = { type: 'put', factor: 'SPX', strike: 4000, maturity: '1Y', price: 310 };

  it("sets a bond's spread, which a column then moves", () => {
    const { values, pnl } = createValuer(bookOf({ ...bond, spread: 'BAA' }), market, 0);
    expect([values[0], pnl(changesOf(market, { BAA: 0.01 }))[0]]).toEqual([
      expect.closeTo(0.625, 12),
      expect.closeTo(0.625 * Math.expm1(-0.08), 12),
    ]);
    expect(createValuer(bookOf(bond), market).warningDetails).toMatchObject([{ code: 'SPREAD_FIXED' }]);
  });

  it('implies the volatility from which it was computed', () => {
    const random = new RandomStream(3);
    for (let trial = 0; trial < 60; trial++) {
      const [type, style] = [['call', 'put'][trial % 2], ['european', 'american'][(trial >> 1) % 2]];
      const terms = {
        type,
        style,
        factor: 'SPX',
        strike: 3700 + 600 * random.uniform(),
        maturity: `${30 + 9 * trial}D`,
        dividend: 2,
      };
      const stated = { ...terms, volatility: 15 + 60 * random.uniform() };
      const [frozen] = freezeBook(bookOf({ ...terms, price: worth(stated) }), market).positions;
      expect(frozen.volatility).toBeCloseTo(stated.volatility, 8);
    }
  });

  it.each([
    [{ ...put, strike: 5000, price: 800 }, /row 7.*price 800, below its lower bound of 901\./],
    [{ ...put, strike: 5000, price: 950, style: 'american' }, /row 7.*lower bound of 1000,/],
    [{ ...put, price: 31_000 }, /row 7.*above its upper bound of 3921\./],
    [{ ...bond, price: 6250 }, /row 7.*not between 0 and/],
    [{ ...bond, price: 0 }, /row 7.*above zero/],
    [{ ...bond, coupon: 'par' }, /row 7.*Give its coupon/],
  ])('outside its bounds is refused, naming its row and the bound (%#)', (position, message) => {
    expect(() => worth({ ...position, row: 7 })).toThrow(message);
  });

  it('per 1 of face gets a severe warning', () => {
    expect(createValuer(bookOf({ ...bond, price: 0.625 }), market).warningDetails[0]).toMatchObject({
      code: 'PRICE_FAR_FROM_CURVE',
      severity: 'severe',
    });
  });

  it('applies only on the last day of a backtest, and other days use its spread or its volatility', () => {
    const book = bookOf({ ...bond, spread: 'BAA' }, bond, { ...put, volatility: 'VIX' }, put);
    const frozen = JSON.parse(JSON.stringify(freezeBook(book, market)));
    const changes = changesOf(market, { VIX: 0.5, BAA: 0.02, 'USD 10Y': 0.01 });
    const other = {
      ...market,
      levels: market.levels.map((level, at) =>
        at < 3 ? level * Math.exp(changes[at]) : level + changes[at],
      ),
    };
    const [{ values, pnl }, parts] = [createValuer(book, market, 0), new Float64Array(4)];
    pnl(changes, parts);
    expect([...createValuer(frozen, other, 0).values]).toEqual(
      Array.from(values, (value, i) => expect.closeTo(value + parts[i], 9)),
    );
  });
});

describe('volatility', () => {
  const call = { type: 'call', factor: 'SPX', strike: 4000 };
  const after = (position, on, moves, horizon = 0) => {
    const { values, pnl } = createValuer(bookOf(position), on, horizon);
    return values[0] + pnl(changesOf(on, moves))[0];
  };

  it('of a long-dated option moves less with an index than that of a short-dated one, and the book says so', () => {
    const doubled = (maturity, more) => {
      const price = after({ ...call, maturity, volatility: 'VIX', ...more }, market, { VIX: Math.LN2 });
      return freezeBook(bookOf({ ...call, maturity, price }), market).positions[0].volatility;
    };
    // Cboe's indices of three and six months move 0.60 and 0.41 times as much as the VIX.
    expect(['1M', '3M', '6M'].map((maturity) => Math.log2(doubled(maturity) / 20))).toEqual([
      expect.closeTo(1, 9),
      expect.closeTo(0.6, 1),
      expect.closeTo(0.41, 1),
    ]);
    for (const volatilityTenor of ['own', '1Y'])
      expect(doubled('1Y', { volatilityTenor })).toBeCloseTo(40, 8);
    const { warningDetails } = createValuer(bookOf({ ...call, maturity: '1Y', volatility: 'VIX' }), market);
    expect(warningDetails.map(({ code }) => code)).toEqual([
      'VOLATILITY_MOVE_ASSUMED',
      'VOLATILITY_LEVEL_ASSUMED',
    ]);
  });

  it('slides along a surface as the spot moves and time passes', () => {
    const points = [
      [0.5, 0.9, 30],
      [0.5, 1.1, 20],
      [1, 0.9, 24],
      [1, 1.1, 20],
    ];
    const surfaced = {
      ...market,
      assets: ['SPX', 'A', 'B', 'C', 'D'],
      factors: [
        { kind: 'price' },
        ...points.map(([tenor, strike]) => ({
          kind: 'price',
          role: 'volatility',
          surface: { underlying: 'spx', tenor, strike },
        })),
      ],
      levels: Float64Array.of(4000, ...points.map(([, , level]) => level)),
    };
    const at = (SPX, maturity, volatility) => worth({ ...call, maturity, volatility }, marketWith({ SPX }));
    const year = { ...call, maturity: '1Y' };
    expect(worth(year, surfaced)).toBeCloseTo(at(4000, '1Y', 22), 9);
    // After a quarter the strike is 95% of the spot, and the point of one year and 90% has risen to 28.
    const moves = { SPX: -Math.log(0.95), C: Math.log(28 / 24) };
    const between = Math.sqrt((0.5 * 0.5 * 27.5 ** 2 + 0.5 * 26 ** 2) / 0.75);
    expect(after(year, surfaced, moves, 63)).toBeCloseTo(at(4000 / 0.95, '9M', between), 9);
    expect(after({ ...year, price: at(4000, '1Y', 33) }, surfaced, moves, 63)).toBeCloseTo(
      at(4000 / 0.95, '9M', 1.5 * between),
      8,
    );
    expect(createValuer(bookOf({ ...year, strike: 3000 }), surfaced).warningDetails).toContainEqual(
      expect.objectContaining({ code: 'BEYOND_SURFACE' }),
    );
  });
});

it('a price that may go below zero is held by differences, and has no options', () => {
  const oil = {
    assets: ['WTI'],
    factors: [{ kind: 'rate', role: 'signed-price' }],
    levels: Float64Array.of(18),
    asOf: null,
    stepsAYear: 252,
  };
  for (const terms of [{}, { type: 'future' }, { type: 'forward', maturity: '1M' }]) {
    const book = bookOf({ factor: 'WTI', quantity: 1000, ...terms });
    expect(createValuer(book, oil).pnl(Float64Array.of(-55))[0]).toBeCloseTo(-55_000, 8);
    expect(bookExposures(book, oil)).toEqual([
      { kind: 'delta', name: 'WTI', amount: expect.closeTo(18_000, 3) },
    ]);
  }
  expect(() =>
    worth({ type: 'put', factor: 'WTI', strike: 10, maturity: '1M', volatility: 80 }, oil),
  ).toThrow(/may go below zero/);
});
