import { type Comparison, compareModels, createEnsemble } from '@esg/backtest';
import { classicalModels } from '@esg/classical';
import {
  EsgError,
  forecastRisk,
  type MarketData,
  type Model,
  type ModelList,
  type Progress,
  resolveModel,
} from '@esg/core';
import type { Inspection } from '@esg/io/browser';
import { comparisonReport, fanChart, type RunInfo, type TodaysRisk, varChart } from '@esg/report';
import type { ModelResult, Question, Reading, Result, Table } from './messages.js';

const MODELS: ModelList = [createEnsemble(classicalModels), ...classicalModels];
/** The first fit takes half of them. */
const FEWEST_ROWS_FOR_GARCH = 500;
const FAN_PATHS = 5000;
const STEPS = {
  daily: { name: 'day', inFan: 21 },
  weekly: { name: 'week', inFan: 13 },
  monthly: { name: 'month', inFan: 12 },
  quarterly: { name: 'quarter', inFan: 8 },
  annual: { name: 'year', inFan: 10 },
};

interface AnalysisOptions extends Question {
  readonly run: RunInfo;
  readonly onProgress: (progress: Progress) => void;
}

type Outlook = Partial<Omit<TodaysRisk, 'model'>> & { readonly warnings: readonly string[] };

export function describeReading({ data, decisions, warnings }: Inspection): Reading {
  const { rows, frequency, dates, assets } = data;
  return {
    span: `${rows.toLocaleString('en-US')} ${frequency} returns${dates ? `, ${dates[0]} to ${dates.at(-1)}` : ''}`,
    assets,
    rivals: strongRivals(data),
    decisions,
    warnings,
    families: MODELS.map(({ modelName, summary }) => ({ name: modelName, summary })),
  };
}

/** The models that the default has to beat, where there are rows enough to estimate them. */
function strongRivals({ rows, assets }: MarketData): string[] {
  if (rows < FEWEST_ROWS_FOR_GARCH) return [];
  return ['fhs:filter=garch', ...(assets.length === 1 ? ['garch:variance=gjr,distribution=skew-t'] : [])];
}

/** Backtests the models, then fits each to all the data for today's risk and scenarios. */
export async function analyse(data: MarketData, options: AnalysisOptions): Promise<Result> {
  const { weights, horizon, start, width, run, onProgress } = options;
  const models = new Map(
    options.models.map((text) => resolveModel(text, MODELS)).map((model) => [model.label, model]),
  );
  const comparison = await compareModels(data, {
    models: [...models.values()],
    portfolio: { weights },
    horizon,
    start,
    onProgress: ({ done, total }) => onProgress({ done, total, message: 'Backtesting' }),
  });
  const outlooks = new Map<string, Outlook>();
  for (const [label, model] of models) {
    onProgress({ done: outlooks.size, total: models.size, message: `Fitting ${label} to all the data` });
    outlooks.set(label, await outlookOf(model, data, comparison));
  }
  const { dates, realized, verdict, warnings } = comparison;
  const best = comparison.recommendation.model;
  const { risk, scenarios } = outlooks.get(best) ?? {};
  return {
    recommended: best,
    verdict,
    warnings,
    ranking: rankingOf(comparison),
    models: comparison.models.map(({ model, levels }) => ({
      model,
      varChart: varChart({ dates, realized, levels }, { width }),
      today: describeToday(outlooks.get(model), comparison, width),
      warnings: outlooks.get(model)?.warnings ?? [],
    })),
    report: comparisonReport(comparison, { today: risk && { model: best, risk, scenarios }, run }),
  };
}

async function outlookOf(model: Model, data: MarketData, { settings }: Comparison): Promise<Outlook> {
  const { levels, portfolio, horizon, seed } = settings;
  try {
    const fitted = await model.fit(data, { seed, target: { portfolio, horizon } });
    const risk = forecastRisk(fitted, { levels, portfolio, horizon, seed });
    const steps = Math.max(horizon, STEPS[data.frequency].inFan);
    return {
      risk,
      scenarios: fitted.simulate({ horizon: steps, paths: FAN_PATHS, seed }),
      warnings: [...fitted.diagnostics.warnings, ...risk.flatMap(({ warnings }) => warnings)],
    };
  } catch (error) {
    // The backtest still stands.
    if (error instanceof EsgError) return { warnings: [`There is no forecast from today. ${error.message}`] };
    throw error;
  }
}

function describeToday(
  outlook: Outlook | undefined,
  { data: { frequency, end }, settings: { horizon, portfolio } }: Comparison,
  width: number,
): ModelResult['today'] {
  if (!(outlook?.risk && outlook.scenarios)) return null;
  const step = STEPS[frequency].name;
  return {
    title: `Risk over ${horizon === 1 ? `the ${step}` : `the ${horizon} ${step}s`} after ${end ?? 'the last row'}`,
    figures: outlook.risk.flatMap((measure) => [
      { label: `${percent(measure.level, 0)} VaR`, value: percent(measure.var, 2) },
      { label: `${percent(measure.level, 0)} ES`, value: percent(measure.es, 2) },
    ]),
    fanChart: fanChart(outlook.scenarios, { portfolio, frequency, width }),
  };
}

function rankingOf({ models, ranking, settings }: Comparison): Table {
  const pValue = (p: number | null): string => (p === null ? '–' : p < 0.001 ? '<0.001' : p.toFixed(3));
  return {
    head: [
      'Best first',
      `Score (${ranking.score})`,
      `In the ${percent(ranking.confidence, 0)} set`,
      ...settings.levels.flatMap((level) => [`${percent(level, 0)} hits / expected`, 'Kupiec p']),
    ],
    rows: models.map(({ model, score, inConfidenceSet, levels }) => [
      model,
      score.toPrecision(5),
      inConfidenceSet ? 'yes' : 'no',
      ...levels.flatMap(({ exceedances, expectedExceedances, kupiec }) => [
        `${exceedances} / ${expectedExceedances.toFixed(1)}`,
        pValue(kupiec.pValue),
      ]),
    ]),
  };
}

function percent(share: number, decimals: number): string {
  return `${(100 * share).toFixed(decimals)}%`;
}
