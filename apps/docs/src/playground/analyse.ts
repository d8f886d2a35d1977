import type { Comparison } from '@esg/backtest';
import { EsgError, modelTitle, type RiskAssessment } from '@esg/core';
import { kindOf } from '@esg/core/authoring';
import { stepName } from '@esg/core/internal';
import { type JobRequest, runModels } from '@esg/jobs';
import { FAN, JOBS, percent, perform, preview, pValue } from '@esg/jobs/internal';
import { fanChart, varChart } from '@esg/report';
import type { BacktestRequest, BacktestResult, ModelResult, Reading } from './backtest-messages.js';
import type { Table } from './messages.js';
import { type Context, describeData, inFields, seriousWarnings } from './serve.js';

/** Null while there are no market data. */
export async function describeReading({ data: source, book, host }: Context): Promise<Reading | null> {
  if (!(source.files.length > 0 || source.parCurve || source.zeroCurve)) return null;
  const read = await perform(preview, { ...source, ...book }, host);
  const { data, usualModels } = read.details;
  return {
    ...describeData(read),
    assets: book.positions ? [] : data.assets.filter((_, at) => kindOf(data, at) === 'price'),
    usualModels,
    families: (await runModels({})).map(({ name, summary }) => ({ name, summary })),
  };
}

/** Runs `compare`, and then `risk` for each model. */
export async function analyse(request: BacktestRequest, context: Context): Promise<BacktestResult> {
  const { models, weights, horizon, start, width } = request;
  const asked = { ...context.data, ...context.book, weights, horizon };
  const model = [...new Set(models)];
  const { warningDetails, details, write } = await perform(
    JOBS.compare,
    { ...asked, model, start, report: 'report.html' },
    context.host,
  );
  await write();
  const { dates, realized, verdict, recommendation } = details.comparison;
  const warnings = seriousWarnings({ warningDetails });
  const unit = context.book.positions ? 'amount' : 'fraction';
  const each: ModelResult[] = [];
  for (const { model, levels } of details.comparison.models) {
    const { today, warnings: own } = await todayOf({ ...asked, model }, width, context);
    each.push({
      model,
      varChart: varChart({ dates, realized, levels }, { unit, width }),
      today,
      warnings: own.filter((message) => !warnings.includes(message)),
    });
  }
  return {
    recommended: recommendation.model,
    answer: recommendation.sentence,
    findings: verdict.filter((finding) => finding !== recommendation.sentence),
    warnings,
    ranking: rankingOf(details.comparison),
    models: each,
    report: context.written('report.html'),
  };
}

async function todayOf(
  request: JobRequest<'risk'>,
  width: number,
  { host }: Context,
): Promise<Pick<ModelResult, 'today' | 'warnings'>> {
  try {
    const { result, details, settings, warningDetails } = await perform(JOBS.risk, request, host);
    const { fitted, portfolio, assessment } = details;
    const { risk, unit, base, value, asOf } = result;
    if (!fitted) throw new Error('The risk job has fitted no model.');
    const [{ horizon }, { frequency }] = [risk[0], fitted.dataRange];
    const step = stepName(frequency);
    const fan = fitted.simulate({
      horizon: Math.max(horizon, FAN.steps[frequency]),
      paths: FAN.paths,
      seed: settings.seed,
    });
    const loss = (size: number): string => (unit === 'money' ? money(size) : percent(size, 2));
    return {
      today: {
        title: `Risk over ${horizon === 1 ? `the ${step}` : `the ${horizon} ${step}s`} after ${asOf ?? 'the last row'}`,
        figures: risk.flatMap((measure) => [
          { label: `${percent(measure.level, 0)} VaR`, value: loss(measure.var) },
          { label: `${percent(measure.level, 0)} ES`, value: loss(measure.es) },
        ]),
        unit:
          unit === 'money'
            ? `Losses in ${base ?? 'the currency of the prices'}, of a book worth ${money(value)}.`
            : "Losses, as shares of the portfolio's value.",
        positions: unit === 'money' ? positionsOf(assessment) : null,
        fanChart: fanChart(fan, { portfolio, frequency, width }),
      },
      warnings: seriousWarnings({ warningDetails }),
    };
  } catch (error) {
    // The backtest still stands.
    if (!(error instanceof EsgError)) throw error;
    return { today: null, warnings: [`There is no forecast from today. ${inFields(error.message)}`] };
  }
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
