// TempVAE's active units, and its VaR after the first 66% of the rows.
// Usage: quality:tempvae noise|oscillating|stocks|stocks-early|wide [MODEL...]
import { forecastRisk, type MarketData, sliceRows } from '@esg/core';
import { oscillatingPca, sharedMarket, whiteNoise } from '@esg/dev';
import type { FittedTempvae } from '../src/index.js';
import { chosenModels, print, timedFit } from './measure.js';

const LEVELS = [0.95, 0.99];
const trainingPart = (data: MarketData): MarketData => sliceRows(data, 0, Math.floor(0.66 * data.rows));

const MARKETS: Readonly<Record<string, () => MarketData>> = {
  noise: () => whiteNoise(5050, 22),
  oscillating: () => oscillatingPca(9979, 22, 2),
  stocks: () => sharedMarket('us-stocks-20.csv'),
  // These data end before the test period, so they can be used to choose settings.
  'stocks-early': () => trainingPart(sharedMarket('us-stocks-20.csv')),
  wide: () => sharedMarket('sp500-wide.csv.gz'),
};

const market = process.argv[2] ?? 'stocks';
const data = MARKETS[market]();
const training = trainingPart(data);

for (const model of chosenModels([market === 'wide' ? 'tempvae:preset=wide' : 'tempvae'], 1)) {
  let fitted = (await timedFit(model, training)) as FittedTempvae;
  const { values, latent, window } = fitted.activity();
  print({
    'activity at the middle step': Array.from(
      values.subarray((window >> 1) * latent).subarray(0, latent),
      (value) => value.toFixed(3),
    ).join(' '),
  });
  if (!data.dates) continue;

  const hits = LEVELS.map(() => 0);
  for (let row = training.rows; row < data.rows; row++) {
    const day = sliceRows(data, row, row + 1);
    const pnl = day.returns.reduce((sum, change) => sum + Math.expm1(change), 0) / data.assets.length;
    for (const [i, risk] of forecastRisk(fitted, { levels: LEVELS, paths: 1000, seed: row }).entries())
      if (pnl < -risk.var) hits[i]++;
    fitted = fitted.update(day);
  }
  const days = data.rows - training.rows;
  const { returns } = fitted.simulate({ horizon: 250, paths: 40 });
  const rms = (table: Float64Array): number =>
    Math.sqrt(table.reduce((sum, value) => sum + value * value, 0) / table.length);
  print({
    days,
    'hits at 95%': hits[0] / days,
    'hits at 99%': hits[1] / days,
    'sd of a simulated year / sd of the training rows': rms(returns) / rms(training.returns),
  });
}
