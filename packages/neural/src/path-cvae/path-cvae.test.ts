import { createMarketData, RandomStream } from '@esg/core';
import { covarianceMatrix } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import { expect, test } from 'vitest';
import { findEngine } from '../engine/backends.js';
import { compareDrawdowns } from './drawdown-loss.js';
import { pathCvae } from './path-cvae.js';

test('the two drawdown losses of a worked example', async () => {
  const engine = await findEngine('wasm');
  const loss = (kind, scale) =>
    engine.use(() => {
      const row = (values) =>
        engine.ops.constant(
          Float32Array.from(values, (value) => scale * value),
          3,
        );
      // The drawdowns are 0 3 1 and 1 2 4, and those of the difference are 0 2 0.
      return engine.ops.read(compareDrawdowns(engine, kind, row([1, -3, 2]), row([-1, -1, -2]), 1))[0];
    });
  expect(loss('curve', 1)).toBeCloseTo(11 / 3, 5);
  expect(loss('curve', 10)).toBeCloseTo(1100 / 3, 3);
  expect(loss('ratio', 1)).toBeCloseTo(11 / 6 / (2 / 3 + 0.01), 5);
  expect(loss('ratio', 1000)).toBeCloseTo(11 / 4, 3);
});

test('it learns the correlation of the assets without whitening', async () => {
  const data = sampleMarket({ rows: 800, assets: 4 });
  const fitted = await pathCvae({
    whiten: false,
    epochs: 25,
    hidden: 16,
    latent: 4,
    learningRate: 0.005,
  }).fit(data);
  const correlation = (table) => {
    const covariance = covarianceMatrix(table, 4);
    return covariance[1] / Math.sqrt(covariance[0] * covariance[5]);
  };
  expect(
    Math.abs(correlation(fitted.simulate({ horizon: 21, paths: 300 }).returns) - correlation(data.returns)),
  ).toBeLessThan(0.1);
});

test('the next month is more volatile after a volatile month than after a calm one', async () => {
  const random = new RandomStream(1);
  const series = (sd, length) => Array.from({ length }, () => sd * random.normal());
  const market = (sds, length) =>
    createMarketData({
      returns: { A: sds.flatMap((sd) => series(sd, length)), B: sds.flatMap((sd) => series(sd, length)) },
    });
  const fitted = await pathCvae({ epochs: 30, hidden: 16, latent: 2, learningRate: 0.005 }).fit(
    market([0.01, 0.03, 0.01, 0.03, 0.01, 0.03], 200),
  );
  const after = (sd) =>
    Math.sqrt(
      covarianceMatrix(fitted.simulateAfter(market([sd], 21), { horizon: 21, paths: 200 }).returns, 2)[0],
    );
  expect(after(0.03) / after(0.01)).toBeGreaterThan(1.5);
});

test("gamma affects the training, in the paper's network too", async () => {
  const data = sampleMarket({ rows: 300, assets: 2 });
  const paths = async (options) =>
    (await pathCvae({ preset: 'paper', hidden: 8, epochs: 5, ...options }).fit(data)).simulate({
      horizon: 1,
      paths: 1,
    }).returns[0];
  expect(
    new Set([await paths({ gamma: 0 }), await paths({}), await paths({ drawdownLoss: 'curve' })]).size,
  ).toBe(3);
});
