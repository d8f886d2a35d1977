import { requireInteger, requireKnownKeys } from '../arguments.js';
import { marketOf } from '../data/market-state.js';
import { EsgError } from '../errors.js';
import { simulateInChunks } from '../model/chunks.js';
import type { FittedModel, Given, Progress, SimulateOptions } from '../model/contract.js';
import type { Portfolio } from '../positions/portfolio.js';
import { changesFor, createValuer } from '../positions/valuer.js';
import { continuousPnl } from './continuous-pnl.js';
import { lawOfOutcomes } from './discrete-pnl.js';
import type { PnlDistribution } from './pnl-distribution.js';
import { positionPnls, valuedPnl } from './valued-outcomes.js';

const DEFAULT_PATHS = 100_000;
/** 2 GiB, at the 24 bytes a path that sorting the P&L takes. */
const MOST_PATHS = Math.floor(2 ** 31 / 24);
/** 32 MB of doubles. Past that only the P&L is kept, and the few paths in the tail are simulated again. */
const MOST_KEPT_RETURNS = 2 ** 22;

export const FORECAST_KEYS = ['portfolio', 'horizon', 'paths', 'seed', 'given', 'drift', 'onProgress'];

export interface ForecastOptions {
  readonly portfolio?: Portfolio;
  /** Default 1. */
  readonly horizon?: number;
  /** Paths to simulate where the law is not known exactly. Default 100,000. */
  readonly paths?: number;
  readonly seed?: number;
  readonly given?: Given;
  readonly drift?: SimulateOptions['drift'];
  readonly onProgress?: (progress: Progress) => void;
}

/** The law of the coming P&L: exact where the model knows it, else from simulated paths. */
export function forecastPnl(fitted: FittedModel, options: ForecastOptions = {}): PnlDistribution {
  requireKnownKeys('forecastPnl', options, FORECAST_KEYS);
  const { portfolio = {}, horizon = 1, paths = DEFAULT_PATHS, seed, given, drift } = options;
  requireInteger('paths', paths, 1);
  const valuer = createValuer(portfolio, marketOf(fitted), requireInteger('horizon', horizon, 1));
  const law = horizon === 1 && !drift ? fitted.nextStep(given) : null;
  if (law?.kind === 'finite') return valuedPnl(law.returns, law.probabilities, valuer, true);
  const closedForm = law && valuer.spot && continuousPnl(law.components, valuer.spot);
  if (closedForm) return closedForm;

  if (paths > MOST_PATHS) {
    throw new EsgError(
      'LIMIT_EXCEEDED',
      `Risk from ${paths} paths needs more than 2 GiB. Ask for at most ${MOST_PATHS} paths.`,
    );
  }
  const width = valuer.steps * fitted.assets.length;
  const request = { horizon, seed, given, drift };
  const pnls = new Float64Array(paths);
  const kept = paths * width <= MOST_KEPT_RETURNS ? new Float64Array(paths * width) : null;
  let done = 0;
  for (const chunk of simulateInChunks(fitted, { ...request, paths })) {
    const totals = changesFor(valuer, chunk);
    kept?.set(totals, done * width);
    pnls.set(valuer.pnl(totals), done);
    done += chunk.paths;
    options.onProgress?.({ done, total: paths });
  }
  const returnsOf = (path: number): Float64Array =>
    kept?.subarray(path * width, (path + 1) * width) ??
    changesFor(valuer, fitted.simulate({ ...request, paths: 1, firstPath: path }));
  return lawOfOutcomes({
    pnls,
    probabilities: null,
    exact: false,
    partsOf: (path) => positionPnls(valuer, returnsOf(path)),
  });
}
