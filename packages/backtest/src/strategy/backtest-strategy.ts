import {
  createValuer,
  EsgError,
  type MarketData,
  marketOf,
  realizedPnl,
  sliceRows,
  type Warning,
} from '@esg/core';
import { changesFor, mean, quote, warned, warning, warningsOf } from '@esg/core/authoring';
import {
  type DataSummary,
  type ExcludedModel,
  findCommonGround,
  type ModelRun,
  summarizeData,
} from '../execution/run-record.js';
import { runSchedule } from '../execution/run-schedule.js';
import { readOutlook, weightedReturns } from './outlook.js';
import { clusterBootstrap, type Estimate, measurePerformance, type Performance } from './performance.js';
import { DAYS_A_WEEK, drawPeriods } from './periods.js';
import { stopLossRule } from './rule.js';
import { type StrategyOptions, type StrategySettings, settleStrategy } from './settings.js';

export interface ModelStrategy extends ModelRun, Performance {
  /** One a period: 0 if the rule never entered, the period's length if it never left. */
  readonly weeksHeld: readonly number[];
  /** The mean P&L less that of buy-and-hold. */
  readonly excessMean: Estimate;
}

/** A rule run on each model's forecasts over the same periods. It is JSON. */
export interface StrategyBacktest {
  readonly data: DataSummary;
  readonly settings: StrategySettings;
  /** The row at whose close each period is entered, counted from 0 and ascending. */
  readonly rows: readonly number[];
  /** The dates of `rows`; null for undated data. */
  readonly dates: readonly string[] | null;
  readonly buyAndHold: Performance;
  /** In the order given. */
  readonly models: readonly ModelStrategy[];
  readonly excluded: readonly ExcludedModel[];
  readonly warnings: readonly string[];
  readonly warningDetails?: readonly Warning[];
}

/**
 * The stop-loss backtest of Wang (2021). For each period a model is fitted on the days before it. The rule
 * enters at the close of the first week's first day or never, may leave at any week's last close, and stays out.
 */
export async function backtestStrategy(
  data: MarketData,
  options: StrategyOptions,
): Promise<StrategyBacktest> {
  const settings = settleStrategy(data, options);
  const { weeks, level, paths, seed } = settings;
  const { rule = stopLossRule(), weights } = options;
  const drawn = drawPeriods(data, settings);
  const portfolio = weights ? { weights } : {};
  const question = { kind: 'outlook', portfolio, horizon: DAYS_A_WEEK, paths, level } as const;
  const schedule = drawn.periods.map((openings) => ({
    seed,
    window: null,
    fitRows: [openings[0]],
    forecastRows: openings.slice(0, weeks),
    question,
  }));
  const results = await runSchedule(data, options.models, schedule, options);

  const { kept, scored, excluded, ...sample } = findCommonGround(
    results.map(({ run }) => run),
    results.map(({ answers }) =>
      schedule.map((_, i) => !answers.slice(i * weeks, (i + 1) * weeks).includes(null)),
    ),
    data,
    'periods',
  );
  const history = weightedReturns(data, weights);
  const grossPnl = (openings: readonly number[], held: number): number =>
    held === 0 ? 0 : realizedPnl(data, portfolio, openings[0] + 1, openings[held] - openings[0] - 1);
  const netPnl = (period: number, held: number): number =>
    grossPnl(drawn.periods[period], held) - tradingCost(data, settings, drawn.periods[period], held);

  function weeksHeldBy(answers: (typeof results)[number]['answers'], period: number): number {
    const openings = drawn.periods[period];
    for (let week = 0; week < weeks; week++) {
      const holds = rule({
        week,
        forecast: readOutlook(answers[period * weeks + week] as number[]),
        history: history.slice(0, openings[week]),
        pnl: grossPnl(openings, week),
      });
      if (typeof holds !== 'boolean')
        throw new EsgError(
          'INVALID_OPTION',
          `The rule must return true or false at once; it returned ${quote(holds)}.`,
        );
      if (!holds) return week;
    }
    return weeks;
  }

  const rows = kept.map((period) => drawn.periods[period][0]);
  const estimate = clusterBootstrap(
    rows.map((row) => Math.floor((row - rows[0]) / (2 * weeks * DAYS_A_WEEK))),
    seed,
  );
  const benchmark = kept.map((period) => netPnl(period, weeks));
  const models = scored.map((index) => {
    const { run, answers } = results[index];
    const weeksHeld = kept.map((period) => weeksHeldBy(answers, period));
    const pnl = kept.map((period, i) => netPnl(period, weeksHeld[i]));
    const excess = pnl.map((value, i) => value - benchmark[i]);
    return { ...run, ...measurePerformance(pnl, estimate), weeksHeld, excessMean: estimate(excess, mean) };
  });
  const { dates } = data;
  return {
    data: summarizeData(data),
    settings,
    rows,
    dates: dates && rows.map((row) => dates[row]),
    buyAndHold: measurePerformance(benchmark, estimate),
    models,
    excluded,
    ...warned([...warningsOf(sample), ...designWarnings(settings, drawn, models)]),
  };
}

function tradingCost(
  data: MarketData,
  settings: StrategySettings,
  openings: readonly number[],
  held: number,
): number {
  if (held === 0) return 0;
  const valuer = createValuer({ weights: settings.weights ?? undefined }, marketOf(data));
  const { assets, rows, returns } = sliceRows(data, openings[0] + 1, openings[held]);
  const path = { assets, paths: 1, horizon: rows, returns, probabilities: null, lastPrices: null };
  const pnls = new Float64Array(valuer.values.length);
  valuer.pnl(changesFor(valuer, path), pnls);
  return (
    settings.cost *
    valuer.values.reduce((sum, bought, i) => sum + Math.abs(bought) + Math.abs(bought + pnls[i]), 0)
  );
}

function designWarnings(
  { periods, weeks, focus }: StrategySettings,
  drawn: ReturnType<typeof drawPeriods>,
  models: readonly ModelStrategy[],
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
        `${drawn.inFocus} of the ${count} start dates, not half, lie from ${focus[0]} to ${focus[1]}: the data allow no more even split.`,
      ),
    );
  const idle = models.filter(({ weeksHeld }) => weeksHeld.every((held) => held === weeks));
  if (idle.length > 0) {
    warnings.push(
      warning(
        'RULE_NEVER_FIRED',
        `The rule never left the market with ${idle.map(({ model }) => model).join(', ')}, so the figures are those of ` +
          'buy-and-hold and say nothing about the forecasts. A forecast of the daily mean seldom falls half a standard deviation: try a tighter rule, such as tight=0.',
      ),
    );
  }
  return warnings;
}
