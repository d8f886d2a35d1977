import {
  type Comparisons,
  EsgError,
  type FittedModel,
  type MarketData,
  marketOf,
  type Plan,
  type Projection,
  project as projectPlan,
  replayPlan,
  type ScenarioSet,
  separateSteady,
} from '@esg/core';
import { kindOf, roleOf } from '@esg/core/authoring';
import { MODEL_FIELDS } from '../inputs/current-model.js';
import { DATA_FIELDS, hasData, readData, readScenarios, scenarioInput } from '../inputs/data.js';
import {
  modelWithOutlook,
  parseHistory,
  RETURN_FIELDS,
  returnsText,
  withOutlook,
} from '../inputs/outlook.js';
import { alternativesOf, PLAN_FIELDS, planOf, readPlanFiles, typedHoldings } from '../inputs/plan.js';
import { marketNamedBy, readWithNotes } from '../inputs/scenario-notes.js';
import { respelledWhatIf, spelledAs } from '../inputs/spelling.js';
import { whatIfRecord, whatIfText } from '../inputs/what-if.js';
import { defineJob } from '../job.js';
import { LONG_TERM_MODEL } from '../models.js';
import { MODEL_HELP, maxPaths, PRINTING, report, seed } from '../request/common.js';
import { ignoredThreads } from '../request/execution.js';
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
  replay: field(
    toggle,
    '',
    'run the plan on the history itself, from every possible start, in place of a model',
    {
      conflicts: ['model', 'fitted', 'drift', 'realReturn', 'premium', 'paths'],
    },
  ),
  scenarios: field(
    path('input'),
    '<file>',
    'paths from any software; the market data, if given, say what their columns are',
    {
      conflicts: ['model', 'fitted', 'replay', 'drift', 'realReturn', 'premium', 'paths'],
    },
  ),
  scenarioInput,
  ...RETURN_FIELDS,
  drift: field(
    shares,
    '<A=0.09>',
    'annual expected returns before inflation, as arithmetic means; the compound return is lower',
  ),
  chance: field(fraction, '<p>', 'find the largest withdrawal that has at most this chance of ruin', {
    default: 0.05,
  }),
  paths: field(whole(1), '<n>', 'paths to simulate', { default: 10_000 }),
  report: {
    ...report,
    help: 'write a report with fan charts, and with the historical replay for comparison',
  },
  ...{ seed, threads: ignoredThreads, maxPaths },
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
    'Simulates a plan of savings and withdrawals over decades, and shows whether the money lasts. Without a file it uses US estimates, and the plan can hold equity, cash and bond:TENOR. The result is not financial advice.',
  fields: FIELDS,
  result: projectResult,
  async run(settings, session) {
    const { seed, chance } = settings;
    const { projection, fitted, data } = await projected(settings, session);
    projection.warningDetails.forEach(session.warn);
    const replay = (): Projection | undefined => data && replayBeside(data, projection, chance);
    const stated = [...returnsText(settings, session.nameOption), whatIfText(settings, session.nameOption)];
    const whatIf = stated.filter(Boolean).join(' ') || null;
    return {
      result: {
        ...projection,
        seed: fitted && seed,
        parameters: fitted?.parameters,
        realReturn: settings.realReturn,
        premium: settings.premium,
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
  const files = await readPlanFiles(settings, session);
  const planFor = ({ assets }: { readonly assets: readonly string[] }): Plan =>
    planOf(settings, files, assets);
  const asked = ({ assets }: { readonly assets: readonly string[] }): Comparisons => ({
    chance,
    ...alternativesOf(settings, assets),
  });
  const simulate = (fitted: FittedModel, plan: Plan): Projection => {
    const { drift } = respelledWhatIf(fitted.assets, settings);
    return projectPlan(fitted, plan, {
      ...asked(fitted),
      paths,
      seed,
      drift,
      onProgress: session.stage('Projecting'),
    });
  };
  if (settings.scenarios !== undefined) {
    const scenarios = await scenariosAt(settings.scenarios, settings, session);
    return { projection: projectPlan(scenarios, planFor(scenarios), asked(scenarios)) };
  }
  const hasHistory = hasData(settings) && !isForPreset(settings);
  if (settings.replay && !hasHistory)
    throw new EsgError(
      'INVALID_OPTION',
      'A replay needs a history, and the preset holds only estimates. Name a file.',
    );
  const typed = settings.model ?? LONG_TERM_MODEL;
  const label = hasHistory ? typed : withPreset(typed);
  const model = await session.model(label);
  if (!hasHistory || settings.fitted !== undefined || model.withoutData) {
    const { fitted } = await modelWithOutlook({ ...settings, model: label, horizon: 1 }, session);
    return { projection: simulate(fitted, planFor(fitted)), fitted };
  }
  const data = await readHistory(settings, session, model.longTerm);
  if (settings.replay) return { projection: replayPlan(data, planFor(data), asked(data)) };
  const { rest, plan, warningDetails } = separateSteady(data, planFor(data));
  warningDetails.forEach(session.warn);
  if (!('rows' in rest)) {
    const unused = (['drift', 'realReturn', 'premium'] as const).find((key) => settings[key]);
    if (unused)
      throw new EsgError(
        'INVALID_OPTION',
        `Nothing in the data varies, so there is no model for \`${unused}\`. Use \`fixedReturn\`.`,
      );
    return { projection: projectPlan(rest, plan, asked(data)) };
  }
  const fit = await model.fit(rest, { seed, onProgress: session.stage(`Fitting ${model.name}`) });
  const fitted = await withOutlook(fit, { ...settings, fixedInflation: plan.fixedInflation }, session);
  return { projection: simulate(fitted, plan), fitted, data: rest };
}

function isFund(name: string): boolean {
  return /^(cash$|cash:|bond:)/i.test(name);
}

/**
 * Whether the plan needs the preset. A curve alone is enough history for cash and bonds. For any other
 * holding the preset is used, and it starts from that curve.
 */
function isForPreset(settings: ProjectSettings): boolean {
  const isPriced = (name: string): boolean =>
    !isFund(name) && !Object.hasOwn(settings.fixedReturn ?? {}, name);
  return settings.files.length === 0 && typedHoldings(settings).some(isPriced);
}

async function scenariosAt(path: string, settings: ProjectSettings, session: Session): Promise<ScenarioSet> {
  const described = await readWithNotes(path, settings, session);
  if (described) return described;
  const market = hasData(settings)
    ? marketOf(await readData({ ...settings, longTerm: true }, session))
    : marketNamedBy(settings, typedHoldings(settings));
  const scenarios = await readScenarios(path, settings, session, market);
  if (scenarios.stepsAYear !== undefined) return scenarios;
  throw new EsgError(
    'AMBIGUOUS_DATA',
    'The scenarios do not say how long a step is, or what their columns are. Say so with `frequency: "monthly"`, `rates` and `inflation`, or name the market data. For a CSV that esg wrote, keep the file ending in .esg.json beside it, which holds these facts.',
  );
}

/** Adds the preset to the label before the options are checked, because some options need it. */
function withPreset(label: string): string {
  const [name, options] = label.split(':');
  if (name.trim().toLowerCase() !== LONG_TERM_MODEL || /preset\s*=/i.test(label)) return label;
  return `${name}:preset=us${options ? `,${options}` : ''}`;
}

/** The assets that the plan holds, with all rates and price indices, and the exchange rates that its funds need. */
function readHistory(
  settings: ProjectSettings,
  session: Session,
  takesLateStarts = false,
): Promise<MarketData> {
  const typed = [
    ...typedHoldings(settings),
    ...Object.keys({ ...settings.drift, ...settings.realReturn, ...settings.premium }),
  ];
  const holdsAbroad = typed.some((name) => /^(cash|bond):[a-z]{3}\b/i.test(name));
  const parseLongTerm = takesLateStarts ? parseHistory : undefined;
  return readData({ ...settings, longTerm: true, parseLongTerm }, session, (available) => {
    const names = typed.map((name) => spelledAs(available.assets, name));
    const isKnown = (name: string, at: number): boolean =>
      available.assets.includes(name) || isFund(name) || Object.hasOwn(settings.fixedReturn ?? {}, typed[at]);
    // If a name is unknown, all columns are kept, so that the error can list them.
    if (settings.assets || !names.every(isKnown)) return { factors: [] };
    return {
      factors: available.assets.filter(
        (name, at) =>
          names.includes(name) ||
          kindOf(available, at) !== 'price' ||
          (holdsAbroad && roleOf(available, at) === 'exchange-rate'),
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
