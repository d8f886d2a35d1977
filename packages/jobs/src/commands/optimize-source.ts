// The scenarios on which the optimiser solves, and those on which its optimum is then tested.
import {
  applyViews,
  EsgError,
  type FittedModel,
  marketOf,
  type Portfolio,
  type ScenarioSet,
  simulateInChunks,
  stepsAYear,
  stepsIn,
  type Warning,
} from '@esg/core';
import { deriveSeed, quote, quoteList, warning } from '@esg/core/authoring';
import { horizonReturns, scenariosOf } from '@esg/core/internal';
import { count } from '../format.js';
import { currentModel } from '../inputs/current-model.js';
import { respelledWhatIf } from '../inputs/spelling.js';
import type { PositionsFile } from '../inputs/statement.js';
import { horizonOf } from '../request/common.js';
import type { SourceRecord } from '../results/allocations.js';
import type { Session } from '../session.js';
import type { OptimizeSettings } from './optimize-fields.js';
import { readScenariosAndBook } from './risk-scenarios.js';

export type Library = typeof import('@esg/optimize');

export interface Source {
  readonly fitted: FittedModel | null;
  readonly portfolio: Portfolio;
  readonly horizon: number;
  /**
   * `drawn` holds the scenarios as they were simulated or read. `scenarios` holds those that the optimiser
   * uses: their means are removed unless the request keeps them, and any views are applied.
   */
  readonly drawn: ScenarioSet;
  readonly scenarios: ScenarioSet;
  /** True if the scenarios are all of the model's possible outcomes, so that no new ones can be drawn. */
  readonly isExact: boolean;
  /**
   * New scenarios from the same model, prepared in the same way. Null for a file or an exact distribution.
   */
  fresh(): ScenarioSet | null;
  /** The yearly returns that the request set, by the assets' own names. */
  readonly drift: Readonly<Record<string, number>>;
  /** A sentence on which means the risk is measured with. */
  readonly means: string;
}

/** 1 GiB of doubles. The optimiser holds up to three copies. */
const MAX_VALUES = 2 ** 27;

export function horizonFor(
  settings: Pick<OptimizeSettings, 'horizon' | 'objective' | 'maxHorizon'>,
  perYear: number,
): number {
  const { horizon, objective, maxHorizon } = settings;
  // With long steps three months are too few for a drawdown to build up.
  const usual = objective === 'drawdown' ? Math.max(12, stepsIn('1y', perYear) >> 2) : 1;
  return horizonOf({ horizon: horizon ?? usual, maxHorizon }, perYear);
}

export function usualPaths({
  paths,
  objective,
}: Partial<Pick<OptimizeSettings, 'paths' | 'objective'>>): number {
  return paths ?? (objective === 'drawdown' ? 1000 : 10_000);
}

export async function sourceOf(
  library: Library,
  settings: OptimizeSettings,
  session: Session,
  otherFiles?: readonly PositionsFile[],
): Promise<Source> {
  // Weights held now must not narrow the columns that are read, since any column may be bought.
  const asked = { ...settings, otherFiles, weights: undefined, horizon: settings.horizon ?? 1 };
  const keepsMeans = (settings.means ?? (settings.scenarios === undefined ? 'zero' : 'keep')) === 'keep';
  function prepared(drawn: ScenarioSet): ScenarioSet {
    const { drift = {}, view } = respelledWhatIf(drawn.assets, settings);
    const centred = keepsMeans ? drawn : library.withoutMeans(drawn, Object.keys(drift));
    if (!view) return centred;
    const { scenarios, warningDetails } = applyViews(centred, view);
    warningDetails.forEach(session.warn);
    return scenarios;
  }
  const underViews = settings.view ? ' The views then reweight the scenarios.' : '';
  if (settings.scenarios !== undefined) {
    const { scenarios: drawn, portfolio } = await readScenariosAndBook(settings.scenarios, asked, session);
    const means = keepsMeans
      ? `Risk is measured with the mean returns of ${quote(settings.scenarios)}. \`means: "zero"\` takes them out.`
      : 'Risk is measured with expected returns of zero.';
    return {
      fitted: null,
      portfolio,
      horizon: drawn.horizon,
      drawn,
      scenarios: prepared(drawn),
      isExact: false,
      fresh: () => null,
      drift: {},
      means: means + underViews,
    };
  }

  const { fitted, portfolio, whatIf } = await currentModel(asked, session);
  const { drift } = whatIf;
  const horizon = horizonFor(settings, stepsAYear(fitted.dataRange));
  const exact = horizon === 1 && settings.paths === undefined && !drift ? exactScenarios(fitted) : null;
  const everyStep = settings.objective === 'drawdown' || portfolio.positions !== undefined;
  const draw = (seed: number): ScenarioSet =>
    drawScenarios(
      fitted,
      { horizon, paths: usualPaths(settings), seed, drift, everyStep },
      session.stage('Simulating'),
    );
  const drawn = exact ?? draw(settings.seed);
  const others = keepsMeans
    ? `the expected returns of ${fitted.model.label}, which are estimated from history and are very uncertain`
    : 'expected returns of zero';
  const given = drift
    ? [`the expected returns that \`drift\` gives for ${quoteList(Object.keys(drift))}`]
    : [];
  const isAllGiven = fitted.assets.every((name) => Object.hasOwn(drift ?? {}, name));
  return {
    ...{ fitted, portfolio, horizon, drawn },
    scenarios: prepared(drawn),
    isExact: exact !== null,
    fresh: () => (exact ? null : prepared(draw(deriveSeed(settings.seed, 1)))),
    drift: drift ?? {},
    means: `Risk is measured with ${[...given, ...(isAllGiven ? [] : [others])].join(', and otherwise with ')}.${underViews}`,
  };
}

