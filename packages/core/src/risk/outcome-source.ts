// Scenarios from a model or from memory, valued a block at a time.
import { requireInteger } from '../arguments.js';
import { scenariosOf } from '../data/market-state.js';
import type { ScenarioSet } from '../data/scenario-set.js';
import { EsgError } from '../errors.js';
import { passingChunks } from '../model/chunks.js';
import type { FittedModel, OneStepLaw, Progress, SimulateOptions } from '../model/contract.js';
import { changesFor, type Valuer } from '../pricing/valuer.js';
import { lawOfOutcomes, type Outcomes } from './discrete-pnl.js';
import type { DiscretePnl } from './pnl-distribution.js';
import { positionPnls } from './valued-outcomes.js';
import type { VarWithout } from './var-without.js';

/** 2 GiB, at the 24 bytes a path that sorting the P&L takes. */
const MOST_PATHS = Math.floor(2 ** 31 / 24);
/** 32 MB of doubles. Past that only the P&L is kept, and the few paths in the tail are fetched again. */
const MOST_KEPT_CHANGES = 2 ** 22;
/** 8 MB of the positions' P&L at a time. */
const CELLS_A_BLOCK = 2 ** 20;

export interface OutcomeSource {
  countPaths(): number;
  readonly probabilities: Float64Array | null;
  /** False for a random sample of the law. */
  readonly exact: boolean;
  /** Of several, each may hold only until the next is taken. */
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

/** The book's outcomes without the law's table, where it offers them. They hold until a model next computes. */
export function lentOutcomes(
  law: FiniteLaw,
  { spot }: Valuer,
): Pick<Outcomes, 'pnls' | 'probabilities'> | null {
  return (spot && !spot.linear && law.lendPnls?.(spot.exposures)) || null;
}

export function finiteOutcomes(fitted: FittedModel, law: FiniteLaw): OutcomeSource {
  const { probabilities } = law;
  let stored: OutcomeSource | undefined;
  // A law may put off making its table, which only the ES's shares and the observers read.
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
    pnls: (valuer) => lentOutcomes(law, valuer)?.pnls.slice() ?? null,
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
      for (const chunk of passingChunks(fitted, request)) {
        yield chunk;
        done += chunk.paths;
        onProgress?.({ done, total: paths });
      }
    },
    path: (index) => fitted.simulate({ ...request, paths: 1, firstPath: index }),
  };
}

/** What else wants to see the outcomes, so that they are simulated and valued once. */
export interface Observers {
  readonly onChunk?: (chunk: ScenarioSet) => void;
  readonly varWithout?: VarWithout;
}

export function valueOutcomes(
  source: OutcomeSource,
  valuer: Valuer,
  { onChunk, varWithout }: Observers = {},
): DiscretePnl {
  const { probabilities, exact } = source;
  const quick = source.pnls?.(valuer);
  if (quick && !onChunk && !varWithout) {
    const partsOf = (path: number): Float64Array =>
      positionPnls(valuer, changesFor(valuer, source.path(path)));
    return lawOfOutcomes({ pnls: quick, probabilities, exact, partsOf });
  }
  const paths = source.countPaths();
  const positions = valuer.names.length;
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
    const block = varWithout ? Math.ceil(CELLS_A_BLOCK / positions) : chunk.paths;
    for (let start = 0; start < chunk.paths; start += block) {
      const count = Math.min(block, chunk.paths - start);
      const byPosition = varWithout && new Float64Array(count * positions);
      const values = valuer.pnl(changes.subarray(start * size, (start + count) * size), byPosition);
      if (byPosition && values.every(Number.isFinite)) varWithout.add(done, values, byPosition);
      pnls.set(values, done);
      done += count;
    }
  }
  const partsOf = (path: number): Float64Array =>
    positionPnls(
      valuer,
      kept?.subarray(path * size, (path + 1) * size) ?? changesFor(valuer, source.path(path)),
    );
  return lawOfOutcomes({ pnls: quick ?? pnls, probabilities, exact, partsOf });
}
