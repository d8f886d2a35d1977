// Subtasks always run on this machine's threads, even if the runner has a queue. They are too small to be
// worth sending over a network.
import type { Subtask } from '@esg/core';
import type { Backend } from './backends/backend.js';
import type { PoolWork } from './backends/with-helpers.js';
import { inOrder } from './in-order.js';
import { errorOf } from './tasks/outcome.js';

export function subtaskWork<Input, Output>(
  subtask: Subtask<Input, Output>,
  count: number,
  inputOf: (index: number) => Input,
  models: string,
): PoolWork<Output> {
  return {
    count,
    perform: async (index) => subtask.run(inputOf(index)),
    prepare: (pool) => pool.prepare({ models, fitted: null }),
    async runOn(pool, index) {
      const outcome = await pool.runSubtask({ models, subtask: subtask.name, input: inputOf(index) });
      if ('output' in outcome) return outcome.output as Output;
      throw errorOf(outcome);
    },
  };
}

/**
 * Yields the outputs in order. Errors are thrown in order too, so that the same asset's error is reported
 * with any number of threads.
 */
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
