import { type Comparison, compareModels, createEnsemble } from '@esg/backtest';
import { classicalModels } from '@esg/classical';
import {
  assessRisk,
  EsgError,
  type MarketData,
  type Model,
  type ModelList,
  modelTitle,
  type RiskAssessment,
  resolveModel,
  type ScenarioSet,
  separateCash,
} from '@esg/core';
import { kindOf } from '@esg/core/authoring';
import { warningsOf } from '@esg/core/internal';
import { comparisonReport, fanChart, varChart } from '@esg/report';
import type { BacktestRequest, BacktestResult, ModelResult, Reading } from './backtest-messages.js';
import type { Table } from './messages.js';
import type { BookInput } from './read-book.js';
import { type Context, seriousWarnings, spanOf } from './serve.js';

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

interface Outlook {
  readonly assessment?: RiskAssessment;
  readonly scenarios?: ScenarioSet;
  readonly warnings: readonly string[];
}

export function describeReading(input: BookInput | null): Reading | null {
  if (!input) return null;
  const { data, book, decisions } = input;
  return {
    span: spanOf(data),
    assets: book ? [] : data.assets.filter((_, at) => kindOf(data, at) === 'price'),
    rivals: strongRivals(data),
    decisions,
    warnings: seriousWarnings(input),
    families: MODELS.map(({ modelName, summary }) => ({ name: modelName, summary })),
  };
}

/** The models that the default has to beat, where there are rows enough to estimate them. */
function strongRivals({ rows, assets }: MarketData): string[] {
  if (rows < FEWEST_ROWS_FOR_GARCH) return [];
  return ['fhs:filter=garch', ...(assets.length === 1 ? ['garch:variance=gjr,distribution=skew-t'] : [])];
}

/** Backtests the models, then fits each to all the data for today's risk and scenarios. */
export async function analyse(
  input: BookInput | null,
  request: BacktestRequest,
  { run, onProgress }: Context,
): Promise<BacktestResult> {
  if (!input) throw new Error('Choose a file of prices or a curve.');
  const { weights, horizon, start, width } = request;
  const withoutCash = separateCash(input.data, input.book ?? { weights });
  const { data, portfolio } = withoutCash;
  const unit = input.book ? 'amount' : 'fraction';
  const models = new Map(
    request.models.map((text) => resolveModel(text, MODELS)).map((model) => [model.label, model]),
  );
  const comparison = await compareModels(data, {
    models: [...models.values()],
    portfolio,
    horizon,
    start,
    onProgress: ({ done, total }) => onProgress({ done, total, message: 'Backtesting' }),
  });
  const outlooks = new Map<string, Outlook>();
  for (const [label, model] of models) {
    onProgress({ done: outlooks.size, total: models.size, message: `Fitting ${label} to all the data` });
    outlooks.set(label, await outlookOf(model, data, comparison));
  }
  const { dates, realized, verdict, recommendation } = comparison;
  const best = recommendation.model;
  const { assessment, scenarios } = outlooks.get(best) ?? {};
  return {
    recommended: best,
    answer: recommendation.sentence,
    findings: verdict.filter((finding) => finding !== recommendation.sentence),
    warnings: seriousWarnings(withoutCash, comparison),
    ranking: rankingOf(comparison),
    models: comparison.models.map(({ model, levels }) => ({
      model,
      varChart: varChart({ dates, realized, levels }, { unit, width }),
      today: describeToday(outlooks.get(model), comparison, width),
      warnings: outlooks.get(model)?.warnings ?? [],
    })),
    report: comparisonReport(comparison, {
      today: assessment && { model: best, risk: assessment.risk, scenarios },
      run: { ...run, warningDetails: [...input.warningDetails, ...withoutCash.warningDetails] },
    }),
  };
}

async function outlookOf(model: Model, data: MarketData, { settings }: Comparison): Promise<Outlook> {
  const { levels, portfolio, horizon, seed } = settings;
  try {
    const fitted = await model.fit(data, { seed, target: { portfolio, horizon } });
    const assessment = assessRisk(fitted, { levels, portfolio, horizon, seed });
    const steps = Math.max(horizon, STEPS[data.frequency].inFan);
    return {
      assessment,
      scenarios: fitted.simulate({ horizon: steps, paths: FAN_PATHS, seed }),
      warnings: seriousWarnings({ warningDetails: warningsOf(fitted.diagnostics) }, assessment),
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
  if (!(outlook?.assessment && outlook.scenarios)) return null;
  const step = STEPS[frequency].name;
  const { risk, unit, base, value } = outlook.assessment;
  const loss = (size: number): string => (unit === 'money' ? money(size) : percent(size, 2));
  return {
    title: `Risk over ${horizon === 1 ? `the ${step}` : `the ${horizon} ${step}s`} after ${end ?? 'the last row'}`,
    figures: risk.flatMap((measure) => [
      { label: `${percent(measure.level, 0)} VaR`, value: loss(measure.var) },
      { label: `${percent(measure.level, 0)} ES`, value: loss(measure.es) },
    ]),
    unit:
      unit === 'money'
        ? `Losses in ${base ?? 'the currency of the prices'}, of a book worth ${money(value)}.`
        : "Losses, as shares of the portfolio's value.",
    positions: unit === 'money' ? positionsOf(outlook.assessment) : null,
    fanChart: fanChart(outlook.scenarios, { portfolio, frequency, width }),
  };
}

function positionsOf({ positions, risk }: RiskAssessment): Table {
  const top = risk.length - 1;
  const level = percent(risk[top].level, 0);
  return {
    head: ['Position', 'Value', `Share of the ${level} ES`, `${level} VaR without it`],
    rows: positions.map(
      ({
        name,
        value,
        risk: {
          [top]: { share, varWithout },
        },
      }) => [name, money(value), share === null ? '–' : percent(share, 1), money(varWithout)],
    ),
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
      modelTitle(model) === model ? model : `${modelTitle(model)}\n${model}`,
      score.toPrecision(5),
      inConfidenceSet ? 'yes' : 'no',
      ...levels.flatMap(({ exceedances, expectedExceedances, kupiec }) => [
        `${exceedances} / ${expectedExceedances.toFixed(1)}`,
        pValue(kupiec.pValue),
      ]),
    ]),
  };
}

function money(amount: number): string {
  return amount.toLocaleString(
    'en-US',
    Math.abs(amount) < 1000 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 0 },
  );
}

function percent(share: number, decimals: number): string {
  return `${(100 * share).toFixed(decimals)}%`;
}
