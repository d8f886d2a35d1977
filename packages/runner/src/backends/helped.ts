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

/** Runs tasks on this thread, and once the job proves long also on up to `helpers` others, as each gets ready. */
export function withHelpers<Result>(work: PoolWork<Result>, helpers: number): Backend<Result> {
  const stop = new AbortController();
  const waiting: Waiting<Result>[] = [];
  let pool: Promise<Pool> | undefined;
  let [done, spent, vacancies, isBusy] = [0, 0, 0, false];
  // Whoever asked for a task gets its error, and a thread that cannot start fails its first task.
  const settled = (promise: Promise<unknown>): Promise<unknown> => promise.catch(() => {});

  function offer(places: number): void {
    vacancies += places;
    for (; pool && vacancies > 0 && waiting.length > 0 && !stop.signal.aborted; vacancies--) {
      const [{ index, resolve }] = waiting.splice(0, 1);
      const result = pool.then((threads) => work.runOn(threads, index));
      resolve(result);
      void settled(result).then(() => offer(1));
    }
  }

  function callHelpers(): void {
    const size = Math.min(helpers, work.count - done - 1);
    if (size < 1) return;
    pool = openPool(size, TASKS_A_HELPER);
    for (let helper = 0; helper < size; helper++)
      void settled(pool.then(work.prepare)).then(() => offer(TASKS_A_HELPER));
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
      if (!pool && isWorthThreads(spent, ++done, work.count)) callHelpers();
    }
    isBusy = false;
  }

  return {
    get width() {
      return pool ? TASKS_AHEAD_A_THREAD * (helpers + 1) : 1;
    },
    run: (index) =>
      new Promise((resolve) => {
        waiting.push({ index, resolve });
        offer(0);
        if (!isBusy) void drain();
      }),
    async close() {
      stop.abort();
      await (await pool)?.close();
    },
  };
}
