import { type MarketData, type Model, stepsAYear } from '@esg/core';
import { kindOf, volatilityConditions } from '@esg/core/authoring';
import { SEVERAL_YEARS } from '@esg/core/internal';

/** Below this many rows in the first fit, GARCH estimates are mostly noise. */
const FEWEST_ROWS_TO_ESTIMATE = 250;
/** Above this many assets, an EWMA covariance is noisy, and DCC, which simulates every forecast, is slow. */
const MOST_ASSETS_FOR_MATRICES = 4;

/** Where a backtest starts, as in its options. */
export interface FirstFit {
  readonly start?: string | number;
  readonly window?: number;
}

/**
 * The labels of a set of fast models that suit the data, for `walkForward`. The default model comes first.
 */
export function usualModels(
  { assets, conditions, conditionRoles, dates, rows }: MarketData,
  { start, window }: FirstFit = {},
): string[] {
  const rowsBefore = typeof start === 'string' ? dates?.filter((date) => date < start).length : start;
  const canEstimate = (window ?? rowsBefore ?? rows / 2) >= FEWEST_ROWS_TO_ESTIMATE;
  const hasIndex =
    conditions.length === 1 && volatilityConditions({ conditions, conditionRoles }).length === 1;
  // garch takes assets to be independent, which understates a portfolio's risk.
  const isSingle = assets.length === 1;
  const isFew = !isSingle && assets.length <= MOST_ASSETS_FOR_MATRICES;
  const candidates: [model: string, suits: boolean][] = [
    ['ensemble', true],
    ['historical', true],
    ['fhs', true],
    ['fhs:filter=index', hasIndex],
    ['fhs:filter=covariance', isFew],
    ['fhs:filter=garch', canEstimate],
    ['garch', canEstimate && isSingle],
    ['garch:variance=gjr,distribution=skew-t', canEstimate && isSingle],
    ['garch:variance=gjr,distribution=empirical,regressors=true', canEstimate && isSingle && hasIndex],
    ['dcc:variance=gjr,distribution=t', canEstimate && isFew],
  ];
  return candidates.filter(([, suits]) => suits).map(([model]) => model);
}

/**
 * Whether a long-term model suits the request: the rows are monthly or slower, there are enough of them, and
 * the horizon (in steps) is several years.
 */
export function suitsDecades(model: Model, data: MarketData, horizon: number): boolean {
  const steps = stepsAYear(data);
  const prices = data.assets.filter((_, at) => kindOf(data, at) === 'price').length;
  const isEnough = data.rows >= Math.max(model.minimumRows, 2 * prices + 3);
  return steps <= 12 && isEnough && horizon >= SEVERAL_YEARS * steps;
}
