// A made-up market of an index, its volatility and a curve, and seeded books of options and bonds in it.
import { createMarketData } from '../src/data/market-data.js';
import { RandomStream } from '../src/numerics/random.js';

const TENORS = [0.25, 2, 10, 30];

/** `volatilityAt` scales the moves of a row, and `driftAt` adds to the index's. */
export function deskMarket({ rows = 400, quote = 'par', volatilityAt = (_) => 1, driftAt = (_) => 0 } = {}) {
  const random = new RandomStream(11);
  const prices = {
    SPX: [3000],
    VIX: [20],
    ...Object.fromEntries(TENORS.map((tenor) => [`Y${tenor}`, [0.03 + tenor / 3000]])),
  };
  for (let row = 0; row < rows; row++) {
    const [market, own, level] = [0, 1, 2].map(() => volatilityAt(row) * random.normal());
    prices.SPX.push(prices.SPX[row] * Math.exp(0.01 * market + driftAt(row)));
    prices.VIX.push(20 * (prices.VIX[row] / 20) ** 0.95 * Math.exp(-0.04 * market + 0.03 * own));
    for (const tenor of TENORS) {
      const yields = prices[`Y${tenor}`];
      yields.push(0.03 + 0.99 * (yields[row] - 0.03) + 4e-4 * (level + 0.3 * market + 0.3 * random.normal()));
    }
  }
  return createMarketData({
    prices,
    factors: Object.fromEntries(
      TENORS.map((tenor) => [`Y${tenor}`, { kind: 'rate', curve: { name: 'USD', quote, tenor } }]),
    ),
    dates: prices.SPX.map((_, day) => new Date(Date.UTC(2010, 0, 1 + day)).toISOString().slice(0, 10)),
  });
}

export function deskPositions(count, seed, desks = 3) {
  const random = new RandomStream(seed);
  const between = (low, high) => low + (high - low) * random.uniform();
  return Array.from({ length: count }, (_, at) => ({
    name: `P${at}`,
    tags: { Desk: `D${random.below(desks)}` },
    ...(at % 2
      ? {
          type: 'bond',
          quantity: between(-5e4, 1e5),
          maturity: `${between(0.002, 29).toFixed(3)}Y`,
          coupon: between(1, 6),
          spread: between(0.1, 2),
        }
      : {
          ...{ type: at % 4 ? 'call' : 'put', factor: 'SPX', quantity: between(-40, 40), volatility: 'VIX' },
          ...{ maturity: `${Math.round(between(3, 400))}D`, strike: `${between(85, 115)}%` },
        }),
  }));
}
