import { describe, expect, it } from 'vitest';
import { createMarketData } from '../../data/market-data.js';
import { RandomStream } from '../../numerics/random.js';
import { normalCdf } from '../../numerics/special.js';
import { stressTest } from './stress-test.js';

const dates = Array.from({ length: 900 }, (_, day) =>
  new Date(Date.UTC(2019, 0, 1 + day)).toISOString().slice(0, 10),
);
const random = new RandomStream(5);
function walk(start, step) {
  let level = start;
  return dates.map((_, day) => {
    level = step(level, random.normal(), day);
    return level;
  });
}
const price = (start) =>
  walk(start, (level, z, day) => level * Math.exp((day >= 400 && day < 500 ? 0.04 : 0.005) * z));
const rate = (start) => walk(start, (level, z) => level + 0.0005 * z);
const prices = {
  SPX: price(3000),
  VIX: price(20),
  EURUSD: price(1.1),
  EURJPY: price(130),
  Y2: rate(0.01),
  Y10: rate(0.02),
};
const point = (tenor) => ({ kind: 'rate', curve: { name: 'USD', quote: 'zero', tenor } });
const factors = { Y2: point(2), Y10: point(10) };
const data = createMarketData({ prices, factors, dates });
const today = Object.fromEntries(Object.entries(prices).map(([name, levels]) => [name, levels.at(-1)]));

const portfolio = {
  base: 'USD',
  positions: [
    { factor: 'SPX', quantity: 10 },
    { type: 'bond', quantity: 1e5, maturity: '6Y', coupon: 0 },
    {
      type: 'call',
      factor: 'SPX',
      quantity: -5,
      strike: 3000,
      maturity: '1Y',
      volatility: 'VIX',
      volatilityTenor: 'own',
    },
    { type: 'cash', quantity: 1e6, currency: 'JPY' },
  ],
};
function byHand({ SPX, VIX, EURUSD, EURJPY, Y2, Y10 }) {
  const d1 = (Math.log(SPX / 3000) + Y2) / (VIX / 100) + VIX / 200;
  const call = SPX * normalCdf(d1) - 3000 * Math.exp(-Y2) * normalCdf(d1 - VIX / 100);
  return [10 * SPX, 1e5 * Math.exp(-3 * (Y2 + Y10)), -5 * call, (1e6 * EURUSD) / EURJPY];
}
function expectLevels(scenario, levels) {
  const [outcome] = stressTest(data, { portfolio, scenarios: [scenario] }).scenarios;
  const pnls = byHand({ ...today, ...levels }).map((value, i) => value - byHand(today)[i]);
  expect(outcome.positions.map(({ pnl }) => pnl)).toEqual(pnls.map((pnl) => expect.closeTo(pnl, 7)));
  expect(outcome.pnl).toBeCloseTo(
    pnls.reduce((sum, pnl) => sum + pnl),
    7,
  );
}
const codesOf = (scenario) =>
  stressTest(data, { portfolio, scenarios: [scenario] }).warningDetails.map(({ code }) => code);

it.each([
  [420, 460],
  [1, 1],
  [899, 899],
])('replays rows %i to %i as valuing by hand on the moved levels does', (from, to) => {
  const moved = Object.entries(prices).map(([name, levels]) => [
    name,
    factors[name]
      ? today[name] + levels[to] - levels[from - 1]
      : (today[name] * levels[to]) / levels[from - 1],
  ]);
  expectLevels({ period: [dates[from], dates[to]] }, Object.fromEntries(moved));
});

describe('moves', () => {
  it('shift a whole curve, except a tenor that has its own move', () => {
    expectLevels(
      { moves: { spx: -0.2, usd: 0.01 } },
      { SPX: 0.8 * today.SPX, Y2: today.Y2 + 0.01, Y10: today.Y10 + 0.01 },
    );
    expectLevels({ moves: { Y10: -0.03, USD: 0.01 } }, { Y2: today.Y2 + 0.01, Y10: today.Y10 - 0.03 });
  });

  it('take a pair either way, and across a third currency', () => {
    expectLevels({ moves: { USDEUR: 0.25 } }, { EURUSD: 0.8 * today.EURUSD });
    expectLevels({ moves: { USDJPY: 0.25 } }, { EURJPY: 1.25 * today.EURJPY });
    expectLevels({ moves: { JPYUSD: -0.2, EURUSD: 0.1 } }, { EURJPY: 1.25 * today.EURJPY });
  });

  it('get a warning if they are in the wrong unit or have no effect', () => {
    expect(codesOf({ moves: { USD: 1 } })).toEqual(['MOVE_UNIT']);
    const { warningDetails } = stressTest(data, {
      portfolio: { weights: { SPX: 1 } },
      scenarios: [{ moves: { VIX: 1 } }],
    });
    expect(warningDetails).toMatchObject([{ code: 'MOVE_WITHOUT_EFFECT' }]);
  });
});

