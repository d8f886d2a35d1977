import { EsgError, type MarketData } from '@esg/core';
import { type ModelContext, quoteList } from '@esg/core/authoring';
import type { BlockOptions } from './options.js';

const VOLATILITY_ROWS = 21;
export const CLIPPED_INDEX = { low: 10, high: 40 } as const;

/** What a model knows of the market before a block. */
export interface Market {
  /** The last `lookback` rows of returns. */
  readonly recent: Float64Array;
  /** The level of the volatility index, or 1 for a model without one. */
  readonly level: number;
}

/** Turns the market before a block into the features that the network is conditioned on. */
export interface Condition {
  readonly kind: Exclude<BlockOptions['condition'], 'auto'>;
  readonly lookback: number;
  readonly width: number;
  /** Whether the first feature is the logarithm of a volatility. */
  readonly isLogVolatility: boolean;
  /** Writes the features to `out`. `sd` is each asset's standard deviation. */
  features(market: Market, sd: Float64Array, out: Float64Array): void;
}

export function lookbackOf({ condition, days }: BlockOptions): number {
  return { auto: VOLATILITY_ROWS, volatility: VOLATILITY_ROWS, month: days, return: 1, index: 0, none: 0 }[
    condition
  ];
}

export function conditionOf({ options, assets, conditions }: ModelContext<BlockOptions>): Condition {
  if (conditions.length > 0) {
    const { low, high } = CLIPPED_INDEX;
    return {
      kind: 'index',
      lookback: 0,
      width: 1,
      isLogVolatility: !options.clipIndex,
      features({ level }, _, out) {
        out[0] = options.clipIndex ? Math.min(high, Math.max(low, Math.floor(level))) : Math.log(level);
      },
    };
  }
  const lookback = lookbackOf(options);
  const kind = options.condition === 'auto' ? 'volatility' : options.condition;
  if (kind === 'volatility')
    return { kind, lookback, width: 2, isLogVolatility: true, features: recentVolatility };
  return {
    kind,
    lookback,
    width: lookback * assets.length,
    isLogVolatility: false,
    features: ({ recent }, _, out) => out.set(recent),
  };
}

/**
 * Writes two features: the log root mean square of the standardised returns of the last month, and that of
 * the last week.
 */
function recentVolatility({ recent }: Market, sd: Float64Array, out: Float64Array): void {
  const assets = sd.length;
  let sum = 0;
  // The constant keeps the logarithm finite when prices have not changed.
  const logRms = (rows: number): number => 0.5 * Math.log(0.01 + sum / (rows * assets));
  for (let rows = 1; rows <= VOLATILITY_ROWS; rows++) {
    const at = (VOLATILITY_ROWS - rows) * assets;
    for (let asset = 0; asset < assets; asset++) {
      const standardized = recent[at + asset] / sd[asset];
      sum += standardized * standardized;
    }
    if (rows === 5) out[1] = logRms(rows);
  }
  out[0] = logRms(VOLATILITY_ROWS);
}

/** The volatility index that a model uses, as a list of one name or none. */
export function chooseIndex(
  model: string,
  { condition }: BlockOptions,
  available: readonly string[],
): readonly string[] {
  if (condition !== 'auto' && condition !== 'index') return [];
  if (available.length > 1) {
    throw new EsgError(
      'AMBIGUOUS_DATA',
      `${model} takes one volatility index, and the data have ${quoteList(available)}. Name only that one, as in \`conditions: ["VIX"]\`.`,
    );
  }
  if (available.length === 0 && condition === 'index') {
    throw new EsgError(
      'UNKNOWN_COLUMN',
      `${model} needs a volatility index with condition=index. Name its column as a condition (\`conditions: ["VIX"]\`), or use condition=volatility.`,
    );
  }
  return available;
}

/** The market as seen just before row `row`. It shares memory with `data`. */
export function marketBefore(data: MarketData, row: number, { kind, lookback }: Condition): Market {
  const assets = data.assets.length;
  return {
    recent: data.returns.subarray((row - lookback) * assets, row * assets),
    level: kind === 'index' ? data.conditionValues[row - 1] : 1,
  };
}
