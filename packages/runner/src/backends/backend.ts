import type { Input } from '../tasks/input.js';
import type { Task } from '../tasks/task.js';

/** The tasks of one backtest or simulation. */
export interface Work {
  readonly count: number;
  task(index: number): Task;
  /** Made on first use: a small job never needs it. */
  input(): Input;
  /** Does a task on this thread, with the caller's own models. */
  perform(index: number, signal: AbortSignal): Promise<Uint8Array>;
  /** Told when a task starts, and how many run at once from then on. A queue cannot tell. */
  onStart?(index: number, lanes: number): void;
}

/** Where the tasks of one {@link Work} run. */
export interface Backend {
  /** How many tasks must be out at once to keep it busy. */
  readonly width: number;
  run(index: number): Promise<Uint8Array>;
  /** Stops whatever still runs and leaves nothing behind. */
  close(): Promise<void>;
}
