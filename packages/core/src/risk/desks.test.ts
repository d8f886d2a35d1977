import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { deskMarket, deskPositions } from '../../test/desk-book.js';
import { marketOf } from '../data/market-state.js';
import { createScenarioSet } from '../data/scenario-set.js';
import { assessRisk } from './assess-risk.js';
import { checkLimits } from './limits.js';
import { relativeRisk } from './relative-risk.js';

const data = deskMarket();
const { assets, factors, levels: lastPrices } = marketOf(data);
const plain = {
  assets,
  factors,
  lastPrices,
  horizon: 1,
  paths: data.rows,
  returns: data.returns,
  stepsAYear: 252,
};
const equal = createScenarioSet(plain);
const weighted = createScenarioSet({
  ...plain,
  probabilities: Array.from({ length: 400 }, (_, row) => (row + 1) / 80_200),
});
const closeTo = (number) => expect.closeTo(number, 6);

describe('groups', () => {
  test('have the risk of their own positions, and contributions that sum to the ES', () => {
    const property = fc.property(fc.nat(), fc.constantFrom(equal, weighted), (seed, scenarios) => {
      const positions = deskPositions(10, seed);
      const { groups, risk } = assessRisk(scenarios, { portfolio: { positions }, by: ['desk', 'type'] });
      for (const by of ['desk', 'type']) {
        const own = groups.filter((group) => group.by === by);
        expect(own.reduce((sum, group) => sum + group.risk[1].contribution, 0)).toBeCloseTo(risk[1].es, 6);
        for (const { name, value, risk: levels } of own) {
          const members = positions.filter(({ tags, type }) => (by === 'desk' ? tags.Desk : type) === name);
          const alone = assessRisk(scenarios, { portfolio: { positions: members } });
          expect(value).toBeCloseTo(alone.value, 6);
          expect(levels).toMatchObject(
            alone.risk.map((one) => ({ var: closeTo(one.var), es: closeTo(one.es) })),
          );
        }
      }
    });
    fc.assert(property, { seed: 2, numRuns: 5 });
  });

  test('are matched whatever their case, and an unknown tag is refused with the known ones', () => {
    const positions = [{ Desk: 'Rates' }, { Desk: 'rates ' }, undefined].map((tags) => ({
      factor: 'SPX',
      quantity: 1,
      tags,
    }));
    const names = assessRisk(equal, { portfolio: { positions }, by: ['DESK'] }).groups.map(
      ({ name }) => name,
    );
    expect(names).toEqual(['Rates', '(none)']);
    expect(() => assessRisk(equal, { portfolio: { positions }, by: ['sector'] })).toThrow(/"Desk", "type"/);
  });
});

describe('a benchmark', () => {
  const shares = {
    positions: [
      { factor: 'SPX', value: 600 },
      { type: 'cash', quantity: 400 },
    ],
  };

  test('leaves no risk where it is the book at another size', () => {
    const positions = [...deskPositions(8, 1), { type: 'cash', quantity: 1e6 }];
    const benchmark = { positions: positions.map((one) => ({ ...one, quantity: 4 * one.quantity })) };
    const { trackingError, risk } = relativeRisk(weighted, { portfolio: { positions }, benchmark });
    expect(trackingError).toBeCloseTo(0, 12);
    for (const one of risk)
      expect(one).toMatchObject({ var: closeTo(0), es: closeTo(0), varRatio: closeTo(1) });
  });

  test('gives 60% of an index the risk of being short the other 40%', () => {
    const { trackingError, risk } = relativeRisk(equal, {
      portfolio: shares,
      benchmark: { weights: { SPX: 1 } },
      levels: [0.99],
    });
    const returns = Array.from({ length: 400 }, (_, row) => Math.expm1(data.returns[row * assets.length]));
    const mean = returns.reduce((sum, one) => sum + one) / 400;
    expect(trackingError).toBeCloseTo(
      0.4 * Math.sqrt((252 * returns.reduce((sum, one) => sum + (one - mean) ** 2, 0)) / 400),
      12,
    );
    expect(risk[0]).toMatchObject({
      var: closeTo(400 * returns.sort((a, b) => b - a)[4]),
      varRatio: closeTo(0.6),
    });
  });

  test('needs a size for a book that is long and short', () => {
    const portfolio = {
      positions: [
        { factor: 'SPX', value: 600 },
        { type: 'cash', quantity: -600 },
      ],
    };
    const options = { portfolio, benchmark: { weights: { SPX: 1 } } };
    expect(() => relativeRisk(equal, options)).toThrow(/nav/);
    expect(relativeRisk(equal, { ...options, nav: 300 }).risk[0].varRatio).toBeCloseTo(2, 12);
  });
});

describe('limits', () => {
  const positions = [
    { factor: 'SPX', value: 1000, tags: { desk: 'A' } },
    { type: 'cash', quantity: 1000, tags: { desk: 'B' } },
  ];
  const assessment = assessRisk(equal, { portfolio: { positions }, by: ['desk'], levels: [0.99, 0.95] });
  const loss = assessment.risk[0].var;
  const check = (limit, figures = {}) => checkLimits([limit], { assessment, ...figures });

  test('are checked at the first level, in their own unit', () => {
    expect(check({ measure: 'var', limit: loss })).toEqual([
      { name: 'var', unit: 'money', limit: loss, value: loss, breached: false },
    ]);
    expect(check({ measure: 'var', limit: 0.01, isShare: true })).toMatchObject([
      { value: loss / 2000, breached: loss > 20 },
    ]);
    expect(check({ measure: 'var', limit: 0.01, isShare: true }, { nav: 50 })).toMatchObject([
      { value: loss / 50, breached: true },
    ]);
    expect(check({ measure: 'es', limit: 1, by: 'Desk' })).toMatchObject([
      { name: 'desk=A: es', breached: true },
      { name: 'desk=B: es', breached: false },
    ]);
  });

  test.each([
    [{ measure: 'var', limit: 1, by: 'desk', group: 'C' }, /"desk=A"/],
    [{ measure: 'varRatio', limit: 2 }, /benchmark/],
    [{ measure: 'overshootings', limit: 4 }, /backtest/],
    [{ measure: 'var', limit: -1 }, /positive/],
  ])('that cannot be checked are refused: %j', (limit, message) =>
    expect(() => check(limit)).toThrow(message),
  );
});
