// The worker thread that helpers.ts starts. It computes any shard that is still free, until it is terminated.
import { workerData } from 'node:worker_threads';
import { findEngine } from '../engine/backends.js';
import type { Tensor } from '../engine/engine.js';
import { neuralModels } from '../models.js';
import { type Assignment, SHARD } from './board.js';
import { problemFrom } from './problem.js';
import { shardsOf } from './shards.js';

const { recipe, board } = workerData as Assignment;
// Importing the models registers their recipes, and this check keeps that import in use.
if (!neuralModels.some(({ modelName }) => modelName === recipe.family)) throw new Error('No such family.');
const problem = problemFrom(recipe);
const engine = await findEngine('wasm');
const view = engine.view as (tensor: Tensor) => Float32Array;

engine.use(() => {
  const { ops } = engine;
  const weights = problem.layout.map(({ rows, columns, frozen }) =>
    (frozen ? ops.constant : engine.variable)(new Float32Array(rows * columns), columns),
  );
  const variables = weights.filter((_, i) => !problem.layout[i].frozen);
  const sums = variables.map(({ shape }) => ops.zeros(...shape));

  function compute(shard: number): void {
    let at = 0;
    for (const matrix of weights) {
      view(matrix).set(board.weights.subarray(at, at + matrix.size));
      at += matrix.size;
    }
    const [seed, step, annealing, examples] = board.step;
    const starts = board.starts.slice(0, examples);
    const { share, loss } = shardsOf(engine, problem, { seed, step, starts, annealing })[shard];
    board.losses[shard] = engine.accumulate(() => loss(weights), variables, sums, { share, isFirst: true });
    at = 0;
    for (const sum of sums) {
      board.gradients[shard].set(view(sum), at);
      at += sum.size;
    }
  }

  for (;;) {
    const seen = Atomics.load(board.offers, 0);
    for (let shard = board.states.length - 1; shard > 0; shard--) {
      if (Atomics.compareExchange(board.states, shard, SHARD.offered, SHARD.taken) !== SHARD.offered)
        continue;
      let state: number = SHARD.failed;
      try {
        compute(shard);
        state = SHARD.done;
      } finally {
        Atomics.store(board.states, shard, state);
        Atomics.notify(board.states, shard);
      }
    }
    Atomics.wait(board.offers, 0, seen);
  }
});
