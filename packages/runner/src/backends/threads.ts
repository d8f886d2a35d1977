import { bytesOrThrow } from '../tasks/outcome.js';
import { exactJson } from '../tasks/task.js';
import type { Backend, Work } from './backend.js';
import type { PoolWork } from './helped.js';
import { openPool, type Pool } from './pool.js';

/** The work as a pool takes it. `prepare` suits an input that is a saved model. */
export function forPool(work: Work, models: string): PoolWork<Uint8Array> {
  const input = work.threadInput ?? work.input;
  return {
    ...work,
    prepare: (pool) => pool.prepare({ models, fitted: input() }),
    runOn: async (pool, index) =>
      bytesOrThrow(await pool.run({ models, input: input(), task: exactJson(work.task(index)) })),
  };
}

/** Threads start with the first task, so a run that is found whole in its folder starts none. */
export function onThreads<Result>(work: PoolWork<Result>, threads: number): Backend<Result> {
  const size = Math.min(threads, work.count);
  let pool: Promise<Pool> | undefined;
  // Tasks wait here, because the pool's own queue neither keeps their order nor tells when one starts.
  const turns: (() => void)[] = [];
  let [free, started] = [size, 0];
  return {
    // One further task is kept in flight, so that no thread waits while a result is consumed.
    width: size + 1,
    async run(index) {
      pool ??= openPool(size);
      if (free > 0) free--;
      else await new Promise<void>((resolve) => turns.push(resolve));
      // A thread's first task also waits for the thread to load.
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
