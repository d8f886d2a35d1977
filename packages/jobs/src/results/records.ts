// The library's backtests as the keys of a result.
import type { Comparison, LevelBacktest, ModelRun, Performance } from '@esg/backtest';
import { warned } from '@esg/core/internal';
import type * as v from 'valibot';
import type { Draft } from '../job.js';
import type { compareResult, levelTests, modelRun } from './backtests.js';
import type { performance } from './strategies.js';

type DraftOf<Schema extends v.GenericSchema> = Draft<v.InferOutput<Schema>>;

/** The headline figures flat, and every test in full under `tests`. */
export function levelJson(backtest: LevelBacktest): DraftOf<typeof levelTests> {
  const { level, exceedances, expectedExceedances, pinball, fz0, trafficLight, recentTrafficLight } =
    backtest;
  const { kupiec, independence, christoffersen, firstFailure, duration, dynamicQuantile, shortfall } =
    backtest;
  return {
    level,
    exceedances,
    expectedExceedances,
    kupiecLr: kupiec.statistic,
    kupiecP: kupiec.pValue,
    christoffersenLr: christoffersen.statistic,
    christoffersenP: christoffersen.pValue,
    pinball,
    fz0,
    trafficLight,
    recentTrafficLight,
    tests: { kupiec, independence, christoffersen, firstFailure, duration, dynamicQuantile, ...shortfall },
  };
}

export function runJson({ model, spec, fits, failures, unconverged }: ModelRun): DraftOf<typeof modelRun> {
  return {
    model,
    options: spec.options,
    fits,
    failures: failures.length,
    unconverged,
    failureDetails: failures,
  };
}

export function comparisonJson(comparison: Comparison): DraftOf<typeof compareResult> {
  const { rows, dates, data, settings, ranking, models, excluded, recommendation, verdict } = comparison;
  return {
    forecasts: rows.length,
    start: dates?.[0] ?? null,
    end: dates?.at(-1) ?? null,
    data,
    settings,
    ranking,
    models: models.map((model) => ({
      ...runJson(model),
      rank: model.rank,
      score: model.score,
      crps: model.crps,
      inConfidenceSet: model.inConfidenceSet,
      confidenceSetP: model.confidenceSetP,
      dieboldMarianoP: model.dieboldMariano?.pValue ?? null,
      pitTests: model.pitTests,
      levels: model.levels.map(levelJson),
    })),
    excluded: excluded.map((model) => ({ ...runJson(model), reason: model.reason })),
    recommendation,
    verdict,
    groups: comparison.groups?.map((group) => {
      const { data: _data, settings: _settings, ...own } = comparisonJson(group);
      return { by: group.by, name: group.name, ...own, ...warned(group.warningDetails) };
    }),
  };
}

export function performanceJson(figures: Performance): DraftOf<typeof performance> {
  const { mean, sd, sharpe, worstLoss, meanDrawdown, worstDrawdown, turnover, exposure, pnl } = figures;
  return {
    mean: mean.value,
    sd: sd.value,
    sharpe: sharpe.value,
    maxDrawdown: worstLoss.value,
    meanDrawdown: meanDrawdown.value,
    worstDrawdown: worstDrawdown.value,
    turnover,
    exposure,
    intervals: {
      mean: mean.interval,
      sd: sd.interval,
      sharpe: sharpe.interval,
      maxDrawdown: worstLoss.interval,
      meanDrawdown: meanDrawdown.interval,
      worstDrawdown: worstDrawdown.interval,
    },
    pnl,
  };
}
