import type { FittedModel } from '@esg/core';

/** All that a rule knows at a close, on a real or a generated history. It holds nothing of later steps. */
export interface Close {
  /** The steps since the start. At step 0 nothing is held yet. */
  readonly step: number;
  readonly stepsAYear: number;
  /** Every list of weights is in this order. */
  readonly assets: readonly string[];
  /** The weights of the run, which buy-and-hold buys at the start. */
  readonly target: readonly number[];
  /** What 1 has become, after costs. */
  readonly value: number;
  /** The weights held now. The rest is cash, which earns nothing. */
  held(): number[];
  /** The weights that buy-and-hold has drifted to. */
  drifted(): number[];
  /** The log returns of the last `rows` steps, or of all that are known, at `row * assets.length + asset`. */
  returns(rows: number): Float64Array;
  /** The same for the target as a whole: one weighted sum for each row. */
  targetReturns(rows: number): Float64Array;
  /** The run's forecasting model, moved on to this close. Null if the run has none. */
  model(): FittedModel | null;
}

/** A way to trade, which runs on the real history and on generated ones alike. */
export interface TradingRule {
  readonly name: string;
  /** The weights to trade to at this close, or null to keep what is held. It is asked at every close but the last. */
  decide(close: Close): ArrayLike<number> | null;
  /** The past rows that it needs. Until they exist it is not asked, and the target is held. Default 0. */
  readonly lookback?: number;
  /** What it gains from. A run warns when the generated histories lack that. */
  readonly tradesOn?: 'trend' | 'volatility';
}
