// Uncovered interest parity: an exchange rate drifts by the difference between its currencies' rates, so that
// cash earns the same in both on the median path.
import type { RandomStream } from '@esg/core';
import type { ForecastContext } from '@esg/core/authoring';
import { type BlockSampler, linkedShock, type PathShape } from './block-sampler.js';
import type { Place } from './layout.js';
import type { ExchangeRates } from './state.js';

export function exchangeRateSampler(
  { factors, parities, links, shocks, variances }: ExchangeRates,
  { assets, drift = {} }: Pick<ForecastContext<unknown>, 'assets' | 'drift'>,
  blocks: readonly BlockSampler[],
  { horizon, width, stepsAYear, drivers }: PathShape,
): ((rows: Float64Array, random: RandomStream) => void) | null {
  const count = factors.length;
  if (count === 0 || !drivers) return null;
  const draws = new Float64Array(count);
  // A drift applies to the expected price, so half the variance of a step is subtracted from it below.
  const drifts = factors.map((factor) =>
    Object.hasOwn(drift, assets[factor]) ? Math.log1p(drift[assets[factor]]) / stepsAYear : null,
  );
  const levelAt = ([group, series]: Place, step: number): number =>
    blocks[group].before[step * blocks[group].size + series];
  return (rows, random) => {
    for (let step = 0; step < horizon; step++) {
      for (let i = 0; i < count; i++) {
        const [sides, set] = [parities[i], drifts[i]];
        let value = linkedShock(links, i, drivers.width, drivers, step);
        draws[i] = random.normal();
        for (let j = 0; j <= i; j++) value += shocks[i * count + j] * draws[j];
        if (set !== null) value += set - variances[i] / 2;
        else if (sides) value += (levelAt(sides[0], step) - levelAt(sides[1], step)) / stepsAYear;
        rows[step * width + factors[i]] = value;
      }
    }
  };
}
