import { availableParallelism } from 'node:os';
import type { Executor, PieceResult, RunControls } from '@esg/backtest';
import {
  type AssessOptions,
  assessRisk,
  EsgError,
  type FittedModel,
  forecastRisk,
  type RiskAssessment,
  type RiskEstimate,
  type ScenarioSet,
  type SimulateOptions,
  type SubtaskExecutor,
} from '@esg/core';
import { quote } from '@esg/core/authoring';
import {
  planRisk,
  type RiskPlan,
  requireInteger,
  requireKnownKeys,
  scenariosOf,
  throwIfAborted,
} from '@esg/core/internal';
import type { Backend, Work } from './backends/backend.js';
import { onThisThread } from './backends/local.js';
import { requireThreads } from './backends/pool.js';
import { forPool, onThreads } from './backends/threads.js';
import {
  closeHelpers,
  type Helpers,
  type PoolWork,
  startHelpers,
  withHelpers,
} from './backends/with-helpers.js';
import { backtestWork, riskWork, simulationWork } from './create-work.js';
import { inOrder } from './in-order.js';
import { type QueueTls, queueAddressOf } from './queue/address.js';
import { openResumeFolder } from './resume-folder.js';
import { outputsOf, subtaskWork } from './subtasks.js';
import { anyDoublesOf, doublesOf } from './tasks/input.js';
import { loadModelModule, moduleAddress } from './tasks/model-module.js';
import { decodePieceResult } from './tasks/outcome.js';
import { createTimeLeft } from './time-left.js';

/**
 * One thread consumes all paths. More threads than this would only wait for it, and each uses its own memory.
 */
const MOST_AUTOMATIC_SIMULATION_THREADS = 4;
/**
 * A risk run with this many simulated values takes a second or more, unless its model only resamples rows.
 */
const LARGE_RISK_VALUES = 2 ** 25;
/** The most threads that start before a risk run. Any others start only if the run turns out to be long. */
const MOST_EARLY_HELPERS = 3;
/** The time left is estimated at most this often, because each estimate reads every piece. */
const ESTIMATE_MILLISECONDS = 100;

export interface RunnerOptions {
  /**
   * The URL of a module that exports a model list named `models`. Threads find their models in it by name. If
   * the module also exports `version`, results of another version are not resumed, and workers of another
   * version refuse the run.
   */
  readonly models: URL | string;
  /**
   * The number of threads. With 1, the work runs on the calling thread. The default, `auto`, starts on the
   * calling thread and uses every core if the job turns out to be long.
   */
  readonly threads?: number | 'auto';
  /** The maximum number of threads for `auto`. The default is the number of cores. */
  readonly maxThreads?: number;
  /** The URL of a Redis server, such as `redis://host:port`. Workers on that queue then do the work. */
  readonly queue?: string;
  /** The run fails after this many seconds without Redis or without any worker. The default is 30. */
  readonly queueTimeout?: number;
  readonly tls?: QueueTls;
  /** A folder in which finished pieces are stored, so that an interrupted run can continue. */
  readonly resume?: string;
  /** Receives messages about what is being resumed, and what the run is waiting for. */
  readonly onNotice?: (message: string) => void;
}

type Controls = Pick<RunControls, 'signal'>;

/**
 * Runs work on threads or on a queue. Pass it as the `executor` of a backtest, a strategy, a fit or an
 * evaluation. It needs no closing, because only `expectRisk` keeps threads open between runs.
 */
