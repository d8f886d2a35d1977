// A large batch is split into shards, whose gradients are added in order. The split depends only on the
// problem, so the trained weights do not depend on the number of threads.
import { RandomStream } from '@esg/core';
import type { Engine, Tensor } from '../engine/engine.js';
import type { Problem } from './problem.js';
import { countOf } from './weights.js';

const MOST_SHARDS = 4;
/**
 * With fewer examples, a shard would spend most of its time reading the weights and writing their gradient.
 */
const LEAST_EXAMPLES = 32;
/**
 * The smallest number of multiplications in a shard's forward pass. Less work is not worth sending to another
 * thread.
 */
const LEAST_WORK = 500_000;

/** One training step, in a form that can be sent to another thread. */
export interface Step {
  /** The seed of the noise. */
  readonly seed: number;
  /** The number of the step, from 0. */
  readonly step: number;
  readonly starts: Int32Array;
  readonly annealing: number;
}

export interface Shard {
  /** The fraction of the batch's examples that are in this shard. */
  readonly share: number;
  /** The mean loss over the shard. It draws the same noise at each call. */
  loss(weights: Tensor[]): Tensor;
}

type Shardable = Pick<Problem, 'layout' | 'passes' | 'loss'>;

export function countShards({ layout, passes = 1 }: Shardable, examples: number): number {
  const room = Math.min(examples / LEAST_EXAMPLES, (examples * passes * countOf(layout)) / LEAST_WORK);
  let count = 1;
  while (2 * count <= Math.min(room, MOST_SHARDS)) count *= 2;
  return count;
}

export function shardsOf(
  engine: Engine,
  problem: Shardable,
  { seed, step, starts, annealing }: Step,
): Shard[] {
  const count = countShards(problem, starts.length);
  const shards: Shard[] = [];
  for (let shard = 0; shard < count; shard++) {
    const own = starts.subarray(
      Math.floor((shard * starts.length) / count),
      Math.floor(((shard + 1) * starts.length) / count),
    );
    shards.push({
      share: own.length / starts.length,
      loss(weights) {
        const random = new RandomStream(seed, step + shard * 2 ** 32);
        return problem.loss({ engine, weights, starts: own, random }, annealing);
      },
    });
  }
  return shards;
}
