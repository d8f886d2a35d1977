// Subtasks run on this machine's threads, also for a runner with a queue: they are too small to be worth the trip.
import type { Subtask } from '@esg/core';
import type { Backend, LocalWork } from './backends/backend.js';
import { openPool, type Pool } from './backends/pool.js';
import { inOrder } from './in-order.js';
import { errorOf } from './tasks/outcome.js';

export interface SubtaskWork<Output> extends LocalWork<Output> {
  readonly name: string;
  inputOf(index: number): unknown;
}

export function subtaskWork<Input, Output>(
  subtask: Subtask<Input, Output>,
  count: number,
  inputOf: (index: number) => Input,
): SubtaskWork<Output> {
  return { name: subtask.name, count, inputOf, perform: async (index) => subtask.run(inputOf(index)) };
}

export function subtasksOnThreads<Output>(
  { name, count, inputOf }: SubtaskWork<Output>,
  models: string,
  threads: number,
): Backend<Output> {
  const size = Math.min(threads, count);
  let pool: Promise<Pool> | undefined;
  return {
    // Subtasks differ in length, and a slow one must not leave the other threads without work.
    width: 3 * size,
    async run(index) {
      pool ??= openPool(size);
      const outcome = await (await pool).runSubtask({ models, subtask: name, input: inputOf(index) });
      if ('output' in outcome) return outcome.output as Output;
      throw errorOf(outcome);
    },
    close: async () => (await pool)?.close(),
  };
}

/** The outputs in order. So are errors, so that the same asset is blamed on any number of threads. */
export async function* outputsOf<Output>(count: number, open: () => Backend<Output>): AsyncGenerator<Output> {
  const backend = open();
  const settle = async (index: number) => (await Promise.allSettled([backend.run(index)]))[0];
  try {
    for await (const result of inOrder(count, settle, () => backend.width, undefined)) {
      if (result.status === 'rejected') throw result.reason;
      yield result.value;
    }
  } finally {
    await backend.close();
  }
}
