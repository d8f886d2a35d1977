import { bytesOrThrow } from '../tasks/outcome.js';
import { exactJson } from '../tasks/task.js';
import type { Backend, Work } from './backend.js';
import { openPool, type Pool } from './pool.js';

/** Threads start with the first task, so a run that is found whole in its folder starts none. */
export function onThreads(work: Work, models: string, threads: number): Backend {
  const size = Math.min(threads, work.count);
  let pool: Promise<Pool> | undefined;
  // The pool takes tasks in the order given, so one starts whenever another ends.
  const unstarted: number[] = [];
  let running = 0;
  function announce(): void {
    for (; running < size && unstarted.length > 0; running++)
      work.onStart?.(unstarted.shift() as number, size);
  }
  return {
    // One more, so that no thread waits while a result is consumed.
    width: size + 1,
    async run(index) {
      pool ??= openPool(size);
      const threads = await pool;
      const assignment = { models, input: work.input(), task: exactJson(work.task(index)) };
      unstarted.push(index);
      announce();
      const outcome = await threads.run(assignment);
      running--;
      announce();
      return bytesOrThrow(outcome);
    },
    close: async () => (await pool)?.close(),
  };
}
