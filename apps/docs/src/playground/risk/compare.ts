// A backtest of several models, as `esg compare` gives it, with today's risk from each.
import type { Comparison } from '@esg/backtest';
import { EsgError, modelTitle } from '@esg/core';
import { count, JOBS, levelLabel, perform, pValue } from '@esg/jobs/internal';
import { varChart } from '@esg/report';
import type { Block, Note, Table } from '../messages.js';
import { heading, hint, lead, paragraph, withNotes } from '../worker/blocks.js';
import type { Context } from '../worker/serve.js';
import { bookInputs, type Today, todayOf } from './measure.js';
import type { RiskRequest } from './page.js';

export async function compareModels(
  request: RiskRequest,
  backtest: NonNullable<RiskRequest['backtest']>,
  context: Context,
): Promise<Block[]> {
  const { data, book, host, task, inPageTerms } = context;
  const { weights, horizon, level } = request;
  const outcome = await perform(
    JOBS.compare,
    { ...data, ...book, weights, horizon, level, ...backtest, report: 'report.html' },
    host,
  );
  await outcome.write();
  const { comparison } = outcome.details;
  const { dates, realized, verdict, recommendation } = comparison;
  const shared = context.notesOf(outcome);
  const isOwn = (note: Note): boolean => !shared.some(({ message }) => message === note.message);
  const unit = book.positions ? 'amount' : 'fraction';
  const isRecommended = ({ model }: { readonly model: string }): number =>
    Number(model === recommendation.model);
  const models = [];
  for (const { model, levels } of comparison.models.toSorted((a, b) => isRecommended(b) - isRecommended(a))) {
    const today = await todayOrWhyNot(request, model, context);
    const html = varChart({ dates, realized, levels }, { unit, width: task.width });
    models.push({ ...today, name: model, notes: today.notes.filter(isOwn), html });
  }
  const [recommended] = models;
  const { forecasts, start, end } = outcome.result;
  return [
    heading('Which model to use'),
    ...withNotes(
      [...shared, ...recommended.notes],
      [lead(inPageTerms(recommendation.sentence)), ...recommended.headline],
    ),
    bookInputs(request, recommended.result, context),
    rankingOf(comparison),
    hint(
      `Each model made ${count(forecasts)} ${forecasts === 1 ? 'forecast' : 'forecasts'}${start ? `, from ${start} to ${end}` : ''}. ` +
        'A lower score is better. The models in the confidence set are not significantly worse than the best. A hit is a loss beyond the VaR.',
    ),
    {
      kind: 'fold',
      title: 'The findings in full',
      blocks: verdict
        .filter((finding) => finding !== recommendation.sentence)
        .map(inPageTerms)
        .map(paragraph),
    },
    heading('One model at a time'),
    {
      kind: 'choice',
      label: 'Model shown',
      options: models.map(({ name, notes, headline, breakdown, html }) => ({
        name,
        blocks: [
          ...withNotes(notes, headline),
          ...breakdown,
          { kind: 'chart', title: 'The VaR against the realised P&L', html },
        ],
      })),
    },
    context.download('Save the full report', 'report.html'),
  ];
}

/** The backtest is still of use when a model cannot be fitted to all the data. */
async function todayOrWhyNot(
  request: RiskRequest,
  model: string,
  context: Context,
): Promise<Omit<Today, 'result'> & Partial<Today>> {
  try {
    return await todayOf(request, { model }, context);
  } catch (error) {
    if (!(error instanceof EsgError)) throw error;
    const message = `There is no forecast from today. ${context.explain(error)}`;
    return { notes: [{ severity: 'warning', message }], headline: [], breakdown: [] };
  }
}

function rankingOf({ models, ranking, settings }: Comparison): Table {
  return {
    kind: 'table',
    caption: 'The models, best first',
    head: [
      'Model',
      `${ranking.score.toUpperCase()} score`,
      `In the ${levelLabel(ranking.confidence)} confidence set`,
      ...settings.levels.flatMap((level) => [`Hits at ${levelLabel(level)}`, 'Expected', 'Kupiec p']),
    ],
    rows: models.map(({ model, score, inConfidenceSet, levels }) => [
      modelTitle(model) === model ? model : `${modelTitle(model)}\n${model}`,
      score.toPrecision(5),
      inConfidenceSet ? 'yes' : 'no',
      ...levels.flatMap(({ exceedances, expectedExceedances, kupiec }) => [
        String(exceedances),
        expectedExceedances.toFixed(expectedExceedances < 1 ? 2 : 1),
        pValue(kupiec.pValue),
      ]),
    ]),
  };
}
