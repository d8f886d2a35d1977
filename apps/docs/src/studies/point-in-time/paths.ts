import type { ScenarioSet } from '@esg/core';
import { mean, variance } from '@esg/core/authoring';
import { autocorrelation, moments, quantiles } from '@esg/eval';
import { range } from '../figures.js';
import { fixed } from '../markdown.js';

/** In the order of tables 5.2 and 5.3. */
export const STATISTICS = {
  mean: 'Mean',
  sd: 'Standard deviation',
  p01: '1st percentile',
  p99: '99th percentile',
  iqr: 'Interquartile range',
  skewness: 'Skewness',
  excessKurtosis: 'Excess kurtosis',
} as const;

export type Statistic = keyof typeof STATISTICS | 'clustering';

export interface Spread {
  readonly mean: number;
  readonly sd: number;
}

/** `sd` has the paper's divisor, n. `clustering` is the first autocorrelation of the squares. */
export function describeSeries(returns: Float64Array): Record<Statistic, number> {
  const [p01, lower, upper, p99] = quantiles(returns, [0.01, 0.25, 0.75, 0.99]);
  const squares = returns.map((value) => value * value);
  const clustering = autocorrelation(squares, { lags: 1 }).values[1];
  return { ...moments(returns), sd: Math.sqrt(variance(returns)), p01, p99, iqr: upper - lower, clustering };
}

/**
 * Returns a function that gives the mean and standard deviation of a statistic over one asset's paths, using
 * their first `steps`. Unlike `evaluate`, it accepts series as short as a month.
 */
export function describePaths(
  { returns, paths, horizon }: ScenarioSet,
  steps = horizon,
): (statistic: Statistic) => Spread {
  const described = range(paths).map((path) =>
    describeSeries(returns.subarray(path * horizon, path * horizon + steps)),
  );
  return (statistic) => {
    const values = described.map((figures) => figures[statistic]);
    return { mean: mean(values), sd: Math.sqrt(variance(values)) };
  };
}

export function plusMinus(spread: Spread, digits: number): string {
  return `${fixed(spread.mean, digits)} ±${fixed(spread.sd, digits)}`;
}
