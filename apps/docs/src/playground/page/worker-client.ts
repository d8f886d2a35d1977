import type { Progress } from '@esg/core';
import type { Reply, Task } from '../messages.js';

type Answer<Offer> = Exclude<Reply<Offer>, { kind: 'progress' }>;

export interface WorkerClient<Offer> {
  /** Stops any earlier task. The answer is null if this task is stopped in its turn. */
  ask(task: Task<unknown>): Promise<Answer<Offer> | null>;
  stop(): void;
}

const CRASHED = 'The computation stopped unexpectedly. Reload the page, or try a smaller file.';

export function createWorkerClient<Offer>(
  createWorker: () => Worker,
  onProgress: (progress: Progress | null) => void,
): WorkerClient<Offer> {
  let worker: Worker | undefined;
  let resolve: ((answer: Answer<Offer> | null) => void) | undefined;

  function finish(answer: Answer<Offer> | null): void {
    resolve?.(answer);
    resolve = undefined;
    onProgress(null);
  }

  /** A computation does not yield to messages, so the only way to stop one is to end its worker. */
  function end(answer: Answer<Offer> | null): void {
    worker?.terminate();
    worker = undefined;
    finish(answer);
  }

  const stop = (): void => resolve && end(null);
  return {
    stop,
    ask(task) {
      stop();
      onProgress({ done: 0, total: 0, message: task.request ? 'Starting' : 'Reading' });
      worker ??= createWorker();
      worker.onmessage = ({ data }: MessageEvent<Reply<Offer>>) =>
        data.kind === 'progress' ? onProgress(data.progress) : finish(data);
      worker.onerror = () => end({ kind: 'error', message: CRASHED });
      worker.postMessage(task);
      return new Promise((settle) => {
        resolve = settle;
      });
    },
  };
}
