import { type Comparison, compareModels } from '@esg/backtest';
import {
  EsgError,
  forecastRisk,
  type MarketData,
  type Model,
  type RiskEstimate,
  sliceRows,
  stepsAYear,
} from '@esg/core';
import { warning } from '@esg/core/authoring';
import { warningsOf } from '@esg/core/internal';
import { encodeTable } from '@esg/io/browser';
import type { TodaysRisk } from '@esg/report';
import { BOOK_FIELDS, readBookAndData } from '../inputs/book.js';
import { historyOfBooks } from '../inputs/book-history.js';
import { contenders, modelsToRun, startField } from '../inputs/contenders.js';
import { DATA_FIELDS } from '../inputs/data.js';
import { defineJob } from '../job.js';
import {
  horizonField,
  horizonOf,
  level,
  maxHorizon,
  maxPaths,
  PRINTING,
  paths,
  report,
  seed,
} from '../request/common.js';
import { LARGE_RUN_FIELDS } from '../request/execution.js';
import { field } from '../request/field.js';
import { choice, fraction, names, path, whole } from '../request/kinds.js';
import { compareResult } from '../results/backtests.js';
import { comparisonJson } from '../results/records.js';
import type { Session } from '../session.js';

/** The number of paths and steps in a fan chart of the near future. */
export const FAN = {
  paths: 5000,
  steps: { daily: 21, weekly: 13, monthly: 12, quarterly: 8, annual: 10 },
} as const;

export const compare = defineJob({
  name: 'compare',
  description:
    'Forecasts each day from the days before it, backtests every model on the same days and recommends one.',
  fields: {
    ...DATA_FIELDS,
    ...BOOK_FIELDS,
    ...LARGE_RUN_FIELDS,
    by: field(
      names,
      '<tags>',
      'also backtest each group of positions; group them by a tag, or by type, currency or factor',
    ),
    model: contenders,
    start: startField(
      'the first day to forecast (default: after the window, or 1,000 returns, or half the data)',
    ),
    window: field(
      whole(1),
      '<steps>',
      'fit on a rolling window of this many returns (default: all earlier returns)',
    ),
    refitEvery: field(whole(1), '<steps>', 'steps between fits (default: a quarter of a year)'),
    level,
    horizon: { ...horizonField(), default: 1 },
    paths: { ...paths, default: 10_000 },
    rankBy: field(
      choice('fz0', 'pinball', 'crps'),
      '<score>',
      'the score that ranks the models: fz0 judges VaR and ES, pinball the VaR, and crps the whole distribution',
      { default: 'fz0' },
    ),
    confidence: field(
      fraction,
      '<level>',
      'the confidence level of the Model Confidence Set, which holds the models that are not significantly worse than the best',
      {
        default: 0.9,
      },
    ),
    report: { ...report, help: "write a report, with today's risk from the recommended model" },
    forecasts: field(
      path('output'),
      '<forecasts.csv>',
      'write every forecast, in the columns date,model,level,var,es,realized (and group, if there are groups)',
    ),
    ...{ seed, maxHorizon, maxPaths },
    ...PRINTING,
  },
  result: compareResult,
  async run(settings, session) {
    const { start, window, refitEvery, level: levels, paths, rankBy, confidence, seed, forecasts } = settings;
    const read = await readBookAndData(
      { ...settings, everyDate: true },
      {
        ...session,
        // A backtest uses each day's own book, so the note that one day's book was chosen would be wrong.
        warn: (found) => found.code === 'BOOK_DATE_ASSUMED' || session.warn(found),
      },
    );
    const { data, totals } = read;
    const portfolio = historyOfBooks(read, session);
    const horizon = horizonOf(settings, stepsAYear(data));
    const models = await modelsToRun(settings, data, session);
    const options = {
      models,
      portfolio,
      start,
      window,
      refitEvery,
      levels,
      horizon,
      paths,
      rankBy,
      confidence,
      seed,
      by: settings.by,
    };
    const comparison = await session.runLarge(settings, (executor, signal) =>
      compareModels(data, { ...options, executor, signal, onProgress: session.stage('Backtesting') }),
    );
    comparison.warningDetails.forEach(session.warn);
    async function write(): Promise<void> {
      if (forecasts !== undefined) {
        await session.files.write(forecasts, forecastTable(comparison));
        session.notice(`Wrote the forecasts to ${forecasts}`);
      }
      if (settings.report === undefined) return;
      const today = await todayFromRecommended(comparison, models, data, session).catch((error: unknown) => {
        if (!(error instanceof EsgError) || error.code === 'ABORTED') throw error;
        session.warn(warning('NO_RISK_TODAY', `The report lacks today's risk: ${error.message}`));
        return undefined;
      });
      await session.report(({ comparisonReport }, run) => comparisonReport(comparison, { today, run }));
    }
    return {
      result: { ...comparisonJson(comparison), statedTotal: totals?.stated },
      details: { comparison },
      write,
    };
  },
});

/** CSV with a row for each day, model and level. Undated days are numbered from 1. The whole book's group is empty. */
export function forecastTable(comparison: Comparison): Iterable<string> {
  const { groups } = comparison;
  function* lines(
    { rows, dates, realized, models }: Comparison,
    ...group: string[]
  ): Generator<(string | number)[]> {
    for (const [day, row] of rows.entries()) {
      for (const { model, levels } of models) {
        for (const at of levels)
          yield [dates?.[day] ?? row + 1, model, at.level, at.var[day], at.es[day], realized[day], ...group];
      }
    }
  }
  const headings = ['date', 'model', 'level', 'var', 'es', 'realized'];
  if (!groups) return encodeTable(headings, lines(comparison));
  const hasOneTag = new Set(groups.map(({ by }) => by)).size === 1;
  function* all(): Generator<(string | number)[]> {
    yield* lines(comparison, '');
    for (const group of groups ?? [])
      yield* lines(group, hasOneTag ? group.name : `${group.by}=${group.name}`);
  }
  return encodeTable([...headings, 'group'], all());
}

/** The risk and the scenarios of the recommended model, fitted as the backtest would fit it after the last row. */
export async function todayFromRecommended(
  comparison: Comparison,
  models: readonly Model[],
  data: MarketData,
  session: Session,
): Promise<Required<TodaysRisk> & { risk: RiskEstimate[] }> {
  const { window, levels, portfolio, horizon, seed } = comparison.settings;
  const [best] = models.filter(({ label }) => label === comparison.recommendation.model);
  const fitted = await best.fit(sliceRows(data, window === null ? 0 : data.rows - window), {
    seed,
    target: { portfolio, horizon },
    onProgress: session.stage(`Fitting ${best.name}`),
  });
  const risk = forecastRisk(fitted, { levels, portfolio, horizon, seed });
  for (const found of warningsOf(fitted.diagnostics))
    session.warn({ ...found, message: `${best.label}, in today's fit: ${found.message}` });
  const scenarios = fitted.simulate({ horizon: FAN.steps[data.frequency], paths: FAN.paths, seed });
  return { model: best.label, risk, scenarios };
}
