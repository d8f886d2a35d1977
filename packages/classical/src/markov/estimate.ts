import { EsgError, type MarketData, type Progress, RandomStream } from '@esg/core';
import { block, sum } from './chain.js';
import { passesOf } from './compiled-passes.js';
import { createDesign, type Design } from './design.js';
import { beginRun, continueRun, type EmSettings, type Run } from './em-run.js';
import { createEmStep } from './em-step.js';
import { type RegimeOptions, rowsNeeded } from './options.js';
import { countParameters, type Regimes } from './regimes.js';
import { startingPoint, warmStartingPoint } from './starts.js';
import { whitenReturns } from './whitening.js';

/**
 * Tolerances on the gain in log-likelihood per row and iteration. The starts are ranked at the first, and
 * have converged at the second.
 */
const ROUGH_TOLERANCE = 1e-6;
const TOLERANCE = 1e-12;
const FINALISTS = 3;
const MAX_STATES_BY_BIC = 8;

export interface EstimateRequest {
  readonly model: string;
  readonly options: RegimeOptions;
  readonly lags: number;
  readonly seed: number;
  readonly previous: Regimes | undefined;
  checkpoint(progress: Progress): Promise<void>;
}

/** The result of a fit. States are in ascending order of variance. */
export interface RegimeEstimate {
  readonly regimes: Regimes;
  /** The values of the lags before the first row, which are set to the sample mean. */
  readonly presample: Float64Array;
  readonly logLikelihood: number;
  readonly converged: boolean;
  readonly iterations: number;
  readonly starts: number;
  readonly occupancy: Float64Array;
  readonly exits: Float64Array;
  readonly floored: readonly boolean[];
}

export async function estimateRegimes(data: MarketData, request: EstimateRequest): Promise<RegimeEstimate> {
  const { model, options, lags } = request;
  const width = data.assets.length;
  const needed = rowsNeeded(options.states, width, lags);
  if (data.rows < needed) {
    throw new EsgError(
      'INSUFFICIENT_DATA',
      `${model} estimates a full covariance matrix in each state, which for ${width} assets and states=${options.states} ` +
        `needs at least ${needed} returns; the data have ${data.rows}. Use fewer assets or states, a longer history, or dcc.`,
    );
  }
  const whitening = whitenReturns(model, data);
  const design = createDesign(whitening.whitened, width, new Float64Array(lags));
  const previous = request.previous && whitening.whiten(request.previous);
  const searchWith = (states: number): Promise<Search> =>
    search(design, whitening.whitened, states, { ...request, previous });
  const { run, starts } = await (options.states === 'auto'
    ? lowestBic(design, searchWith)
    : searchWith(options.states));

  const regimes = whitening.restore(run.regimes);
  const variances = regimes.emissions.map(({ scatter }) =>
    sum(scatter.filter((_, at) => at % (width + 1) === 0)),
  );
  const order = [...variances.keys()].sort((a, b) => variances[a] - variances[b]);
  const reorder = (values: Float64Array): Float64Array => Float64Array.from(order, (k) => values[k]);
  return {
    regimes: {
      initial: reorder(regimes.initial),
      transition: Float64Array.from(
        order.flatMap((k) => [...reorder(block(regimes.transition, order.length, k))]),
      ),
      emissions: order.map((k) => regimes.emissions[k]),
      nu: regimes.nu,
    },
    presample: new Float64Array(lags).fill(whitening.centre[0]),
    logLikelihood: run.step.logLikelihood + whitening.logJacobian,
    converged: run.converged,
    iterations: run.iterations,
    starts,
    occupancy: reorder(run.step.occupancy),
    exits: reorder(run.step.exits),
    floored: order.map((k) => run.step.floored[k]),
  };
}

interface Search {
  readonly run: Run;
  readonly starts: number;
}

/** Adds states for as long as the BIC falls and the data have enough rows. */
async function lowestBic(
  { rows, width, regressors }: Design,
  searchWith: (states: number) => Promise<Search>,
): Promise<Search> {
  const bic = ({ run }: Search): number =>
    countParameters(run.regimes, width) * Math.log(rows) - 2 * run.step.logLikelihood;
  let best = await searchWith(1);
  for (
    let states = 2;
    states <= MAX_STATES_BY_BIC && rows >= rowsNeeded(states, width, regressors - 1);
    states++
  ) {
    const larger = await searchWith(states);
    if (bic(larger) >= bic(best)) break;
    best = larger;
  }
  return best;
}

/** Runs EM from every start to a rough tolerance, and then from the best few to convergence. */
async function search(
  design: Design,
  whitened: Float64Array,
  states: number,
  request: EstimateRequest,
): Promise<Search> {
  const { options, seed, previous, checkpoint } = request;
  const { floor, maxIterations } = options;
  const warm = previous?.initial.length === states ? [warmStartingPoint(previous)] : [];
  const fresh = freshStarts(states, request);
  const starts = warm.length + fresh;

  const passes = passesOf(design, states);
  const runs: Run[] = [];
  const em: EmSettings = {
    iterate: createEmStep(passes, floor),
    width: design.width,
    floor,
    maxIterations,
    pause: () => checkpoint({ done: runs.length, total: starts + 1, message: `EM with ${states} states` }),
  };
  const settings = { passes, whitened, states, floor, studentT: options.distribution === 't' };
  for (let index = -warm.length; index < fresh; index++) {
    const start = index < 0 ? warm[0] : startingPoint(settings, index, new RandomStream(seed, index));
    runs.push(await continueRun(beginRun(start, em), ROUGH_TOLERANCE * design.rows, em));
  }
  const finished: Run[] = [];
  for (const run of ranked(runs).slice(0, FINALISTS)) {
    finished.push(await continueRun(run, TOLERANCE * design.rows, em));
  }
  return { run: ranked(finished)[0], starts };
}

function freshStarts(states: number, { options, previous }: EstimateRequest): number {
  if (states === 1) return 1;
  if (options.starts !== 'auto') return options.starts;
  // A refit still tries a few fresh starts, so that it can leave an optimum that is no longer the best.
  if (previous) return states === 2 ? 2 : 6;
  // With three states on real panels, about one start in eight reaches the best optimum.
  return states === 2 ? 6 : 40;
}

/**
 * Sorts the runs, best first. A state that collapses onto a few rows has a likelihood that only the floor
 * limits, so runs in which the floor binds come after all others.
 */
function ranked(runs: readonly Run[]): Run[] {
  const needsFloor = ({ step }: Run): number => Number(step.floored.includes(true));
  return runs.toSorted(
    (a, b) => needsFloor(a) - needsFloor(b) || b.step.logLikelihood - a.step.logLikelihood,
  );
}
