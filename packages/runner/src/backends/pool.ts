import { availableParallelism } from 'node:os';
import { EsgError } from '@esg/core';
import { requireInteger } from '@esg/core/internal';
import type { Input } from '../tasks/input.js';
import type { Outcome, TaskError } from '../tasks/outcome.js';

/** The message that gives a task to a thread. */
export interface Assignment {
  /** The URL of the module that exports the models. */
  readonly models: string;
  readonly input: Input;
  /** The task as JSON, which the thread validates. */
  readonly task: string;
}

/** A subtask is never sent through a queue, so its input can be any value that can be posted to a thread. */
export interface SubtaskAssignment extends Pick<Assignment, 'models'> {
  readonly subtask: string;
  readonly input: unknown;
}

/** Asks a thread to load the models, and the saved model in `fitted`, ahead of its tasks. */
export interface Preparation extends Pick<Assignment, 'models'> {
  readonly fitted: Input | null;
}

export type SubtaskOutcome = { readonly output: unknown } | TaskError;

export interface Pool {
  /** Runs a task. If the signal fires, the thread that runs the task is terminated. */
  run(assignment: Assignment, signal?: AbortSignal): Promise<Outcome>;
  runSubtask(assignment: SubtaskAssignment): Promise<SubtaskOutcome>;
  prepare(preparation: Preparation): Promise<unknown>;
  close(): Promise<void>;
}

/**
 * Validates a number of threads. It is capped, because each thread has its own heap and a typing error could
 * use up all memory.
 */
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
    // This path leads to the compiled file from both src and dist.
    filename: new URL('../../dist/backends/thread-entry.cjs', import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker,
    recordTiming: false,
  });
  // The event can be ignored. If a thread crashes, its task is rejected, and an idle thread is replaced.
  pool.on('error', () => {});
  return {
    run: (assignment, signal) => pool.run(assignment, { signal }),
    runSubtask: (assignment) => pool.run(assignment),
    prepare: (preparation) => pool.run(preparation),
    close: () => pool.destroy(),
  };
}
