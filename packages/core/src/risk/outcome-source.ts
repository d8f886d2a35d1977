// Scenarios from a model or from memory, valued a block at a time.
import { requireInteger } from '../arguments.js';
import { scenariosOf } from '../data/market-state.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import { EsgError } from '../errors.js';
import { simulateInSharedBuffer } from '../model/chunks.js';
import type { FittedModel, OneStepLaw, Progress, SimulateOptions } from '../model/contract.js';
import { workingMemoryOf } from '../model/working-memory.js';
import { changesFor, type Valuer } from '../pricing/valuer.js';
import { distributionOfOutcomes } from './discrete-pnl.js';
import type { DiscretePnl } from './pnl-distribution.js';
import { positionPnls } from './valued-outcomes.js';

/** 2 GiB, at the 24 bytes a path that sorting the P&L takes. */
const MOST_PATHS = Math.floor(2 ** 31 / 24);
/** 32 MB of doubles. Past that only the P&L is kept, and the few paths in the tail are fetched again. */
const MOST_KEPT_CHANGES = 2 ** 22;
/** 8 MB of the positions' P&L at a time. */
const CELLS_A_BLOCK = 2 ** 20;

export interface OutcomeSource {
  countPaths(): number;
  readonly probabilities: Float64Array | null;
  /** False if the outcomes are a random sample of the distribution. */
  readonly exact: boolean;
  /** The outcomes in chunks. A chunk may be overwritten when the next one is taken. */
  chunks(): Iterable<ScenarioSet>;
  path(index: number): ScenarioSet;
  /** The P&L of all outcomes, where the source has a quicker way than through its chunks. */
  pnls?(valuer: Valuer): Float64Array | null;
}

export function storedOutcomes(scenarios: ScenarioSet, exact = false): OutcomeSource {
  const { paths, probabilities, returns } = scenarios;
  const size = returns.length / paths;
  return {
    countPaths: () => paths,
    probabilities,
    exact,
    chunks: () => [scenarios],
    path: (index) => ({
      ...scenarios,
      paths: 1,
      probabilities: null,
      returns: returns.subarray(index * size, (index + 1) * size),
    }),
  };
}

type FiniteLaw = Extract<OneStepLaw, { kind: 'finite' }>;

/**
 * The book's P&L from the model's working memory, if the model offers it. It is valid only until any model
 * next computes.
 */
export function pnlsFromWorkingMemory(law: FiniteLaw, { spot }: Valuer): Float64Array | null {
  return (spot && !spot.linear && workingMemoryOf(law)?.pnls(spot.exposures)) || null;
}

export function finiteOutcomes(fitted: FittedModel, law: FiniteLaw): OutcomeSource {
  const { probabilities } = law;
  let stored: OutcomeSource | undefined;
  // A model may build its table of returns lazily. Only ES contributions and observers need the table.
  const table = (): OutcomeSource => {
    stored ??= storedOutcomes({ ...scenariosOf(fitted, 1, law.returns), probabilities }, true);
    return stored;
  };
  return {
    countPaths: () => table().countPaths(),
    probabilities,
    exact: true,
    chunks: () => table().chunks(),
    path: (index) => table().path(index),
    pnls: (valuer) => pnlsFromWorkingMemory(law, valuer)?.slice() ?? null,
  };
}

export function simulatedOutcomes(
  fitted: FittedModel,
  request: SimulateOptions,
  onProgress?: (progress: Progress) => void,
): OutcomeSource {
  const paths = requireInteger('paths', request.paths, 1);
  if (paths > MOST_PATHS) {
    throw new EsgError(
      'LIMIT_EXCEEDED',
      `Risk from ${paths} paths needs more than 2 GiB. Ask for at most ${MOST_PATHS} paths.`,
    );
  }
  return {
    countPaths: () => paths,
    probabilities: null,
    exact: false,
    *chunks() {
      let done = 0;
      for (const chunk of simulateInSharedBuffer(fitted, request)) {
        yield chunk;
        done += chunk.paths;
        onProgress?.({ done, total: paths });
      }
    },
    path: (index) => fitted.simulate({ ...request, paths: 1, firstPath: index }),
  };
}

/** Consecutive rows of a P&L matrix, from row `first` on. */
export interface PnlBlock {
  readonly first: number;
  /** Each row's P&L of the whole book. */
  readonly totals: Float64Array;
  /** At `row * positions + position`. */
  readonly byPosition: Float64Array;
}

/** The rows of the matrix for the `paths` outcomes in `changes`, of which the first has the number `first`. */
export function* valueBlocks(
  valuer: Valuer,
  changes: Float64Array,
  paths: number,
  first: number,
): Iterable<PnlBlock> {
  const [positions, size] = [valuer.names.length, changes.length / paths];
  const rows = Math.ceil(CELLS_A_BLOCK / positions);
  for (let start = 0; start < paths; start += rows) {
    const end = Math.min(start + rows, paths);
    const byPosition = new Float64Array((end - start) * positions);
    yield {
      first: first + start,
      totals: valuer.pnl(changes.subarray(start * size, end * size), byPosition),
      byPosition,
    };
  }
}

/** Callbacks that also receive the outcomes, so that those are simulated and valued only once. */
export interface Observers {
  readonly onChunk?: (chunk: ScenarioSet) => void;
  readonly onBlock?: (block: PnlBlock) => void;
}

export function valueOutcomes(
  source: OutcomeSource,
  valuer: Valuer,
  { onChunk, onBlock }: Observers = {},
): DiscretePnl {
  const { probabilities, exact } = source;
  const quick = source.pnls?.(valuer);
  if (quick && !onChunk && !onBlock) {
    const partsOf = (path: number): Float64Array =>
      positionPnls(valuer, changesFor(valuer, source.path(path)));
    return distributionOfOutcomes({ pnls: quick, probabilities, exact, partsOf });
  }
  const paths = source.countPaths();
  const pnls = new Float64Array(paths);
  let kept: Float64Array | null = null;
  let [done, size] = [0, 0];
  for (const chunk of source.chunks()) {
    onChunk?.(chunk);
    const changes = changesFor(valuer, chunk);
    size = changes.length / chunk.paths;
    if (chunk.paths === paths) kept = changes;
    else if (paths * size <= MOST_KEPT_CHANGES) {
      kept ??= new Float64Array(paths * size);
      kept.set(changes, done * size);
    }
    if (!onBlock) pnls.set(valuer.pnl(changes), done);
    else
      for (const block of valueBlocks(valuer, changes, chunk.paths, done)) {
        if (block.totals.every(Number.isFinite)) onBlock(block);
        pnls.set(block.totals, block.first);
      }
    done += chunk.paths;
  }
  const partsOf = (path: number): Float64Array =>
    positionPnls(
      valuer,
      kept?.subarray(path * size, (path + 1) * size) ?? changesFor(valuer, source.path(path)),
    );
  return distributionOfOutcomes({ pnls: quick ?? pnls, probabilities, exact, partsOf });
}
