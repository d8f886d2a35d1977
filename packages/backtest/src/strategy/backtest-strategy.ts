import { type MarketData, marketOf, type Warning } from '@esg/core';
import { mean, warning } from '@esg/core/authoring';
import { warned, warningsOf } from '@esg/core/internal';
import { findCommonSample } from '../execution/common-sample.js';
import { type Outlook, weightedReturns } from '../execution/outlook.js';
import { OUTLOOK_PACKING } from '../execution/packing.js';
import { summarizeData } from '../execution/run-record.js';
import { runSchedule } from '../execution/run-schedule.js';
import { clusterBootstrap, type Estimate, measurePerformance } from './performance.js';
import { DAYS_A_WEEK, drawPeriods } from './periods.js';
import type { ModelStrategy, StrategyBacktest } from './result.js';
import {
  exposureOf,
  type RuleInput,
  type RuleSummary,
  type SizingRule,
  type StrategyRule,
  stopLossRule,
  summaryOf,
} from './rule.js';
import { type StrategyOptions, type StrategySettings, strategySettings } from './settings.js';
import { isAlwaysInvested, strategyVerdict } from './verdict.js';
import { createTrader, type Outcome, type Sizer } from './weekly-policy.js';

/**
 * The trading backtest of Wang (2021). For each period a model is fitted on the days before it. The rule trades
 * at the close of the first week's first day, and then at each week's last close.
 */
export async function backtestStrategy(
  data: MarketData,
  options: StrategyOptions,
): Promise<StrategyBacktest> {
  const settings = strategySettings(data, options);
  const { weeks, level, paths, seed } = settings;
  const { rule = stopLossRule(), weights } = options;
  const drawn = drawPeriods(data, settings);
  const portfolio = weights ? { weights } : {};
  const request = { kind: 'outlook', portfolio, horizon: DAYS_A_WEEK, paths, level } as const;
  const schedule = drawn.periods.map((openings) => ({
    seed,
    window: null,
    fitRows: [openings[0]],
    forecastRows: openings.slice(0, weeks),
    question: request,
  }));
  const results = await runSchedule(data, options.models, schedule, OUTLOOK_PACKING, options);

  const { kept, scored, excluded, ...sample } = findCommonSample(
    results.map(({ run }) => run),
    results.map(({ forecasts }) =>
      schedule.map((_, i) => !forecasts.slice(i * weeks, (i + 1) * weeks).includes(null)),
    ),
    data,
    'periods',
  );
  const history = weightedReturns(data, weights);
  const daysAYear = marketOf(data).stepsAYear ?? undefined;
  const longest = drawn.periods.reduce((most, openings) => Math.max(most, openings[weeks] - openings[0]), 0);
  const trade = createTrader(data, settings, longest);
  const heldAt = (exposure: number): Outcome[] =>
    kept.map((period) => trade(drawn.periods[period], () => exposure, true));

  const rows = kept.map((period) => drawn.periods[period][0]);
  const estimate = clusterBootstrap(
    rows.map((row) => Math.floor((row - rows[0]) / (2 * weeks * DAYS_A_WEEK))),
    seed,
  );
  const excess = (
    own: readonly Outcome[],
    others: readonly Outcome[],
    figure: 'pnl' | 'drawdown',
  ): Estimate =>
    estimate(
      own.map((outcome, i) => outcome[figure] - others[i][figure]),
      mean,
    );
  const benchmark = heldAt(1);
  const models = scored.map((index): ModelStrategy => {
    const { run, forecasts } = results[index];
    const outcomes = kept.map((period) => {
      const sizer = sizerOf(rule, (week, pnl) => ({
        week,
        forecast: forecasts[period * weeks + week] as Outlook,
        history: history.slice(0, drawn.periods[period][week]),
        pnl,
        daysAYear,
      }));
      return trade(drawn.periods[period], sizer);
    });
    const performance = measurePerformance(outcomes, estimate);
    const matched = heldAt(performance.exposure);
    return {
      ...run,
      ...performance,
      weeksHeld: outcomes.map(({ exposures }) => exposures.filter((exposure) => exposure > 0).length),
      excessMean: excess(outcomes, benchmark, 'pnl'),
      exposures: outcomes.map(({ exposures }) => exposures),
      sameExposure: {
        ...measurePerformance(matched, estimate),
        excessMean: excess(outcomes, matched, 'pnl'),
        excessDrawdown: excess(outcomes, matched, 'drawdown'),
      },
    };
  });
  const summary = summaryOf(rule);
  const { dates } = data;
  return {
    data: summarizeData(data),
    settings,
    rule: summary,
    verdict: strategyVerdict(models),
    rows,
    dates: dates && rows.map((row) => dates[row]),
    buyAndHold: measurePerformance(benchmark, estimate),
    models,
    excluded,
    ...warned([...warningsOf(sample), ...designWarnings(settings, drawn), ...ruleWarnings(summary, models)]),
  };
}

function sizerOf(rule: StrategyRule | SizingRule, inputOf: (week: number, pnl: number) => RuleInput): Sizer {
  let hasLeft = false;
  return (week, pnl) => {
    const decision = !hasLeft && rule(inputOf(week, pnl));
    hasLeft = decision === false;
    return exposureOf(decision);
  };
}

function designWarnings(
  { periods, focus }: StrategySettings,
  drawn: ReturnType<typeof drawPeriods>,
): Warning[] {
  const warnings: Warning[] = [];
  const count = drawn.periods.length;
  if (count < periods)
    warnings.push(
      warning(
        'FEWER_PERIODS',
        `The data have room for ${count} of the ${periods} start dates, and all are used.`,
      ),
    );
  if (focus && drawn.inFocus !== count >> 1)
    warnings.push(
      warning(
        'UNEVEN_FOCUS',
        `${drawn.inFocus} of the ${count} start dates, not half, lie from ${focus[0]} to ${focus[1]}, because the data have too few weeks for an even split.`,
      ),
    );
  return warnings;
}

const ADVICE_IF_NEVER_FIRED = {
  'stop-loss':
    ' A forecast of the daily mean seldom falls that far. Forecasts matter under `rule: varLimitRule()` and `rule: volatilityTargetRule()`.',
  'var-limit': ' Lower the limit.',
  'vol-target': ' Lower the target.',
};

function ruleWarnings(rule: RuleSummary | null, models: readonly ModelStrategy[]): Warning[] {
  const warnings: Warning[] = [];
  const namesWhere = (holds: (model: ModelStrategy) => boolean): string =>
    models
      .filter(holds)
      .map(({ model }) => model)
      .join(', ');
  const idle = namesWhere(isAlwaysInvested);
  if (idle)
    warnings.push(
      warning(
        'RULE_NEVER_FIRED',
        `The rule never left the market with ${idle}, so the figures are those of buy-and-hold and say nothing about the forecasts.${rule ? ADVICE_IF_NEVER_FIRED[rule.name] : ''}`,
      ),
    );
  const absent = namesWhere(({ exposure }) => exposure === 0);
  if (absent && rule?.name === 'var-limit')
    warnings.push(
      warning(
        'RULE_NEVER_ENTERED',
        `The forecast VaR was always over the limit with ${absent}. Raise the limit.`,
      ),
    );
  if (models.some(({ exposures }) => exposures.flat().some((exposure) => exposure > 1)))
    warnings.push(
      warning(
        'FREE_BORROWING',
        'The rule borrows in some weeks and pays no interest, so its returns are overstated.',
      ),
    );
  return warnings;
}
