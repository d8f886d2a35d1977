import { createMarketData, type MarketData } from '../data/market-data.js';
import { studentT } from '../numerics/distributions.js';
import { RandomStream } from '../numerics/random.js';

export interface SampleMarketOptions {
  readonly rows: number;
  /**
   * The number of assets. Default 1. The first 26 are named `A` to `Z`, and later ones `A26`, `A27` and so
   * on.
   */
  readonly assets?: number;
  readonly seed?: number;
  /** Makes the rows monthly, and adds the price index `CPI` and the yields `3M` and `10Y`. */
  readonly economy?: boolean;
}

/**
 * Synthetic market data for tests. The prices are for weekdays, with a daily volatility near 1%, t(8) shocks,
 * a correlation of 0.5, and volatility clustering with a leverage effect. The condition `VIX` is a noisy
 * volatility index.
 */
export function sampleMarket({
  rows,
  assets = 1,
  seed = 1,
  economy = false,
}: SampleMarketOptions): MarketData {
  const random = new RandomStream(seed);
  const shock = studentT(8);
  const prices = Array.from({ length: assets }, (_, asset) => [100 * (asset + 1)]);
  const index = [16];
  const day = new Date('2001-01-01');
  const dates = ['2001-01-01'];
  let variance = 1e-4;
  let indexError = 0;
  for (let row = 0; row < rows; row++) {
    const common = shock.sample(random);
    let first = 0;
    prices.forEach((closes, asset) => {
      const change = Math.sqrt(variance / 2) * (common + shock.sample(random));
      if (asset === 0) first = change;
      closes.push(closes[row] * Math.exp(2e-4 + change));
    });
    variance = 4e-6 + (first < 0 ? 0.13 : 0.05) * first * first + 0.87 * variance;
    indexError = 0.8 * indexError + 0.03 * random.normal();
    index.push(100 * Math.sqrt(252 * (0.7 * variance + 0.3e-4)) * Math.exp(indexError));
    day.setUTCDate(day.getUTCDate() + (day.getUTCDay() === 5 ? 3 : 1));
    dates.push(day.toISOString().slice(0, 10));
  }
  const name = (asset: number): string => (asset < 26 ? String.fromCharCode(65 + asset) : `A${asset}`);
  const named = prices.map((closes, asset) => [name(asset), closes] as const);
  if (!economy)
    return createMarketData({
      prices: new Map(named),
      conditions: { VIX: index },
      roles: { VIX: 'volatility' },
      dates,
    });
  return createMarketData({
    prices: new Map([...named, ...sampleEconomy(rows, seed)]),
    factors: {
      CPI: { kind: 'inflation' },
      '3M': { kind: 'rate', tenor: 0.25 },
      '10Y': { kind: 'rate', tenor: 10 },
    },
    conditions: { VIX: index },
    dates: dates.map((_, month) => new Date(Date.UTC(1960, month + 1, 0)).toISOString().slice(0, 10)),
    frequency: 'monthly',
  });
}

/** Inflation, the real yield and the slope of the curve follow independent AR(1) processes. */
function sampleEconomy(rows: number, seed: number): [string, number[]][] {
  const random = new RandomStream(seed, 1);
  const [index, short, long] = [[100], [0.04], [0.055]];
  let [inflation, real, slope] = [0, 0, 0];
  for (let row = 0; row < rows; row++) {
    inflation = 0.98 * inflation + 0.002 * random.normal();
    real = 0.98 * real + 0.0015 * random.normal();
    slope = 0.96 * slope + 0.002 * random.normal();
    index.push(index[row] * Math.exp((0.03 + inflation) / 12 + 0.002 * random.normal()));
    long.push(0.055 + 0.6 * inflation + real);
    short.push(long[row + 1] - 0.015 + slope);
  }
  return [
    ['CPI', index],
    ['3M', short],
    ['10Y', long],
  ];
}
