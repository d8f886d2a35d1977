import { sliceRows } from '@esg/core';
import { column, mean } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { conforms } from '../../test/conforms.js';
import { simulatedMarket, switchingMarket } from '../../test/regime-data.js';
import { msar } from './msar.js';

conforms(['msar:lags=3,distribution=t'], { assets: 1 });

const TRUTH = [
  { intercept: 0.002, ar1: 0.5, ar2: -0.2, sigma: 0.005 },
  { intercept: -0.004, ar1: -0.3, ar2: 0.25, sigma: 0.02 },
];

function knownMarket(rows, truth = TRUTH) {
  return switchingMarket({
    assets: ['A'],
    rows,
    stay: [0.98, 0.95],
    draw(state, random, past) {
      const { intercept, ar1, ar2, sigma } = truth[state];
      return [
        intercept + ar1 * (past.at(-1)?.[0] ?? 0) + ar2 * (past.at(-2)?.[0] ?? 0) + sigma * random.normal(),
      ];
    },
  }).data;
}

test('recovers the truth, and then its own parameters from its own path', async () => {
  const model = msar({ lags: 2, starts: 2 });
  const first = await model.fit(knownMarket(12_000));
  const second = await model.fit(simulatedMarket(first, 12_000));
  TRUTH.forEach((truth, k) => {
    // The tolerances are about four standard errors of the rarer state.
    const bands = { intercept: 0.075 * truth.sigma, ar1: 0.07, ar2: 0.07, sigma: 0.05 * truth.sigma };
    for (const [name, band] of Object.entries(bands)) {
      const key = `A.state${k + 1}.${name}`;
      expect(Math.abs(first.parameters[key] - truth[name]), key).toBeLessThan(band);
      expect(Math.abs(second.parameters[key] - first.parameters[key]), key).toBeLessThan(band);
    }
  });
  expect(Math.abs(first.parameters['msar.p2to2'] - 0.95)).toBeLessThan(0.016);
  expect(first.diagnostics.warnings).toEqual([]);
});

test('one state is least squares, and forecasts by its recursion', async () => {
  const all = knownMarket(403);
  const data = sliceRows(all, 0, 402);
  const padded = [mean(data.returns), mean(data.returns), ...data.returns];
  const design = new Matrix(Array.from(data.returns, (_, row) => [1, padded[row + 1], padded[row]]));
  const [c, a, b] = solve(design, Matrix.columnVector([...data.returns])).to1DArray();
  const fitted = (await msar({ states: 1, lags: 2 }).fit(data)).update(sliceRows(all, 402));
  const [{ intercept, autoregression, covariance }] = fitted.regimes();
  expect([...intercept, ...autoregression]).toEqual([c, a, b].map((value) => expect.closeTo(value, 10)));

  const expected = [...all.returns.slice(-2)];
  const { returns } = fitted.simulate({ horizon: 4, paths: 40_000 });
  for (let step = 0; step < 4; step++) {
    expected.push(c + a * expected.at(-1) + b * expected.at(-2));
    expect(Math.abs(mean(column(returns, 4, step)) - expected.at(-1))).toBeLessThan(
      (4.5 * Math.sqrt(covariance[0])) / 200,
    );
  }
  expect(fitted.nextStep().components[0].mean[0]).toBeCloseTo(expected[2], 12);
});

test('warns of an explosive regime', async () => {
  const data = knownMarket(1500, [TRUTH[0], { intercept: 0, ar1: -0.55, ar2: 0.49, sigma: 0.02 }]);
  expect((await msar({ lags: 2 }).fit(data)).diagnostics.warnings.join()).toMatch(/State 2 has an explosive/);
});

test('refuses several assets and says what to do', async () => {
  await expect(msar().fit(sampleMarket({ rows: 100, assets: 2 }))).rejects.toThrow(/`assets`, or use hmm/);
});
