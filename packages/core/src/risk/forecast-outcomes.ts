// A backtest forecasts thousands of times and keeps only scores, so each forecast reuses the buffers of the
// previous one.
import { marketOf } from '../data/market-state.js';
import { pathsPerChunk, VALUES_PER_CHUNK } from '../model/chunks.js';
import type { FittedModel } from '../model/contract.js';
import { workingMemoryOf } from '../model/working-memory.js';
import { createScratch } from '../numerics/scratch.js';
import { createValuer } from '../pricing/create-valuer.js';
import { isLargeBook } from '../pricing/total-valuer.js';
import { changesFor, type Valuer } from '../pricing/valuer.js';
import type { Outcomes } from './discrete-pnl.js';
import { bestSource, exactDistribution, type ForecastOptions, requestOf } from './forecast-pnl.js';
import { pnlsFromWorkingMemory } from './outcome-source.js';
import type { ContinuousPnl } from './pnl-distribution.js';
import { screenedPnls } from './screening.js';

const pathBuffer = createScratch(Float64Array, VALUES_PER_CHUNK);
const totalBuffer = createScratch(Float64Array, VALUES_PER_CHUNK);
const outcomeBuffer = createScratch(Float64Array);

/** 32 MB of doubles. With more changes than this, chunks are valued one at a time, without screening. */
const MOST_SCREENED_CHANGES = 2 ** 22;

/** @internal */
export interface Shortcuts {
  /** The book, compiled for the model's market. */
  readonly valuer?: Valuer;
  /** The probability of the widest tail that will be read. A large book is valued exactly only that far. */
  readonly tailShare?: number;
}

/** The outcomes of `forecastPnl`, unsorted. They are valid only until any model next computes. @internal */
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
  const law = exactDistribution(fitted, request);
  if (law?.kind === 'finite') {
    const memory = workingMemoryOf(law);
    const { probabilities } = memory ?? law;
    const pnls =
      pnlsFromWorkingMemory(law, valuer) ?? pnlsOf(memory?.returns(pathBuffer) ?? law.returns, probabilities);
    return { pnls, probabilities, exact: true };
  }

  const into = law
    ? undefined
    : pathBuffer(Math.min(paths, pathsPerChunk(horizon * width)) * horizon * width);
  const source = bestSource(fitted, { ...request, into }, valuer, options.onProgress, law);
  if ('pnl' in source) return source.pnl;
  const isGathered = isScreened && paths * width <= MOST_SCREENED_CHANGES;
  const gathered = outcomeBuffer(isGathered ? paths * width : paths);
  let done = 0;
  for (const chunk of source.chunks()) {
    const totals = horizon > 1 ? totalBuffer(chunk.paths * width) : undefined;
    const changes = changesFor(valuer, chunk, totals);
    const values = isGathered ? changes : valuer.pnl(changes);
    gathered.set(values, done);
    done += values.length;
  }
  return { pnls: isGathered ? pnlsOf(gathered, null) : gathered, probabilities: null, exact: false };
}
