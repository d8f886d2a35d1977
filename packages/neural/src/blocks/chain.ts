import type { RandomStream } from '@esg/core';
import type { Arena } from '../engine/arena.js';
import { slideWindow } from '../training/rows.js';
import { type Scaler, unscale } from '../training/scaler.js';
import type { Condition, Market } from './condition.js';
import type { Design, Generate } from './generator.js';
import type { BlockOptions } from './options.js';

/** The scales of the returns and of the conditions, as estimated from the training rows. */
export interface Scales {
  readonly scaler: Scaler;
  readonly sd: Float64Array;
  /** The range of each feature in training. */
  readonly low: Float64Array;
  readonly high: Float64Array;
}

export interface Chain {
  readonly design: Design<BlockOptions>;
  readonly scales: Scales;
  readonly generate: Generate;
  /** The level of the index at the close before each step, if the caller has given it. */
  readonly given?: Float64Array;
}

/**
 * Writes the features of the market to `out`, clamped to their training range, because a network is not
 * reliable outside it. Returns the factor by which the volatility exceeds that range, or 1 if it does not.
 */
export function clampedFeatures(
  condition: Condition,
  { sd, low, high }: Scales,
  market: Market,
  out: Float64Array,
): number {
  condition.features(market, sd, out);
  const excess = condition.isLogVolatility ? Math.max(1, Math.exp(out[0] - high[0])) : 1;
  for (let i = 0; i < out.length; i++) out[i] = Math.min(high[i], Math.max(low[i], out[i]));
  return excess;
}

/**
 * Fills `out` block by block, and conditions each block on the path so far. If today's volatility or a given
 * one is above the training range, the returns are scaled up in proportion. The scale factor cannot grow from
 * a path's own simulated volatility.
 */
export function fillPaths(
  ops: Arena,
  chain: Chain,
  starts: readonly Market[],
  streams: readonly RandomStream[],
  out: Float64Array,
): void {
  const {
    design: { options, assets, condition },
    scales: { scaler, low, high },
    generate,
    given,
  } = chain;
  const { width } = condition;
  const paths = streams.length;
  const horizon = out.length / (paths * assets);
  const features = new Float64Array(paths * width);
  const scaleFactors = new Float64Array(paths).fill(Infinity);
  let markets = starts;

  for (let step = 0; step < horizon; step += options.days) {
    for (let path = 0; path < paths; path++) {
      const own = features.subarray(path * width, (path + 1) * width);
      const market = given ? { ...markets[path], level: given[step] } : markets[path];
      const excess = clampedFeatures(condition, chain.scales, market, own);
      scaleFactors[path] = given ? excess : Math.min(scaleFactors[path], excess);
    }
    const days = Math.min(options.days, horizon - step);
    const size = days * assets;
    const { rows, changes } = ops.scope(() => generate(features, streams, days));
    unscale(scaler, rows);
    for (let path = 0; path < paths; path++) {
      const at = (path * horizon + step) * assets;
      for (let i = 0; i < size; i++) out[at + i] = scaleFactors[path] * rows[path * size + i];
    }
    if (step + days === horizon) return;
    markets = markets.map(({ recent, level }, path) => {
      const at = (path * horizon + step) * assets;
      if (condition.kind !== 'index')
        return { recent: slideWindow(recent, out.subarray(at, at + size)), level };
      // The index is clamped, because the network has learned no mean reversion outside its training range.
      const [least, most] = condition.isLogVolatility
        ? [Math.exp(low[0]), scaleFactors[path] * Math.exp(high[0])]
        : [low[0], high[0] + 1];
      return { recent, level: Math.min(most, Math.max(least, level * Math.exp(changes[path]))) };
    });
  }
}
