// A backtest forecasts thousands of times and keeps only scores, so one forecast's memory serves the next.
import { marketOf } from '../data/market-state.js';
import { pathsAChunk, VALUES_A_CHUNK } from '../model/chunks.js';
import type { FittedModel } from '../model/contract.js';
import { lenderOf } from '../model/lender.js';
import { createScratch } from '../numerics/scratch.js';
import { createValuer } from '../pricing/create-valuer.js';
import { isLargeBook } from '../pricing/total-valuer.js';
import { changesFor, type Valuer } from '../pricing/valuer.js';
import type { Outcomes } from './discrete-pnl.js';
import { bestSource, exactLaw, type ForecastOptions, requestOf } from './forecast-pnl.js';
import { lentPnls } from './outcome-source.js';
import type { ContinuousPnl } from './pnl-distribution.js';
import { screenedPnls } from './screening.js';

const roomForPaths = createScratch(Float64Array, VALUES_A_CHUNK);
const roomForTotals = createScratch(Float64Array, VALUES_A_CHUNK);
const roomForOutcomes = createScratch(Float64Array);

/** 32 MB of doubles. More changes than that are valued a chunk at a time, and so all in full. */
const MOST_SCREENED_CHANGES = 2 ** 22;

/** @internal */
export interface Shortcuts {
  /** The book, compiled for the model's market. */
  readonly valuer?: Valuer;
  /** The probability of the widest tail that will be read. A large book is valued exactly only that far. */
  readonly tailShare?: number;
}

/** The outcomes of `forecastPnl` in their own order, which hold until a model next computes. @internal */
export function forecastOutcomes(
  fitted: FittedModel,
  options: ForecastOptions,
  shortcuts: Shortcuts = {},
): Omit<Outcomes, 'partsOf'> | ContinuousPnl {
  const request = requestOf(options);
  const { paths, horizon } = request;
  const { portfolio = {} } = options;
  const { valuer = createValuer(portfolio, marketOf(fitted), horizon), tailShare } = shortcuts;
  const width = fitted.assets.length;
  const isScreened = tailShare !== undefined && valuer.steps === 1 && isLargeBook(portfolio);
  const pnlsOf = (changes: Float64Array, probabilities: Float64Array | null): Float64Array =>
    isScreened ? screenedPnls(valuer, changes, width, probabilities, tailShare) : valuer.pnl(changes);
  const law = exactLaw(fitted, request);
  if (law?.kind === 'finite') {
    const lender = lenderOf(law);
    const { probabilities } = lender ?? law;
    const pnls = lentPnls(law, valuer) ?? pnlsOf(lender?.returns(roomForPaths) ?? law.returns, probabilities);
    return { pnls, probabilities, exact: true };
  }

  const into = law
    ? undefined
    : roomForPaths(Math.min(paths, pathsAChunk(horizon * width)) * horizon * width);
  const source = bestSource(fitted, { ...request, into }, valuer, options.onProgress, law);
  if ('pnl' in source) return source.pnl;
  const isGathered = isScreened && paths * width <= MOST_SCREENED_CHANGES;
  const gathered = roomForOutcomes(isGathered ? paths * width : paths);
  let done = 0;
  for (const chunk of source.chunks()) {
    const totals = horizon > 1 ? roomForTotals(chunk.paths * width) : undefined;
    const changes = changesFor(valuer, chunk, totals);
    const values = isGathered ? changes : valuer.pnl(changes);
    gathered.set(values, done);
    done += values.length;
  }
  return { pnls: isGathered ? pnlsOf(gathered, null) : gathered, probabilities: null, exact: false };
}
