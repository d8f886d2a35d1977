import { bytesOrThrow } from '../tasks/outcome.js';
import { exactJson } from '../tasks/task.js';
import type { Backend, Work } from './backend.js';
import { openPool, type Pool } from './pool.js';
import type { PoolWork } from './with-helpers.js';

/** Adapts work to a pool of threads. Call `prepare` only if the input is a saved model. */
export function forPool(work: Work, models: string): PoolWork<Uint8Array> {
  const input = work.threadInput ?? work.input;
  return {
    ...work,
    prepare: (pool) => pool.prepare({ models, fitted: input() }),
    runOn: async (pool, index) =>
      bytesOrThrow(await pool.run({ models, input: input(), task: exactJson(work.task(index)) })),
  };
}

/**
 * Runs the tasks in a pool. The threads start with the first task, so none start if all results are already
 * in the resume folder.
 */
export function onThreads<Result>(work: PoolWork<Result>, threads: number): Backend<Result> {
  const size = Math.min(threads, work.count);
  let pool: Promise<Pool> | undefined;
  // Tasks wait here, because the pool's own queue neither keeps their order nor reports when one starts.
  const turns: (() => void)[] = [];
  let [free, started] = [size, 0];
  return {
    // One further task is kept in flight, so that no thread waits while a result is consumed.
    width: size + 1,
    async run(index) {
      pool ??= openPool(size);
      if (free > 0) free--;
      else await new Promise<void>((resolve) => turns.push(resolve));
      // The first task of each thread is not timed, because it also waits for the thread to load.
      if (++started > size) work.onStart?.(index, size);
      return work.runOn(await pool, index).finally(() => {
        const next = turns.shift();
        if (next) next();
        else free++;
      });
    },
    async close() {
      turns.length = 0;
      await (await pool)?.close();
    },
  };
}
