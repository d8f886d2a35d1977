// Splits a risk run into chunks that can be valued on any thread. Combined in order, they give exactly the
// result of a single run.
import { findNonFinite, requireKnownKeys } from '../arguments.js';
import { marketOf } from '../data/market-state.js';
import { pathsPerChunk } from '../model/chunks.js';
import type { FittedModel } from '../model/contract.js';
import { countTables, createPathRecord } from '../paths/path-record.js';
import { createValuer } from '../pricing/create-valuer.js';
import { changesFor } from '../pricing/valuer.js';
import { ASSESS_KEYS, type AssessOptions, assessmentOf, type RiskAssessment } from './assess-risk.js';
import { distributionOfOutcomes } from './discrete-pnl.js';
import { bestSource, portfolioOf, requestOf } from './forecast-pnl.js';
import { groupsOf } from './groups.js';
import { checkedLevels, type RiskEstimate } from './measure-level.js';
import { estimatesOf } from './measure-risk.js';
import { createPartTails } from './part-tails.js';
import type { RiskChunk } from './risk-chunk.js';
import { type Study, studyModel } from './study.js';
import { positionPnls } from './valued-outcomes.js';
import { createWorstOutcomes } from './worst-outcomes.js';

/** @internal */
export interface RiskPlan {
  readonly count: number;
  chunk(index: number): RiskChunk;
  /** The length of `valueChunk` of that chunk. */
  length(index: number): number;
  /** Takes `valueChunk` of each chunk, in order. */
  add(values: Float64Array): void;
  /** The result of `assessRisk`, once all chunks are added. `estimates` gives that of `forecastRisk`. */
  assessment(): RiskAssessment;
  estimates(): RiskEstimate[];
}

/**
 * Plans a risk run in chunks. It returns null if the run cannot be split: the distribution is exact, the
 * paths fit in one chunk, or views must weight all paths together.
 * @internal
 */
export function planRisk(fitted: FittedModel, options: AssessOptions): RiskPlan | null {
  requireKnownKeys('assessRisk', options, ASSESS_KEYS);
  const { views = [], onProgress } = options;
  const portfolio = portfolioOf(options);
  const levels = checkedLevels(options.levels);
  const request = requestOf(options);
  const { paths, horizon } = request;
  const market = marketOf(fitted);
  const valuer = createValuer(portfolio, market, horizon);
  const [width, positions] = [market.assets.length, valuer.names.length];
  const size = pathsPerChunk(Math.max(horizon * width, positions));
  if (views.length > 0 || paths <= size) return null;
  const source = bestSource(fitted, request, valuer, undefined);
  if ('pnl' in source || source.exact) return null;

  const share = 1 - Math.min(...levels);
  const pnls = new Float64Array(paths);
  const record = createPathRecord(paths, horizon, width, market.stepsAYear ?? 1);
  const groups = groupsOf(portfolio, options.by ?? [], market);
  const parts = createPartTails(positions, groups, share, source);
  const worst = createWorstOutcomes(positions, Math.ceil(share * paths));
  let done = 0;

  function chunk(index: number): RiskChunk {
    const firstPath = index * size;
    const count = Math.min(size, paths - firstPath);
    const recorded = Math.max(0, Math.min(count, record.capacity - firstPath));
    return { options: { ...request, paths: count, firstPath }, portfolio, recorded };
  }

  const study = (): Study => {
    const partsOf = (path: number): Float64Array =>
      worst.partsOf(path) ?? positionPnls(valuer, changesFor(valuer, source.path(path)));
    const pnl = distributionOfOutcomes({ pnls, probabilities: null, exact: false, partsOf });
    return studyModel(fitted, options, { levels, byPosition: true, gathered: { pnl, record, parts } });
  };

  return {
    count: Math.ceil(paths / size),
    chunk,
    length(index) {
      const { options: own, recorded } = chunk(index);
      return own.paths * (1 + positions) + recorded * width * countTables(horizon, market.stepsAYear ?? 1);
    },
    add(values) {
      const count = Math.min(size, paths - done);
      const valued = count * (1 + positions);
      const [totals, byPosition] = [values.subarray(0, count), values.subarray(count, valued)];
      pnls.set(totals, done);
      record.addTables(values.subarray(valued));
      // An overflow is reported later, when the distribution is built.
      if (findNonFinite(totals) < 0) {
        parts.add({ first: done, totals, byPosition });
        worst.add(totals, byPosition);
      }
      done += count;
      onProgress?.({ done, total: paths });
    },
    assessment: () => assessmentOf(study(), portfolio, groups, null),
    estimates: () => estimatesOf(study()),
  };
}
