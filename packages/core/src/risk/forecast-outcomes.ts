// A backtest forecasts thousands of times and keeps only scores, so one forecast's memory serves the next.
import { marketOf } from '../data/market-state.js';
import { pathsAChunk, VALUES_A_CHUNK } from '../model/chunks.js';
import type { FittedModel } from '../model/contract.js';
import { lenderOf } from '../model/lender.js';
import { createScratch } from '../numerics/scratch.js';
import { createValuer } from '../pricing/create-valuer.js';
import { changesFor } from '../pricing/valuer.js';
import type { Outcomes } from './discrete-pnl.js';
import { bestSource, exactLaw, type ForecastOptions, requestOf } from './forecast-pnl.js';
import { lentPnls } from './outcome-source.js';
import type { ContinuousPnl } from './pnl-distribution.js';

const roomForPaths = createScratch(Float64Array, VALUES_A_CHUNK);
const roomForTotals = createScratch(Float64Array, VALUES_A_CHUNK);
const roomForPnls = createScratch(Float64Array);

/** The outcomes of `forecastPnl` in their own order, which hold until a model next computes. @internal */
export function forecastOutcomes(
  fitted: FittedModel,
  options: ForecastOptions,
): Omit<Outcomes, 'partsOf'> | ContinuousPnl {
  const request = requestOf(options);
  const { paths, horizon } = request;
  const valuer = createValuer(options.portfolio ?? {}, marketOf(fitted), horizon);
  const law = exactLaw(fitted, request);
  if (law?.kind === 'finite') {
    const lender = lenderOf(law);
    const pnls = lentPnls(law, valuer) ?? valuer.pnl(lender?.returns(roomForPaths) ?? law.returns);
    return { pnls, probabilities: (lender ?? law).probabilities, exact: true };
  }

  const width = fitted.assets.length;
  const into = law
    ? undefined
    : roomForPaths(Math.min(paths, pathsAChunk(horizon * width)) * horizon * width);
  const source = bestSource(fitted, { ...request, into }, valuer, options.onProgress, law);
  if ('pnl' in source) return source.pnl;
  const pnls = roomForPnls(source.countPaths());
  let done = 0;
  for (const chunk of source.chunks()) {
    const totals = horizon > 1 ? roomForTotals(chunk.paths * width) : undefined;
    pnls.set(valuer.pnl(changesFor(valuer, chunk, totals)), done);
    done += chunk.paths;
  }
  return { pnls, probabilities: null, exact: false };
}
