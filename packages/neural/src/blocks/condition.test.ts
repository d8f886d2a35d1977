import { createMarketData, RandomStream, sliceRows } from '@esg/core';
import { column, variance } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import { beforeAll, describe, expect, test } from 'vitest';
import { cvae, rbm } from '../index.js';
import type { FittedBlockModel } from './define-block-model.js';

/** The standard deviation of each return is exactly the previous close of the index divided by 1,600. */
function indexedMarket(rows) {
  const random = new RandomStream(1);
  const [returns, VIX] = [[], []];
  for (let row = 0, state = 0; row < rows; row++) {
    returns.push(((VIX.at(-1) ?? 20) / 1600) * random.normal());
    state = 0.99 * state + 0.06 * random.normal();
    VIX.push(20 * Math.exp(state));
  }
  return createMarketData({ returns: { A: returns }, conditions: { VIX } });
}

const data = indexedMarket(3000);
const sd = (values) => Math.sqrt(variance(values));

describe.each([
  cvae({ epochs: 30, warmUp: 5, learningRate: 0.005 }),
  rbm({ epochs: 40, k: 1, learningRate: 0.005 }),
])('$name', (model) => {
  let fitted: FittedBlockModel;
  beforeAll(async () => {
    fitted = await model.fit(data);
  });
  const paths = (VIX, horizon = 5) => fitted.simulate({ horizon, paths: 1500, given: { VIX } }).returns;

  test('volatility follows the index', () => {
    const [low, middle, high] = [13, 20, 30].map((level) => sd(paths(level)));
    expect(middle / low).toBeGreaterThan(1.15);
    expect(high / middle).toBeGreaterThan(1.15);
    expect(Math.abs(middle / (20 / 1600) - 1)).toBeLessThan(0.25);
  });

  test('a what-if path is read at the start of each block', () => {
    const returns = paths([13, 13, 13, 13, 13, 30], 10);
    expect(column(returns, 10, 0)).toEqual(column(paths(13), 5, 0));
    expect(sd(column(returns, 10, 7)) / sd(column(paths(30), 5, 2))).toBeCloseTo(1, 0.7);
  });

  test('above the training range, returns grow in proportion to the index, with a warning', () => {
    expect(sd(paths(400)) / sd(paths(200))).toBeCloseTo(2, 10);
    const shocked = fitted.update(createMarketData({ returns: { A: [0] }, conditions: { VIX: [200] } }));
    expect(shocked.simulate({ horizon: 5, paths: 1500 }).returns).toEqual(paths(200));
    expect(shocked.diagnostics.warnings.join()).toMatch(/higher than on any training row/);
  });

  test('without given levels, the index moves and the volatility differs between paths', () => {
    const { returns } = fitted.simulate({ horizon: 100, paths: 300 });
    const weekly = (from) =>
      Array.from({ length: 300 }, (_, path) =>
        Math.log(sd(returns.subarray(100 * path + from, 100 * path + from + 20))),
      );
    expect(sd(weekly(80))).toBeGreaterThan(1.15 * sd(weekly(0)));
  });

  test('simulateAfter on the rows of the fit gives the same paths as simulate', () => {
    const request = { horizon: 7, paths: 3, seed: 5 };
    expect(fitted.simulateAfter(data, request)).toEqual(fitted.simulate(request));
    expect(() => fitted.simulateAfter(sliceRows(data, 0, 0), request)).toThrow(/at least 1/);
  });

  test('an index that is not above zero is refused', () => {
    expect(() => paths(0)).toThrow(/above zero/);
    expect(() => fitted.update(createMarketData({ returns: { A: [0] }, conditions: { VIX: [-1] } }))).toThrow(
      /above zero/,
    );
  });
});

test("the paper's index is rounded down and clipped to 10..40", async () => {
  const fitted = await rbm({ preset: 'paper', epochs: 1, sweeps: 3, learningRate: 0.01 }).fit(data);
  const paths = (VIX) => fitted.simulate({ horizon: 5, paths: 20, given: { VIX } }).returns;
  expect([paths(20.9), paths(80), paths(5)]).toEqual([paths(20), paths(40), paths(10)]);
  expect(paths(21)).not.toEqual(paths(20));
});

test('the condition is chosen from the data, or refused by name', async () => {
  const { returns, conditionValues } = sampleMarket({ rows: 150 });
  const withIndex = (conditions) => createMarketData({ returns: { A: returns }, conditions });
  const model = cvae({ epochs: 1 });
  expect((await model.fit(withIndex({}))).diagnostics.details.condition).toBe('volatility');
  await expect(model.fit(withIndex({ a: conditionValues, b: conditionValues }))).rejects.toThrow(
    /one volatility index/,
  );
  await expect(cvae({ condition: 'index' }).fit(withIndex({}))).rejects.toThrow(/`conditions: \["VIX"\]`/);
  await expect(
    cvae({ preset: 'paper' }).fit(withIndex({ a: conditionValues.map((level) => level / 100) })),
  ).rejects.toThrow(/in percent/);
});
