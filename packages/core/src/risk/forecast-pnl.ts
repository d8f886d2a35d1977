import { requireInteger, requireKnownKeys } from '../arguments.js';
import { marketOf } from '../data/market-state.js';
import type { Portfolio } from '../data/portfolio.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import { EsgError } from '../errors.js';
import type {
  FittedModel,
  Given,
  MixtureComponent,
  OneStepLaw,
  Progress,
  SimulateOptions,
} from '../model/contract.js';
import { createValuer } from '../pricing/create-valuer.js';
import type { Valuer } from '../pricing/valuer.js';
import { closedFormPnl } from './continuous-pnl.js';
import { finiteOutcomes, type OutcomeSource, simulatedOutcomes, valueOutcomes } from './outcome-source.js';
import type { ContinuousPnl, PnlDistribution } from './pnl-distribution.js';

const DEFAULT_PATHS = 100_000;

export const FORECAST_KEYS = ['portfolio', 'horizon', 'paths', 'seed', 'given', 'drift', 'onProgress'];

export interface ForecastOptions {
  readonly portfolio?: Portfolio;
  /** Default 1. */
  readonly horizon?: number;
  /** The number of paths to simulate if the distribution is not known exactly. Default 100,000. */
  readonly paths?: number;
  readonly seed?: number;
  readonly given?: Given;
  readonly drift?: SimulateOptions['drift'];
  readonly onProgress?: (progress: Progress) => void;
}

export interface ClosedForm {
  readonly pnl: ContinuousPnl;
  readonly components: readonly MixtureComponent[];
}

/**
 * Forecasts the distribution of the P&L. It is exact where the model has a closed form, and is simulated
 * otherwise.
 */
export function forecastPnl(fitted: FittedModel, options: ForecastOptions = {}): PnlDistribution {
  requireKnownKeys('forecastPnl', options, FORECAST_KEYS);
  const request = requestOf(options);
  const valuer = createValuer(portfolioOf(options), marketOf(fitted), request.horizon);
  const source = bestSource(fitted, request, valuer, options.onProgress);
  return 'pnl' in source ? source.pnl : valueOutcomes(source, valuer);
}

/** Where a condition is also a factor of the book, as the VIX is of options, the book is valued at its what-if level. */
export function portfolioOf({ portfolio = {}, given }: ForecastOptions): Portfolio {
  if (!(given && portfolio.positions)) return portfolio;
  const levels = Object.entries(given).map(([name, path]) => [name, [path].flat()[0]]);
  return { ...portfolio, valuedAt: { ...portfolio.valuedAt, ...Object.fromEntries(levels) } };
}

export function requestOf({
  horizon = 1,
  paths = DEFAULT_PATHS,
  seed,
  given,
  drift,
}: ForecastOptions): SimulateOptions {
  return {
    horizon: requireInteger('horizon', horizon, 1),
    paths: requireInteger('paths', paths, 1),
    seed,
    given,
    drift,
  };
}

export function refuseModelOptions({ horizon }: ScenarioSet, options: ForecastOptions): void {
  const unused = (['paths', 'seed', 'given', 'drift'] as const).find((key) => options[key] !== undefined);
  if (unused)
    throw new EsgError(
      'INVALID_OPTION',
      `${unused} has no effect on scenarios that are already drawn. Leave it out.`,
    );
  if ((options.horizon ?? horizon) !== horizon)
    throw new EsgError(
      'INVALID_OPTION',
      `The scenarios have ${horizon} steps, not ${options.horizon}. Leave out the horizon.`,
    );
}

/** The model's exact distribution of the book's P&L if it has one, or else its simulated paths. */
export function bestSource(
  fitted: FittedModel,
  request: SimulateOptions,
  valuer: Valuer,
  onProgress: ForecastOptions['onProgress'],
  law: OneStepLaw | null = exactDistribution(fitted, request),
): OutcomeSource | ClosedForm {
  if (law?.kind === 'finite') return finiteOutcomes(fitted, law);
  const pnl = law && closedFormPnl(law.components, valuer);
  return law && pnl ? { pnl, components: law.components } : simulatedOutcomes(fitted, request, onProgress);
}

export function exactDistribution(
  fitted: FittedModel,
  { horizon, drift, given }: SimulateOptions,
): OneStepLaw | null {
  return horizon === 1 && !drift ? fitted.nextStep(given) : null;
}
