import { EsgError, type FittedModel, type MarketData, type Model, stepsAYear, targetFor } from '@esg/core';
import { warningsOf } from '@esg/core/internal';
import { BOOK_FIELDS, readBookAndData } from '../inputs/book.js';
import { DATA_FIELDS } from '../inputs/data.js';
import { presetOf } from '../inputs/long-term.js';
import { parseFromOwnStarts } from '../inputs/outlook.js';
import { defineJob } from '../job.js';
import {
  horizonField,
  horizonOf,
  MODEL_HELP,
  maxHorizon,
  PRINTING,
  report,
  seed,
} from '../request/common.js';
import { threadLimit } from '../request/execution.js';
import { field, type Settings } from '../request/field.js';
import * as kinds from '../request/kinds.js';
import { fitResult } from '../results/history.js';
import type { Session } from '../session.js';
import { residualChecks } from './fit-residuals.js';

const FIELDS = {
  ...DATA_FIELDS,
  ...BOOK_FIELDS,
  model: field(kinds.model, '<model>', MODEL_HELP, { required: true }),
  out: field(
    kinds.path('output'),
    '<model.json>',
    'save the fitted model, so that other commands can start from it',
  ),
  report: { ...report, help: "write a report with the estimates and the model's charts" },
  checkpoint: field(
    kinds.path('other'),
    '<folder>',
    "save a neural model's training in this folder, so that the same command can resume it",
  ),
  horizon: { ...horizonField('the horizon to fit the model for, in steps'), default: 1 },
  ...{ seed, threads: threadLimit, maxHorizon },
  ...PRINTING,
};

export interface Fit {
  readonly fitted: FittedModel;
  /** The data that the model was fitted to. A preset has no data. */
  readonly data?: MarketData;
}

export const fit = defineJob({
  name: 'fit',
  description:
    'Fits a model and prints its estimates and diagnostics. The estimates refer to log returns as decimals. If you give a portfolio and a horizon, the model is calibrated for them.',
  fields: FIELDS,
  result: fitResult,
  async run(settings, session) {
    const { out, seed } = settings;
    const model = await session.model(settings.model);
    const preset = presetOf(model, settings);
    if (preset && settings.report !== undefined)
      throw new EsgError(
        'INVALID_OPTION',
        'A preset has no data to draw. Leave out `report`, or ask "project" for its report.',
      );
    const details: Fit = preset ? { fitted: preset } : await fitFiles(model, settings, session);
    const { fitted, data } = details;
    const { diagnostics, parameters, standardErrors, robustStandardErrors, assets, dataRange } = fitted;
    warningsOf(diagnostics).forEach(session.warn);
    if (out !== undefined) await session.files.write(out, `${JSON.stringify(fitted)}\n`);
    return {
      result: {
        ...{ model: fitted.model.label, options: fitted.model.options, assets, dataRange },
        ...diagnostics,
        parameters: Object.keys(parameters).length > 0 ? parameters : null,
        standardErrors,
        robustStandardErrors,
      },
      details,
      async write() {
        if (out !== undefined) session.notice(`Saved the model to ${out}`);
        if (!data || settings.report === undefined) return;
        const views = fitted.views(data);
        const residuals = residualChecks(views, session);
        await session.report(({ fitReport }, run) =>
          fitReport(fitted, { data, views, residuals, run: { ...run, seed } }),
        );
      },
    };
  },
});

async function fitFiles(model: Model, settings: Settings<typeof FIELDS>, session: Session): Promise<Fit> {
  const { data, portfolio } = await readBookAndData(
    { ...settings, longTerm: model.longTerm, parseLongTerm: parseFromOwnStarts },
    session,
  );
  const fitted = await model.fit(data, {
    seed: settings.seed,
    target: targetFor(portfolio, horizonOf(settings, stepsAYear(data)), data),
    checkpoints:
      settings.checkpoint === undefined ? undefined : session.files.checkpoints?.(settings.checkpoint),
    executor: await session.executor({ maxThreads: settings.threads }),
    signal: session.adapter.signal,
    onProgress: session.stage(`Fitting ${model.name}`),
  });
  return { fitted, data };
}
