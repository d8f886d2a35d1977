// The backend for short tasks. The calling thread already has the model and compiled code, so it keeps
// working while helper threads start, and then works in parallel with them.
import { setImmediate } from 'node:timers/promises';
import type { Backend, LocalWork } from './backend.js';
import { isWorthThreads, type Waiting } from './local.js';
import { openPool, type Pool } from './pool.js';

/**
 * Each helper gets a second task in advance, because this thread cannot hand out tasks while it runs one
 * itself.
 */
const TASKS_PER_HELPER = 2;
/** Tasks differ in length, and a slow one must not leave the other threads without work. */
const TASKS_AHEAD_PER_THREAD = 4;

/** Work that can also run in a pool of threads. */
export interface PoolWork<Result> extends LocalWork<Result> {
  /** Makes one thread load everything that the tasks need. */
  prepare(pool: Pool): Promise<unknown>;
  runOn(pool: Pool, index: number): Promise<Result>;
}

/** Threads that can be started before their work is known. */
export interface Helpers {
  readonly size: number;
  readonly pool: Promise<Pool>;
}

// Errors can be ignored here. The caller of a task receives its error, and a thread that cannot start fails
// its first task.
const settled = (promise: Promise<unknown>): Promise<unknown> => promise.catch(() => {});

function openHelpers(size: number): Helpers {
  return { size, pool: openPool(size, TASKS_PER_HELPER) };
}

/** Starts threads that load `models` immediately. Idle threads do not keep the process alive. */
export function startHelpers(size: number, models: string): Helpers {
  const helpers = openHelpers(size);
  for (let helper = 0; helper < size; helper++)
    void settled(helpers.pool.then((pool) => pool.prepare({ models, fitted: null })));
  return helpers;
}

export async function closeHelpers({ pool }: Helpers): Promise<void> {
  await (await pool).close();
}

/**
 * Runs tasks on this thread and on the `early` helpers. If the job turns out to be long, it starts more
 * helpers, up to `most` in total. Each helper receives tasks as soon as it is ready.
 */
export function withHelpers<Result>(work: PoolWork<Result>, most: number, early?: Helpers): Backend<Result> {
  const stop = new AbortController();
  const waiting: Waiting<Result>[] = [];
  // One entry for each task that a pool has room for.
  const vacancies: Promise<Pool>[] = [];
  let late: Helpers | undefined;
  let [done, spent, helperCount, isBusy] = [0, 0, 0, false];

  function offer(...places: Promise<Pool>[]): void {
    vacancies.push(...places);
    while (vacancies.length > 0 && waiting.length > 0 && !stop.signal.aborted) {
      const [[pool], [{ index, resolve }]] = [vacancies.splice(0, 1), waiting.splice(0, 1)];
      const result = pool.then((threads) => work.runOn(threads, index));
      resolve(result);
      void settled(result).then(() => offer(pool));
    }
  }

  function addHelpers({ size, pool }: Helpers): void {
    helperCount += size;
    for (let helper = 0; helper < size; helper++)
      void settled(pool.then(work.prepare)).then(() => offer(...new Array(TASKS_PER_HELPER).fill(pool)));
  }

  function startLateHelpers(): void {
    const size = Math.min(most, work.count - done - 1) - helperCount;
    if (size < 1) return;
    late = openHelpers(size);
    addHelpers(late);
  }

  async function drain(): Promise<void> {
    isBusy = true;
    // Yielding to the event loop lets this thread receive the helpers' results and send them their next
    // tasks.
    for (await setImmediate(); waiting.length > 0 && !stop.signal.aborted; await setImmediate()) {
      const [{ index, resolve }] = waiting.splice(0, 1);
      const start = performance.now();
      const result = work.perform(index, stop.signal);
      resolve(result);
      await settled(result);
      spent += performance.now() - start;
      if (!late && isWorthThreads(spent, ++done, work.count)) startLateHelpers();
    }
    isBusy = false;
  }

  if (early) addHelpers(early);
  return {
    get width() {
      return helperCount > 0 ? TASKS_AHEAD_PER_THREAD * (helperCount + 1) : 1;
    },
    run: (index) =>
      new Promise((resolve) => {
        waiting.push({ index, resolve });
        offer();
        if (!isBusy) void drain();
      }),
    async close() {
      stop.abort();
      if (late) await closeHelpers(late);
    },
  };
}
