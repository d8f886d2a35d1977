import type { Input } from '../tasks/input.js';
import type { Task } from '../tasks/task.js';

/** Tasks that this thread can do. */
export interface LocalWork<Result> {
  readonly count: number;
  /** Does a task on this thread, with the caller's own models. */
  perform(index: number, signal: AbortSignal): Promise<Result>;
  /** Told when a task starts whose time is its own, and how many run at once from then on. A queue cannot tell. */
  onStart?(index: number, lanes: number): void;
}

/** The tasks of one backtest, simulation or risk run, which can also cross a queue. */
export interface Work extends LocalWork<Uint8Array> {
  task(index: number): Task;
  /** Made on first use: a small job never needs it. */
  input(): Input;
  /** The same in a form that is quicker to make and to read, but only for this process's threads. */
  threadInput?(): Input;
}

/** Where the tasks of one {@link Work} run. */
export interface Backend<Result = Uint8Array> {
  /** How many tasks must be out at once to keep it busy. */
  readonly width: number;
  run(index: number): Promise<Result>;
  /** Stops whatever still runs and leaves nothing behind. */
  close(): Promise<void>;
}
