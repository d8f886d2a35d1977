import { expect, test } from 'vitest';
import { flat, marketWith, randomChanges } from '../../test/markets.js';
import { toyFamily } from '../../test/toy.js';
import { sampleMarket } from '../conformance/sample-market.js';
import { createScenarioSet } from '../data/scenario-set.js';
import { RandomStream } from '../numerics/random.js';
import { assessRisk } from './assess-risk.js';
import { esContributions, expectedShortfall, valueAtRisk } from './measures.js';
import { pnlMatrix, streamPnl } from './pnl-matrix.js';

test('measures on plain arrays equal hand calculations', () => {
  const pnls = [3, -10, 1, -4, 0, 2, -1, 5, 4, 6];
  expect([valueAtRisk(pnls, 0.8), expectedShortfall(pnls, 0.8)]).toEqual([1, expect.closeTo(7, 12)]);
  // The worst 10% consists of a probability of 0.04 at -10, and 0.06 of the probability of 0.16 at -4.
  const probabilities = [0.04, 0.16, 0.8];
  expect(valueAtRisk([-10, -4, 1], 0.9, probabilities)).toBe(4);
  expect(expectedShortfall([-10, -4, 1], 0.9, probabilities)).toBeCloseTo(6.4, 12);
  expect([...esContributions([-12, 2, -1, -3, 1, 0], 2, 0.9, probabilities)]).toEqual([
    expect.closeTo(5.4, 12),
    expect.closeTo(1, 12),
  ]);
});

test('a probability counts as that many copies of a scenario', () => {
  const random = new RandomStream(3);
  for (let trial = 0; trial < 50; trial++) {
    const pnls = Array.from({ length: 30 }, () => random.normal());
    const counts = pnls.map(() => random.below(4));
    const copies = pnls.flatMap((pnl, i) => Array(counts[i]).fill(pnl));
    const probabilities = counts.map((count) => count / copies.length);
    const level = 0.5 + 0.49 * random.uniform();
    expect(valueAtRisk(pnls, level, probabilities)).toBe(valueAtRisk(copies, level));
    expect(expectedShortfall(pnls, level, probabilities)).toBeCloseTo(expectedShortfall(copies, level), 12);
  }
});

test.each([
  [() => valueAtRisk([], 0.9), /at least one row/],
  [() => valueAtRisk([1, Number.NaN], 0.9), /Value 2/],
  [() => valueAtRisk([1, 2], 0.01), /confidence level/],
  [() => expectedShortfall([1, 2], 0.9, [0.5, 0.6]), /sum to/],
  [() => esContributions([1, 2, 3], 2, 0.9), /whole rows of 2/],
])('bad input to a measure is refused (%#)', (measure, reason) => expect(measure).toThrow(reason));

test('the matrix has a column for each position, and gives the risk that assessRisk does', () => {
  const market = marketWith({ SPX: 4000 }, { USD: ['par', flat(4)] });
  const { levels: lastPrices, ...described } = market;
  const probabilities = Array.from({ length: 200 }, (_, i) => (i % 2 ? 3 : 1) / 400);
  const scenarios = createScenarioSet({
    ...described,
    lastPrices,
    horizon: 2,
    probabilities,
    returns: randomChanges(market, 400),
  });
  const positions = [
    { factor: 'SPX', quantity: 2 },
    { type: 'bond', quantity: 1e4, maturity: '5Y', coupon: 3 },
  ];
  const matrix = pnlMatrix(scenarios, { portfolio: { positions } });
  const { returns, assets } = scenarios;
  expect(matrix.byPosition[0]).toBeCloseTo(8000 * Math.expm1(returns[0] + returns[assets.length]), 9);
  const [risk] = assessRisk(scenarios, { portfolio: { positions }, levels: [0.9] }).risk;
  expect(valueAtRisk(matrix.totals, 0.9, matrix.probabilities)).toBe(risk.var);
  expect([...esContributions(matrix.byPosition, 2, 0.9, matrix.probabilities)]).toEqual(
    risk.contributions.map(({ es }) => es),
  );
  expect(() => pnlMatrix(scenarios, { paths: 10 })).toThrow(/already drawn/);
});

const data = sampleMarket({ rows: 100 });
const lots = (quantities) => ({
  positions: quantities.map((quantity) => ({ factor: data.assets[0], quantity })),
});

test("a model's matrix comes in blocks that join up to that of its paths", async () => {
  const fitted = await toyFamily()().fit(data);
  const [portfolio, request] = [lots(Array(600).fill(1)), { horizon: 1, paths: 2000, seed: 4 }];
  const blocks = [...streamPnl(fitted, { portfolio, ...request }).blocks()];
  expect(blocks.map(({ first }) => first)).toEqual([0, blocks[0].totals.length]);
  const { totals } = pnlMatrix(fitted.simulate(request), { portfolio });
  expect(blocks.flatMap((block) => [...block.totals])).toEqual([...totals]);
});

test('lots of one share divide its closed-form risk in proportion to their sizes', async () => {
  const fitted = await toyFamily()().fit(data);
  const assess = (portfolio) => assessRisk(fitted, { portfolio, levels: [0.99], paths: 100 });
  const [one] = assess(lots([1])).risk;
  const { risk, positions } = assess({
    positions: [{ type: 'cash', quantity: 5 }, ...lots([3, -1]).positions],
  });
  expect(risk[0]).toMatchObject({ exact: true, var: expect.closeTo(2 * one.var, 9) });
  expect(positions.map((own) => own.risk[0].es)).toEqual(
    [0, 3, -1].map((size) => expect.closeTo(size * one.es, 9)),
  );
  expect([0, 2].map((i) => positions[i].risk[0].varWithout)).toEqual(
    [2, 3].map((size) => expect.closeTo(size * one.var, 9)),
  );
  // Lots that cancel have no risk together, but each is a hedge of the other.
  expect(assess(lots([1, -1])).positions.map((own) => own.risk[0].varWithout > 0)).toEqual([true, true]);
});
