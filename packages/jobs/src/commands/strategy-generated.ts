// Runs a rule on generated histories, and ranks its result on the real history among them.
import { backtestOnScenarios, type GeneratedBacktest, type TradingRule } from '@esg/backtest';
import {
  EsgError,
  type FittedModel,
  type MarketData,
  marketOf,
  type ScenarioSet,
  stepsAYear,
} from '@esg/core';
import { quote } from '@esg/core/authoring';
import { holdableNames, warningsOf } from '@esg/core/internal';
import { percent } from '../format.js';
import { readBook } from '../inputs/book.js';
import { hasData, readData } from '../inputs/data.js';
import { respelledBook, respelledWhatIf } from '../inputs/spelling.js';
import { DEFAULT_MODEL } from '../models.js';
import { horizonOf } from '../request/common.js';
import type { Session } from '../session.js';
import { turnoverWarning } from './optimize-backtest.js';
import { boundsOf, checkChoice, checkCost, refuseUnused } from './optimize-constraints.js';
import { optimizerRule, type Plan } from './optimize-rules.js';
import { horizonFor } from './optimize-source.js';
import { readScenariosAndBook } from './risk-scenarios.js';
import type { StrategySettings } from './strategy-fields.js';
import { quickRuleOf, settingsOfRule } from './strategy-rules.js';

export interface Generated {
  readonly test: GeneratedBacktest;
  readonly model: string | null;
  readonly verdict: string;
  readonly options: Record<string, string | number>;
}

/** The default numbers of histories. A rule is slow if it optimises or runs a model at every decision. */
const [USUAL_PATHS, PATHS_OF_A_SLOW_RULE] = [1000, 100];
const OPTIMIZER_WINDOW = 750;

export async function tradeGenerated(settings: StrategySettings, session: Session): Promise<Generated> {
  const { cost, seed, forecastModel } = settings;
  refuseUnused(
    session,
    ['start', 'periods', 'weeks', 'focus', 'noFocus', 'queue', 'resume'],
    'on generated histories',
  );
  if (settings.rule === 'rebalance' || settings.rule === 'trend')
    refuseUnused(session, ['forecastModel'], `on the rule ${settings.rule}`);
  checkCost(cost, session);
  const options = settingsOfRule(settings, session.given);
  const { source, history, weights } = await sourceOf(settings, session);
  const isModel = 'simulate' in source;
  const isSlow = settings.rule === 'optimize' || forecastModel !== undefined;
  let turnoverBreaches = 0;
  const rule =
    settings.rule === 'optimize'
      ? await optimizingRule(source, settings, session, () => turnoverBreaches++)
      : quickRuleOf(settings, session.given, marketOf(source).stepsAYear ?? 252);
  const test = await backtestOnScenarios(source, {
    ...{ history, weights, cost, seed },
    rules: [rule],
    forecaster: forecastModel === undefined ? undefined : await session.model(forecastModel),
    ...(isModel && {
      horizon: horizonOf({ ...settings, horizon: settings.horizon ?? '5y' }, stepsAYear(source.dataRange)),
      paths: settings.paths ?? (isSlow ? PATHS_OF_A_SLOW_RULE : USUAL_PATHS),
      drift: respelledWhatIf(source.assets, settings).drift,
    }),
    signal: session.adapter.signal,
    onProgress: session.stage('Trading'),
  });
  test.warningDetails.forEach(session.warn);
  if (turnoverBreaches > 0) session.warn(turnoverWarning(turnoverBreaches));
  return { test, options, model: isModel ? source.model.label : null, verdict: verdictOn(test) };
}

async function sourceOf(
  settings: StrategySettings,
  session: Session,
): Promise<{
  source: FittedModel | ScenarioSet;
  history?: MarketData;
  weights?: Readonly<Record<string, number>>;
}> {
  if (settings.scenarios !== undefined) {
    // Every column is kept, since the optimiser may buy what the weights leave out.
    const { scenarios } = await readScenariosAndBook(
      settings.scenarios,
      { ...settings, weights: undefined, horizon: settings.horizon ?? 1 },
      session,
    );
    const { weights } = respelledBook(scenarios.assets, await readBook(settings, session));
    return {
      source: scenarios,
      weights,
      history: hasData(settings) ? await readData(settings, session) : undefined,
    };
  }
  const [label = DEFAULT_MODEL, second] = settings.model ?? [];
  if (second !== undefined)
    throw new EsgError(
      'INVALID_OPTION',
      `One \`model\` generates the histories. Run ${quote(second)} by itself, or let it forecast with \`forecastModel\`.`,
    );
  const model = await session.model(label);
  const book = await readBook(settings, session);
  const history = await readData({ ...settings, longTerm: model.longTerm }, session);
  const source = await model.fit(history, {
    seed: settings.seed,
    signal: session.adapter.signal,
    onProgress: session.stage(`Fitting ${model.name}`),
  });
  warningsOf(source.diagnostics).forEach(session.warn);
  return { source, history, weights: respelledBook(history.assets, book).weights };
}

async function optimizingRule(
  source: FittedModel | ScenarioSet,
  settings: StrategySettings,
  session: Session,
  onTurnoverBroken: () => void,
): Promise<TradingRule> {
  const { objective, level, cost, maxTurnover, seed } = settings;
  const library = await import('@esg/optimize');
  const names = holdableNames(source);
  checkChoice(names, source, session);
  const perYear = marketOf(source).stepsAYear ?? 252;
  const horizon = horizonFor({ ...settings, horizon: undefined }, perYear);
  const window = session.given.includes('lookback')
    ? settings.lookback
    : Math.min(OPTIMIZER_WINDOW, Math.round(10 * perYear));
  if (window < 2 * horizon)
    throw new EsgError(
      'INVALID_OPTION',
      `The optimiser measures risk over ${horizon} steps, so it needs a \`lookback\` of at least ${2 * horizon}.`,
    );
  const plan: Plan = {
    ...{ objective, level, cost, maxTurnover, seed, horizon, window },
    bounds: boundsOf(names, settings, session),
    every: settings.rebalanceEvery ?? Math.max(1, Math.round(perYear / 4)),
  };
  const rule = optimizerRule(library, await library.loadOptimizer(), 'optimize', plan, onTurnoverBroken);
  return {
    ...rule,
    lookback: window,
    tradesOn: settings.forecastModel === undefined ? undefined : 'volatility',
  };
}

function verdictOn({ rules: [, rule] }: GeneratedBacktest): string {
  const { name, earnsMore, fallsLess, excessReturn } = rule;
  const { history, historyRank } = excessReturn;
  const gap = (excess: number): string =>
    `${Math.abs(100 * excess).toFixed(2)} percentage points a year ${excess < 0 ? 'less' : 'more'}`;
  const generated =
    `The rule ${quote(name)} earned more than buy-and-hold on ${percent(earnsMore, 0)} of the generated histories, and had a smaller maximum drawdown on ${percent(fallsLess, 0)}. ` +
    `On average it earned ${gap(excessReturn.mean)}.`;
  return history === null
    ? generated
    : `${generated} On the real history it earned ${gap(history)}, which is better than on ${percent(historyRank, 0)} of the generated ones.`;
}
