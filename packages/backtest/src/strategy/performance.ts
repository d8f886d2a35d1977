import { RandomStream } from '@esg/core';
import { mean, variance } from '@esg/core/authoring';
import type { Outcome } from './weekly-policy.js';

const RESAMPLES = 1999;
/** With fewer clusters than this, no bootstrap interval is given. */
const FEWEST_CLUSTERS = 5;

export interface Estimate {
  /** Null where it is not defined: an sd of one period, or a Sharpe ratio with an sd of zero. */
  readonly value: number | null;
  /** A 95% bootstrap interval; null where the periods span too little time for one. */
  readonly interval: readonly [low: number, high: number] | null;
}

/** Statistics of the periods' P&L after costs, as fractions of value. Nothing is annualised. */
export interface Performance {
  /** The P&L of each period. */
  readonly pnl: readonly number[];
  readonly mean: Estimate;
  readonly sd: Estimate;
  /** The mean divided by the standard deviation, with a risk-free return of zero. */
  readonly sharpe: Estimate;
  /** The largest loss of a period, as a positive number; 0 if none lost. Its interval cannot go above it. */
  readonly worstLoss: Estimate;
  /** The mean and the largest of the periods' maximum drawdowns, after costs. */
  readonly meanDrawdown: Estimate;
  readonly worstDrawdown: Estimate;
  /** The mean value bought and sold in a period, entry and exit included, so about 2 for buy-and-hold. */
  readonly turnover: number;
  /** The mean share of the value that was invested as a week began. */
  readonly exposure: number;
}

type Statistic = (values: readonly number[]) => number | null;
export type Estimator = (values: readonly number[], statistic: Statistic) => Estimate;

/**
 * Percentile intervals from a cluster bootstrap. Periods overlap, so those that start close together form a
 * cluster and are drawn together. Drawing them one by one would give intervals that are far too narrow. Every
 * estimate uses the same resamples.
 */
export function clusterBootstrap(clusterOfPeriod: readonly number[], seed: number): Estimator {
  const clusters = [...new Set(clusterOfPeriod)].map((cluster) =>
    [...clusterOfPeriod.keys()].filter((period) => clusterOfPeriod[period] === cluster),
  );
  const random = new RandomStream(seed, 1);
  const resamples = Array.from({ length: clusters.length < FEWEST_CLUSTERS ? 0 : RESAMPLES }, () =>
    clusters.flatMap(() => clusters[random.below(clusters.length)]),
  );
  return (values, statistic) => {
    const value = statistic(values);
    const draws = resamples
      .map((periods) => statistic(periods.map((period) => values[period])))
      .filter((draw) => draw !== null)
      .sort((a, b) => a - b);
    if (value === null || draws.length === 0) return { value, interval: null };
    const tail = Math.floor(0.025 * draws.length);
    return { value, interval: [draws[tail], draws[draws.length - 1 - tail]] };
  };
}

export function measurePerformance(outcomes: readonly Outcome[], estimate: Estimator): Performance {
  const pnl = outcomes.map((outcome) => outcome.pnl);
  const drawdowns = outcomes.map(({ drawdown }) => drawdown);
  const sd: Statistic = (values) => (values.length > 1 ? Math.sqrt(variance(values, 1)) : null);
  const sharpe: Statistic = (values) => {
    const [centre, spread] = [mean(values), sd(values) ?? 0];
    return spread > 1e-12 * Math.abs(centre) ? centre / spread : null;
  };
  return {
    pnl,
    mean: estimate(pnl, mean),
    sd: estimate(pnl, sd),
    sharpe: estimate(pnl, sharpe),
    worstLoss: estimate(pnl, (values) => values.reduce((worst, value) => Math.max(worst, -value), 0)),
    meanDrawdown: estimate(drawdowns, mean),
    worstDrawdown: estimate(drawdowns, (values) =>
      values.reduce((worst, value) => Math.max(worst, value), 0),
    ),
    turnover: mean(outcomes.map(({ turnover }) => turnover)),
    exposure: mean(outcomes.flatMap(({ exposures }) => exposures)),
  };
}