/** Every outcome of the next step, where the model has a finite number. */
export function exactScenarios(fitted: FittedModel): ScenarioSet | null {
  const law = fitted.nextStep();
  return law?.kind === 'finite'
    ? { ...scenariosOf(fitted, 1, law.returns), probabilities: law.probabilities }
    : null;
}

interface Drawing {
  readonly horizon: number;
  readonly paths: number;
  readonly seed: number;
  readonly drift?: Readonly<Record<string, number>>;
  /** If false, each path is summed into one step, which takes far less memory. */
  readonly everyStep: boolean;
}

export function drawScenarios(
  fitted: FittedModel,
  { everyStep, ...request }: Drawing,
  onProgress?: (progress: { done: number; total: number }) => void,
): ScenarioSet {
  const steps = everyStep ? request.horizon : 1;
  const size = steps * fitted.assets.length;
  if (size * request.paths > MAX_VALUES)
    throw new EsgError(
      'LIMIT_EXCEEDED',
      `${count(request.paths)} paths of this length and width need too much memory. Give \`paths\` of at most ${Math.floor(MAX_VALUES / size)}.`,
    );
  const returns = new Float64Array(size * request.paths);
  let done = 0;
  for (const chunk of simulateInChunks(fitted, request)) {
    returns.set(everyStep ? chunk.returns : horizonReturns(chunk), done * size);
    done += chunk.paths;
    onProgress?.({ done, total: request.paths });
  }
  return scenariosOf(fitted, steps, returns);
}

/**
 * Warns of too few scenarios or rows. The optimiser estimates about one weight for each asset, and only from
 * the tail. The thresholds are rules of thumb: two tail scenarios and one past tail row for each asset.
 */
export function sampleSizeWarnings(
  { scenarios, isExact, fitted }: Pick<Source, 'scenarios' | 'isExact' | 'fitted'>,
  assets: number,
  { level, objective }: Pick<OptimizeSettings, 'level' | 'objective'>,
): Warning[] {
  const { paths, probabilities } = scenarios;
  const effective = probabilities ? 1 / probabilities.reduce((sum, p) => sum + p * p, 0) : paths;
  const needed = Math.round(Math.max(20, 2 * assets) / (objective === 'drawdown' ? 0.4 : 1 - level));
  const few = `${count(Math.round(effective))} ${probabilities ? 'effective ' : ''}scenarios are too few for ${count(assets)} assets, so the optimum fits their noise and understates its risk.`;
  return [
    ...(!isExact && effective < needed
      ? [warning('FEW_SCENARIOS', `${few} Use at least ${count(needed)}${fitted ? ' with `paths`' : ''}.`)]
      : []),
    ...(fitted ? historyWarnings(fitted.dataRange.rows, assets, level) : []),
  ];
}

export function historyWarnings(rows: number, assets: number, level: number): Warning[] {
  const needed = Math.round(Math.max(5, assets) / (1 - level));
  if (rows >= needed) return [];
  return [
    warning(
      'FEW_DAYS_FOR_ASSETS',
      `${count(rows)} rows of history are too few for ${count(assets)} assets at this level. About ${count(needed)} are needed. ` +
        'More paths do not help, since they all come from those rows. Give a longer history, fewer assets, or a `maxWeight`.',
    ),
  ];
}

/** The keys of a result that describe its scenarios. */
export function describeSource(
  source: Source,
  settings: OptimizeSettings,
  isCrossValidated: boolean,
): SourceRecord {
  const { fitted, scenarios, horizon, means } = source;
  const { asOf, stepsAYear: perYear } = marketOf(scenarios);
  return {
    model: fitted?.model.label ?? null,
    scenarios: settings.scenarios ?? null,
    ...{ asOf, horizon, means },
    stepsAYear: perYear,
    paths: scenarios.paths,
    measure: settings.objective,
    level: settings.level,
    holdoutMethod: isCrossValidated ? 'cross-validation' : fitted && 'fresh-paths',
  };
}