export interface Runner extends Executor, SubtaskExecutor {
  /**
   * Announces the size of the next risk run, as paths times steps times factors. If that is large, threads
   * start now, so that they load while the model is being fitted. They end with that run, and do not keep the
   * process alive.
   */
  expectRisk(values: number): void;
  /**
   * Gives the same result as `assessRisk` of `@esg/core`. An exact distribution, and paths with views, are
   * computed on the calling thread.
   */
  assessRisk(fitted: FittedModel, options?: AssessOptions, controls?: Controls): Promise<RiskAssessment>;
  /** Gives the same result as `forecastRisk` of `@esg/core`. */
  forecastRisk(
    fitted: FittedModel,
    options?: Omit<AssessOptions, 'views'>,
    controls?: Controls,
  ): Promise<RiskEstimate[]>;
  /**
   * Yields the same chunks as `simulateInChunks(fitted, options)`, in order. Only a few are in memory at a
   * time.
   */
  simulate(
    fitted: FittedModel,
    options: SimulateOptions,
    controls?: RunControls,
  ): AsyncGenerator<ScenarioSet>;
}

/**
 * The kind of work: the pieces of a backtest, chunks of paths that the calling thread is busy consuming, or
 * short tasks that the calling thread can help with.
 */
type Kind = 'pieces' | 'paths' | 'short';

interface Dispatch {
  readonly signal: AbortSignal | undefined;
  readonly kind: Kind;
  readonly onFinished?: (index: number) => void;
  readonly early?: Helpers;
}

/**
 * Creates a runner. Its options say where the work runs and whether it can be resumed. None of them changes a
 * result.
 */
