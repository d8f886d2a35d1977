import { variance } from '@esg/core/authoring';
import { gaussianMixture, mixtureLaw, syntheticGarch } from '@esg/dev';
import { autocorrelation, ksOneSample } from '@esg/eval';
import { expect, test } from 'vitest';
import { cvae } from './cvae.js';

test('it finds both modes of a mixture', async () => {
  const fitted = await cvae({
    days: 1,
    condition: 'none',
    hidden2: 15,
    latent: 1,
    learningRate: 0.005,
    epochs: 80,
  }).fit(gaussianMixture(4000));
  expect(
    ksOneSample(fitted.simulate({ horizon: 1, paths: 5000 }).returns, mixtureLaw).statistic,
  ).toBeLessThan(0.05);
});

test('given the previous return, it reproduces the volatility and the clustering of a GARCH', async () => {
  const data = syntheticGarch(5000);
  const fitted = await cvae({ days: 1, condition: 'return', learningRate: 0.005, epochs: 40, warmUp: 5 }).fit(
    data,
  );
  const { returns } = fitted.simulate({ horizon: 2000, paths: 20 });
  expect(Math.abs(Math.sqrt(variance(returns) / variance(data.returns)) - 1)).toBeLessThan(0.1);
  expect(
    autocorrelation(
      returns.map((value) => value * value),
      { lags: 1 },
    ).values[1],
  ).toBeGreaterThan(0.15);
});

test('a decoder that gives only its mean has too little variance, and says so', async () => {
  const fitted = await cvae({ preset: 'paper', epochs: 100, klWeight: 0.1 }).fit(syntheticGarch(500));
  expect(fitted.diagnostics.details.volatilityRatio).toBeLessThan(0.5);
  expect(fitted.diagnostics.warnings.join()).toMatch(/understates risk/);
});