it.each([
  [{ moves: { SPX: -20 } }, /-20%/],
  [{ moves: { DAX: -0.2 } }, /"DAX" is not a factor/],
  [{ moves: { EURUSD: 0.1, USDEUR: 0.1 } }, /contradicts/],
  [{ moves: { EURJPY: -1 } }, /no finite value/],
  [{ period: ['2008-09-15', '2008-11-20'] }, /no return from 2008-09-15/],
  [{ period: ['2020-03-01', '2020-02-01'] }, /first and a last day/],
  [{}, /a period or moves/],
])('refuses %j', (scenario, message) => {
  expect(() => codesOf(scenario)).toThrow(message);
});

it('says when the data hold only a part of a period, or an asset did not exist', () => {
  expect(codesOf({ period: ['2018-12-01', '2019-02-01'] })).toEqual(['PERIOD_CUT']);
  expect(codesOf({ period: [dates[800], '2030-01-01'] })).toEqual(['PERIOD_CUT']);
  const twin = prices.SPX.map((level, day) => (day < 600 ? NaN : level));
  const late = createMarketData({ prices: { SPX: prices.SPX, NEW: twin }, dates, lateStarts: true });
  const scenarios = [{ period: [dates[420], dates[460]] }, { period: [dates[700], dates[710]] }];
  const result = stressTest(late, { portfolio: { weights: { NEW: 1 } }, scenarios });
  expect(result.scenarios.map(({ backfilled }) => backfilled)).toEqual([['NEW'], []]);
  expect(result.warningDetails).toMatchObject([{ code: 'STRESS_BACKFILLED' }]);
});

it('finds the worst separate periods, the crises covered and the worst 250 days', () => {
  const { scenarios, stressedRisk, crisesNotCovered } = stressTest(data, {
    portfolio: { weights: { SPX: 1 } },
  });
  const gain = (row, length) => prices.SPX[row + length] / prices.SPX[row] - 1;
  const worst = scenarios.filter(({ kind }) => kind === 'worst');
  expect(worst[0].pnl).toBeCloseTo(Math.min(...dates.slice(10).map((_, row) => gain(row, 10))), 12);
  const inOrder = worst.toSorted((a, b) => a.start.localeCompare(b.start));
  for (let i = 1; i < 5; i++) expect(inOrder[i].start > inOrder[i - 1].end).toBe(true);
  expect(scenarios.slice(5).map(({ name }) => name)).toEqual(['Covid crash']);
  expect(crisesNotCovered).toContain('Rate rises of 2022');
  const first = dates.indexOf(stressedRisk.start);
  const losses = Array.from({ length: 250 }, (_, i) => -gain(first - 1 + i, 1)).sort((a, b) => b - a);
  expect(losses[0]).toBeCloseTo(-Math.min(...dates.slice(1).map((_, row) => gain(row, 1))), 12);
  expect(stressedRisk.risk[1]).toEqual({
    level: 0.99,
    var: expect.closeTo(losses[2], 12),
    es: expect.closeTo((losses[0] + losses[1] + losses[2] / 2) / 2.5, 12),
  });
});

it('replays from monthly data only the crises that month-end values can show', () => {
  const ends = Array.from({ length: 60 }, (_, month) =>
    new Date(Date.UTC(2019, month + 1, 0)).toISOString().slice(0, 10),
  );
  const monthly = createMarketData({
    prices: { SPX: prices.SPX.slice(0, 60) },
    dates: ends,
    frequency: 'monthly',
  });
  expect(stressTest(monthly, { worst: 0 }).scenarios.map(({ name }) => name)).toEqual(['Rate rises of 2022']);
});

it("replays a volatility's change in points if its ratio would exceed its historical range, and says so", () => {
  const replay = (last) => {
    const history = createMarketData({ prices: { VIX: [10, 60, 30, last] }, dates: dates.slice(0, 4) });
    return stressTest(history, {
      portfolio: { holdings: { VIX: 1 } },
      scenarios: [{ period: [dates[1], dates[1]] }],
    });
  };
  expect(replay(9)).toMatchObject({ scenarios: [{ pnl: expect.closeTo(45, 9) }], warnings: [] });
  expect(replay(25)).toMatchObject({
    scenarios: [{ pnl: expect.closeTo(50, 9) }],
    warnings: [expect.stringMatching(/would go to 150 .* highest level of 60 .* to 75/)],
  });
});
