import type { Input } from '../tasks/input.js';
import type { Task } from '../tasks/task.js';

/** Tasks that this thread can do. */
export interface LocalWork<Result> {
  readonly count: number;
  /** Runs a task on this thread, with the caller's own models. */
  perform(index: number, signal: AbortSignal): Promise<Result>;
  /**
   * Called when a task starts and its duration can be measured. `concurrency` is the number of tasks that run at
   * once from then on. The queue never calls it, because it does not know when a task starts.
   */
  onStart?(index: number, concurrency: number): void;
}

/** The tasks of one backtest, simulation or risk run, in a form that can also be sent through a queue. */
export interface Work extends LocalWork<Uint8Array> {
  task(index: number): Task;
  /** The input that all tasks share. It is encoded on first use, because a small job never needs it. */
  input(): Input;
  /**
   * The same input in a form that is faster to write and read. Only the threads of this process can use it.
   */
  threadInput?(): Input;
}

/** Where the tasks of one {@link Work} run. */
export interface Backend<Result = Uint8Array> {
  /** The number of tasks that must be in progress at once to keep the backend busy. */
  readonly width: number;
  run(index: number): Promise<Result>;
  /** Stops any tasks that are still running, and releases all resources. */
  close(): Promise<void>;
}
