import type { AdamState, Engine, Tensor } from '../engine/engine.js';
import type { Shard } from './shards.js';
import { countOf, joined, type WeightSpec } from './weights.js';

/**
 * Divides the shards of a step between threads. The helpers start at the last shard, and this thread starts
 * at the first.
 */
export interface Sharing {
  /** Offers the shards to the helpers, with the current weights. */
  offer(weights: readonly Tensor[]): void;
  /** Takes a shard for this thread. It returns false if another thread has already taken it. */
  claim(shard: number): boolean;
  /**
   * Waits for a shard that another thread took, adds its gradient to `sums` and returns its loss. It returns
   * null if that thread failed.
   */
  collect(shard: number, sums: readonly Tensor[]): number | null;
}

/** The Adam optimiser, which owns a network's weights on a backend. */
export interface Optimizer {
  /** Takes one step and returns the loss before it. `step` counts from 0. */
  minimize(
    shards: readonly Shard[],
    settings: { step: number; rate: number; l2: number },
    sharing?: Sharing,
  ): number;
  weights(): Float32Array;
  /** The weights, the first moments and the second moments, in one array. */
  snapshot(): Float32Array;
  dispose(): void;
}

/** `start` contains either the weights alone or a snapshot. */
export function createOptimizer(
  engine: Engine,
  layout: readonly WeightSpec[],
  start: Float32Array,
): Optimizer {
  const { tf, ops } = engine;
  const size = countOf(layout);
  const all = new Float32Array(3 * size);
  all.set(start);
  let end = 0;
  const adamStates = layout.map(({ rows, columns, frozen }): AdamState => {
    const from = end;
    end += rows * columns;
    const make = frozen ? ops.constant : engine.variable;
    const load = (part: number): Tensor => make(all.slice(part * size + from, part * size + end), columns);
    return [load(0), load(1), load(2)];
  });
  const trainable = [...layout.keys()].filter((i) => !layout[i].frozen);
  const sums = trainable.map((i) => ops.zeros(layout[i].rows, layout[i].columns));
  const part = (index: number): Float32Array[] => adamStates.map((adamState) => ops.read(adamState[index]));

  return {
    minimize(shards, { step, rate, l2 }, sharing) {
      const weights = adamStates.map((adamState) => adamState[0]);
      const variables = trainable.map((i) => weights[i]);
      sharing?.offer(weights);
      let total = 0;
      for (const [at, { share, loss }] of shards.entries()) {
        const theirs = at > 0 && sharing && !sharing.claim(at) ? sharing.collect(at, sums) : null;
        total +=
          share *
          (theirs ?? engine.accumulate(() => loss(weights), variables, sums, { share, isFirst: at === 0 }));
      }
      const corrected = (rate * Math.sqrt(1 - 0.999 ** (step + 1))) / (1 - 0.9 ** (step + 1));
      for (const [at, i] of trainable.entries())
        adamStates[i] = engine.adam(adamStates[i], sums[at], {
          rate: corrected,
          decay: layout[i].penalized ? 2 * l2 : 0,
        });
      return total;
    },
    weights: () => joined(part(0)),
    snapshot: () => joined([0, 1, 2].flatMap(part)),
    dispose: () => tf.dispose([...adamStates.flat(), ...sums]),
  };
}
