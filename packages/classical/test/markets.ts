import { createMarketData, RandomStream, standardNormal } from '@esg/core';

export const marketOf = (returns, conditions) => createMarketData({ returns, conditions });

export const scaled = (data, factor) => ({
  ...data,
  prices: null,
  returns: data.returns.map((r) => r * factor),
});

/** A GJR(1, 1) series, simulated independently of the code under test. */
export function gjrSeries(
  rows,
  { mu = 0, ar = 0, omega, alpha, gamma = 0, beta },
  law = standardNormal,
  seed = 1,
) {
  const random = new RandomStream(seed);
  let variance = omega / (1 - alpha - gamma / 2 - beta);
  let last = 0;
  return Float64Array.from({ length: rows }, () => {
    const shock = Math.sqrt(variance) * law.sample(random);
    variance = omega + (alpha + (shock < 0 ? gamma : 0)) * shock ** 2 + beta * variance;
    last = mu + ar * last + shock;
    return last;
  });
}

export function correlation(a, b) {
  const centred = (values) => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    return values.map((value) => value - mean);
  };
  const [x, y] = [centred(a), centred(b)];
  const dot = (u, w) => u.reduce((sum, value, i) => sum + value * w[i], 0);
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

/** One asset's returns at one step, across paths. */
export const atStep = ({ returns, paths, horizon, assets }, step, asset = 0) =>
  Float64Array.from({ length: paths }, (_, path) => returns[(path * horizon + step) * assets.length + asset]);
