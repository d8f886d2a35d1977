import {
  createValuer,
  type FittedModel,
  type MarketData,
  marketOf,
  measureRisk,
  type ScenarioSet,
} from '@esg/core';
import { mean, variance } from '@esg/core/authoring';
import type { ForecastRequest } from './piece.js';

/** What a model expects of the coming week. */
export interface Outlook {
  /** The mean and standard deviation of the portfolio's daily log returns, over all days of all paths. */
  readonly mean: number;
  readonly sd: number;
  /** The VaR and ES of the whole week at the run's `level`, as positive fractions of value. */
  readonly var: number;
  readonly es: number;
}

export function forecastOutlook(
  fitted: FittedModel,
  { portfolio, horizon, paths, level }: Extract<ForecastRequest, { kind: 'outlook' }>,
  seed: number,
): Outlook {
  const scenarios = fitted.simulate({ horizon, paths, seed });
  const returns = weightedReturns(scenarios, portfolio.weights);
  const [risk] = measureRisk(scenarios, { levels: [level], portfolio });
  return { mean: mean(returns), sd: Math.sqrt(variance(returns)), var: risk.var, es: risk.es };
}

/** The weighted sum of each row's log returns. */
export function weightedReturns(
  source: MarketData | ScenarioSet,
  weights?: Readonly<Record<string, number>>,
): Float64Array {
  return createValuer({ weights, revaluation: 'linear' }, marketOf(source)).pnl(source.returns);
}
