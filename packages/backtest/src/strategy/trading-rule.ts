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
  /** The current value of 1 invested at the start, after costs. */
  readonly value: number;
  /** The weights held now. The rest is cash, which earns nothing. */
  held(): number[];
  /** The weights that buy-and-hold has drifted to. */
  drifted(): number[];
  /**
   * The log returns of the last `rows` steps, or of all known steps if there are fewer. They are indexed by
   * `row * assets.length + asset`.
   */
  returns(rows: number): Float64Array;
  /** The log returns of the target portfolio over the same steps, as one weighted sum for each row. */
  targetReturns(rows: number): Float64Array;
  /** The run's forecasting model, updated to this close. Null if the run has none. */
  model(): FittedModel | null;
}

/** A way to trade, which runs on the real history and on generated ones alike. */
export interface TradingRule {
  readonly name: string;
  /**
   * The weights to trade to at this close, or null to keep what is held. It is called at every close except
   * the last.
   */
  decide(close: Close): ArrayLike<number> | null;
  /**
   * The number of past rows that the rule needs. Until they exist, the target is held and `decide` is not
   * called. Default 0.
   */
  readonly lookback?: number;
  /** The pattern that the rule profits from. A run warns if the generated histories lack it. */
  readonly tradesOn?: 'trend' | 'volatility';
}
