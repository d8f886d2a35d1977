import { forecastPnl, RandomStream } from '@esg/core';
import { sampleMarket } from '@esg/core/conformance';
import { workingMemoryOf } from '@esg/core/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fhs } from '../fhs/fhs.js';
import { compiledGram } from '../kernels/gram.js';
import { multiscale } from '../multiscale/multiscale.js';
import { rescaledLaw } from './rescaled-law.js';
import { rolled } from './window.js';

function expectGrowthOfTable(law, weights) {
  const { returns } = law;
  const lent = workingMemoryOf(law);
  const quick = lent.pnls(weights);
  expect(lent.probabilities).toEqual(law.probabilities);
  expect(quick.length * weights.length).toBe(returns.length);
  const gaps = quick.map((sum, outcome) => {
    const terms = weights.map(
      (weight, i) => weight && weight * Math.expm1(returns[outcome * weights.length + i]),
    );
    return Math.abs(sum - terms.reduce((a, b) => a + b)) / terms.reduce((a, b) => a + Math.abs(b), 1e-3);
  });
  expect(gaps.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-13);
}

test('the kernel gives the same values as the table of rescaled rows, regardless of an asset that is not held', () =>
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
    // Another model overwrites the kernels' memory before each check.
    await multiscale().fit(data);
    expectGrowthOfTable(
      law,
      Float64Array.from(data.assets, (_, i) => 1 - tilt * i),
    );
  }
});

test('the kernel values the current table, regardless of the rows that remain in its memory', () =>
  fc.assert(
    fc.property(
      fc.constantFrom(1, 2, 3),
      fc.constantFrom(40, Infinity),
      fc.array(fc.tuple(fc.nat(3), fc.nat(4), fc.boolean()), { maxLength: 40 }),
      (width, window, steps) => {
        const random = new RandomStream(1);
        const draws = (count) => new Float64Array(count).map(() => 0.02 * random.normal());
        const tables = [draws(40 * width)];
        for (const [back, rows, isInterrupted] of steps) {
          const table = rolled(
            tables[Math.max(0, tables.length - 1 - back * back)],
            draws(rows * width),
            window * width,
          );
          tables.push(table);
          expectGrowthOfTable(
            rescaledLaw(table, draws(width), rows > 2 ? draws(width) : undefined),
            draws(width),
          );
          if (isInterrupted) compiledGram(draws(600), 3, draws(200));
        }
      },
    ),
    { seed: 1, size: 'max', numRuns: 40 },
  ));

test('the kernel values a table that is too large to stay in its memory', () => {
  const [width, rows] = [2049, 2100];
  const residuals = new Float64Array(width * rows);
  new RandomStream(1).fillNormal(residuals, 0, residuals.length);
  const ones = new Float64Array(width).fill(1);
  const weights = ones.map((_, asset) => Number(asset === width - 1));
  const pnls = workingMemoryOf(rescaledLaw(residuals, ones)).pnls(weights);
  expect(pnls.length).toBe(rows);
  for (const [row, pnl] of pnls.entries())
    expect(pnl).toBeCloseTo(Math.expm1(residuals[(row + 1) * width - 1]), 12);
});

test("writing to a law's arrays changes no later law", async () => {
  const fitted = await multiscale().fit(sampleMarket({ rows: 400, assets: 2 }));
  const before = forecastPnl(fitted);
  const { returns, probabilities } = fitted.nextStep();
  for (const values of [returns, probabilities]) values.fill(0);
  expect(forecastPnl(fitted).tail(0.99)).toEqual(before.tail(0.99));
});

test('appending to any earlier rolling table changes no other table', () =>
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
