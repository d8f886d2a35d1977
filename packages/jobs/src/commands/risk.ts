import {
  assessRisk,
  type FittedModel,
  forecastRisk,
  type Portfolio,
  type RiskAssessment,
  type RiskEstimate,
} from '@esg/core';
import { BOOK_FIELDS } from '../inputs/book.js';
import { currentModel, MODEL_FIELDS } from '../inputs/current-model.js';
import { DATA_FIELDS, scenarioInput } from '../inputs/data.js';
import { respelledWhatIf } from '../inputs/spelling.js';
import { WHAT_IF_FIELDS, type WhatIf, whatIfRecord, whatIfText } from '../inputs/what-if.js';
import { defineJob } from '../job.js';
import {
  horizonField,
  level,
  maxHorizon,
  maxPaths,
  PRINTING,
  paths,
  report,
  seed,
} from '../request/common.js';
import { mostThreads } from '../request/execution.js';
import { field, type Settings } from '../request/field.js';
import { path } from '../request/kinds.js';
import { riskResult } from '../results/forecasts.js';
import type { Session } from '../session.js';
import { readScenariosAndBook } from './risk-scenarios.js';
import { riskWithoutSuspects } from './risk-suspects.js';

const FIELDS = {
  ...DATA_FIELDS,
  ...BOOK_FIELDS,
  ...WHAT_IF_FIELDS,
  ...MODEL_FIELDS,
  scenarios: field(
    path('input'),
    '<file>',
    'measure the book on these paths, from any software, in place of a model',
    {
      conflicts: ['model', 'fitted', 'given', 'shock', 'drift', 'paths'],
    },
  ),
  scenarioInput,
  level,
  horizon: { ...horizonField(), default: 1 },
  paths: { ...paths, default: 100_000 },
  ...{ seed, threads: mostThreads, report, maxHorizon, maxPaths },
  ...PRINTING,
};

/** A book's risk, with where it came from. */
export interface Measured {
  readonly assessment: RiskAssessment;
  readonly portfolio: Portfolio;
  readonly whatIf: WhatIf;
  readonly fitted?: FittedModel;
  readonly withoutSuspects?: readonly RiskEstimate[];
}

export const risk = defineJob({
  name: 'risk',
  description:
    "VaR and expected shortfall after the last row, as positive losses, with each position's part in them.",
  fields: FIELDS,
  result: riskResult,
  async run(settings, session) {
    const { scenarios, seed } = settings;
    const details = await (scenarios === undefined
      ? fromModel(settings, session)
      : fromScenarios(scenarios, settings, session));
    const { assessment, whatIf, fitted } = details;
    const { unit, base, value, risk, positions, exposures, assumptions, views } = assessment;
    const [model, asOf] = [fitted?.model.label ?? null, assessment.market.asOf];
    return {
      result: {
        ...{ model, scenarios, asOf, unit, base, value, risk, positions, exposures, assumptions },
        ...whatIfRecord(whatIf, views),
        riskWithoutViews: views?.riskWithout,
        riskWithoutSuspects: details.withoutSuspects,
      },
      details,
      write: () =>
        session.report(({ riskReport }, run) =>
          riskReport(assessment, {
            fitted,
            whatIf: whatIfText(whatIf, session.nameOption),
            run: fitted ? { ...run, seed } : run,
          }),
        ),
    };
  },
});

async function fromModel(settings: Settings<typeof FIELDS>, session: Session): Promise<Measured> {
  const { level: levels, paths, seed } = settings;
  const executor = await session.executor({ maxThreads: settings.threads });
  const current = await currentModel(settings, session, {
    executor,
    beforeFit({ assets }, horizon) {
      // One step ahead most laws are exact, and views weigh all paths at once.
      if (horizon > 1 && !settings.view) executor?.expectRisk(paths * horizon * assets.length);
    },
  });
  const { fitted, portfolio, horizon, whatIf } = current;
  const request = { levels, portfolio, horizon, paths, seed, given: whatIf.given, drift: whatIf.drift };
  const whole = { ...request, views: whatIf.view, onProgress: session.stage('Simulating') };
  const assessment = await (executor?.assessRisk(fitted, whole) ?? assessRisk(fitted, whole));
  assessment.warningDetails.forEach(session.warn);
  const { risk, views, assumptions } = assessment;
  const withoutSuspects = await riskWithoutSuspects(
    current,
    request,
    { risk: views?.riskWithout ?? risk, needed: assumptions.map(({ name }) => name) },
    (mended) => executor?.forecastRisk(mended, request) ?? forecastRisk(mended, request),
    session,
  );
  return { assessment, portfolio, whatIf, fitted, withoutSuspects: withoutSuspects ?? undefined };
}

async function fromScenarios(
  path: string,
  settings: Settings<typeof FIELDS>,
  session: Session,
): Promise<Measured> {
  const { scenarios, portfolio } = await readScenariosAndBook(path, settings, session);
  const whatIf = respelledWhatIf(scenarios.assets, settings);
  const assessment = assessRisk(scenarios, { levels: settings.level, portfolio, views: whatIf.view });
  assessment.warningDetails.forEach(session.warn);
  return { assessment, portfolio, whatIf };
}
