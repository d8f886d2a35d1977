/** VaR and ES at one confidence level, as positive losses. */
export interface TailRisk {
  /** The smallest loss that is exceeded with probability at most 1 - level. */
  readonly var: number;
  /** The mean of the worst 1 - level of outcomes (Acerbi and Tasche 2002). */
  readonly es: number;
}

interface PnlMethods {
  /** P(P&L ≤ x). */
  cdf(pnl: number): number;
  tail(level: number): TailRisk;
  /** Each position's mean loss over the outcomes that make up the ES. They sum to the ES. */
  esContributions(level: number): Float64Array;
}

export interface DiscretePnl extends PnlMethods {
  readonly kind: 'discrete';
  /** False if the outcomes are a random sample, and not the whole distribution. */
  readonly exact: boolean;
  /** Every outcome's P&L, ascending. */
  readonly values: Float64Array;
  /** In the order of `values`; null when all are equally likely. */
  readonly probabilities: Float64Array | null;
}

export interface ContinuousPnl extends PnlMethods {
  readonly kind: 'continuous';
  readonly exact: true;
  /**
   * The approximate location of the distribution, for numerical integration. `scale` is its approximate
   * width.
   */
  readonly centre: number;
  readonly scale: number;
}

/** The distribution of a portfolio's P&L over a horizon. A loss is negative. */
export type PnlDistribution = DiscretePnl | ContinuousPnl;
