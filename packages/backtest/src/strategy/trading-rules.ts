// The trading rules that come with esg. They keep no state, so one rule can run on any number of histories.
import { EsgError, standardNormal } from '@esg/core';
import { deriveSeed, mean, quote } from '@esg/core/authoring';
import { requireInteger, requireKnownKeys, requireLevel } from '@esg/core/internal';
import { forecastOutlook, type Outlook } from '../execution/outlook.js';
import { DAYS_A_WEEK } from './periods.js';
import { exposureOf, type SizingRule, type StrategyRule, summaryOf, USUAL_LOOKBACK } from './rule.js';
import type { Close, TradingRule } from './trading-rule.js';

export const BUY_AND_HOLD: TradingRule = {
  name: 'buy-and-hold',
  decide: ({ step, target }) => (step === 0 ? target : null),
};

export interface RebalancingOptions {
  /**
   * The number of steps between checks of the weights. Default: a month, or every step if there is a `band`.
   */
  readonly every?: number;
  /**
   * The rule trades only when a weight is more than this far from its target: 0.05 is five percentage points.
   */
  readonly band?: number;
}

/** A rule that trades back to the target at fixed intervals, or when a weight leaves its band. */
export function rebalancingRule(options: RebalancingOptions = {}): TradingRule {
  requireKnownKeys('rebalancingRule', options, ['every', 'band']);
  const { band } = options;
  const isDue = schedule(options.every ?? (band === undefined ? undefined : 1));
  if (band !== undefined && !(band > 0 && band < 1))
    throw new EsgError(
      'INVALID_OPTION',
      `\`band\` is a fraction between 0 and 1, such as 0.05 for five percentage points; got ${quote(band)}.`,
    );
  const hasStrayed = ({ target, held }: Close): boolean =>
    band === undefined || held().some((weight, i) => Math.abs(weight - target[i]) > band);
  return {
    name: 'rebalance',
    decide: (close) => (close.step === 0 || (isDue(close) && hasStrayed(close)) ? close.target : null),
  };
}

export interface TrendOptions {
  /** The steps over which the trend is measured. Default 250. */
  readonly lookback?: number;
  /** Steps between decisions. Default: a month. */
  readonly every?: number;
}

/**
 * A rule that is invested while the target has risen over the lookback, and in cash otherwise (Moskowitz, Ooi
 * and Pedersen 2012).
 */
export function trendRule(options: TrendOptions = {}): TradingRule {
  requireKnownKeys('trendRule', options, ['lookback', 'every']);
  const lookback = requireInteger('lookback', options.lookback ?? 250, 1);
  const isDue = schedule(options.every);
  return {
    name: 'trend',
    lookback,
    tradesOn: 'trend',
    decide: (close) => (isDue(close) ? scaled(close, Number(mean(close.targetReturns(lookback)) > 0)) : null),
  };
}

export interface WeeklyOptions {
  /** The number of past days that the rule receives. Default 260. */
  readonly lookback?: number;
  /** The confidence level of the VaR and ES that the rule receives. Default 0.95. */
  readonly level?: number;
  /** The number of paths in each forecast of the run's model. Default 500. */
  readonly paths?: number;
  readonly seed?: number;
}

/**
 * Converts a rule for `backtestStrategy`, which acts on each week's forecast, to a trading rule. The forecast
 * comes from the run's model. Without a model it is a normal distribution, with the RiskMetrics volatility
 * and the mean over the lookback.
 */
export function weeklyRule(rule: StrategyRule | SizingRule, options: WeeklyOptions = {}): TradingRule {
  requireKnownKeys('weeklyRule', options, ['lookback', 'level', 'paths', 'seed']);
  const { paths = 500, seed = 1 } = options;
  const lookback = requireInteger('lookback', options.lookback ?? USUAL_LOOKBACK, 2);
  const level = requireLevel(options.level ?? 0.95);
  const normalOutlook = normalOutlookAt(level);
  return {
    name: summaryOf(rule)?.name ?? 'own',
    lookback,
    tradesOn: 'volatility',
    decide(close) {
      const { step, stepsAYear: daysAYear, assets, target } = close;
      if (daysAYear < 200)
        throw new EsgError(
          'UNSUPPORTED',
          'This rule acts on forecasts of five days, so it needs daily steps. Give daily data, or choose another rule.',
        );
      if (step % DAYS_A_WEEK !== 0) return null;
      const [history, model] = [close.targetReturns(lookback), close.model()];
      const portfolio = { weights: Object.fromEntries(assets.map((name, i) => [name, target[i]])) };
      const forecast = model
        ? forecastOutlook(
            model,
            { kind: 'outlook', portfolio, horizon: DAYS_A_WEEK, paths, level },
            deriveSeed(seed, step),
          )
        : normalOutlook(history);
      const decision = rule({ week: step / DAYS_A_WEEK, forecast, history, pnl: close.value - 1, daysAYear });
      const hasLeft = decision === true && step > 0 && close.held().every((weight) => weight === 0);
      return hasLeft ? null : scaled(close, exposureOf(decision));
    },
  };
}

/** The daily decay of RiskMetrics (J.P. Morgan 1996). */
const DECAY = 0.94;

function normalOutlookAt(level: number): (history: Float64Array) => Outlook {
  const quantile = standardNormal.quantile(level);
  const tailMean = Math.exp(-(quantile ** 2) / 2) / Math.sqrt(2 * Math.PI) / (1 - level);
  return (history) => {
    let [squares, weights] = [0, 0];
    for (let i = 0; i < history.length; i++) {
      squares = DECAY * squares + history[i] * history[i];
      weights = DECAY * weights + 1;
    }
    const [centre, sd] = [mean(history), Math.sqrt(squares / weights)];
    const loss = (sds: number): number =>
      -Math.expm1(DAYS_A_WEEK * centre - sds * sd * Math.sqrt(DAYS_A_WEEK));
    return { mean: centre, sd, var: loss(quantile), es: loss(tailMean) };
  };
}

/** Returns a test that is true every `every` steps. The default is a month. */
function schedule(every: number | undefined): (close: Close) => boolean {
  if (every !== undefined) requireInteger('every', every, 1);
  return ({ step, stepsAYear }) => step % (every ?? Math.max(1, Math.round(stepsAYear / 12))) === 0;
}

/** Scales the weights of buy-and-hold, so that a rule differs from buy-and-hold only in its exposure. */
function scaled(close: Close, exposure: number): number[] {
  return close.drifted().map((weight) => exposure * weight);
}