export function createRunner(options: RunnerOptions): Runner {
  const keys = ['models', 'threads', 'maxThreads', 'queue', 'queueTimeout', 'tls', 'resume', 'onNotice'];
  requireKnownKeys('createRunner', options, keys);
  const { threads = 'auto', maxThreads, resume, onNotice = () => {} } = options;
  const models = moduleAddress(options.models);
  const address = options.queue === undefined ? undefined : queueAddressOf(options.queue, options.tls);
  const timeout = requireInteger('queueTimeout', options.queueTimeout ?? 30, 1);
  if (threads !== 'auto') requireThreads(threads);
  if (maxThreads !== undefined) requireThreads(maxThreads);
  if (maxThreads !== undefined && threads !== 'auto')
    throw new EsgError(
      'INVALID_OPTION',
      'maxThreads applies only when threads is "auto". Give maxThreads or a number of threads, not both.',
    );
  if (address && threads !== 'auto')
    throw new EsgError(
      'INVALID_OPTION',
      'On a queue the workers do the work, so threads has no effect here. Set the number of threads on each worker instead.',
    );
  const version = async (): Promise<string> => (await loadModelModule(models)).version;
  let hasRun = false;
  let expected: Helpers | undefined;

  function onThisMachine<Result>(work: PoolWork<Result>, kind: Kind, early?: Helpers): Backend<Result> {
    const cores = Math.min(
      availableParallelism(),
      kind === 'paths' ? MOST_AUTOMATIC_SIMULATION_THREADS : Infinity,
    );
    const size = threads === 'auto' ? (maxThreads ?? cores) : threads;
    if (size === 1 || work.count === 1) return onThisThread(work);
    if (threads !== 'auto') return onThreads(work, size);
    return kind === 'short'
      ? withHelpers(work, size - 1, early)
      : onThisThread(work, () => onThreads(work, size));
  }

  async function openBackend(work: Work, { kind, early }: Dispatch): Promise<Backend> {
    if (address) {
      const { onQueue } = await import('./queue/submit.js');
      return onQueue(work, { address, timeout, version: await version(), onNotice });
    }
    return onThisMachine(forPool(work, models), kind, early);
  }

  async function* dispatch(work: Work, how: Dispatch): AsyncGenerator<Uint8Array> {
    const { signal, kind, onFinished } = how;
    throwIfAborted(signal);
    const folder =
      resume === undefined ? undefined : openResumeFolder(resume, work, await version(), onNotice);
    if (folder?.own) onNotice(`Resuming: ${folder.own} of ${work.count} pieces are in ${quote(resume)}.`);
    // Only the runner's first job reports unused pieces, because a later job would find those of the earlier
    // jobs.
    else if (folder?.foreign && !hasRun) {
      onNotice(
        `The ${folder.foreign} pieces in ${quote(resume)} come from a run with other data, options, seed or version, and are not used.`,
      );
    }
    hasRun = true;

    const backend = await openBackend(work, how);
    async function obtain(index: number): Promise<Uint8Array> {
      let result = folder?.load(index);
      if (!result) {
        result = await backend.run(index);
        folder?.save(index, result);
      }
      onFinished?.(index);
      return result;
    }
    try {
      // The results of other kinds of work are large, so their tasks are started only as fast as the results
      // are consumed.
      yield* inOrder(work.count, obtain, () => (kind === 'pieces' ? Infinity : backend.width), signal);
    } finally {
      await backend.close();
    }
  }

  /** Runs a risk forecast in chunks. It returns null if the forecast cannot be split. */
  async function runRiskPlan(
    fitted: FittedModel,
    request: AssessOptions,
    { signal }: Controls,
  ): Promise<RiskPlan | null> {
    const early = expected;
    expected = undefined;
    try {
      const plan = planRisk(fitted, request);
      if (!plan) return null;
      let chunk = 0;
      for await (const bytes of dispatch(riskWork(fitted, plan), { signal, kind: 'short', early }))
        plan.add(anyDoublesOf(bytes, plan.length(chunk++), 'result'));
      return plan;
    } finally {
      if (early) await closeHelpers(early);
    }
  }

  return {
    threads: threads === 'auto' ? (maxThreads ?? availableParallelism()) : threads,
    map(subtask, count, inputOf) {
      const work = subtaskWork(subtask, count, inputOf, models);
      return outputsOf(count, () => onThisMachine(work, 'short'));
    },

    expectRisk(values) {
      const size = Math.min(MOST_EARLY_HELPERS, (maxThreads ?? availableParallelism()) - 1);
      if (threads === 'auto' && !address && size > 0 && values >= LARGE_RISK_VALUES)
        expected ??= startHelpers(size, models);
    },

    async assessRisk(fitted, request = {}, controls = {}) {
      return (await runRiskPlan(fitted, request, controls))?.assessment() ?? assessRisk(fitted, request);
    },

    async forecastRisk(fitted, request = {}, controls = {}) {
      return (await runRiskPlan(fitted, request, controls))?.estimates() ?? forecastRisk(fitted, request);
    },

    async run(job, { signal, onProgress } = {}) {
      const { pieces } = job;
      const total = pieces.reduce((sum, piece) => sum + piece.forecastRows.length, 0);
      const forecast = pieces.map(() => 0);
      const timeLeft = createTimeLeft(pieces);
      let [done, concurrency] = [0, 1];
      let secondsLeft: number | null = null;
      let reviewed = -Infinity;
      function advance(index: number, rows: number): void {
        done += rows - forecast[index];
        forecast[index] = rows;
        if (performance.now() - reviewed > ESTIMATE_MILLISECONDS)
          [secondsLeft, reviewed] = [timeLeft.seconds(concurrency), performance.now()];
        onProgress?.({ done, total, message: pieces[index].model.name, secondsLeft });
      }
      function onStart(index: number, atOnce: number): void {
        concurrency = atOnce;
        timeLeft.begin(index, concurrency);
      }
      function onFinished(index: number): void {
        timeLeft.finish(index);
        advance(index, pieces[index].forecastRows.length);
      }
      const work = { ...backtestWork(job, advance), onStart };
      const results: PieceResult[] = [];
      for await (const bytes of dispatch(work, { signal, kind: 'pieces', onFinished }))
        results.push(decodePieceResult(bytes, pieces[results.length]));
      return results;
    },

    async *simulate(fitted, request, { signal, onProgress } = {}) {
      const { assets } = fitted;
      const work = simulationWork(fitted, request);
      let [chunk, done] = [0, 0];
      for await (const bytes of dispatch(work, { signal, kind: 'paths' })) {
        const { paths, horizon } = work.request(chunk++);
        const returns = doublesOf(bytes, paths * horizon * assets.length, 'result');
        yield scenariosOf(fitted, horizon, returns);
        done += paths;
        onProgress?.({ done, total: request.paths });
      }
    },
  };
}
