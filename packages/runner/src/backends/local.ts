import { createCheckpoint } from '@esg/core/internal';
import type { Backend, LocalWork } from './backend.js';

/**
 * Threads take about 0.3 s to load and to compile their code, so less work than this stays on the calling
 * thread.
 */
const WORTH_THREADS_MILLISECONDS = 2000;
/**
 * The first calls are slow while V8 compiles them, so the length of a job is not estimated before this time.
 */
const WARM_UP_MILLISECONDS = 300;
const REVIEW_MILLISECONDS = 100;

export interface Waiting<Result> {
  readonly index: number;
  resolve(result: Promise<Result>): void;
}

export function isWorthThreads(elapsed: number, started: number, count: number): boolean {
  return (
    elapsed >= WARM_UP_MILLISECONDS && (elapsed * (count - started)) / started >= WORTH_THREADS_MILLISECONDS
  );
}

/**
 * Runs tasks one after another on this thread. If `larger` is given, the remaining tasks move to that backend
 * once the elapsed time shows that the job is long. Time is used because the number of rows or paths does not
 * predict the cost of an unknown model.
 */
export function onThisThread<Result>(
  work: LocalWork<Result>,
  larger?: () => Backend<Result>,
): Backend<Result> {
  const stop = new AbortController();
  // Short tasks end before their own checkpoint yields to the event loop, so another checkpoint runs between
  // tasks.
  const betweenTasks = createCheckpoint({ signal: stop.signal });
  const waiting: Waiting<Result>[] = [];
  let successor: Backend<Result> | undefined;
  let [started, spent] = [0, 0];
  let busySince: number | undefined;
  const timer = larger && setInterval(review, REVIEW_MILLISECONDS);

  function review(): void {
    const elapsed = spent + (busySince === undefined ? 0 : performance.now() - busySince);
    if (!larger || successor || !isWorthThreads(elapsed, started, work.count)) return;
    successor = larger();
    for (const { index, resolve } of waiting.splice(0)) resolve(successor.run(index));
  }

  async function perform(index: number): Promise<Result> {
    await betweenTasks({ done: started++, total: work.count });
    if (!successor) work.onStart?.(index, 1);
    return work.perform(index, stop.signal);
  }

  async function drain(): Promise<void> {
    for (let next = waiting.shift(); next && !stop.signal.aborted; next = waiting.shift()) {
      busySince = performance.now();
      const result = perform(next.index);
      next.resolve(result);
      // The error can be ignored here, because the caller of the task receives it.
      await result.catch(() => {});
      spent += performance.now() - busySince;
      busySince = undefined;
    }
  }

  return {
    get width() {
      return successor?.width ?? 1;
    },
    run: (index) =>
      successor?.run(index) ??
      new Promise((resolve) => {
        waiting.push({ index, resolve });
        if (busySince === undefined) void drain();
      }),
    async close() {
      clearInterval(timer);
      stop.abort();
      await successor?.close();
    },
  };
}
