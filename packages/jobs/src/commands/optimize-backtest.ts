// A walk-forward backtest of the optimiser against three benchmark allocations.
import { backtestRules, type RulesBacktest } from '@esg/backtest';
import { EsgError, type MarketData, selectColumns, stepsAYear } from '@esg/core';
import { quoteList, warning } from '@esg/core/authoring';
import { holdableNames } from '@esg/core/internal';
import { count, percent } from '../format.js';
import { readBookAndData } from '../inputs/book.js';
import { modelsToRun } from '../inputs/contenders.js';
import { DEFAULT_MODEL } from '../models.js';
import type { AllocationBacktestResult } from '../results/allocations.js';
import type { Session } from '../session.js';
import { boundsOf, checkChoice, noteCash } from './optimize-constraints.js';
import type { OptimizeSettings } from './optimize-fields.js';
import { benchmarkRules, optimizerRule, type Plan } from './optimize-rules.js';
import { historyWarnings, horizonFor, type Library } from './optimize-source.js';

const SIGNIFICANCE = 0.05;
const BENCHMARK_NAMES: Readonly<Record<string, string>> = {
  equal: 'equal weights',
  historical: 'historical minimum ES',
  'min-variance': 'minimum variance',
};

export async function backtestOptimizer(
  library: Library,
  settings: OptimizeSettings,
  session: Session,
): Promise<{ result: AllocationBacktestResult; test: RulesBacktest }> {
  const { objective, level, window, cost, maxTurnover, paths, seed, refitEvery } = settings;
  const read = await readBookAndData(settings, session);
  const data = pricesOf(read.data, session);
  noteCash(read.portfolio, session);
  checkChoice(data.assets, data, session);
  const [model] = await modelsToRun({ ...settings, model: [settings.model ?? DEFAULT_MODEL] }, data, session);
  const perYear = stepsAYear(data);
  const plan: Plan = {
    ...{ objective, level, window, cost, maxTurnover, paths, seed },
    bounds: boundsOf(data.assets, settings, session),
    horizon: horizonFor(settings, perYear),
    every: settings.rebalanceEvery ?? Math.max(1, Math.round(perYear / 12)),
  };
  const optimizer = await library.loadOptimizer();
  // This call refuses conflicting constraints now, before the time for the fits is spent.
  optimizer.optimize({ names: data.assets, gains: new Float64Array(data.assets.length) }, plan.bounds);
  let turnoverBreaches = 0;
  const test = await backtestRules(data, {
    ...{ model, refitEvery, cost, level, seed },
    rules: [
      optimizerRule(library, optimizer, 'model', plan, () => turnoverBreaches++),
      ...benchmarkRules(optimizer, plan),
    ],
    start: settings.start ?? Math.max(model.minimumRows, Math.min(window, data.rows >> 1)),
    signal: session.adapter.signal,
    onProgress: session.stage('Backtesting'),
  });
  [...test.warningDetails, ...historyWarnings(data.rows, data.assets.length, level)].forEach(session.warn);
  if (turnoverBreaches > 0) session.warn(turnoverWarning(turnoverBreaches));
  if (test.startRow < window)
    session.warn(
      warning(
        'SHORT_WINDOW',
        `Only ${count(test.startRow)} rows come before the start, so the historical and minimum-variance portfolios begin with a window of that length and not of ${count(window)} rows.`,
      ),
    );
  return {
    test,
    result: {
      ...{
        model: model.label,
        measure: objective,
        level,
        horizon: plan.horizon,
        rebalanceEvery: plan.every,
        window,
        cost,
      },
      verdict: verdictOn(test, objective === 'drawdown' ? 'shortDrawdown' : 'es'),
      data: test.data as AllocationBacktestResult['data'],
      start: test.dates?.[0] ?? null,
      steps: data.rows - test.startRow,
      backtest: test.rules.map(({ name, es, volatility, meanReturn, ivar, maxDrawdown, turnover }) => ({
        name,
        es,
        volatility,
        meanReturn,
        ivar,
        maxDrawdown,
        turnover,
      })),
      comparisons: test.comparisons as unknown as AllocationBacktestResult['comparisons'],
    },
  };
}

export function turnoverWarning(times: number): ReturnType<typeof warning> {
  return warning(
    'TURNOVER_EXCEEDED',
    `At ${count(times)} of its decisions the weights had drifted so far that the other limits could not be met within \`maxTurnover\`. The optimiser then made the smallest trades that met them.`,
  );
}

function pricesOf(data: MarketData, session: Session): MarketData {
  const assets = holdableNames(data);
  const others = data.assets.filter((name) => !assets.includes(name));
  if (assets.length === 0)
    throw new EsgError(
      'UNSUPPORTED',
      'The backtest trades prices only, and the data have none. For bonds, give the prices of bond funds.',
    );
  if (others.length > 0)
    session.notice(`The backtest leaves out ${quoteList(others)}, which cannot be held.`);
  return selectColumns(data, { assets });
}

function verdictOn({ comparisons, rules }: RulesBacktest, figure: 'es' | 'shortDrawdown'): string {
  if (comparisons[0][figure].pValue === null)
    return 'The backtest is too short to distinguish skill from luck.';
  const stretch = Math.round(Math.sqrt(rules[0].returns.length));
  const what = figure === 'es' ? 'realised ES' : `mean drawdown within periods of about ${stretch} steps`;
  const sentences = comparisons.map(({ versus, [figure]: { value, pValue } }, at) => {
    const size = figure === 'es' ? `${percent(Math.abs(value / rules[at + 1].es), 1)} ` : '';
    const significance =
      (pValue as number) < SIGNIFICANCE ? 'which is significant' : 'which is not significant';
    return `${at === 0 ? `The model's ${what}` : 'It'} was ${size}${value <= 0 ? 'lower' : 'higher'} than with ${BENCHMARK_NAMES[versus]}, ${significance}.`;
  });
  return sentences.join(' ');
}
