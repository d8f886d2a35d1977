import { availableParallelism } from 'node:os';
import { EsgError } from '@esg/core';
import { requireInteger } from '@esg/core/internal';
import type { Input } from '../tasks/input.js';
import type { Outcome, Refusal } from '../tasks/outcome.js';

/** What a thread is handed. */
export interface Assignment {
  /** Address of the module of models. */
  readonly models: string;
  readonly input: Input;
  /** As JSON, which the thread validates. */
  readonly task: string;
}

/** A subtask never crosses a queue, so its input is any value that a thread can be sent. */
export interface SubtaskAssignment extends Pick<Assignment, 'models'> {
  readonly subtask: string;
  readonly input: unknown;
}

/** Asks a thread to load the models, and the saved model in `fitted`, ahead of its tasks. */
export interface Preparation extends Pick<Assignment, 'models'> {
  readonly fitted: Input | null;
}

export type SubtaskOutcome = { readonly output: unknown } | Refusal;

export interface Pool {
  /** A signal ends the thread that has the task, whatever it is doing. */
  run(assignment: Assignment, signal?: AbortSignal): Promise<Outcome>;
  runSubtask(assignment: SubtaskAssignment): Promise<SubtaskOutcome>;
  prepare(preparation: Preparation): Promise<unknown>;
  close(): Promise<void>;
}

/** Each thread has a heap of its own, so a slip of the finger could take all memory. */
export function requireThreads(threads: unknown): number {
  const most = Math.max(64, 4 * availableParallelism());
  const count = requireInteger('threads', threads, 1);
  if (count <= most) return count;
  throw new EsgError(
    'INVALID_OPTION',
    `threads is at most ${most}; got ${count}. This machine has ${availableParallelism()} cores, and more threads than that gain nothing.`,
  );
}

export async function openPool(threads: number, concurrentTasksPerWorker = 1): Promise<Pool> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina<Assignment | SubtaskAssignment | Preparation>({
    // This path finds the compiled file from src and from dist alike.
    filename: new URL('../../dist/backends/thread-entry.cjs', import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker,
    recordTiming: false,
  });
  // A thread that dies with a task rejects that task, and an idle one is replaced.
  pool.on('error', () => {});
  return {
    run: (assignment, signal) => pool.run(assignment, { signal }),
    runSubtask: (assignment) => pool.run(assignment),
    prepare: (preparation) => pool.run(preparation),
    close: () => pool.destroy(),
  };
}
