// Synthetic series with known distributions, from Wang (2021) and Buch et al. (2023).
import { createMarketData, type MarketData, RandomStream, standardNormal } from '@esg/core';

function panel(assets: number, series: (asset: number) => number[]): MarketData {
  return createMarketData({
    returns: new Map(Array.from({ length: assets }, (_, asset) => [`X${asset + 1}`, series(asset)])),
  });
}

/** An equal mixture of N(0, 1) and N(5, 2²), in percent. */
export const mixtureLaw = {
  cdf: (value: number): number =>
    (standardNormal.cdf(100 * value) + standardNormal.cdf((100 * value - 5) / 2)) / 2,
};

export function gaussianMixture(rows: number): MarketData {
  const random = new RandomStream(1);
  return panel(1, () =>
    Array.from(
      { length: rows },
      () => (random.uniform() < 0.5 ? random.normal() : 5 + 2 * random.normal()) / 100,
    ),
  );
}

/** GARCH(1,1) in percent, with ω = 0.7, α = 0.4 and β = 0.3. */
export function syntheticGarch(rows: number): MarketData {
  const random = new RandomStream(1);
  let [variance, shock] = [0, 0];
  return panel(1, () =>
    Array.from({ length: rows }, () => {
      variance = 0.7 + 0.4 * shock * shock + 0.3 * variance;
      shock = Math.sqrt(variance) * random.normal();
      return shock / 100;
    }),
  );
}

export function whiteNoise(rows: number, assets: number, seed = 1): MarketData {
  const random = new RandomStream(seed);
  return panel(assets, () => Array.from({ length: rows }, () => random.normal() / 100));
}

/** "Oscillating PCA k": the log returns of prices that are 5 plus a rotation of k noisy cosines. */
export function oscillatingPca(rows: number, assets: number, signals: number, seed = 1): MarketData {
  const random = new RandomStream(seed);
  const between = (low: number, high: number): number => low + (high - low) * random.uniform();
  const dot = (a: number[], b: number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const axes: number[][] = [];
  const waves = Array.from({ length: signals }, () => {
    const axis = axes.reduce(
      (rest, other) => rest.map((value, i) => value - dot(rest, other) * other[i]),
      Array.from({ length: assets }, () => random.normal()),
    );
    axes.push(axis.map((value) => value / Math.sqrt(dot(axis, axis))));
    const [centre, amplitude, frequency] = [between(-1, 1), between(-1, 1), between(0.5, 24)];
    return Array.from(
      { length: rows + 1 },
      (_, t) => centre + amplitude * (Math.cos((t / 100) * frequency * Math.PI) + 0.02 * random.normal()),
    );
  });
  return panel(assets, (asset) => {
    const logPrice = (t: number): number =>
      Math.log(waves.reduce((price, wave, k) => price + axes[k][asset] * wave[t], 5));
    return Array.from({ length: rows }, (_, t) => logPrice(t + 1) - logPrice(t));
  });
}
