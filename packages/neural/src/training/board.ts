// The shared memory in which the training thread offers the shards of a step, and the helper threads return
// their gradients.
import type { Recipe } from './problem.js';

/**
 * The states of a shard. The data of its step must not change from `offered` until the training thread has
 * read `done` or `failed`.
 */
export const SHARD = { closed: 0, offered: 1, taken: 2, done: 3, failed: 4 } as const;

export interface Board {
  /** Counts the steps offered, for helpers to wait on. */
  readonly offers: Int32Array;
  readonly states: Int32Array;
  /** Four numbers: the seed, the step, the annealing factor and the number of examples. */
  readonly step: Float64Array;
  readonly starts: Int32Array;
  readonly weights: Float32Array;
  /** The loss of each shard. */
  readonly losses: Float64Array;
  /**
   * The gradient of each shard, with all trainable weights in one array. The training thread always computes
   * the first shard, so the first array is empty.
   */
  readonly gradients: readonly Float32Array[];
}

/** The data that a helper thread receives when it starts. */
export interface Assignment {
  readonly recipe: Recipe;
  readonly board: Board;
}

export function createBoard(shards: number, batchSize: number, weights: number): Board {
  const shared = (bytes: number): SharedArrayBuffer => new SharedArrayBuffer(bytes);
  return {
    offers: new Int32Array(shared(4)),
    states: new Int32Array(shared(4 * shards)),
    step: new Float64Array(shared(8 * 4)),
    starts: new Int32Array(shared(4 * batchSize)),
    weights: new Float32Array(shared(4 * weights)),
    losses: new Float64Array(shared(8 * shards)),
    gradients: Array.from({ length: shards }, (_, shard) => new Float32Array(shared(shard && 4 * weights))),
  };
}
