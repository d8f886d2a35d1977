import {
  EsgError,
  type FittedModel,
  type MarketData,
  marketOf,
  type Plan,
  type Projection,
  project as projectPlan,
  replayPlan,
  separateSteady,
} from '@esg/core';
import { kindOf } from '@esg/core/authoring';
import { currentModel, MODEL_FIELDS } from '../inputs/current-model.js';
import { DATA_FIELDS, hasData, readData, readScenarios, scenarioInput } from '../inputs/data.js';
import { PLAN_FIELDS, planOf } from '../inputs/plan.js';
import { respelledWhatIf, spelledAs } from '../inputs/spelling.js';
import { whatIfRecord, whatIfText } from '../inputs/what-if.js';
import { defineJob } from '../job.js';
import { LONG_TERM_MODEL } from '../models.js';
import { MODEL_HELP, maxPaths, PRINTING, report, seed } from '../request/common.js';
import { idleThreads } from '../request/execution.js';
import { field, type Settings } from '../request/field.js';
import { fraction, path, shares, toggle, whole } from '../request/kinds.js';
import { projectResult } from '../results/paths.js';
import type { Session } from '../session.js';

const FIELDS = {
  ...DATA_FIELDS,
  ...PLAN_FIELDS,
  ...MODEL_FIELDS,
  model: {
    ...MODEL_FIELDS.model,
    help: `${MODEL_HELP} (default: ${LONG_TERM_MODEL}, with preset=us if there is no file)`,
  },
  replay: field(toggle, '', 'run every historical start in place of a model', {
    conflicts: ['model', 'fitted', 'drift', 'paths'],
  }),
  scenarios: field(
    path('input'),
    '<file>',
    'paths from any software; the file, if given, says what their columns are',
    {
      conflicts: ['model', 'fitted', 'replay', 'drift', 'paths'],
    },
  ),
  scenarioInput,
  drift: field(shares, '<A=0.06>', "expected nominal returns a year, in place of history's"),
  chance: field(fraction, '<p>', 'chance of ruin for which the withdrawal is found', { default: 0.05 }),
  paths: field(whole(1), '<n>', 'paths to simulate', { default: 10_000 }),
  report: { ...report, help: 'write a report with fan charts, and the replay beside them' },
  ...{ seed, threads: idleThreads, maxPaths },
  ...PRINTING,
};

type ProjectSettings = Settings<typeof FIELDS>;

interface Projected {
  readonly projection: Projection;
  readonly fitted?: FittedModel;
  /** The history that the model was fitted to. */
  readonly data?: MarketData;
}

export const project = defineJob({
  name: 'project',
  description:
    'Takes savings and withdrawals through decades of scenarios, and tells whether the money lasts. Without a file it uses US estimates, whose holdings are equity, cash and bond:TENOR. It is no advice.',
  fields: FIELDS,
  result: projectResult,
  async run(settings, session) {
    const { seed, chance } = settings;
    const { projection, fitted, data } = await projected(settings, session);
    projection.warningDetails.forEach(session.warn);
    const replay = (): Projection | undefined => data && replayBeside(data, projection, chance);
    const whatIf = whatIfText(settings, session.nameOption);
    return {
      result: {
        ...projection,
        seed: fitted && seed,
        parameters: fitted?.parameters,
        ...whatIfRecord(settings),
      },
      details: { projection, fitted, whatIf, replay },
      write: () =>
        session.report(({ projectionReport }, run) =>
          projectionReport(projection, {
            replay: replay(),
            fitted,
            whatIf,
            run: fitted ? { ...run, seed } : run,
          }),
        ),
    };
  },
});

async function projected(settings: ProjectSettings, session: Session): Promise<Projected> {
  const { paths, seed, chance } = settings;
  const simulate = (fitted: FittedModel, plan: Plan): Projection => {
    const { drift } = respelledWhatIf(fitted.assets, settings);
    return projectPlan(fitted, plan, { paths, seed, chance, drift, onProgress: session.stage('Projecting') });
  };
  const hasFiles = hasData(settings);
  if (settings.scenarios !== undefined) {
    const market = hasFiles ? marketOf(await readData({ ...settings, longTerm: true }, session)) : undefined;
    const scenarios = await readScenarios(settings.scenarios, settings, session, market);
    return { projection: projectPlan(scenarios, planOf(settings, scenarios.assets), { chance }) };
  }
  if (settings.replay && !hasFiles)
    throw new EsgError(
      'INVALID_OPTION',
      'A replay needs a history, and the preset holds only estimates. Name a file.',
    );
  const typed = settings.model ?? LONG_TERM_MODEL;
  const label = hasFiles ? typed : withPreset(typed);
  const model = await session.model(label);
  if (!hasFiles || settings.fitted !== undefined || model.withoutData) {
    const { fitted } = await currentModel({ ...settings, model: label, horizon: 1 }, session);
    return { projection: simulate(fitted, planOf(settings, fitted.assets)), fitted };
  }
  const data = await readHistory(settings, session);
  if (settings.replay) return { projection: replayPlan(data, planOf(settings, data.assets), { chance }) };
  const { rest, plan, warningDetails } = separateSteady(data, planOf(settings, data.assets));
  warningDetails.forEach(session.warn);
  if (!('rows' in rest)) {
    if (settings.drift)
      throw new EsgError(
        'INVALID_OPTION',
        'Nothing in the data varies, so there is no model for `drift`. Use `fixedReturn`.',
      );
    return { projection: projectPlan(rest, plan, { chance }) };
  }
  const fitted = await model.fit(rest, { seed, onProgress: session.stage(`Fitting ${model.name}`) });
  return { projection: simulate(fitted, plan), fitted, data: rest };
}

/** The preset is named before the options are checked, since some need it. */
function withPreset(label: string): string {
  const [name, options] = label.split(':');
  if (name.trim().toLowerCase() !== LONG_TERM_MODEL || /preset\s*=/i.test(label)) return label;
  return `${name}:preset=us${options ? `,${options}` : ''}`;
}

/** The assets that the plan holds, with all rates and the price index. */
function readHistory(settings: ProjectSettings, session: Session): Promise<MarketData> {
  const typed = Object.keys({ ...settings.allocation, ...settings.glideTo, ...settings.drift });
  return readData({ ...settings, longTerm: true }, session, (available) => {
    const names = typed.map((name) => spelledAs(available.assets, name));
    const isKnown = (name: string, at: number): boolean =>
      available.assets.includes(name) ||
      /^(cash$|bond:)/i.test(name) ||
      Object.hasOwn(settings.fixedReturn ?? {}, typed[at]);
    // With a name that is not there all columns stay, so that the refusal can list them.
    if (settings.assets || !names.every(isKnown)) return { factors: [] };
    return {
      factors: available.assets.filter(
        (name, at) => names.includes(name) || kindOf(available, at) !== 'price',
      ),
    };
  });
}

/** A history that is shorter than the plan has no replay, and the report says so. */
function replayBeside(data: MarketData, { plan }: Projection, chance: number): Projection | undefined {
  try {
    return replayPlan(data, plan, { chance });
  } catch (error) {
    if (error instanceof EsgError && error.code === 'INSUFFICIENT_DATA') return undefined;
    throw error;
  }
}
