import { forecastPnl, RandomStream } from '@esg/core';
import { sampleMarket } from '@esg/core/conformance';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fhs } from '../fhs/fhs.js';
import { runFilter } from '../multiscale/estimate.js';
import { multiscale } from '../multiscale/multiscale.js';
import { compiledScore, plainScore } from '../multiscale/score.js';
import { rescaledLaw } from './rescaled-law.js';
import { rolled } from './window.js';

function expectGrowthOfTable({ returns, weightedGrowth }, weights) {
  const quick = weightedGrowth(weights);
  expect(quick.length * weights.length).toBe(returns.length);
  const gaps = quick.map((sum, outcome) => {
    const terms = weights.map(
      (weight, i) => weight && weight * Math.expm1(returns[outcome * weights.length + i]),
    );
    return Math.abs(sum - terms.reduce((a, b) => a + b)) / terms.reduce((a, b) => a + Math.abs(b), 1e-3);
  });
  expect(gaps.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-13);
}

test('the kernel values rescaled rows as their table does, whatever an asset that is not held does', () =>
  fc.assert(
    fc.property(
      fc.nat(),
      fc.constantFrom(1, 2, 7, 2100),
      fc.constantFrom(0.001, 0.05, 1),
      (seed, width, size) => {
        const random = new RandomStream(seed);
        const draws = (count, scale) => new Float64Array(count).map(() => scale * random.normal());
        const [scales, weights] = [draws(width, size), draws(width, 1)];
        if (width > 2) [scales[1], weights[1]] = [1e4, 0];
        expectGrowthOfTable(
          rescaledLaw(draws(Math.ceil(5000 / width) * width, 1), scales, draws(width, 0.001)),
          weights,
        );
      },
    ),
    { seed: 1, numRuns: 30 },
  ));

test.each([1, 4, 5])(
  "the kernel values multiscale's outcomes of %i assets as their table does",
  async (assets) => {
    const data = sampleMarket({ rows: 900, assets });
    const weights = Float64Array.from(data.assets, (_, i) => 1 - 0.5 * i);
    const portfolio = { weights: Object.fromEntries(data.assets.map((name, i) => [name, weights[i]])) };
    const fitted = await multiscale().fit(data, { target: { portfolio } });
    expectGrowthOfTable(fitted.nextStep(), weights);
    const law = forecastPnl(fitted, { portfolio });
    expect(law.esContributions(0.95).reduce((a, b) => a + b)).toBeCloseTo(law.tail(0.95).es, 14);
  },
);

test.each([1, 4, 5])("the kernel values fhs's outcomes of %i assets as their table does", async (assets) => {
  const data = sampleMarket({ rows: 900, assets });
  const law = (await fhs().fit(data)).nextStep();
  for (const tilt of [0.5, -2]) {
    // Another model takes the kernels' memory in between.
    await multiscale().fit(data);
    expectGrowthOfTable(
      law,
      Float64Array.from(data.assets, (_, i) => 1 - tilt * i),
    );
  }
});

test("the kernel of multiscale's score equals its twin, stale rows included", () => {
  const random = new RandomStream(1);
  const moves = new Float64Array(701).map((_, row) => (row > 200 && row < 230 ? 0 : 0.01 * random.normal()));
  const history = runFilter({
    moves,
    unchanged: Uint8Array.from(moves, (move) => Number(move === 0)),
    activity: moves,
    index: null,
  });
  const weights = new Float64Array(11).map(() => 0.2 * random.uniform());
  const [compiled, plain] = [compiledScore, plainScore].map((make) => {
    const { gradient, information } = make(history)(weights);
    return [...gradient, ...information];
  });
  for (const [at, value] of plain.entries()) expect(compiled[at]).toBeCloseTo(value, 10);
});

test('rolling a table on, from any earlier one, changes no other', () =>
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(3), fc.nat(4)), { maxLength: 40 }),
      fc.constantFrom(6, 30, Infinity),
      (steps, size) => {
        let next = 0;
        const tables = [{ values: new Float64Array(0), expected: [] }];
        for (const [back, count] of steps) {
          const { values, expected } = tables[Math.max(0, tables.length - 1 - back * back)];
          const more = new Float64Array(count).map(() => ++next);
          tables.push({ values: rolled(values, more, size), expected: [...expected, ...more].slice(-size) });
        }
        for (const { values, expected } of tables) expect([...values]).toEqual(expected);
      },
    ),
    { seed: 1, size: 'max' },
  ));
