import { createHash } from 'node:crypto';
import { backtestStrategy, walkForward } from '@esg/backtest';
import { createMarketData, RandomStream } from '@esg/core';
import { probe } from './models.js';

export const MODELS = new URL('./models.js', import.meta.url);

/**
 * Data with asset names that careless code mishandles, and a -0 among the latest returns, which plain JSON
 * would lose.
 */
export function market(seed = 1) {
  const random = new RandomStream(seed);
  const series = () => Array.from({ length: 1600 }, (_, row) => (row === 1595 ? -0 : 0.01 * random.normal()));
  return createMarketData({
    returns: new Map(['__proto__', 'a:b*\n'].map((name) => [name, series()])),
    conditions: { level: series() },
  });
}

/** The rows of the fits of `backtest`. Five fits make a piece, so it has six. */
export const FIT_ROWS = Array.from({ length: 30 }, (_, fit) => 100 + 50 * fit);

export function backtest(modelOptions = {}, { data = market(), ...options } = {}) {
  const portfolio = { weights: JSON.parse('{"__proto__": 0.7, "a:b*\\n": 0.3}') };
  const models = [probe(modelOptions)];
  return walkForward(data, { models, portfolio, start: 100, refitEvery: 50, paths: 50, ...options });
}

export function strategy(options = {}) {
  return backtestStrategy(market(), { models: [probe()], periods: 6, weeks: 3, paths: 50, ...options });
}

export const fitted = await probe().fit(market());

/** Four chunks, the last of them short. */
export const REQUEST = { horizon: 2, paths: 100_000, seed: 3, firstPath: 7 };

/** Three chunks of paths, the last of them short. */
export const RISK_REQUEST = {
  ...{ horizon: 2, paths: 70_000, seed: 3 },
  portfolio: { weights: JSON.parse('{"__proto__": 1.7, "a:b*\\n": -0.7}') },
};

/** An assessment without its methods, and with its P&L as a hash. */
export function figuresOf({ pnl, ...figures }) {
  return { ...figures, pnl: createHash('sha256').update(pnl.values).digest('hex') };
}

/** All that a consumer sees of chunks, with their bytes as a hash. */
export async function digest(chunks) {
  const seen = [];
  for await (const { returns, ...rest } of chunks)
    seen.push({ ...rest, returns: createHash('sha256').update(returns).digest('hex') });
  return seen;
}
