import { backtestStrategy, type StrategyBacktest } from '@esg/backtest';
import { warningsOf } from '@esg/core/internal';
import type * as v from 'valibot';
import { readBook } from '../inputs/book.js';
import { modelsToRun } from '../inputs/contenders.js';
import { readData } from '../inputs/data.js';
import { respelledBook } from '../inputs/spelling.js';
import { type Draft, defineJob, type Outcome } from '../job.js';
import { performanceJson, runJson } from '../results/records.js';
import { strategyResult } from '../results/strategies.js';
import type { Session } from '../session.js';
import { refuseUnused } from './optimize-constraints.js';
import { STRATEGY_FIELDS, type StrategySettings } from './strategy-fields.js';
import { type Generated, tradeGenerated } from './strategy-generated.js';
import { forecastRuleOf, settingsOfRule } from './strategy-rules.js';

/** A rule's record on periods of the real history, or on generated histories. */
export type Traded =
  | { readonly kind: 'periods'; readonly test: StrategyBacktest }
  | ({ readonly kind: 'generated' } & Generated);

type TradingOutcome = Outcome<Draft<v.InferOutput<typeof strategyResult>>, Traded>;

export const strategy = defineJob({
  name: 'strategy',
  description:
    "Trades a rule against buy-and-hold: on each model's weekly forecasts, or on generated histories.",
  fields: STRATEGY_FIELDS,
  result: strategyResult,
  run: (settings, session) =>
    (settings.generated || settings.scenarios !== undefined ? onGenerated : onPeriods)(settings, session),
});

async function onGenerated(settings: StrategySettings, session: Session): Promise<TradingOutcome> {
  const generated = await tradeGenerated(settings, session);
  const { test, model, verdict, options } = generated;
  const { horizon, cost, realDates, rules } = test;
  return {
    result: {
      ...{ verdict, model, horizon },
      scenarios: settings.scenarios,
      paths: rules[0].paths.length,
      history: realDates && { start: realDates[0], end: realDates[realDates.length - 1] },
      settings: {
        rule: settings.rule,
        cost,
        seed: settings.seed,
        weights: settings.weights ?? null,
        ...options,
      },
      generated: rules.map(({ paths: _paths, realDrawdowns: _drawdowns, ...figures }) => figures),
    },
    details: { kind: 'generated', ...generated },
    write: () =>
      session.report(({ generatedReport }, run) =>
        generatedReport(test, { verdict, model, run: { ...run, options, seed: settings.seed } }),
      ),
  };
}

async function onPeriods(settings: StrategySettings, session: Session): Promise<TradingOutcome> {
  const { start, periods, weeks, level, cost, paths = 500, seed } = settings;
  refuseUnused(session, ['horizon', 'drift', 'forecastModel', 'scenarioInput'], 'without `generated`');
  const options = settingsOfRule(settings, session.given);
  const rule = forecastRuleOf(settings);
  const book = await readBook(settings, session);
  const data = await readData(settings, session);
  const { weights } = respelledBook(data.assets, book);
  const models = await modelsToRun(settings, data, session);
  // Of the two, the one that was given last holds, so that a flag overrules a config file.
  const isEven = settings.noFocus && session.given.indexOf('noFocus') > session.given.indexOf('focus');
  const test = await session.runLarge(settings, (executor, signal) =>
    backtestStrategy(data, {
      ...{ start, periods, weeks, weights, cost, paths, seed, models, executor, signal, rule, level },
      focus: isEven ? null : settings.focus,
      onProgress: session.stage('Backtesting'),
    }),
  );
  warningsOf(test).forEach(session.warn);
  return {
    result: {
      verdict: test.verdict,
      rule: test.rule,
      periods: test.rows.length,
      starts: test.dates ?? test.rows.map((row) => row + 1),
      data: test.data,
      settings: { ...test.settings, ...options },
      buyAndHold: performanceJson(test.buyAndHold),
      models: test.models.map((model) => {
        const { excessMean, weeksHeld, exposures, sameExposure: same } = model;
        const sameExposure = {
          ...performanceJson(same),
          excessMean: same.excessMean,
          excessDrawdown: same.excessDrawdown,
        };
        return {
          ...runJson(model),
          ...performanceJson(model),
          excessMean,
          weeksHeld,
          exposures,
          sameExposure,
        };
      }),
      excluded: test.excluded.map((model) => ({ ...runJson(model), reason: model.reason })),
    },
    details: { kind: 'periods', test },
    write: () =>
      session.report(({ strategyReport }, run) => strategyReport(test, { run: { ...run, options } })),
  };
}
