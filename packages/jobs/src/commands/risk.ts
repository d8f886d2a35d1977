import {
  assessRisk,
  type FittedModel,
  forecastRisk,
  type Portfolio,
  type RiskAssessment,
  type RiskEstimate,
} from '@esg/core';
import { amount } from '../format.js';
import { BOOK_FIELDS, type BookAndData, readBookAndData } from '../inputs/book.js';
import { currentModel, MODEL_FIELDS } from '../inputs/current-model.js';
import { DATA_FIELDS, scenarioInput } from '../inputs/data.js';
import { DAY_FIELDS, type DayInputs, readDayInputs } from '../inputs/day.js';
import { respelledWhatIf } from '../inputs/spelling.js';
import type { Totals } from '../inputs/statement.js';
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
import { threadLimit } from '../request/execution.js';
import { field, type Settings } from '../request/field.js';
import { path } from '../request/kinds.js';
import { type Day, dayJson } from '../results/day.js';
import { riskResult } from '../results/forecasts.js';
import type { Session } from '../session.js';
import { type Basis, measureDay } from './risk-day.js';
import { readScenariosAndBook } from './risk-scenarios.js';
import { riskWithoutSuspects } from './risk-suspects.js';
import { bookAfterShock, effectOf, type WhatIfEffect } from './risk-what-if.js';

const FIELDS = {
  ...DATA_FIELDS,
  ...BOOK_FIELDS,
  ...DAY_FIELDS,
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
  ...{ seed, threads: threadLimit, report, maxHorizon, maxPaths },
  ...PRINTING,
};

/** A book's risk, with where it came from. */
export interface Measured {
  readonly assessment: RiskAssessment;
  readonly portfolio: Portfolio;
  readonly whatIf: WhatIf;
  readonly fitted?: FittedModel;
  readonly effect?: WhatIfEffect;
  readonly withoutSuspects?: readonly RiskEstimate[];
  readonly totals?: Totals;
  readonly day: Day;
}

type Assessed = Omit<Measured, 'day'> & { readonly basis: Omit<Basis, 'assessment'> };

export const risk = defineJob({
  name: 'risk',
  description:
    "Forecasts the VaR and the expected shortfall from the last row of the data, as positive losses, and shows each position's contribution.",
  fields: FIELDS,
  result: riskResult,
  async run(settings, session) {
    const { scenarios, seed } = settings;
    const inputs = await readDayInputs(settings, session);
    const { basis, ...assessed } = await (scenarios === undefined
      ? fromModel(settings, inputs, session)
      : fromScenarios(scenarios, settings, inputs, session));
    const { assessment, portfolio, whatIf, fitted, effect, totals } = assessed;
    const day = await measureDay({ ...basis, assessment }, inputs, settings, session);
    const details: Measured = { ...assessed, day };
    const typed = whatIfText(whatIf, session.nameOption);
    const { unit, base, value, positions, exposures, assumptions, views } = assessment;
    const [model, asOf] = [fitted?.model.label ?? null, assessment.market.asOf];
    return {
      result: {
        ...{ model, scenarios, asOf, unit, base, value, positions, exposures, assumptions },
        ...dayJson(assessment, day),
        statedTotal: totals?.stated,
        ...whatIfRecord(whatIf, views),
        whatIfEffect: effect,
        riskWithoutViews: views?.riskWithout,
        riskWithoutSuspects: details.withoutSuspects,
      },
      details,
      write: () =>
        session.report(({ riskReport }, run) =>
          riskReport(assessment, {
            ...{ fitted, totals, ...day },
            whatIf: effect ? `${typed}, whose own P&L is ${amount(effect.pnl, portfolio)}` : typed,
            run: fitted ? { ...run, seed } : run,
          }),
        ),
    };
  },
});

async function fromModel(
  settings: Settings<typeof FIELDS>,
  { otherFiles, alsoNeeded, by }: DayInputs,
  session: Session,
): Promise<Assessed> {
  const { level: levels, paths, seed } = settings;
  const executor = await session.executor({ maxThreads: settings.threads });
  const current = await currentModel({ ...settings, otherFiles }, session, {
    executor,
    alsoNeeded,
    beforeFit({ assets }, horizon) {
      // One step ahead most distributions are exact, and views need all paths at once, so neither uses
      // threads.
      if (horizon > 1 && !settings.view) executor?.expectRisk(paths * horizon * assets.length);
    },
  });
  const { fitted, horizon, whatIf, data, file, totals } = current;
  const portfolio = bookAfterShock(current);
  const request = { levels, portfolio, horizon, paths, seed, given: whatIf.given, drift: whatIf.drift };
  const options = { ...request, views: whatIf.view };
  const whole = { ...options, by, onProgress: session.stage('Simulating') };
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
  // Earlier books may need other columns. They are read separately, so that a backtest does not change
  // today's figures.
  const readHistory = (): Promise<BookAndData> =>
    readBookAndData({ ...settings, everyDate: true }, { ...session, warn: () => {} });
  return {
    basis: { source: fitted, options, data, file, ...(settings.fitted === undefined && { readHistory }) },
    totals,
    assessment,
    portfolio,
    whatIf,
    fitted,
    effect: effectOf(current),
    withoutSuspects: withoutSuspects ?? undefined,
  };
}

async function fromScenarios(
  path: string,
  settings: Settings<typeof FIELDS>,
  { otherFiles, alsoNeeded, by }: DayInputs,
  session: Session,
): Promise<Assessed> {
  const { scenarios, portfolio, totals } = await readScenariosAndBook(
    path,
    { ...settings, otherFiles },
    session,
    alsoNeeded,
  );
  const whatIf = respelledWhatIf(scenarios.assets, settings);
  const options = { levels: settings.level, portfolio, views: whatIf.view };
  const assessment = assessRisk(scenarios, { ...options, by });
  assessment.warningDetails.forEach(session.warn);
  return { basis: { source: scenarios, options }, assessment, portfolio, whatIf, totals };
}
