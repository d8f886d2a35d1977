import {
  createValuer,
  type FittedModel,
  type MarketData,
  marketOf,
  measureRisk,
  type ScenarioSet,
} from '@esg/core';
import { mean, variance } from '@esg/core/authoring';
import type { Question } from '../execution/piece.js';

/** What a model expects of the coming week. */
export interface Outlook {
  /** Of the portfolio's daily log returns, over all days of all paths. */
  readonly mean: number;
  readonly sd: number;
  /** Of the whole week at the run's `level`, as positive fractions of value. */
  readonly var: number;
  readonly es: number;
}

export function answerOutlook(
  fitted: FittedModel,
  { portfolio, horizon, paths, level }: Extract<Question, { kind: 'outlook' }>,
  seed: number,
): number[] {
  const scenarios = fitted.simulate({ horizon, paths, seed });
  const returns = weightedReturns(scenarios, portfolio.weights);
  const [risk] = measureRisk(scenarios, { levels: [level], portfolio });
  return [mean(returns), Math.sqrt(variance(returns)), risk.var, risk.es];
}

export function readOutlook(answer: readonly number[]): Outlook {
  return { mean: answer[0], sd: answer[1], var: answer[2], es: answer[3] };
}

/** The weighted sum of each row's log returns. */
export function weightedReturns(
  source: MarketData | ScenarioSet,
  weights?: Readonly<Record<string, number>>,
): Float64Array {
  return createValuer({ weights, revaluation: 'linear' }, marketOf(source)).pnl(source.returns);
}
