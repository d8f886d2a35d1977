import { createMarketData, RandomStream, sliceRows } from '@esg/core';
import { covarianceMatrix } from '@esg/core/authoring';
import { sampleMarket } from '@esg/core/conformance';
import { whiteNoise } from '@esg/dev';
import { expect, test } from 'vitest';
import { unpack } from '../training/weights.js';
import { tempvaeLayout, tempvaeProblem } from './problem.js';
import { tempvae } from './tempvae.js';

const SMALL = { window: 8, latent: 3, units: 8, priorUnits: 8, hidden1: 8, hidden2: 8, batchSize: 32 };
const QUICK = { ...SMALL, epochs: 40, learningRate: 0.005, annealingSteps: 5 };

/** Six assets on one factor, whose volatility switches between 1% and 3% every 50 days. */
function regimes(sds) {
  const random = new RandomStream(1);
  const factor = sds.flatMap((sd) => Array.from({ length: 50 }, () => [sd, random.normal()]));
  const series = () => factor.map(([sd, common]) => (sd * (common + random.normal())) / Math.SQRT2);
  return createMarketData({ returns: new Map([...'ABCDEF'].map((name) => [name, series()])) });
}

test('no unit is active on noise, and the fit says so', async () => {
  const fitted = await tempvae(QUICK).fit(whiteNoise(1000, 6));
  expect(fitted.activity()).toMatchObject({ activeUnits: 0, activeShare: 0 });
  expect(fitted.diagnostics.warnings.join()).toMatch(/No latent unit is active/);
});

test('on switching volatility a unit is active, and forecasts follow the recent rows', async () => {
  const data = regimes(Array.from({ length: 20 }, (_, i) => (i % 2 ? 0.03 : 0.01)));
  const fitted = await tempvae(QUICK).fit(data);
  expect(fitted.activity().activeUnits).toBeGreaterThanOrEqual(1);
  expect(fitted.activity(data)).toEqual(fitted.activity());
  expect(() => fitted.activity(sliceRows(data, 0, 5))).toThrow(/more than 8 rows/);

  const [calm, stormy] = [0.01, 0.03].map((sd) =>
    covarianceMatrix(fitted.update(regimes([sd])).simulate({ horizon: 1, paths: 2000 }).returns, 6),
  );
  expect(Math.sqrt(stormy[0] / calm[0])).toBeGreaterThan(1.5);
  expect(Math.abs(stormy[1] / Math.sqrt(stormy[0] * stormy[7]) - 0.5)).toBeLessThan(0.15);

  const map = fitted.views(data).at(-1);
  expect([map.rows.length, map.columns.length, map.values[1 * 8 + 5]]).toEqual([
    3,
    8,
    fitted.activity().values[5 * 3 + 1],
  ]);
});

const market = sampleMarket({ rows: 120, assets: 2 });

test('the prior keeps its random weights unless it is trainable', async () => {
  const priorAfter = async (options) => {
    const fitted = await tempvae({ ...SMALL, validation: 0, ...options }).fit(market);
    const isPrior = tempvaeLayout(tempvae(SMALL).options, 2).flatMap(({ rows, columns, frozen }) =>
      Array(rows * columns).fill(frozen),
    );
    return unpack(fitted.toJSON().state.trained.weights).filter((_, at) => isPrior[at]);
  };
  const first = await priorAfter({ epochs: 1 });
  expect(await priorAfter({ epochs: 2 })).toEqual(first);
  expect(await priorAfter({ epochs: 1, trainablePrior: true })).not.toEqual(first);
});

test('β and the learning rate follow their schedules', () => {
  const problem = (annealing) =>
    tempvaeProblem(tempvae({ preset: 'paper', annealing }).options, new Float32Array(50), 1);
  const clock = { step: 1000, epoch: 40 };
  expect(['batch', 'epoch', 'none'].map((unit) => problem(unit).annealing(clock))).toEqual([
    1 - 0.96 ** 50,
    1 - 0.96 ** 2,
    1,
  ]);
  expect(problem('none').rateFactor(clock)).toBe(0.96 ** 2);
});

test.each([
  { annealing: 'none' },
  { autoregressive: true },
  { covariance: 'diagonal' },
  { zeroMean: true },
  { deterministic: true },
  { encoder: 'backward' },
  { dropout: 0.1 },
  { l2: 0 },
])(
  'the ablation %o gives other paths, can be restored, and keeps its paths independent',
  async (ablation) => {
    const [usual, fitted] = await Promise.all(
      [{}, ablation].map((options) => tempvae({ ...SMALL, epochs: 2, ...options }).fit(market)),
    );
    const paths = (model, firstPath) =>
      model.simulate({ horizon: 3, paths: 70 - firstPath, firstPath }).returns;
    expect(paths(fitted, 0)).not.toEqual(paths(usual, 0));
    expect(paths(tempvae.restore(fitted.toJSON()), 61)).toEqual(paths(fitted, 0).slice(61 * 6));
  },
);
