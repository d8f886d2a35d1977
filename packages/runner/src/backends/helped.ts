// For short tasks. This thread is warm and holds the model, so it works on while others start, and then beside them.
import { setImmediate } from 'node:timers/promises';
import type { Backend, LocalWork } from './backend.js';
import { isWorthThreads, type Waiting } from './local.js';
import { openPool, type Pool } from './pool.js';

/** A helper holds a second task, since this thread hands out none while it works on its own. */
const TASKS_A_HELPER = 2;
/** Tasks differ in length, and a slow one must not leave the other threads without work. */
const TASKS_AHEAD_A_THREAD = 4;

/** How the tasks of some work are put to a pool. */
export interface PoolWork<Result> extends LocalWork<Result> {
  /** Has one thread load all that the tasks need. */
  prepare(pool: Pool): Promise<unknown>;
  runOn(pool: Pool, index: number): Promise<Result>;
}

/** Threads that were started ahead of their work. */
export interface Helpers {
  readonly size: number;
  readonly pool: Promise<Pool>;
}

// Whoever asked for a task gets its error, and a thread that cannot start fails its first task.
const settled = (promise: Promise<unknown>): Promise<unknown> => promise.catch(() => {});

function openHelpers(size: number): Helpers {
  return { size, pool: openPool(size, TASKS_A_HELPER) };
}

/** They load `models` at once. Once idle, they do not keep the process alive. */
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
 * Runs tasks on this thread and on the `early` helpers, and once the job proves long on up to `most` helpers in all,
 * as each gets ready.
 */
export function withHelpers<Result>(work: PoolWork<Result>, most: number, early?: Helpers): Backend<Result> {
  const stop = new AbortController();
  const waiting: Waiting<Result>[] = [];
  // One entry for each task that a pool has room for.
  const vacancies: Promise<Pool>[] = [];
  let late: Helpers | undefined;
  let [done, spent, enlisted, isBusy] = [0, 0, 0, false];

  function offer(...places: Promise<Pool>[]): void {
    vacancies.push(...places);
    while (vacancies.length > 0 && waiting.length > 0 && !stop.signal.aborted) {
      const [[pool], [{ index, resolve }]] = [vacancies.splice(0, 1), waiting.splice(0, 1)];
      const result = pool.then((threads) => work.runOn(threads, index));
      resolve(result);
      void settled(result).then(() => offer(pool));
    }
  }

  function enlist({ size, pool }: Helpers): void {
    enlisted += size;
    for (let helper = 0; helper < size; helper++)
      void settled(pool.then(work.prepare)).then(() => offer(...new Array(TASKS_A_HELPER).fill(pool)));
  }

  function callHelpers(): void {
    const size = Math.min(most, work.count - done - 1) - enlisted;
    if (size < 1) return;
    late = openHelpers(size);
    enlist(late);
  }

  async function drain(): Promise<void> {
    isBusy = true;
    // The pause lets the helpers' results in, and their next tasks out.
    for (await setImmediate(); waiting.length > 0 && !stop.signal.aborted; await setImmediate()) {
      const [{ index, resolve }] = waiting.splice(0, 1);
      const start = performance.now();
      const result = work.perform(index, stop.signal);
      resolve(result);
      await settled(result);
      spent += performance.now() - start;
      if (!late && isWorthThreads(spent, ++done, work.count)) callHelpers();
    }
    isBusy = false;
  }

  if (early) enlist(early);
  return {
    get width() {
      return enlisted > 0 ? TASKS_AHEAD_A_THREAD * (enlisted + 1) : 1;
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
